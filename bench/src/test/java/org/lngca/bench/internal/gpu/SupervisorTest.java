package org.lngca.bench.internal.gpu;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.lngca.internal.backend.Backends;

/** A stage goes on past whatever happens to a part, and loses none of its lines. */
@Tag("slow")
class SupervisorTest {
  @Test
  void aPartThatCrashesHangsOrIsMissingFailsAlone() throws IOException, InterruptedException {
    List<String> lines = new CopyOnWriteArrayList<>();
    Path scratch;
    try (Supervisor supervisor = new Supervisor(Duration.ofSeconds(9), 4, lines::add)) {
      scratch = supervisor.scratch();
      supervisor.run("crash", List.of("sh", "-c", "echo one; kill -9 $$"));
      supervisor.run("hang", List.of("sh", "-c", "echo two; sleep 600"));
      supervisor.run("missing", List.of("no-such-program"));
      supervisor.run("sound", List.of("echo", "three"));
      assertThat(supervisor.failed()).containsExactly("crash", "hang", "missing");
    }
    assertThat(lines).containsSubsequence("one", "two", "three");
    assertThat(scratch).doesNotExist();
  }

  @Test
  void aCaseThatThrowsFailsItsPartAndTheNextStillRuns() {
    Trial trial = new Trial(Backends.load("java"), List.of(), false, Path.of(""));
    trial.attempt("unreadable", () -> Trial.shape(Trial.read(Path.of("no-such-file.edf"))));
    trial.attempt("sound", () -> trial.verdict(true, "right"));
    assertThat(trial.passed()).isFalse();
  }
}
