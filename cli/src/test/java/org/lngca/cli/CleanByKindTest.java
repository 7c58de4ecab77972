package org.lngca.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lngca.Message;
import org.lngca.MessageCode;
import org.lngca.inspect.internal.series.Trace;
import org.lngca.inspect.internal.series.Welch;
import org.lngca.internal.linalg.Matrices;
import org.lngca.io.Cleaner;
import org.lngca.io.Cleaning;
import org.lngca.io.InputReader;
import org.lngca.io.StoredResult;
import org.lngca.io.Suggestion;
import org.lngca.io.internal.JsonObject;

/** {@code fit} and then {@code clean --remove eye}, with no other option. */
class CleanByKindTest {
  @TempDir Path folder;

  private static double[][] above1Hz(Path file, String channels) {
    return Matrices.transpose(
        InputReader.withDefaults().withChannels(channels).read(file).data().highpassed(1).rows());
  }

  /** Without the automatic filter, drift would hide all but 3 of this recording's sources. */
  @ParameterizedTest
  @Tag("slow")
  @ValueSource(strings = {"", "--exclude EOG1,EOG2"})
  void eeglabsRecordingNeedsNoOption(String options) throws IOException {
    String shared = System.getProperty("lngca.shared", "");
    assumeFalse(shared.isEmpty(), "needs -Dlngca.shared");
    Path file = Path.of(shared, "data/eeglab/eeglab_data.set");
    Run.of(folder, "fit " + file + " --format npy --out @r " + options).succeeded();
    StoredResult result = StoredResult.read(folder.resolve("r"));
    assertThat(result.model().components()).isGreaterThanOrEqualTo(25);
    assertThat(DoubleStream.of(result.stability()).limit(3)).allMatch(each -> each > 0.8);
    Run.of(folder, "clean @r " + file + " --remove eye --out @clean.bdf").succeeded();
    assertBlinksGoAndOzStays(file, folder.resolve("clean.bdf"), "FPz,Oz");
    assertThat(result.warningMessages()).isEmpty();
    assertThat(Files.size(folder.resolve("r/report.html"))).isLessThan(5_000_000);
  }

  /**
   * The blink is in the first of five trials, and a source that is fitted to it harms the others.
   */
  @Test
  @Tag("slow")
  void whatIsSuggestedInAShortRecordingHarmsNoTrial() throws IOException {
    String shared = System.getProperty("lngca.shared", "");
    assumeFalse(shared.isEmpty(), "needs -Dlngca.shared");
    Path file = Path.of(shared, "data/eegkit/short-epo.fif");
    assertThat(Run.of(folder, "fit " + file + " --out @r").succeeded().out())
        .contains("None of them is found again", "≤0.05");
    assertThat(StoredResult.read(folder.resolve("r")).singleEvents()).contains(1);
    assertThat(StoredResult.read(folder.resolve("r")).warningMessages())
        .extracting(Message::code)
        .containsExactly(MessageCode.FEW_SAMPLES, MessageCode.DEPENDENT_SAMPLES);
    Run.of(folder, "clean @r " + file + " --remove eye,heart,muscle,hum,channel --out @c.fif")
        .succeeded();
    for (int first = 1; first < 1280; first += 256) {
      InputReader trial = InputReader.withDefaults().withSamples(first + "-" + (first + 255));
      double[][] before = Matrices.transpose(trial.read(file).data().rows());
      double[][] after = Matrices.transpose(trial.read(folder.resolve("c.fif")).data().rows());
      for (int j = 0; j < before.length; j++) {
        Matrices.center(before[j]);
        Matrices.center(after[j]);
        assertThat(Matrices.length(after[j])).isLessThan(1.25 * Matrices.length(before[j]));
      }
    }
    assertThat(Files.readString(folder.resolve("r/report.html")))
        .contains("one event", "3 other channels (X, nd, Y)", "fitted once more");
  }

  /** In a few seconds, a source can have the blink's map and still hold something else. */
  @Test
  @Tag("slow")
  void noVoteOfTheGroupRemovesASourceThatWasWithheld() throws IOException {
    for (int seed = 1; seed <= 16; seed++) {
      Run.of(folder, "simulate --eeg --samples 1250 --seed " + seed + " --out @in/" + seed + ".edf")
          .succeeded();
    }
    assertThat(Run.of(folder, "group @in --epoch-length 250 --out @r").succeeded().out())
        .contains("Suggested artefacts, to check in the report: eye");
    List<String> ofWithheldMembers = new ArrayList<>();
    for (Map<String, String> row : Batches.table(folder.resolve("r/components.csv"))) {
      Path result = folder.resolve("r/" + row.get("name") + "/result.json");
      if (!row.get("group_source").isEmpty()
          && JsonObject.parse(Files.readString(result))
              .list("withheld")
              .contains(Double.valueOf(row.get("source")))) {
        ofWithheldMembers.add(row.get("suggestion") + row.get("remove"));
      }
    }
    assertThat(ofWithheldMembers).isNotEmpty().containsOnly("");
  }

