package org.lngca.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lngca.internal.linalg.Matrices;
import org.lngca.io.MatrixFormat;
import org.lngca.io.internal.JsonObject;

/** The situations of the shared cases, each with the right result that its generator states. */
@Tag("slow")
class SituationsTest {
  private static SharedCases cases;

  @BeforeAll
  static void write(@TempDir Path folder) throws Exception {
    cases = SharedCases.write("situations.py", folder);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "plain_raw.fif|8|",
        "badspan_raw.fif|8|(BAD_movement): 1001-1200",
        "joined_raw.fif --highpass 1|8|joined 4",
        "joined_raw.fif|8|joined 4",
        "zeros_raw.fif|8|zero or held there: 3601-4000",
        "spike.npy --rate 200|8|sample 2001"
      })
  void theThreeSourcesAreCountedAndRecovered(String arguments, int rank, String note)
      throws IOException {
    JsonObject result = cases.fit(arguments);
    assertThat(List.of(result.count("components"), result.count("rank"), result.count("samples")))
        .containsExactly(3, rank, 4000);
    assertThat(result.texts("warnings")).isEmpty();
    assertThat(String.join("\n", result.texts("notes"))).contains(note == null ? "" : note);
    assertThat(cases.recovery()).allMatch(correlation -> correlation >= 0.99);
  }

  @Test
  void joinsAreStoredAndTheOptionIgnoresTheMarks() throws IOException {
    assertThat(cases.fit("joined_raw.fif --highpass 1").numbers("segmentStarts"))
        .containsExactly(1, 1001, 2001, 3001);
    assertThat(cases.fit("joined_raw.fif --keep-bad-spans --components 3").has("segmentStarts"))
        .isFalse();
    assertThat(cases.fit("badspan_raw.fif --keep-bad-spans").has("badSpans")).isFalse();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "average_raw.fif|plain_raw.fif|the fitted file has an average reference",
        "plain_raw.fif|average_raw.fif|this file has an average reference"
      })
  void anotherReferenceIsRefused(String fitted, String other, String cause) throws IOException {
    cases.fit(fitted);
    cases.run("clean @r @" + other + " --remove 1 --out @no.fif").failed(2, cause);
    cases.run("transform @r @" + other + " --out @no.npy").failed(2, cause);
    assertThat(cases.folder()).isDirectoryNotContaining("glob:**/no.*");
    assertThat(cases.clean(fitted, "out.fif", "").err()).isEmpty();
  }

  @Test
  void aBadChannelOfASecondFileReachesNoOther() throws IOException {
    cases.fit("plain_raw.fif");
    cases.clean("plain_raw.fif", "whole.npy", "");
    assertThat(cases.clean("badchannel_raw.fif", "out.fif", "").err())
        .contains("left C6 uncleaned");
    assertThat(cases.read("out.fif", "6")).isDeepEqualTo(cases.read("badchannel_raw.fif", "6"));
    double[] before = Matrices.flatten(cases.read("plain.npy", "1-5,7-8"));
    double[] error = Matrices.flatten(cases.read("out.fif", "1-5,7-8"));
    double[] whole = Matrices.flatten(cases.read("whole.npy", "1-5,7-8"));
    Matrices.addScaled(before, -1, whole);
    Matrices.addScaled(error, -1, whole);
    // At most a tenth of the source's variance is lost with the channel.
    assertThat(Matrices.dot(error, error)).isLessThan(0.1 * Matrices.dot(before, before));
    cases.run("transform @r @badchannel_raw.fif --out @no.npy").failed(2, "marks C6 as bad");
  }

  @Test
  void aNoisyChannelIsRefusedWithoutItsMark() throws IOException {
    cases.fit("plain_raw.fif");
    MatrixFormat.NPY.write(
        cases.folder().resolve("noisy.npy"),
        "x",
        Matrices.transpose(cases.read("badchannel_raw.fif", "1-")));
    cases
        .run("clean @r @noisy.npy --remove 1 --out @no.npy")
        .failed(2, "larger instead of smaller");
  }

  @Test
  void aChannelWithoutValuesIsBad() throws IOException {
    JsonObject result = cases.fit("dead_raw.fif");
    assertThat(List.of(result.count("variables"), result.count("components")))
        .containsExactly(7, 3);
    assertThat(result.texts("notes")).contains("left out C3 (no values)");
    cases.run("fit @dead_raw.fif --channels 1-8 --out @r").failed(2, "--exclude C3 ");
  }

  @Test
  void otherOffsetsMoveNoMean() throws IOException {
    cases.fit("offsets_raw.fif --highpass 1");
    assertThat(cases.clean("plain_raw.fif", "own.npy", "").err()).contains("on its own means");
    assertThat(largestMove("own.npy")).isLessThan(1e-3);
    assertThat(cases.run("transform @r @plain_raw.fif --out @out.npy").succeeded().err())
        .contains("other offsets");
  }

  private static double largestMove(String file) {
    double[][] before = cases.read("plain.npy", "1-");
    double[][] after = cases.read(file, "1-");
    return IntStream.range(0, 8)
        .mapToDouble(
            j -> Math.abs(Arrays.stream(after[j]).sum() - Arrays.stream(before[j]).sum()) / 4000)
        .max()
        .orElseThrow();
  }

  @Test
  void aReferenceInSinglePrecisionCostsOneRank() throws IOException {
    JsonObject result = cases.fit("ghost.npy");
    assertThat(List.of(result.count("rank"), result.count("components"))).containsExactly(7, 3);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "moved_raw.fif|3|6|lowered from 12 to 6",
        "periodic.npy --rate 250|3|3|",
        "periodic.npy|3|3|"
      })
  void theCountAndTheRankAreRight(String arguments, int sources, int rank, String warning)
      throws IOException {
    JsonObject result = cases.fit(arguments);
    assertThat(List.of(result.count("components"), result.count("rank")))
        .containsExactly(sources, rank);
    assertThat(result.texts("warnings"))
        .hasSize(warning == null ? 0 : 1)
        .allMatch(text -> text.contains(warning));
  }

  @Test
  void theAdviceOnTheRankWorks() throws IOException {
    assertThat(cases.fit("spike.npy --keep-bad-spans").texts("warnings"))
        .anyMatch(text -> text.contains("sample 2001"));
    assertThat(cases.fit("spike.npy --keep-bad-spans --samples 1-2000,2002-").count("rank"))
        .isEqualTo(8);

    assertThat(cases.fit("wide.npy").texts("warnings"))
        .anyMatch(text -> text.contains("their 2 leading principal components; --rank"));
    assertThat(cases.fit("wide.npy --rank 4").count("rank")).isEqualTo(4);
  }

  @Test
  void aBatchSkipsTheTrialsThatAreMostlyBadAndKeepsItsNumbers() throws IOException {
    Run run =
        Run.of(
                cases.folder(),
                "batch @badspan_raw.fif --samples 1-1600 --epochs 2s --components 1 --out @trials")
            .succeeded();
    assertThat(run.err()).contains("mostly marked bad: 3;");
    assertThat(Batches.results(cases.folder().resolve("trials")).keySet())
        .map(name -> name.substring(name.length() - 3))
        .containsOnly("001", "002", "004");
  }

  @ParameterizedTest
  @ValueSource(strings = {"tight.nii", "loose.nii"})
  void threeBlobsAreCountedInEitherMask(String mask) throws IOException {
    JsonObject result = cases.fit("bold.nii --mask @" + mask);
    assertThat(List.of(result.count("components"), result.count("samples")))
        .containsExactly(3, 1196);
  }

  @Test
  void sparseSourcesAreRecovered() throws IOException {
    cases.fit("sparse.npy --components 4");
    double[][] found = cases.read("r/sources.csv", "1-");
    for (double[] truth : cases.read("sparse_truth.npy", "1-")) {
      assertThat(
              Stream.of(found)
                  .mapToDouble(source -> Math.abs(Matrices.dot(source, truth)) / truth.length))
          .anyMatch(correlation -> correlation >= 0.99);
    }
  }
}
