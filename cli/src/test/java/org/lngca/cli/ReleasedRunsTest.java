package org.lngca.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lngca.internal.linalg.Matrices;
import org.lngca.io.InputReader;
import org.lngca.io.MatrixFormat;

/** The fMRI results, groups and results of deleted options that 0.2.0 stored still open. */
class ReleasedRunsTest {
  @TempDir Path folder;

  @BeforeEach
  void unpack() throws IOException {
    ReleasedFilesTest.unpack("0.2.0", folder);
  }

  @ParameterizedTest
  @CsvSource({"prepared,run1.nii.gz,240", "constant,run1.nii.gz,256", "edges,first.npy,200"})
  void aResultGivesItsSourcesAgain(String result, String input, int samples) {
    Run.of(folder, "transform @" + result + " @" + input + " --out @again.npy").succeeded();
    assertThat(matrix("again.npy"))
        .hasSize(2 * samples)
        .containsExactly(matrix(result + "/sources.npy"), within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(strings = {"prepared", "constant"})
  void aRunIsCleanedAsTheReleaseCleanedIt(String result) {
    Run.of(folder, "clean @" + result + " @run1.nii.gz --remove 1 --out @again.nii.gz").succeeded();
    assertThat(voxels("again.nii.gz"))
        .containsExactly(voxels(result + "-cleaned.nii.gz"), within(1e-3))
        .isNotEqualTo(voxels("run1.nii.gz"));
  }

  @ParameterizedTest
  @CsvSource({
    "csv,resamples of independent Gaussian noise.",
    "npy,to leave out filter transients.",
    "edges,to leave out narrow-band noise and drifts.",
    "prepared,and with their variance at each voxel.",
    "constant,256 voxels",
    "samples/group,2 group sources",
    "channels/group,2 group sources"
  })
  void theReportSaysWhatWasDone(String result, String words) {
    Run.of(folder, "report @" + result).succeeded();
    assertThat(folder.resolve(result + "/report.html")).content().contains(words);
  }

  @ParameterizedTest
  @CsvSource({"samples,run?.nii.gz,sources", "channels,table?.npy,patterns"})
  void aGroupResumesFromItsSubjectsFits(String name, String inputs, String shared)
      throws IOException {
    Path batch = folder.resolve(name);
    Map<String, Map<String, String>> subjects = Batches.results(batch);
    subjects.remove("group");
    String file = name + "/group/" + shared + ".npy";
    double[] released = matrix(file);
    Files.delete(folder.resolve(file));

    Run.of(
            folder,
            "group @" + inputs + " --components 2 --backend java --format npy --out @" + name)
        .succeeded();
    assertThat(subjects).hasSize(3);
    assertThat(Batches.results(batch)).containsAllEntriesOf(subjects);
    // Fits that round differently stop within their tolerance of 1e-6 on 1 − cos, an angle of
    // 1.4e-3.
    double largest = Arrays.stream(released).map(Math::abs).max().orElseThrow();
    assertThat(matrix(file)).containsExactly(released, within(1.4e-3 * largest));
  }

  private double[] matrix(String name) {
    return Matrices.flatten(MatrixFormat.NPY.read(folder.resolve(name)));
  }

  private double[] voxels(String name) {
    return Matrices.flatten(
        InputReader.withDefaults()
            .withoutFmriPreprocessing()
            .read(folder.resolve(name))
            .data()
            .rows());
  }
}
