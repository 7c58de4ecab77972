package org.lngca.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;

/** What a terminal and a log each get to see. */
class ProgressBarTest {
  private final StringWriter err = new StringWriter();
  private long seconds;

  private void play(boolean terminal, boolean quiet) {
    Streams streams =
        new Streams(new PrintWriter(new StringWriter()), new PrintWriter(err), terminal);
    try (ProgressBar bar = new ProgressBar(streams, quiet, () -> seconds * 1_000_000_000L)) {
      bar.warn("take care");
      bar.onNote("no GPU");
      for (int done = 0; done <= 40; done++) {
        seconds = done;
        bar.onProgress("testing", done, 40);
      }
    }
  }

  @Test
  void aLogGetsAFewPlainLines() {
    play(false, false);
    assertThat(err)
        .hasToString(
            "lngca: note: no GPU\n"
                + "lngca: warning: take care\n"
                + "0:00 testing: 0/40\n"
                + "0:30 testing: 30/40, up to 0:10 left\n");
  }

  @Test
  void aTerminalGetsOneLineThatIsErasedAtTheEnd() {
    play(true, false);
    assertThat(err.toString())
        .contains("\r0:20 [############------------] testing: 20/40, up to 0:20 left\r")
        .containsOnlyOnce("care\n")
        .doesNotContain("/40\n", "left\n")
        .endsWith("  \r");
  }

  @Test
  void theTimeLeftFollowsTheStagesOwnPace() {
    Streams streams = new Streams(new PrintWriter(new StringWriter()), new PrintWriter(err), false);
    ProgressBar bar = new ProgressBar(streams, false, () -> seconds * 1_000_000_000L);
    bar.showTimeLeft();
    seconds = 20;
    bar.onProgress("analysing", 0, 480);
    seconds = 60;
    bar.onProgress("analysing", 4, 480);
    assertThat(err.toString()).endsWith("1:00 analysing: 4/480, 1:19:20 left\n");
  }

  @Test
  void quietKeepsOnlyWarnings() {
    play(true, true);
    assertThat(err).hasToString("lngca: warning: take care\n");
  }
}
