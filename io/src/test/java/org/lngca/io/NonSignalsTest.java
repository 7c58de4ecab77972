package org.lngca.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lngca.Dataset;
import org.lngca.Lngca;
import org.lngca.Message;
import org.lngca.MessageCode;
import org.lngca.Simulation;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Struct;

/** Clocks, counters and markers are left out, and what only resembles them stays. */
class NonSignalsTest {
  private static final InputReader READER = InputReader.withDefaults();
  private static final int ROWS = 3000;

  @TempDir Path folder;

  private static Stream<Named<IntToDoubleFunction>> noSignals() {
    double[] jitter = new Random(1).doubles(ROWS).toArray();
    return Stream.of(
        Named.of("rounded clock", i -> Math.rint(i / 0.256) / 1000),
        Named.of("clock with a gap", i -> i / 250.0 + (i > 900 ? 60 : 0)),
        Named.of("clock in packets", i -> i / 12 * 0.047 + 0.01 * jitter[i / 12] + i % 12 * 1e-5),
        Named.of("Unix time", i -> 1.7e9 + 400 * (i / 10) + Math.rint(300 * jitter[i / 10])),
        Named.of("wrapping counter", i -> (i + 77) % 256),
        Named.of("counter with lost packets", i -> (i + i / 500 * 9) % 128),
        Named.of("counter of pairs", i -> i / 2 % 100),
        Named.of("epoch number", i -> i / 32),
        Named.of("time in each epoch", i -> -200 + 4 * (i % 250)),
        Named.of("marker", i -> i % 400 == 399 ? 1 + i % 3 : 0),
        Named.of("contact quality", i -> Math.rint(4 * jitter[i / 128])));
  }

  private static Stream<Named<IntToDoubleFunction>> signals() {
    double[] sorted = new Random(2).doubles(ROWS).sorted().toArray();
    double[] noise = new Random(3).doubles(ROWS).toArray();
    return Stream.of(
        Named.of("sorted variable", i -> sorted[i]),
        Named.of("yes or no", i -> noise[i] < 0.3 ? 1 : 0),
        Named.of("rating", i -> Math.ceil(5 * noise[i])),
        Named.of("noisy trend", i -> i + 5 * noise[i]),
        Named.of("slow wave", i -> Math.sin(i / 400.0)),
        Named.of("constant", i -> 3));
  }

  private static double[][] withSecondColumn(IntToDoubleFunction column) {
    double[][] rows = Format.NPY.example(ROWS, 4, 1);
    IntStream.range(0, ROWS).forEach(i -> rows[i][1] = column.applyAsDouble(i));
    return rows;
  }

  @ParameterizedTest
  @MethodSource("noSignals")
  void aColumnIsToldByItsValuesInEveryLayout(IntToDoubleFunction column) throws IOException {
    double[][] rows = withSecondColumn(column);
    Path turned =
        Files.writeString(
            folder.resolve("t.txt"), ArrayBytes.text(ArrayBytes.transposed(rows), " "));
    List<Input> inputs = new ArrayList<>(List.of(READER.withTranspose().read(turned)));
    for (Format format : List.of(Format.TABLE, Format.NPY, Format.EEGLAB_EMBEDDED)) {
      Path file = format.write(folder, rows);
      inputs.add(READER.read(file));
      assertThat(READER.withChannels("1-").read(file).data().variables()).isEqualTo(4);
    }
    for (Input input : inputs) {
      assertThat(input.channels()).map(ChannelInfo::index).containsExactly(0, 2, 3);
      assertThat(input.data().rows()[5]).containsExactly(rows[5][0], rows[5][2], rows[5][3]);
      assertThat(input.noteMessages())
          .filteredOn(note -> note.code() == MessageCode.CHANNELS_LEFT_OUT)
          .map(Message::text)
          .singleElement()
          .asString()
          .matches("left out [VE]2 \\(.*\\)");
    }
  }

