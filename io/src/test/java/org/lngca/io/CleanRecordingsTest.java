package org.lngca.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lngca.Dataset;
import org.lngca.Lngca;
import org.lngca.LngcaModel;
import org.lngca.Message;
import org.lngca.internal.linalg.Matrices;

/** Cleaning real recordings, and what MNE-Python and SciPy then read. */
class CleanRecordingsTest {
  private static final InputReader READER = InputReader.withDefaults();
  private static final String TUTORIAL = "eeglab/eeglab_data.set";

  @TempDir Path folder;

  private static Path shared(String name) {
    String shared = System.getProperty("lngca.shared", "");
    assumeFalse(shared.isEmpty(), "set -Dlngca.shared to run the tests on real recordings");
    return Path.of(shared, "data", name).toAbsolutePath();
  }

  @Test
  void takesTheBlinksOffFpzAndSparesOz() throws IOException {
    Path file = shared(TUTORIAL);
    Input input = READER.read(file);
    Dataset data = input.data();
    ResultFolder.at(folder.resolve("r"))
        .write(Fits.QUICK.withHighpass(1).withComponents(3).withMaxIterations(20).fit(data), input);
    Cleaner cleaner = Cleaner.of(folder.resolve("r")).removing(1);
    cleaner.clean(file, folder.resolve("out.set"));
    double[][] before = Matrices.transpose(data.rows());
    double[][] after = Matrices.transpose(READER.read(folder.resolve("out.set")).data().rows());
    int fpz = data.names().indexOf("FPz");
    int oz = data.names().indexOf("Oz");
    double[] map = Matrices.transpose(cleaner.model().mixing())[0];
    assertThat(map[fpz])
        .isGreaterThan(2 * Arrays.stream(map).map(Math::abs).sorted().toArray()[map.length - 2]);
    Matrices.center(before[fpz]);
    Matrices.center(after[fpz]);
    List<Integer> peaks = largestPeaks(before[fpz], 10, 128);
    double left = peaks.stream().mapToDouble(i -> Math.abs(after[fpz][i])).sum();
    assertThat(left / peaks.stream().mapToDouble(i -> before[fpz][i]).sum()).isLessThan(0.3);
    Matrices.addScaled(after[oz], -1, before[oz]);
    Matrices.center(before[oz]);
    assertThat(Math.sqrt(Matrices.dot(after[oz], after[oz]) / Matrices.dot(before[oz], before[oz])))
        .isLessThan(0.2);
  }

  private static List<Integer> largestPeaks(double[] series, int count, int apart) {
    List<Integer> peaks = new ArrayList<>();
    for (int i :
        IntStream.range(0, series.length)
            .boxed()
            .sorted(Comparator.comparingDouble(k -> -series[k]))
            .toList()) {
      if (peaks.size() < count && peaks.stream().allMatch(peak -> Math.abs(peak - i) > apart)) {
        peaks.add(i);
      }
    }
    return peaks;
  }

  @Test
  void removingNothingCopiesEdfAndBdfByteForByte() throws IOException {
    for (String name :
        List.of(
            "mne/biosemi128.edf",
            "mne/test_uneven_samp.edf",
            "mne/test_bdf_stim_channel.bdf",
            "mne/duplicate_channel_labels.edf")) {
      Path file = shared(name);
      Path out = folder.resolve(file.getFileName());
      Fits.cleaner(folder, READER.withChannels("1").read(file)).clean(file, out);
      assertThat(out).hasSameBinaryContentAs(file);
    }
  }

  @Test
  void aChannelAtAnotherRateStaysInEdfAndIsNamedElsewhere() throws IOException {
    Path file = shared("mne/test_uneven_samp.edf");
    Cleaner cleaner = Fits.cleaner(folder, READER.withChannels("1").read(file)).removing(1);
    Path out = folder.resolve("out.edf");
    cleaner.clean(file, out);
    Dataset other = READER.withChannels("2").read(file).data();
    assertThat(READER.withChannels("2").read(out).data().rows()).isDeepEqualTo(other.rows());
    assertThat(cleaner.clean(file, folder.resolve("out.set")))
        .map(Message::text)
        .anyMatch(
            warning -> warning.contains("another rate") && warning.endsWith(other.names().get(0)));
  }

  /** Cleans the first three channels, and lists the files for check_cleaned.py with the model. */
  private void clean(List<String> cases, Path file, InputReader reader, String... extensions)
      throws IOException {
    Input input = reader.withChannels("1-3").read(file);
    Cleaner cleaner = Fits.cleaner(folder, input).withReader(reader).removing(1);
    LngcaModel model = cleaner.model();
    for (String extension : extensions) {
      String out = "out" + cases.size() + "." + extension;
      cleaner.clean(file, folder.resolve(out));
      double[][] parts = {model.mean(), model.unmixing()[0], Matrices.transpose(model.mixing())[0]};
      MatrixFormat.NPY.write(folder.resolve(out + ".npy"), "model", parts);
      cases.add(file + "\t" + out);
    }
  }

