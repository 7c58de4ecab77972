package org.lngca.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lngca.Message;
import org.lngca.MessageCode;
import org.lngca.Search;
import org.lngca.internal.linalg.Matrices;
import org.lngca.io.MatrixFormat;
import org.lngca.io.StoredResult;
import org.lngca.io.StoredTest;

/** What each release stored still opens. The script beside the archives wrote them. */
@ParameterizedClass
@ValueSource(strings = {"0.1.0", "0.2.0"})
class ReleasedFilesTest {
  @Parameter String version;

  @TempDir Path folder;

  @BeforeEach
  void unpack() throws IOException {
    unpack(version, folder);
  }

  static void unpack(String version, Path folder) throws IOException {
    try (ZipFile archive = new ZipFile("src/test/resources/released/stored-" + version + ".zip")) {
      for (ZipEntry entry : Collections.list(archive.entries())) {
        Path file = folder.resolve(entry.getName());
        Files.createDirectories(file.getParent());
        Files.copy(archive.getInputStream(entry), file);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"csv", "npy", "mat"})
  void aResultOpensWhole(String format) {
    StoredResult stored = StoredResult.read(folder.resolve(format));
    assertThat(stored.channels()).containsExactly("V1", "V2", "V3");
    assertThat(stored.model().rank()).isEqualTo(3);
    assertThat(stored.model().components()).isEqualTo(2);
    assertClose(stored.model().transform(read("first.npy")), format + "/sources." + format);
    assertClose(stored.readSources(), format + "/sources." + format);
    assertThat(stored.version()).isEqualTo(version);
    assertThat(stored.stability()).hasSize(2);
    assertThat(stored.reproducibility()).isEmpty();
    assertThat(stored.pValues()).isEmpty();
    assertThat(stored.countRange()).isEmpty();
    assertThat(stored.tests()).filteredOn(StoredTest::rejected).map(StoredTest::k).contains(2);
    assertThat(stored.settings().test().orElseThrow().search())
        .isEqualTo(isFirst() ? Search.BINARY : Search.STEP_DOWN);
    assertThat(stored.warningMessages())
        .map(Message::code)
        .containsOnly(isFirst() ? MessageCode.OTHER : MessageCode.FEW_SAMPLES);
  }

  @ParameterizedTest
  @ValueSource(strings = {"csv", "npy", "mat"})
  void transformAndCleanGiveTheReleasedValues(String format) {
    String inputs = " @" + format + " @first.npy";
    Run.of(folder, "transform" + inputs + " --out @sources.npy").succeeded();
    assertClose(read("sources.npy"), format + "/sources." + format);
    Run.of(folder, "clean" + inputs + " --remove 1 --samples 1-20 --out @cleaned.npy").succeeded();
    assertClose(read("cleaned.npy"), format + "-cleaned.npy");
  }

  @ParameterizedTest
  @ValueSource(strings = {"csv", "npy", "mat", "whole/first"})
  void theReportIsRebuilt(String result) {
    Run.of(folder, "report @" + result).succeeded();
    assertThat(folder.resolve(result + "/report.html"))
        .content()
        .contains(
            "first.npy",
            "200 samples are few for 3 dimensions",
            isFirst() ? "by a binary search" : "by a step-down search");
  }

  @ParameterizedTest
  @CsvSource({"npy,true", "mat,false"})
  void sharesAreShownIfTheyAreKnown(String result, boolean shown) throws IOException {
    Run.of(folder, "report @" + result).succeeded();
    String page = Files.readString(folder.resolve(result + "/report.html"));
    assertThat(List.of("<label>Sort by", "Each shows the share", "Removing it takes away"))
        .allMatch(text -> page.contains(text) == (shown || !isFirst()));
  }

  @ParameterizedTest
  @CsvSource({"whole,'',false", "whole,'',true", "trials,_trial-001,false"})
  void aBatchResumesAndKeepsWhatItFinished(String name, String suffix, boolean inputsMoved)
      throws IOException {
    Path batch = folder.resolve(name);
    String finished = "first" + suffix;
    Path note = batch.resolve(".batch/results/" + finished + ".json");
    if (!inputsMoved) {
      pointAtTheInputs(note);
      pointAtTheInputs(batch.resolve(".batch/inputs/first.json"));
    }
    Map<String, Map<String, String>> before = Batches.results(batch);
    assertThat(before).containsOnlyKeys(finished);

    String options = Files.readString(folder.resolve(name + ".options")).strip();
    String command = "batch @first.npy @second.npy --out @" + name + " " + options;
    assertThat(Run.of(folder, command).succeeded().err())
        .contains("an earlier version counted 1 of the finished results under other defaults");

    // A result holds the version that wrote it, so one that was done again would differ.
    assertThat(Batches.results(batch))
        .containsOnlyKeys(finished, "second" + suffix)
        .containsAllEntriesOf(before);
    assertThat(Batches.column(batch, "status")).containsExactly("done", "done");
    assertThat(Batches.column(batch, "warnings"))
        .extracting(warnings -> warnings.contains("under other defaults"))
        .containsExactly(true, false);

    Run.of(folder, command + " --overwrite").succeeded();
    assertThat(Run.of(folder, command).succeeded().err()).doesNotContain("under other defaults");
  }

  /** The batch was stopped after its first input, and the inputs have moved since. */
  @Test
  void aBatchIsCleaned() {
    Run clean = Run.of(folder, "clean @whole --keep none --inputs @ --out @all");
    assertThat(clean.out()).startsWith("1 cleaned, 0 up to date, 1 failed");
    Run.of(folder, "clean @whole/first @first.npy --keep none --out @own.npy").succeeded();
    assertThat(folder.resolve("all/first.npy")).hasSameBinaryContentAs(folder.resolve("own.npy"));
  }

  private boolean isFirst() {
    return version.equals("0.1.0");
  }

  private void pointAtTheInputs(Path note) throws IOException {
    Files.writeString(note, Files.readString(note).replace("/study/", folder + "/"));
  }

  private double[][] read(String name) {
    Path file = folder.resolve(name);
    return MatrixFormat.of(file).read(file);
  }

  private void assertClose(double[][] actual, String released) {
    double[][] expected = read(released);
    assertThat(actual).hasSameDimensionsAs(expected);
    assertThat(Matrices.flatten(actual)).containsExactly(Matrices.flatten(expected), within(1e-12));
  }
}