  @Test
  void cleanSaysWhatItTook() throws IOException {
    Run.of(folder, "simulate --eeg --samples 5000 --out @x.edf").succeeded();
    Run.of(folder, "fit @x.edf --components 2 --starts 1 --out @r").succeeded();
    StoredResult result = StoredResult.read(folder.resolve("r"));
    assertThat(result.reproducibility()).hasSize(2);
    Cleaning done =
        Cleaner.of(folder.resolve("r"))
            .removing(1)
            .run(folder.resolve("x.edf"), folder.resolve("y.edf"));
    double[][] mixing = result.model().mixing();
    double[] sizes =
        Stream.of(mixing).mapToDouble(row -> Math.abs(row[0]) / Matrices.length(row)).toArray();
    int most = Matrices.fallingOrder(sizes)[0];
    assertThat(done.share()).isCloseTo(result.varianceShares()[0], within(1e-3));
    assertThat(done.mostChanged().orElseThrow().size()).isCloseTo(sizes[most], within(1e-3));
    assertThat(Run.of(folder, "clean @r @x.edf --remove 1 --out @z.edf").succeeded().out())
        .contains(
            String.format(
                Locale.ROOT,
                "took away %.1f %% of the variance. %s changed most",
                100 * done.share(),
                result.channels().get(most)));
  }

  /** GroupManualTest does this for PhysioNet's runs, which it has fitted anyway. */
  static void assertBlinksGoAndOzStays(Path file, Path cleaned, String channels) {
    double[][] before = above1Hz(file, channels);
    double[][] after = above1Hz(cleaned, channels);

    double rate = InputReader.withDefaults().outline(file).samplingRate().orElseThrow();
    int[] blinks = new Trace(before[0], rate).peaks(100, 0.4);
    double left =
        IntStream.of(blinks).mapToDouble(i -> Math.abs(after[0][i])).sum()
            / IntStream.of(blinks).mapToDouble(i -> before[0][i]).sum();
    assertThat(alpha(after[1], rate)).isGreaterThan(0.95 * alpha(before[1], rate));
    Matrices.addScaled(after[1], -1, before[1]);
    double change = Matrices.length(after[1]) / Matrices.length(before[1]);
    assertThat(blinks).hasSizeGreaterThan(10);
    assertThat(left).isLessThan(0.3);
    assertThat(change).isLessThan(0.25);
  }

  /** Returns the power at 8 to 13 Hz. */
  private static double alpha(double[] series, double rate) {
    return Arrays.stream(Welch.power(series, (int) rate), 7, 13).sum();
  }

  @Test
  void kindsAndNumbersMixAndAKindWithoutASourceIsNamed() {
    Run.of(folder, "simulate --eeg --samples 7500 --out @x.edf").succeeded();
    Run fit = Run.of(folder, "fit @x.edf --components 8 --highpass 1 --starts 1 --out @r");
    List<Suggestion> suggested = StoredResult.read(folder.resolve("r")).suggestions().orElseThrow();
    assertThat(fit.succeeded().out()).contains("Suggested artefacts, to check in the report: eye ");
    String expected =
        Stream.concat(
                Stream.of(8),
                suggested.stream()
                    .filter(each -> List.of("eye", "heart").contains(each.kind().word()))
                    .map(Suggestion::source))
            .distinct()
            .sorted()
            .map(String::valueOf)
            .collect(Collectors.joining(", "));
    assertThat(
            Run.of(folder, "clean @r @x.edf --remove Eye,8,heart --out @a.edf").succeeded().out())
        .contains("without sources " + expected + "\n");

    Run.of(folder, "fit @x.edf --components 1 --highpass 1 --out @r --overwrite").succeeded();
    Run none = Run.of(folder, "clean @r @x.edf --remove hum --out @b.edf").succeeded();
    assertThat(none.err()).contains("warning: no source is suggested as hum");
    assertThat(none.out()).contains("with nothing removed");
    Run.of(folder, "clean @r @x.edf --remove eyes --out @c.edf").failed(2, "the kinds eye, heart");
  }

  @Test
  void aResultWithoutSuggestionsIsRefused() {
    Run.of(folder, "simulate --sources c --variables 2 --samples 500 --out @x.csv").succeeded();
    Run.of(folder, "fit @x.csv --components 1 --out @r").succeeded();
    Run.of(folder, "clean @r @x.csv --remove eye --out @y.csv").failed(2, "has no suggestions");
    assertThat(folder.resolve("y.csv")).doesNotExist();
  }

  @Test
  void theSimulatedRecordingTakesOnlyItsOwnOptions() {
    Run.of(folder, "simulate --eeg --out @x.csv").failed(2, "must end in .edf");
    Run.of(folder, "simulate --eeg --variables 8 --out @x.edf").failed(2, "leave out --sources");
    Run.of(folder, "simulate --eeg --samples 0 --out @x.edf").failed(2, "at least 1 sample");
    assertThat(folder).isEmptyDirectory();
  }
}
