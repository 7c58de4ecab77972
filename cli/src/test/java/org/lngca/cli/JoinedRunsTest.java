package org.lngca.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lngca.internal.linalg.Matrices;
import org.lngca.io.InputReader;
import org.lngca.io.MatrixFormat;
import org.lngca.io.StoredResult;
import org.lngca.io.internal.JsonObject;

/** Several runs in one fit. Each has two Laplace sources in six channels, and its own offsets. */
class JoinedRunsTest {
  private static final int SAMPLES = 1500;
  private static final String QUICK = " --components 2 --starts 2 --discrepancy jb --quiet";

  @TempDir Path folder;

  private Run run(String line) {
    return Run.of(folder, line);
  }

  private static double[][] values(long seed) {
    Random patterns = new Random(0);
    double[][] mixing = new double[6][];
    Arrays.setAll(mixing, k -> patterns.doubles(6).map(value -> value - 0.4).toArray());
    Random random = new Random(seed);
    double[][] rows = new double[SAMPLES][6];
    for (double[] row : rows) {
      Arrays.setAll(
          row,
          k -> k < 2 ? random.nextExponential() - random.nextExponential() : random.nextGaussian());
    }
    double[][] mixed = Matrices.multiply(rows, mixing);
    double[] offsets = random.doubles(6, -500, 500).toArray();
    Arrays.stream(mixed).forEach(row -> Matrices.addScaled(row, 1, offsets));
    return mixed;
  }

  /** Writes the channels a to f in some order, below a sampling rate unless that is 0. */
  private void write(String file, double[][] rows, String order, int rate) throws IOException {
    List<String> lines =
        new ArrayList<>(rate == 0 ? List.of() : List.of("Sample Rate = " + rate + " Hz"));
    lines.add(String.join(",", order.split("")));
    for (double[] row : rows) {
      lines.add(
          order
              .chars()
              .mapToObj(name -> Double.toString(row[name - 'a']))
              .collect(Collectors.joining(",")));
    }
    Files.write(folder.resolve(file), lines);
  }

