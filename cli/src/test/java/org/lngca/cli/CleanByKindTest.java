package org.lngca.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lngca.inspect.internal.series.Trace;
import org.lngca.internal.linalg.Matrices;
import org.lngca.io.InputReader;
import org.lngca.io.StoredResult;
import org.lngca.io.Suggestion;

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
    assertBlinksGoAndOzStays(folder.resolve("r"), file, "FPz,Oz");
  }

  /** GroupManualTest does this for PhysioNet's run 3, which it has fitted anyway. */
  static void assertBlinksGoAndOzStays(Path result, Path file, String channels) throws IOException {
    Path cleaned = result.resolveSibling("clean.bdf");
    Run.of(result, "clean " + result + " " + file + " --remove eye --out " + cleaned).succeeded();
    double[][] before = above1Hz(file, channels);
    double[][] after = above1Hz(cleaned, channels);

    double rate = StoredResult.read(result).samplingRate().orElseThrow();
    int[] blinks = new Trace(before[0], rate).peaks(100, 0.4);
    double left =
        IntStream.of(blinks).mapToDouble(i -> Math.abs(after[0][i])).sum()
            / IntStream.of(blinks).mapToDouble(i -> before[0][i]).sum();
    Matrices.addScaled(after[1], -1, before[1]);
    double change = Matrices.length(after[1]) / Matrices.length(before[1]);
    assertThat(blinks).hasSizeGreaterThan(10);
    assertThat(left).isLessThan(0.3);
    assertThat(change).isLessThan(0.2);
    assertThat(Files.size(result.resolve("report.html"))).isLessThan(5_000_000);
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
        .endsWith("without sources " + expected + "\n");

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