  @Test
  void mneFindsTheValuesEventsAndPositionsInEachCleanedFile() throws Exception {
    List<String> cases = new ArrayList<>();
    clean(cases, shared(TUTORIAL), READER, "set", "edf");
    clean(cases, shared("mne/biosemi128.edf"), READER, "edf", "bdf", "set");
    clean(cases, shared("mne/test_bdf_stim_channel.bdf"), READER, "bdf", "edf");
    clean(cases, shared("mne/test.vhdr"), READER, "set", "bdf", "vhdr");
    Scripts.python(folder, "write_events.py");
    clean(cases, folder.resolve("late_raw.fif"), READER, "set", "edf", "fif");
    clean(cases, folder.resolve("dated_raw.fif"), READER, "set");
    clean(cases, folder.resolve("epochs.set"), READER, "set");
    clean(cases, folder.resolve("hdf.set"), READER, "set");
    clean(cases, folder.resolve("session.mat"), READER.withVariable("trial.data"), "mat");
    Files.write(folder.resolve("cases"), cases);
    assertThat(Scripts.python(folder, "check_cleaned.py")).contains("checked 17");
  }

  @Test
  @Tag("slow")
  void mneFindsTheSameEventsAndAnnotationsForEachPairOfFormats() throws Exception {
    Scripts.python(folder, "write_marked.py");
    List<String> cases = new ArrayList<>();
    for (String name :
        List.of("marked_raw.fif", "marked.edf", "marked.bdf", "marked.vhdr", "marked.set")) {
      clean(cases, folder.resolve(name), READER, "edf", "bdf", "set");
    }
    clean(cases, folder.resolve("marked.vhdr"), READER, "vhdr");
    clean(cases, folder.resolve("marked_raw.fif"), READER, "fif");
    clean(cases, folder.resolve("split_raw.fif"), READER, "fif");
    assertThat(folder.resolve("out17-1.fif")).exists();
    clean(cases, folder.resolve("marked-epo.fif"), READER, "epo.fif", "bdf");
    Files.write(folder.resolve("cases"), cases);
    assertThat(Scripts.python(folder, "check_cleaned.py")).contains("checked 20");

    for (String name : List.of("marked_raw.fif", "marked.edf", "marked.bdf", "marked.vhdr")) {
      Cleaner cleaner = Fits.cleaner(folder, READER.read(folder.resolve(name))).removing(1);
      for (String out : List.of("codes.csv", "codes.npy", "codes.mat", "codes.set")) {
        cleaner.clean(folder.resolve(name), folder.resolve(out));
        InputReader reader =
            (out.endsWith("mat") ? READER.withVariable("data") : READER).withChannels("7");
        assertThat(
                Stream.of(reader.read(folder.resolve(out)).data().rows())
                    .mapToDouble(row -> row[0])
                    .distinct())
            .containsExactly(0.0, 1.0, 2.0, 5.0, 200.0, 40_000.0);
      }
    }
  }

  @Test
  @Tag("slow")
  void badSpansAndJoinsLeaveTheCountAndSourcesOfTheUndisturbedData() throws Exception {
    Scripts.python(folder, "write_marked.py");
    Dataset plain = READER.withRate(200).read(folder.resolve("plain.npy")).data();
    LngcaModel undisturbed = Lngca.withDefaults().fit(plain).model();
    assertThat(undisturbed.components()).isEqualTo(2);
    for (String name :
        List.of("marked_raw.fif", "marked.edf", "marked.bdf", "marked.vhdr", "marked.set")) {
      Dataset data = READER.read(folder.resolve(name)).data();
      assertThat(data.segmentStarts()).as(name).containsExactly(0, 1000, 1200, 2600);
      LngcaModel model = Lngca.withDefaults().fit(data).model();
      assertThat(model.components()).as(name).isEqualTo(2);
      double[][] expected = Matrices.transpose(undisturbed.transform(plain.rows()));
      double[][] found = Matrices.transpose(model.transform(plain.rows()));
      for (int k = 0; k < 2; k++) {
        Matrices.center(found[k]);
        double correlation =
            Matrices.dot(found[k], expected[k])
                / Math.sqrt(Matrices.dot(found[k], found[k]) * plain.samples());
        assertThat(Math.abs(correlation)).as(name).isGreaterThan(0.99);
      }
    }
  }

  @Test
  void removingNothingCopiesTheDataOfBrainVision() throws IOException {
    Path file = shared("mne/test.vhdr");
    Fits.cleaner(folder, READER.read(file)).clean(file, folder.resolve("out.vhdr"));
    assertThat(folder.resolve("out.eeg")).hasSameBinaryContentAs(shared("mne/test.eeg"));
  }
}
