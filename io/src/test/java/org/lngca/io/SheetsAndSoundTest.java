package org.lngca.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lngca.Dataset;
import org.lngca.InvalidInputException;
import org.lngca.Message;
import org.lngca.internal.linalg.Matrices;

/** What is particular to workbooks, WAV files, and the formats that are only named. */
class SheetsAndSoundTest {
  private static final InputReader READER = InputReader.withDefaults();

  @TempDir Path folder;

  private Path workbook(String rows, String... texts) throws IOException {
    return Format.XLSX_PARTS.store(folder, WorkbookBytes.parts(rows, List.of(texts)));
  }

  @Test
  void aSheetMayHaveATitleDatesAndFormulas() throws IOException {
    StringBuilder rows =
        new StringBuilder("<row r='1'><c r='A1' t='s'><v>0</v></c></row><row r='3'>");
    IntStream.range(0, 3)
        .forEach(
            j -> rows.append("<c r='" + "ABC".charAt(j) + "3' t='s'><v>" + (j + 1) + "</v></c>"));
    rows.append("</row>");
    for (int i = 4; i < 7; i++) {
      rows.append(
          "<row r='#'><c r='A#' s='1'><v>4500#</v></c><c r='B#'><v>#.5</v></c><c r='C#'><f>-ROW()</f><v>-#</v></c></row>"
              .replace("#", "" + i));
    }
    Input input = READER.read(workbook(rows.toString(), "Study, part 2", "day", "a, \"b\"", "c"));
    assertThat(input.data().names()).containsExactly("a, \"b\"", "c");
    assertThat(input.data().rows()).isDeepEqualTo(new double[][] {{4.5, -4}, {5.5, -5}, {6.5, -6}});
    assertThat(input.noteMessages()).map(Message::text).contains("left out day (text)");
    assertThatThrownBy(() -> READER.withVariable("T").read(input.file()))
        .hasMessageEndingWith("the sheets are S");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "<row r='1'><c r='ZZZZZZ1'><v>1</v></c></row>|damaged",
        "<row r='2000000000'><c r='A2000000000'><v>1</v></c></row>|compressed bytes cannot hold",
        "<row r='1'><c r='XFD1'><v>1</v></c></row><row r='900000'><c"
            + " r='A900000'><v>1</v></c></row>|compressed bytes cannot hold"
      })
  void refusesASheetThatIsHugeByItsAddressesAlone(String rows, String cause) throws IOException {
    Path file = workbook(rows);
    assertThatThrownBy(() -> READER.read(file))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void refusesARowWithMoreCellsThanASpreadsheetHas() throws IOException {
    Path file = workbook("<row r='1'>" + "<c><v>1</v></c>".repeat(20_000) + "</row>");
    assertThatThrownBy(() -> READER.read(file)).hasMessageContaining("damaged");
  }

  @Test
  void refusesAWorkbookThatExpandsByEntitiesOrByItsStatedSize() throws IOException {
    List<byte[]> parts = new ArrayList<>(WorkbookBytes.parts(new double[][] {{1}, {2}}));
    ByteBuffer zip = ByteBuffer.wrap(WorkbookBytes.zipped(parts)).order(ByteOrder.LITTLE_ENDIAN);
    zip.putInt(zip.getInt(zip.limit() - 6) + 24, 2_000_000_000);
    Path large = Files.write(folder.resolve("b.xlsx"), zip.array());
    assertThatThrownBy(() -> READER.read(large)).hasMessageContaining("promises 1.9 GB");
    parts.set(
        1,
        "<!DOCTYPE sst [<!ENTITY a 'aa'>]><sst><si><t>&a;</t></si></sst>"
            .getBytes(StandardCharsets.UTF_8));
    Path entities = Format.XLSX_PARTS.store(folder, parts);
    assertThatThrownBy(() -> READER.read(entities)).hasMessageContaining("damaged");
  }

  @Property(tries = 20, seed = "15")
  void aWavOfAnyIntegersIsReadAndWrittenExactly(
      @ForAll @IntRange(min = 1, max = 4) int width, @ForAll long seed) throws IOException {
    byte[] data = new byte[2 * 40 * width];
    new Random(seed).nextBytes(data);
    Path scratch = Files.createTempDirectory("lngca");
    try {
      Path file = Files.write(scratch.resolve("a.wav"), RecordingBytes.wav(1, 8 * width, 2, data));
      Input input = READER.read(file);
      for (int k = 0; k < 80; k++) {
        long value = width == 1 ? (data[k] & 0xff) - 128 : data[(k + 1) * width - 1];
        for (int b = width - 2; b >= 0; b--) {
          value = value << 8 | (data[k * width + b] & 0xff);
        }
        assertThat(input.data().rows()[k / 2][k % 2]).isEqualTo(value / Math.pow(2, 8 * width - 1));
      }
      Fits.cleaner(scratch, input).clean(file, scratch.resolve("b.wav"));
      assertThat(Files.readAllBytes(scratch.resolve("b.wav"))).endsWith(data);
    } finally {
      ReaderFuzzer.delete(scratch);
    }
  }

  @Test
  void theSourcesOfAWavAreWavsToo() throws IOException {
    Input input = READER.read(Format.WAV.write(folder, Format.WAV.example(200, 2, 1)));
    double[][] sources = Fits.cleaner(folder, input).model().transform(input.data().rows());
    double peak = Stream.of(sources).mapToDouble(row -> Math.abs(row[0])).max().orElseThrow();
    Dataset sound = READER.read(folder.resolve("r/source-1.wav")).data();
    assertThat(sound.samplingRate()).hasValue(100);
    assertThat(Matrices.flatten(sound.rows()))
        .containsExactly(
            Stream.of(sources).mapToDouble(row -> row[0] / peak).toArray(), within(1e-4));
    Fits.cleaner(folder, input);
  }

  @Test
  void aWavThatClaimsGigabytesGivesItsWholeSamples() throws IOException {
    byte[] bytes = Format.WAV.encode(Format.WAV.example(9, 2, 1)).get(0);
    ByteBuffer.wrap(bytes)
        .order(ByteOrder.LITTLE_ENDIAN)
        .putInt(4, 2_000_000_036)
        .putInt(40, 2_000_000_000);
    Input input =
        READER.read(Files.write(folder.resolve("a.wav"), Arrays.copyOf(bytes, bytes.length - 1)));
    assertThat(input.data().samples()).isEqualTo(8);
    assertThat(input.warningMessages())
        .map(Message::text)
        .singleElement()
        .asString()
        .contains("its 8 whole samples, of the 250000000");
  }

  @Test
  void refusesEpochsAndPairsThatClaimMoreThanTheyHold() throws IOException {
    double[][] rows = Format.FIF.example(12, 3, 1);
    byte[] fif = Format.FIF_EPOCHS.encode(rows).get(0);
    ByteBuffer.wrap(fif).putInt(fif.length - 48, 2_000_000_000);
    Path epochs = Format.FIF_EPOCHS.store(folder, List.of(fif));
    assertThatThrownBy(() -> READER.read(epochs)).hasMessageContaining("damaged");
    List<byte[]> pair = Format.NIFTI_PAIR.encode(rows);
    ByteBuffer.wrap(pair.get(0)).putInt(42, 0x7fff7fff);
    Path header = Format.NIFTI_PAIR.store(folder, pair);
    assertThatThrownBy(() -> READER.read(header)).hasMessageContaining("but it holds 36");
  }
}
