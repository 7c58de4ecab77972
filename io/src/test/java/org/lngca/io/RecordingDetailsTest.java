package org.lngca.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lngca.Dataset;
import org.lngca.Discrepancy;
import org.lngca.Lngca;
import org.lngca.Message;
import org.lngca.io.internal.signal.SampleType;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Struct;

/** What recordings hold beside their values: names, units, positions, gaps and rounding. */
class RecordingDetailsTest {
  private static final InputReader READER = InputReader.withDefaults();
  private static final double[][] ROWS = Format.EDF.example(12, 3, 1);

  @TempDir Path folder;

  private Path brainVision(String header, Charset charset) throws IOException {
    Files.write(
        folder.resolve("a.eeg"),
        ArrayBytes.packed(ROWS, 1, SampleType.INT16, ByteOrder.LITTLE_ENDIAN));
    return Files.writeString(folder.resolve("a.vhdr"), header, charset);
  }

  @ParameterizedTest
  @EnumSource(
      names = {"EDF", "BDF", "BRAINVISION.*", "EEGLAB.*", "FIF"},
      mode = EnumSource.Mode.MATCH_ANY)
  void keepsNamesRateAndUnits(Format format) throws IOException {
    Input input = READER.withChannels("E3,E1").read(format.write(folder, ROWS));
    assertThat(input.data().samplingRate()).hasValue(100);
    assertThat(input.channels())
        .containsExactly(
            new ChannelInfo("E3", 2, "µV", Optional.empty()),
            new ChannelInfo("E1", 0, "µV", Optional.empty()));
  }

  @Test
  void findsGapsAndCountsThemFromTheSelection() throws IOException {
    Path edf =
        Files.write(
            folder.resolve("gap.edf"),
            RecordingBytes.edf(
                ROWS, 2, 1, i -> BigDecimal.valueOf(i < 6 ? 50 + i : 900 + i, 2).toPlainString()));
    for (Path file :
        List.of(edf, Format.BRAINVISION.write(folder, ROWS), Format.FIF.write(folder, ROWS))) {
      Input input = READER.read(file);
      assertThat(input.segmentStarts()).containsExactly(0, 6);
      assertThat(input.noteMessages())
          .map(Message::text)
          .contains("joined 2 epochs or stretches between gaps end to end");
      assertThat(READER.withSamples("3-9").read(file).segmentStarts()).containsExactly(0, 4);
      assertThat(READER.withSamples("7-").read(file).segmentStarts()).containsExactly(0);
    }
    assertThat(READER.read(Format.EDF.write(folder, ROWS)).segmentStarts()).containsExactly(0);
  }

  @Test
  void findsEeglabsEpochsAndBoundaries() throws IOException {
    Struct epoched = RecordingBytes.eeglab(4, 3).set("trials", Mat5.newScalar(3));
    Path file =
        Format.EEGLAB.store(
            folder, List.of(ArrayBytes.mat("EEG", epoched), ArrayBytes.floats(ROWS)));
    assertThat(READER.read(file).segmentStarts()).containsExactly(0, 4, 8);
    Struct event =
        Mat5.newStruct()
            .set("type", Mat5.newString("boundary"))
            .set("latency", Mat5.newScalar(5.5));
    Files.write(file, ArrayBytes.mat("EEG", RecordingBytes.eeglab(12, 3).set("event", event)));
    assertThat(READER.read(file).segmentStarts()).containsExactly(0, 5);
  }