  private double[][] read(String file) {
    return InputReader.withDefaults()
        .withChannels("a,b,c,d,e,f")
        .read(folder.resolve(file))
        .data()
        .rows();
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 100})
  void offsetsAreNoSourcesAndTheResultHoldsForEachRun(int rate) throws IOException {
    List<String> orders = List.of("abcdef", "fedcba", "cabfde");
    for (int r = 0; r < 3; r++) {
      write(r + ".csv", values(r + 1), orders.get(r), rate);
    }
    Run fit = run("fit @0.csv @1.csv @2.csv --out @r --quiet").succeeded();
    assertThat(fit.out())
        .contains("4500 samples of 6 channels", "Found 2 ", "2.csv from sample 3001");
    StoredResult result = StoredResult.read(folder.resolve("r"));
    assertThat(result.segmentStarts()).isEqualTo(rate == 0 ? List.of(0) : List.of(0, 1500, 3000));

    for (int r = 0; r < 3; r++) {
      String inputs = " @r @" + r + ".csv --overwrite --out @";
      assertThat(run("transform" + inputs + "s.npy").succeeded().err()).doesNotContain("warning");
      double[][] sources = MatrixFormat.NPY.read(folder.resolve("s.npy"));
      double[][] stored = Arrays.copyOfRange(result.readSources(), r * SAMPLES, (r + 1) * SAMPLES);
      assertThat(Matrices.flatten(sources)).containsExactly(Matrices.flatten(stored), within(1e-8));

      assertThat(run("clean" + inputs + "c.csv --remove 1 --quiet").succeeded().err()).isEmpty();
      double[] pattern = Matrices.transpose(result.model().mixing())[0];
      double[][] expected = values(r + 1);
      IntStream.range(0, SAMPLES)
          .forEach(i -> Matrices.addScaled(expected[i], -sources[i][0], pattern));
      assertThat(Matrices.flatten(read("c.csv")))
          .containsExactly(Matrices.flatten(expected), within(1e-8));
    }
  }

  @Test
  void aChannelThatOneRunLacksIsNamed() throws IOException {
    write("0.csv", values(1), "abcdef", 100);
    write("1.csv", values(2), "abdef", 100);
    assertThat(run("fit @0.csv @1.csv --out @r" + QUICK).succeeded().err())
        .contains("some runs lack a good c,");
    assertThat(StoredResult.read(folder.resolve("r")).channels())
        .containsExactly("a", "b", "d", "e", "f");
  }

  @Test
  void runsThatDoNotBelongTogetherAreRefused() throws IOException {
    write("0.csv", values(1), "abcdef", 100);
    write("copy.csv", values(1), "abcdef", 100);
    write("fast.csv", values(2), "abcdef", 200);
    write("few.csv", values(2), "abc", 100);
    double[][] averaged = values(2);
    Arrays.stream(averaged).forEach(Matrices::center);
    write("average.csv", averaged, "abcdef", 100);

    run("fit @0.csv @copy.csv --out @r").failed(2, "the same recording");
    run("fit @0.csv @fast.csv --out @r").failed(2, "rates are 100.0 Hz and 200.0 Hz");
    run("fit @0.csv @few.csv --out @r").failed(2, "only 3 channels in common, of 6");
    run("fit @0.csv @average.csv --out @r").failed(2, "differ in their reference");
    run("fit @average.csv @0.csv --out @r").failed(2, "differ in their reference");
  }

  @Test
  void aManifestJoinsTheRunsOfOneName() throws IOException {
    for (int r = 0; r < 3; r++) {
      write(r + ".csv", values(r + 1), "abcdef", 100);
    }
    run("batch @0.csv @1.csv --join --out @r").failed(2, "--join needs EEG or MEG files with BIDS");
    Files.writeString(folder.resolve("list.txt"), "input,name\n0.csv,a\n1.csv,b\n2.csv,a\n");
    String batch = "batch --manifest @list.txt --join --out @r" + QUICK;
    assertThat(run(batch).succeeded().out()).startsWith("2 analysed");
    run("fit @0.csv @2.csv --out @own" + QUICK).succeeded();
    assertThat(folder.resolve("r/a/result.json"))
        .hasSameBinaryContentAs(folder.resolve("own/result.json"));

    write("2.csv", values(9), "abcdef", 100);
    assertThat(run(batch).succeeded().out()).startsWith("1 analysed, 1 up to date");
    assertThat(run("clean @r --keep none --out @c").succeeded().out()).startsWith("3 cleaned");
  }

  @Test
  void theVisitsOfABidsDatasetAreJoinedAndCleanedIntoADerivative() throws IOException {
    String visit = "sub-01/ses-1/eeg/sub-01_ses-1_";
    List<String> runs =
        List.of(visit + "task-a_run-1", visit + "task-b_run-1", "sub-02/eeg/sub-02_task-a");
    for (String name : runs) {
      run("simulate --eeg --samples 2500 --seed "
              + runs.indexOf(name)
              + " --out @raw/"
              + name
              + "_eeg.edf")
          .succeeded();
    }
    Path raw = folder.resolve("raw");
    Files.writeString(raw.resolve("dataset_description.json"), "{}");
    Files.writeString(
        raw.resolve("task-a_eeg.json"), "{\"TaskName\": \"a\", \"PowerLineFrequency\": 60}");
    Files.writeString(raw.resolve(runs.get(0) + "_eeg.json"), "{\"PowerLineFrequency\": 50}");
    Files.writeString(raw.resolve("task-b_events.tsv"), "onset\tduration\n1\t0\n");
    Files.writeString(raw.resolve("task-b_events.json"), "{\"onset\": {\"Units\": \"s\"}}");

    run("batch @raw --join --out @r" + QUICK).succeeded();
    assertThat(Batches.column(folder.resolve("r"), "name"))
        .containsExactly("sub-01_ses-1_eeg", "sub-02_eeg");
    Path out = raw.resolve("derivatives/clean");
    run("clean @r --keep none --out @raw/derivatives/clean").succeeded();

    List<String> expected =
        new ArrayList<>(List.of(".bidsignore", "dataset_description.json", "removed.csv"));
    runs.forEach(
        name ->
            expected.addAll(List.of(name + "_desc-clean_eeg.edf", name + "_desc-clean_eeg.json")));
    expected.addAll(
        List.of(runs.get(1) + "_desc-clean_events.tsv", runs.get(1) + "_desc-clean_events.json"));
    assertThat(Batches.files(out).keySet())
        .filteredOn(name -> !name.startsWith(".clean"))
        .containsExactlyInAnyOrderElementsOf(expected);
    JsonObject sidecar = json(out.resolve(runs.get(0) + "_desc-clean_eeg.json"));
    assertThat(sidecar.text("TaskName") + sidecar.count("PowerLineFrequency")).isEqualTo("a50");
    assertThat(sidecar.text("Description")).contains("subtracted: 1, 2.");
    assertThat(json(out.resolve("dataset_description.json")).text("DatasetType"))
        .isEqualTo("derivative");

    Files.writeString(raw.resolve("task-b_events.json"), "{}");
    assertThat(run("clean @r --keep none --out @raw/derivatives/clean").out())
        .startsWith("1 cleaned, 2 up");
    assertThat(out.resolve(runs.get(1) + "_desc-clean_events.json")).doesNotExist();
    run("clean @r --keep none --out @raw").failed(2, "is another BIDS dataset");
  }

  private static JsonObject json(Path file) throws IOException {
    return JsonObject.parse(Files.readString(file));
  }
}
