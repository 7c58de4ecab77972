package org.lngca.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lngca.InvalidInputException;
import org.lngca.Message;
import org.lngca.internal.spans.Spans;
import org.lngca.io.ChannelInfo.Position;
import org.lngca.io.internal.signal.SampleType;

/** The rules are those of the BIDS specification's common principles and of its EEG chapter. */
class SidecarsTest {
  private static final InputReader READER = InputReader.withDefaults();
  private static final String OWN = "sub-01/ses-1/eeg/sub-01_ses-1_task-a_";
  private static final double[][] ROWS = Format.EDF.example(300, 4, 1);

  @TempDir Path folder;
  private Path recording;

  @BeforeEach
  void writeRecording() throws IOException {
    recording = Files.write(write(OWN + "eeg.edf", ""), RecordingBytes.edf(ROWS, 2, 1));
  }

  /** A bar stands for a line end, and a space for a tab. */
  private Path write(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(
        folder.resolve(name), text.replace('|', '\n').replace(' ', '\t').replace('\'', '"'));
  }

  private static String marking(String bad) {
    return "name type status|E1 EEG good|E2 EEG good|E3 EEG good|E4 EEG good|"
        .replace(bad + " EEG good", bad + " EEG bad");
  }

  private List<String> names() {
    return READER.read(recording).data().names();
  }

  @Test
  void theNearestTableHoldsAlone() throws IOException {
    write("task-b_channels.tsv", "of another task");
    write("sub-01/ses-2/eeg/sub-01_channels.tsv", "in another folder");
    write(OWN + "run-1_channels.tsv", "of one run");
    assertThat(names()).hasSize(4);
    assertThat(READER.read(recording).files()).containsExactly(recording);
    write("task-a_channels.tsv", marking("E1"));
    assertThat(names()).containsExactly("E2", "E3", "E4");
    write("sub-01/sub-01_channels.tsv", marking("E2"));
    assertThat(names()).containsExactly("E1", "E3", "E4");
    write("sub-01/sub-01_task-a_channels.tsv", marking("E3"));
    assertThat(names()).containsExactly("E1", "E2", "E4");
    write("sub-01/sub-01_ses-1_channels.tsv", marking("E4"));
    assertThatThrownBy(this::names).hasMessageContaining("applies just as well");
    Path own = write(OWN + "channels.tsv", marking("E4"));
    assertThat(READER.read(recording).files()).containsExactly(recording, own);
    assertThat(READER.withChannels("1-4").read(recording).data().variables()).isEqualTo(4);
  }

  @Test
  void fieldsOfJsonAreMerged() throws IOException {
    write("task-a_eeg.json", "{'PowerLineFrequency':50,'SamplingFrequency':500}");
    write(OWN + "eeg.json", "{'SamplingFrequency':100.2}");
    assertThat(READER.read(recording).selection()).containsEntry("lineFrequency", 50.0);
    write(OWN + "eeg.json", "{'SamplingFrequency':100,'PowerLineFrequency':'n/a'}");
    assertThat(READER.read(recording).selection()).doesNotContainKey("lineFrequency");
  }

  @ParameterizedTest
  @CsvSource({"50, 1", "60, 0"})
  void onlyTheStatedLineFrequencyIsHum(int stated, int suggested) throws IOException {
    Random random = new Random(1);
    double[][] rows = new double[2000][];
    Arrays.setAll(
        rows,
        i -> new double[] {1000 * Math.sin(0.4 * Math.PI * i + 1), 1000 * random.nextGaussian()});
    Path header = write("sub-02_eeg.vhdr", "");
    Files.writeString(header, RecordingBytes.vhdr(2, 1, "DataFormat=BINARY|SamplingInterval=4000"));
    Files.write(
        folder.resolve("a.eeg"),
        ArrayBytes.packed(rows, 1, SampleType.INT16, ByteOrder.LITTLE_ENDIAN));
    write("sub-02_eeg.json", "{'PowerLineFrequency':" + stated + "}");
    Input input = READER.read(header);
    assertThat(Suggestion.of(Fits.QUICK.withComponents(2).fit(input.data()).model(), input))
        .filteredOn(each -> each.kind() == Suggestion.Kind.HUM)
        .hasSize(suggested);
  }

  @Test
  void typesLeaveChannelsOutAndMakeReferences() throws IOException {
    write(
        OWN + "channels.tsv",
        "\uFEFFtype;name\r|eeg;e1\r|n/a;E2\r|VEOG;E3\r|MISC;E4\r|TRIG;STI014\r|;\r|");
    Input input = READER.read(recording);
    assertThat(input.data().names()).containsExactly("E1", "E2");
    assertThat(input.bodyChannels()).map(BodyChannel::name).containsExactly("E3");
  }