  @ParameterizedTest
  @CsvSource({"EEGLAB, set, fdt", "BRAINVISION_VECTORS, vhdr, eeg"})
  void findsARenamedDataFileFromEitherSide(Format format, String header, String data)
      throws Exception {
    Path file = Files.move(format.write(folder, ROWS), folder.resolve("b." + header));
    Path values =
        Files.move(
            folder.resolve("a." + data), folder.resolve("B." + data.toUpperCase(Locale.ROOT)));
    Input input = READER.read(values);
    assertThat(input.data().rows()).isDeepEqualTo(ROWS);
    assertThat(input.files()).containsExactly(file, values);
    assertThat(input.warningMessages())
        .map(Message::text)
        .containsExactly("read " + values.getFileName() + " in place of the missing a." + data);
    byte[] both = ArrayBytes.joined(Files.readAllBytes(file), Files.readAllBytes(values));
    assertThat(input.sha256())
        .isEqualTo(HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(both)));
    Files.delete(values);
    assertThatThrownBy(() -> READER.read(file))
        .hasMessageEndingWith("its data file a." + data + " is not in the same folder");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "windows-1252", "UTF-16"})
  void readsBrainVisionsUnitsInAnyEncoding(String charset) throws IOException {
    String header =
        RecordingBytes.vhdr(3, 1, "DataFormat=BINARY")
            .replace("E1,,1.0,µV", "Zü\\1x,Cz,2,mV")
            .replace("E3,,1.0,µV", "skin,,,µS");
    Input input = READER.read(brainVision(header, Charset.forName(charset)));
    assertThat(input.data().names()).containsExactly("Zü,x", "E2");
    assertThat(input.data().rows()[0]).containsExactly(2000 * ROWS[0][0], ROWS[0][1]);
    assertThat(input.noteMessages()).map(Message::text).containsExactly("left out skin (in µS)");
  }

  @Test
  void aStrayByteInAHeaderLosesNoUnit() throws IOException {
    Path file =
        brainVision(
            RecordingBytes.vhdr(3, 1, "DataFormat=BINARY").replace("E1", "Größe"),
            StandardCharsets.UTF_8);
    Files.write(file, new byte[] {';', 0, (byte) 0xe9}, StandardOpenOption.APPEND);
    assertThat(READER.read(file).channels())
        .map(ChannelInfo::unit)
        .containsExactly("µV", "µV", "µV");
    assertThat(READER.withEncoding(StandardCharsets.UTF_8).read(file).data().names())
        .containsExactly("Größe", "E2", "E3");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Fp1 HEOG EKG2|Fp1|left out HEOG (EOG), EKG2 (ECG)",
        "Temporal Resp TRIG|Temporal|left out Resp (auxiliary), TRIG (trigger)",
        "ECG1 ECG2 Status|ECG1 ECG2|left out Status (trigger)"
      })
  void leavesOutWhatIsNotTheBrainUnlessThatIsAll(String labels, String kept, String warning)
      throws IOException {
    String header = RecordingBytes.vhdr(3, 1, "DataFormat=BINARY");
    for (int j = 0; j < 3; j++) {
      header = header.replace("=E" + (j + 1) + ",", "=" + labels.split(" ")[j] + ",");
    }
    Input input = READER.read(brainVision(header, StandardCharsets.UTF_8));
    assertThat(input.data().names()).containsExactly(kept.split(" "));
    assertThat(input.noteMessages()).map(Message::text).containsExactly(warning);
    assertThat(READER.withChannels("1-3").read(input.file()).data().variables()).isEqualTo(3);
  }

  /** The rounding of the stored values hides that the channels add up to 0. */
  @ParameterizedTest
  @CsvSource({"edf", "bdf", "vhdr", "fif", "float.fif"})
  void anAverageReferenceCostsOneRank(String kind) throws IOException {
    Random random = new Random(3);
    double[][] rows = new double[1500][];
    Arrays.setAll(rows, i -> random.doubles(8, -40, 40).toArray());
    assertThat(rank(kind, rows)).isEqualTo(8);
    for (double[] row : rows) {
      double mean = Arrays.stream(row).average().orElseThrow();
      Arrays.setAll(row, j -> row[j] - mean);
    }
    assertThat(rank(kind, rows)).isEqualTo(7);
  }

  private int rank(String kind, double[][] rows) throws IOException {
    double step = 0.3;
    Files.write(
        folder.resolve("a.eeg"),
        ArrayBytes.packed(rows, step, SampleType.INT16, ByteOrder.LITTLE_ENDIAN));
    byte[] bytes =
        switch (kind) {
          case "edf" -> RecordingBytes.edf(rows, 2, step);
          case "bdf" -> RecordingBytes.edf(rows, 3, step);
          case "fif" -> RecordingBytes.fif(rows, step, SampleType.INT16);
          case "float.fif" -> RecordingBytes.fif(rows, step, SampleType.FLOAT32);
          default ->
              RecordingBytes.vhdr(8, step, "DataFormat=BINARY").getBytes(StandardCharsets.UTF_8);
        };
    Dataset data = READER.read(Files.write(folder.resolve("a." + kind), bytes)).data();
    assertThat(data.resolution()[0]).isPositive();
    return Lngca.withDefaults()
        .withBackend("java")
        .withDiscrepancy(Discrepancy.jarqueBera())
        .withComponents(0)
        .fit(data)
        .model()
        .rank();
  }
}
