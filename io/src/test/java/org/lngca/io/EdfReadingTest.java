package org.lngca.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lngca.Dataset;
import org.lngca.InvalidInputException;
import org.lngca.Message;

/** Recordings built by hand from the EDF specification. */
class EdfReadingTest {
  private static final InputReader READER = InputReader.withDefaults();

  @TempDir Path folder;

  /** A signal whose physical value is half its digital one, plus 10. */
  private record Signal(String label, String unit, int perRecord) {}

  /** Writes two records of half a second. Sample i of signal j is the digital value i − 100j. */
  private Path recording(int width, String records, Signal... signals) throws IOException {
    StringBuilder text = new StringBuilder(width == 2 ? "0       " : "\u00ffBIOSEMI");
    text.append(" ".repeat(160)).append("01.02.0304.05.06");
    text.append(
        String.format(
            Locale.ROOT,
            "%-52d%-8s%-8s%-4d",
            256 * (signals.length + 1),
            records,
            "0.5",
            signals.length));
    List<Function<Signal, String>> fields =
        List.of(
            s -> String.format("%-16s", s.label()),
            s -> " ".repeat(80),
            s -> String.format("%-8s", s.unit()),
            s -> "-490    ",
            s -> "510     ",
            s -> "-1000   ",
            s -> "1000    ",
            s -> " ".repeat(80),
            s -> String.format("%-8s", s.perRecord()),
            s -> " ".repeat(32));
    fields.forEach(field -> Arrays.stream(signals).map(field).forEach(text::append));
    for (int record = 0; record < 2; record++) {
      for (int j = 0; j < signals.length; j++) {
        for (int i = 0; i < signals[j].perRecord(); i++) {
          int digital = record * signals[j].perRecord() + i - 100 * j;
          IntStream.range(0, width).forEach(b -> text.append((char) ((digital >> (8 * b)) & 0xff)));
        }
      }
    }
    return Files.writeString(folder.resolve("recording"), text, StandardCharsets.ISO_8859_1);
  }

  @ParameterizedTest
  @CsvSource({"2, 2", "3, 2", "2, -1"})
  void readsMicrovoltsAcrossRecords(int width, String records) throws IOException {
    Path file = recording(width, records, new Signal("Fz", "µV", 3), new Signal("Cz", "mV", 3));
    Dataset data = READER.withSamples("3-5").read(file).data();
    assertThat(data.names()).containsExactly("Fz", "Cz");
    assertThat(data.samplingRate()).hasValue(6);
    assertThat(data.rows())
        .isDeepEqualTo(new double[][] {{11, -39_000}, {11.5, -38_500}, {12, -38_000}});
  }

  @Test
  void leavesOutTriggersAndAnnotationsButCountsThem() throws IOException {
    Path file =
        recording(
            2,
            "2",
            new Signal("Status", "", 2),
            new Signal("EDF Annotations", "", 5),
            new Signal("Fz", "uV", 2));
    Input input = READER.read(file);
    assertThat(input.data().names()).containsExactly("Fz");
    assertThat(input.noteMessages())
        .map(Message::text)
        .containsExactly("left out Status (trigger)");
    assertThat(READER.withChannels("3,Status").read(file).data().rows()[0]).containsExactly(-90, 0);
  }

  @Test
  void keepsTheCommonRateAndRefusesAMixture() throws IOException {
    Path file =
        recording(
            2,
            "2",
            new Signal("a", "uV", 4),
            new Signal("b", "uV", 4),
            new Signal("c", "uV", 1),
            new Signal("d", "uV", 4));
    assertThat(READER.read(file).data().names()).containsExactly("a", "b", "d");
    assertThat(READER.read(file).noteMessages())
        .map(Message::text)
        .containsExactly("left out c (at 2 Hz)");
    assertThatThrownBy(() -> READER.withChannels("1-4").read(file))
        .hasMessageEndingWith(
            "choose one rate with --channels 1-2,4 (8 Hz) or --channels 3 (2 Hz)");
    assertThat(READER.withChannels("3").read(file).data().rows())
        .isDeepEqualTo(new double[][] {{-90}, {-89.5}});
  }

  @ParameterizedTest
  @CsvSource({"99999999", "3", "0"})
  void readsTheWholeRecordsOfAnInterruptedRecording(String claimed) throws IOException {
    Input input = READER.read(recording(2, claimed, new Signal("a", "uV", 4)));
    assertThat(input.data().samples()).isEqualTo(8);
    assertThat(input.warningMessages())
        .map(Message::text)
        .singleElement()
        .asString()
        .endsWith("read its 2 whole data records, where its header states " + claimed);
  }

  @Test
  void namesEveryTruncation() throws IOException {
    byte[] whole = Files.readAllBytes(recording(3, "2", new Signal("a", "uV", 4)));
    for (int length = 8; length < whole.length; length++) {
      Path file = Files.write(folder.resolve("cut.bdf"), Arrays.copyOf(whole, length));
      if (length < whole.length - 12) {
        assertThatThrownBy(() -> READER.read(file))
            .isInstanceOf(InvalidInputException.class)
            .hasMessageContaining("truncated");
      } else {
        assertThat(READER.read(file).data().samples()).isEqualTo(4);
        assertThat(READER.read(file).warningMessages())
            .map(Message::text)
            .anyMatch(text -> text.contains("truncated"));
      }
    }
  }

  @Test
  void namesADamagedField() throws IOException {
    Path file = recording(2, "many", new Signal("a", "uV", 4));
    assertThatThrownBy(() -> READER.read(file))
        .hasMessageEndingWith("the header is damaged: the number of records is 'many'");
  }
}
