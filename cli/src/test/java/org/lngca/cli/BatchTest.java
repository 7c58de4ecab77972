package org.lngca.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;
import static org.lngca.cli.Batches.QUICK;
import static org.lngca.cli.Batches.column;
import static org.lngca.cli.Batches.files;
import static org.lngca.cli.Batches.results;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import org.apache.commons.codec.digest.DigestUtils;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code lngca batch}, in this process. */
class BatchTest {
  @TempDir Path folder;
  private Path out;

  @BeforeEach
  void simulate() {
    out = folder.resolve("out");
    Batches.simulate(folder, "in/a.npy", 300, 1);
    Batches.simulate(folder, "in/b.csv", 300, 2);
    Batches.simulate(folder, "in/c.mat", 300, 3);
  }

  private Run batch(String arguments) {
    return Run.of(folder, "batch --out @out " + arguments + QUICK);
  }

  private Map<String, String> fit(String arguments) throws IOException {
    Run.of(folder, "fit --overwrite --out @alone " + arguments + QUICK).succeeded();
    return files(folder.resolve("alone"));
  }

  @ParameterizedTest
  @CsvSource({
    "@in --threads 1, 1",
    "@in/c.mat @in/a.npy @in/b.csv --threads 8, 1",
    "@in/*.* --threads 2 --memory 1m, 2",
    "@in, 5"
  })
  void givesTheFilesOfFitWhateverTheOrderThreadsAndShards(String inputs, int shards)
      throws IOException {
    for (int shard = shards; shard >= 1; shard--) {
      batch(inputs + " --seed 7 --shard " + shard + "/" + shards).succeeded();
    }
    assertThat(results(out))
        .isEqualTo(
            Map.of(
                "a", fit("@in/a.npy --seed 7"),
                "b", fit("@in/b.csv --seed 7"),
                "c", fit("@in/c.mat --seed 7")));
    assertThat(column(out, "status")).containsExactly("done", "done", "done");
    assertThat(out.resolve(".batch/work")).isEmptyDirectory();
  }

  @Test
  void aShardShowsTheOthersWorkAsPending() throws IOException {
    assertThat(batch("@in --shard 2/3").succeeded().out()).startsWith("1 analysed");
    assertThat(column(out, "status")).containsExactly("pending", "done", "pending");
  }

  @Test
  void aTrialIsTheFitOfItsSamples() throws IOException {
    String input = "@in/a.npy --rate 100 --samples 21-";
    batch(input + " --epochs 1.2s --shard 1/2").succeeded();
    assertThat(column(out, "status")).containsExactly("done", "pending");
    batch(input + " --epochs 1.2s --shard 2/2").succeeded();
    assertThat(column(out, "samples")).containsExactly("21-140", "141-260");
    assertThat(files(out.resolve("a_trial-002")))
        .isEqualTo(fit("@in/a.npy --rate 100 --samples 141-260"));
  }

  @Test
  void epochsAndWindowsFollowTheFileAndItsDataFileIsHashed() throws IOException {
    Files.writeString(
        folder.resolve("r.vhdr"),
        "[Common Infos]\nDataFormat=BINARY\nNumberOfChannels=3\nSamplingInterval=1000\n"
            + "SegmentDataPoints=100\n");
    byte[] values = new byte[300 * 3 * Short.BYTES];
    new Random(1).nextBytes(values);
    Files.write(folder.resolve("r.eeg"), values);
    batch("@r.* --epochs 70").succeeded();
    assertThat(column(out, "samples")).containsExactly("1-70", "101-170", "201-270");
    batch("@r.vhdr --epochs each").succeeded();
    assertThat(column(out, "samples")).containsExactly("1-100", "101-200", "201-300");
    assertThat(batch("@r.vhdr --epochs each").out()).startsWith("0 analysed");
    values[0]++;
    Files.write(folder.resolve("r.eeg"), values);
    assertThat(batch("@r.vhdr --epochs each").out()).startsWith("3 analysed");
  }

  @Test
  void theNativeBackendGivesTheFilesOfFitOnARealRecording() throws IOException {
    String shared = System.getProperty("lngca.shared", "");
    assumeFalse(shared.isEmpty(), "needs -Dlngca.shared");
    String input =
        shared
            + "/data/mne/biosemi128.edf --channels 1-16 --discrepancy jb --resamples 19"
            + " --search sequential --backend cpu --quiet";
    Run.of(folder, "batch --epochs 1024 --threads 2 --out @out " + input).succeeded();
    Run.of(folder, "fit --samples 2049-3072 --threads 3 --out @alone " + input).succeeded();
    assertThat(files(out.resolve("biosemi128_trial-003")))
        .isEqualTo(files(folder.resolve("alone")));
  }

  @Test
  void doesOnlyWhatIsMissingOrChanged() throws IOException {
    assertThat(batch("@in").out()).startsWith("3 analysed, 0 up to date, 0 failed");
    assertThat(batch("@in --threads 1 --memory 1g").out()).startsWith("0 analysed, 3 up to date");
    Files.move(folder.resolve("in"), folder.resolve("moved"));
    assertThat(batch("@moved").out()).startsWith("0 analysed");
    Batches.simulate(folder, "moved/a.npy", 300, 9);
    assertThat(batch("@moved").out()).startsWith("1 analysed, 2 up to date");
    Map<String, Map<String, String>> whole = results(out);
    Files.delete(out.resolve("a/mixing.csv"));
    Files.writeString(out.resolve("b/sources.csv"), "1\n");
    assertThat(batch("@moved").out()).startsWith("2 analysed");
    assertThat(results(out)).isEqualTo(whole);
    assertThat(batch("@moved --overwrite").out()).startsWith("3 analysed");
    assertThat(batch("@moved --format npy").out()).startsWith("3 analysed");
    assertThat(out.resolve("a/mixing.csv")).doesNotExist();
  }