  @ParameterizedTest
  @MethodSource("signals")
  void aVariableStays(IntToDoubleFunction column) throws IOException {
    assertThat(READER.read(Format.TABLE.write(folder, withSecondColumn(column))).data().variables())
        .isEqualTo(4);
  }

  @Test
  void aTableOfSparseCountsStaysWhole() throws IOException {
    Random random = new Random(4);
    double[][] rows = Format.NPY.example(ROWS, 6, 1);
    Stream.of(rows)
        .forEach(
            row -> IntStream.range(2, 6).forEach(j -> row[j] = random.nextInt(100) == 0 ? 1 : 0));
    assertThat(READER.read(Format.NPY.write(folder, rows)).data().variables()).isEqualTo(6);
  }

  /** Every cell is noise, so only the names can tell. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "%Sample Rate = 125 Hz|125|Sample Index,EXG Channel 0,EXG Channel 1,Accel Channel"
            + " 0,Other,Other,Not Used,Digital Channel 0 (D11),Analog Channel 0,Timestamp,Marker"
            + " Channel|EXG Channel 0,EXG Channel 1",
        "title:a, sampling rate:eeg_128;mot_64,"
            + " samples:50|128|Timestamp,OriginalTimestamp,EEG.Counter,EEG.Interpolated,EEG.AF3,EEG.F7,EEG.RawCq,EEG.BatteryPercent,MarkerValueInt,EEG.MarkerHardware,CQ.AF3,EQ.OVERALL,MOT.AccX,POW.AF3.Theta|EEG.AF3,EEG.F7",
        "# Muse||TimeStamp,Delta_TP9,RAW_TP9,RAW_AF7,AUX_RIGHT,Accelerometer_X,Gyro_Y,PPG_IR,HeadBandOn,HSI_TP9,Battery|RAW_TP9,RAW_AF7",
        "# sampling: 5 min||Temp,Light,Status,Battery|Temp,Light,Status,Battery",
        "# sampling frequency = 2 kHz|2000|Fz,Cz,EOG1,Right AUX|Fz,Cz,EOG1"
      })
  void aHeadsetsExportIsToldByItsNames(String title, Double rate, String header, String kept)
      throws IOException {
    String rows = ArrayBytes.text(Format.NPY.example(50, header.split(",").length, 1), ",");
    Dataset data =
        READER
            .read(Files.writeString(folder.resolve("t.csv"), title + "\n" + header + "\n" + rows))
            .data();
    assertThat(data.names()).containsExactly(kept.split(","));
    assertThat(data.samplingRate())
        .isEqualTo(rate == null ? OptionalDouble.empty() : OptionalDouble.of(rate));
  }

  @ParameterizedTest
  @ValueSource(strings = {"a,b", "a,b,events"})
  void aRowOfDashesIsARowOfUnits(String header) throws IOException {
    Dataset data =
        READER
            .read(Files.writeString(folder.resolve("t.csv"), header + "\n-,-\n1.5,2\n3,4\n"))
            .data();
    assertThat(data.names()).containsExactly("a", "b");
    assertThat(data.rows()).isDeepEqualTo(new double[][] {{1.5, 2}, {3, 4}});
  }

  static Stream<Arguments> clocks() {
    LocalDate day = LocalDate.of(2020, 12, 1);
    DateTimeFormatter european = DateTimeFormatter.ofPattern("dd.MM.yyyy", Locale.ROOT);
    return Stream.of(
        clock("time (s)", i -> "" + i / 200.0, "spectral", 200),
        clock("t_ms", i -> "" + 4 * i, "spectral", 250),
        clock("stamp", i -> "" + (1_700_000_000_000L + 10 * i), "spectral", 100),
        clock("when", i -> LocalTime.of(9, 0, 1).plusSeconds(2L * i).toString(), "spectral", 0.5),
        clock("time", i -> "" + i / 200.0, "spectral", 0),
        clock("day", i -> day.plusDays(i + i / 5 * 2L).toString(), "spectral", 0),
        clock("day", i -> day.minusDays(i).format(european), "spectral", 0),
        clock("id", i -> "" + 10 * i, "iid", 0),
        clock("born", i -> day.minusDays(i * 7919L % 9000).toString(), "iid", 0));
  }

  private static Arguments clock(String name, IntFunction<String> cell, String noise, double rate) {
    return Arguments.of(name, cell, noise, rate);
  }

  /** The rows are independent, so only the clock can select the null. A rate of 0 is none. */
  @ParameterizedTest
  @MethodSource("clocks")
  void aClockMakesATimeSeriesAndItsUnitGivesTheRate(
      String name, IntFunction<String> cell, String noise, double rate) throws IOException {
    double[][] rows = Simulation.of(List.of(), 2, 300, 1).data();
    String text =
        IntStream.range(0, rows.length)
            .mapToObj(i -> cell.apply(i) + "," + rows[i][0] + "," + rows[i][1] + "\n")
            .collect(Collectors.joining("", name + ",a,b\n", ""));
    Dataset data = READER.read(Files.writeString(folder.resolve("t.csv"), text)).data();
    assertThat(data.names()).containsExactly("a", "b");
    assertThat(data.samplingRate().orElse(0)).isEqualTo(rate);
    assertThat(Lngca.withDefaults().fit(data).settings()).containsEntry("null", noise);
  }