  @Test
  void badSpansAreTimedAcrossGaps() throws IOException {
    // Ten seconds are missing after the first.
    Files.write(
        recording,
        RecordingBytes.edf(ROWS, 2, 1, i -> Double.toString((i < 100 ? i : i + 1000) / 100.0)));
    write(
        OWN + "events.tsv",
        "onset duration trial_type|0.2 0.1 BAD_a|0.5 n/a go|n/a n/a stop|11.5 0.25 bad|");
    assertThat(Spans.of(READER.read(recording).data().badRows()))
        .containsExactly(new int[] {20, 30}, new int[] {150, 175});
    assertThat(READER.outline(recording).badSamples().cardinality()).isEqualTo(35);
    assertThat(READER.withBadSpansKept().read(recording).data().badRows().cardinality()).isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      value = {
        "'CapTrak';1;2",
        "'EEGLAB';-2;1",
        "'CTF';-2;1",
        "'MNI152NLin2009cAsym';1;2",
        "'Other','EEGCoordinateSystemDescription':'LPS,in-mm';-1;-2"
      })
  void electrodesAreTurnedByTheirOwnSystem(String system, double x, double y) throws IOException {
    write(
        "sub-01/ses-1/eeg/sub-01_space-A_coordsystem.json",
        "{'EEGCoordinateSystem':" + system + "}");
    write("sub-01/ses-1/eeg/sub-01_space-B_coordsystem.json", "{'EEGCoordinateSystem':'Other'}");
    Path table =
        write(
            "sub-01/ses-1/eeg/sub-01_space-A_electrodes.tsv", "name x y z|E1 1 2 3|E2 n/a n/a n/a");
    write("sub-01/ses-1/eeg/sub-01_space-B_electrodes.tsv", "name x y z|E1 9 9 9");
    assertThat(READER.read(recording).channels().get(0).position()).contains(new Position(x, y, 3));
    assertThat(Locations.read(table).of(List.of("E1")).get(0)).contains(new Position(x, y, 3));
  }

  @Test
  void electrodesInUnknownAxesAreNotUsed() throws IOException {
    write("sub-01/sub-01_coordsystem.json", "{'EEGCoordinateSystem':'ours'}");
    Path table = write("sub-01/sub-01_electrodes.tsv", "name x y z|E1 1 2 3");
    Input input = READER.read(recording);
    assertThat(input.channels().get(0).position()).isEmpty();
    assertThat(input.warningMessages())
        .map(Message::text)
        .anyMatch(text -> text.contains("where the nose is"));
    assertThatThrownBy(() -> Locations.read(table)).hasMessageContaining("where the nose is");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      value = {
        "channels.tsv;``;is empty",
        "channels.tsv;E1 EEG|E2 EEG;no header with name",
        "channels.tsv;name|E1|E2|E3;lacks the recording's channels E4",
        "channels.tsv;name|E1|E2|E3|E4|E5;that the recording lacks: E5",
        "channels.tsv;name status|E1 good|E2 good|E3 good|E4 b;status on line 5 is 'b'",
        "channels.tsv;name type status|E1 EEG good|E2 EEG good|E3 EEG good|E4 EEG;line 5 has 2"
            + " cells",
        "events.tsv;onset trial_type|1 BAD;no header with onset and duration",
        "events.tsv;onset duration trial_type|soon 1 BAD;onset on line 2 is 'soon'",
        "events.tsv;onset duration trial_type|1500 200 BAD;recording ends at 3 s",
        "electrodes.tsv;name x y z|E1 1 2 3|E2 1 2;line 3 is not",
        "eeg.json;{'SamplingFrequency':250};is not the recording's 100 Hz",
        "eeg.json;{'PowerLineFrequency':'fifty'};is no positive number",
        "eeg.json;{'PowerLineFrequency':5;not valid JSON"
      })
  void aFaultySidecarIsNamed(String kind, String text, String cause) throws IOException {
    Path file = write(OWN + kind, text);
    assertThatThrownBy(this::names)
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll(file.toString(), cause);
  }

  @Test
  void aRunTakesItsRepetitionTime() throws IOException {
    Path run =
        Files.write(
            write("sub-01/func/sub-01_task-a_bold.nii", ""),
            ArrayBytes.nifti1(Format.NPY.example(100, 30, 1), 10));
    write("task-a_bold.json", "{'RepetitionTime':0.72}");
    assertThat(READER.read(run).selection())
        .containsEntry("tr", 0.72)
        .containsEntry("preprocess", "fmri");
    write("task-a_bold.json", "{'RepetitionTime':720}");
    assertThatThrownBy(() -> READER.read(run))
        .hasMessageContainingAll("task-a_bold.json", "too long");
    assertThat(READER.withRepetitionTime(2).read(run).selection()).containsEntry("tr", 2.0);
    Files.copy(run, run.resolveSibling("sub-01_task-b_bold.nii"));
    assertThatThrownBy(() -> READER.read(run.getParent())).hasMessageContaining("lngca batch");
  }

  @Test
  void aDatasetIsForABatch() throws IOException {
    write("dataset_description.json", "{}");
    Files.write(folder.resolve("logo.png"), ArrayBytes.picture("png", 2, new double[4]));
    assertThatThrownBy(() -> READER.read(folder)).hasMessageContainingAll("BIDS", "lngca batch");
  }

  @Test
  void aResultFromBeforeTheSidecarStillAppliesToItsFile() throws IOException {
    Cleaner cleaner = Fits.cleaner(folder, READER.read(recording)).removing(1);
    cleaner.clean(recording, folder.resolve("before.npy"));
    write(OWN + "channels.tsv", marking("E1"));
    cleaner.clean(recording, folder.resolve("after.npy"));
    assertThat(folder.resolve("after.npy")).hasSameBinaryContentAs(folder.resolve("before.npy"));
    assertThat(
            StoredResult.read(folder.resolve("r"))
                .readMatching(READER, recording)
                .data()
                .variables())
        .isEqualTo(4);
    assertThatThrownBy(() -> cleaner.clean(recording, folder.resolve(OWN + "channels.tsv")))
        .hasMessageContaining("is an input");
  }
}