  @Test
  void aFileThatAnOptionNamesCountsByItsContent() throws IOException {
    String line = "@in --components 1 --start @in/start.csv";
    Files.writeString(folder.resolve("in/start.csv"), "1,0,0\n");
    assertThat(batch(line).succeeded().out()).startsWith("3 analysed");
    assertThat(batch(line).out()).startsWith("0 analysed");
    Files.writeString(folder.resolve("in/start.csv"), "0,1,0\n");
    assertThat(batch(line).out()).startsWith("3 analysed");
  }

  @Test
  void aBadFileFailsAloneAndIsTriedAgain() throws IOException {
    Files.writeString(folder.resolve("in/=<b>.edf"), "no recording");
    Files.writeString(folder.resolve("in/short.csv"), "1.5,2,3\n4,5.5,7\n");
    Run run = batch("@in @missing.npy");
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains("short failed: ", "error: 3 of 6 failed").hasLineCount(4);
    assertThat(results(out)).containsOnlyKeys("a", "b", "c");
    assertThat(column(out, "name")).containsExactly("'=<b>", "a", "b", "c", "missing", "short");
    assertThat(column(out, "error").get(4)).contains("no such file");
    assertThat(column(out, "error").get(5)).contains("more samples than variables");
    assertThat(out.resolve("a/result.json"))
        .content()
        .contains("\"components\": " + column(out, "components").get(1) + ",");
    assertThat(out.resolve("index.html"))
        .content()
        .contains("3 of 6 analyses done, 3 failed", "&lt;b&gt;", "href=\"a/report.html?batch\"")
        .doesNotContain("<b>");

    Files.delete(folder.resolve("in/=<b>.edf"));
    Batches.simulate(folder, "in/short.csv", 300, 4);
    assertThat(batch("@in").succeeded().out()).startsWith("1 analysed, 3 up to date");
    assertThat(batch("@in --json").json().get("analyses").toString())
        .contains("name=short", "report=short/report.html")
        .doesNotContain("failed");
  }

  @Test
  void destroysNothingThatItCannotMakeAgain() throws IOException {
    batch("@in").succeeded();
    Files.writeString(out.resolve("a/notes.txt"), "mine");
    Map<String, Map<String, String>> before = results(out);
    assertThat(batch("@in/b.csv --components 9").exit()).isEqualTo(2);
    assertThat(batch("@in/a.npy --seed 2 --overwrite").err()).contains("holds notes.txt");
    Batches.simulate(folder, "other/c.npy", 300, 5);
    assertThat(batch("@other").err()).contains("holds the result of ", "in/c.mat");
    assertThat(results(out)).isEqualTo(before);
    assertThat(batch("@in").succeeded().out()).startsWith("0 analysed");
  }

  @Test
  void aNoteWhoseFolderAnotherRunReplacedVouchesForNothing() throws IOException {
    batch("@in/a.npy").succeeded();
    Path json = out.resolve("a/result.json");
    String whole = Files.readString(json);
    Files.writeString(json, whole.replace("\"seed\": 1", "\"seed\": 2"));
    assertThat(batch("@in/a.npy").out()).startsWith("1 analysed");
    assertThat(json).hasContent(whole);
  }

  /** A change here would have every stored batch done again. */
  @Test
  void theStateIsThatOfFormatOne() throws IOException {
    batch("@in/a.npy --epochs 150").succeeded();
    String input = DigestUtils.sha256Hex(Files.readAllBytes(folder.resolve("in/a.npy")));
    String key =
        DigestUtils.sha256Hex(
            input
                + "\n151-300\n--backend=java\n--discrepancy=jb\n--epochs=150\n--resamples=19\n"
                + "--search=sequential\n--starts=2\n");
    assertThat(out.resolve(".batch/results/a_trial-002.json")).content().contains(key, input);
    assertThat(out.resolve(".batch/format.json")).content().contains("\"formatVersion\": 1");
    Files.writeString(out.resolve(".batch/format.json"), "{\"formatVersion\": 2}");
    batch("@in").failed(2, "needs a newer lngca");
  }

  @ParameterizedTest
  @CsvSource({
    "--out @out, give an input",
    "- --out @out, a batch reads files",
    "@in/*.edf --out @out, no file matches",
    "@in/[a --out @out, no valid path or pattern",
    "@in --out @in, lies in the batch folder",
    "@in/a.npy --out @in/b.csv, is not a folder",
    "@in --out @out --shard 0/2, i from 1 to n",
    "@in --out @out --shard 3/2, i from 1 to n",
    "@in --out @out --epochs 0, --epochs takes",
    "@in --out @out --memory 16, --memory takes",
    "@in --out @out --threads 0, thread",
    "--manifest @none.txt --out @out, no such file"
  })
  void refusesBadUsageBeforeItWritesAnything(String arguments, String message) {
    Run.of(folder, "batch " + arguments).failed(2, message);
    assertThat(out).doesNotExist();
  }

  @Test
  void neverReplacesSomeoneElsesSummary() throws IOException {
    Files.writeString(Files.createDirectory(out).resolve("summary.csv"), "mine");
    batch("@in").failed(2, "is not a batch folder");
    assertThat(out.toFile().list()).containsExactly("summary.csv");
  }
}