  @Test
  void onlyARegularClockGivesARate() throws IOException {
    Path regular = Format.NPY.write(folder, withSecondColumn(i -> 4 * i));
    assertThat(READER.read(regular).noteMessages())
        .filteredOn(note -> note.code() == MessageCode.CLOCK_RATE)
        .map(Message::text)
        .containsExactly(
            "the clock in V2 shows a rate of 250 Hz if it is in milliseconds; --rate 250 analyses"
                + " the data as a time series of that rate");
    assertThat(READER.withRate(250).read(regular).noteMessages())
        .filteredOn(note -> note.code() == MessageCode.CLOCK_RATE)
        .isEmpty();
    Path broken = Format.NPY.write(folder, withSecondColumn(i -> i / 250.0 + (i > 900 ? 60 : 0)));
    assertThat(READER.read(broken).noteMessages())
        .filteredOn(note -> note.code() == MessageCode.CLOCK_RATE)
        .isEmpty();
  }

  @Test
  void fieldTripsTypesAndBlanksAreHonoured() throws IOException {
    double[][] rows = Format.NPY.example(60, 4, 1);
    Arrays.fill(rows[30], Double.NaN);
    Struct header =
        Mat5.newStruct()
            .set(
                "label",
                Mat5.newCell(2, 1).set(0, Mat5.newString("E4")).set(1, Mat5.newString("E1")))
            .set(
                "chantype",
                Mat5.newCell(2, 1)
                    .set(0, Mat5.newString("refmag"))
                    .set(1, Mat5.newString("meggrad")));
    Path file =
        Files.write(
            folder.resolve("a.mat"),
            ArrayBytes.mat("data", RecordingBytes.fieldTrip(rows).set("hdr", header)));
    Input input = InputReader.withDefaults().withBadSpansKept().read(file);
    assertThat(input.data().names()).containsExactly("E1", "E2", "E3");
    assertThat(input.data().badRows().stream()).containsExactly(30);
  }

  @Test
  void aNameFindsAPaddedOneUnlessThatIsAmbiguous() throws IOException {
    Path file = Files.writeString(folder.resolve("a.csv"), "Fpz.,Cz..,cz\n1,2,3\n4,6,5\n");
    assertThat(InputReader.withDefaults().withChannels("Fpz,cz").outline(file).channelNames())
        .containsExactly("Fpz.", "cz");
    assertThatThrownBy(() -> InputReader.withDefaults().withChannels("Cz").outline(file))
        .hasMessageContaining("names 'Cz'");
  }
}
