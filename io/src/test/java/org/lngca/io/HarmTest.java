package org.lngca.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lngca.Message;
import org.lngca.io.internal.Staging;

/** What cleaning and writing must leave as it is. */
class HarmTest {
  private static final InputReader READER = InputReader.withDefaults();

  @TempDir Path folder;

  private Path table(String name, int rows, IntToDoubleFunction first) throws IOException {
    Random random = new Random(1);
    return Files.writeString(
        folder.resolve("a.csv"),
        IntStream.range(0, rows)
            .mapToObj(
                i ->
                    (long) first.applyAsDouble(i)
                        + ","
                        + random.nextGaussian()
                        + ","
                        + random.nextDouble()
                        + ","
                        + random.nextGaussian())
            .collect(Collectors.joining("\n", name + ",a,b,c\n", "\n")));
  }

  @ParameterizedTest
  @CsvSource({
    "ENTREZID, 3",
    "participant_id, 3",
    "Subject, 3",
    "GeneID, 3",
    "eid, 3",
    "Patient No., 3",
    "ID_REF, 3",
    "lipid, 4",
    "ID_01, 4",
    "age, 4",
    "order, 4",
    "subject1, 4"
  })
  void anIdentifierIsKnownByItsName(String name, int variables) throws IOException {
    Random random = new Random(2);
    assertThat(READER.read(table(name, 40, i -> random.nextInt(9000))).data().variables())
        .isEqualTo(variables);
  }

  @Test
  void orByNumbersThatNeverRepeatAndIsCopiedUnchanged() throws IOException {
    Random random = new Random(2);
    assertThat(READER.read(table("Zahl", 600, i -> random.nextInt(3000))).data().variables())
        .isEqualTo(4);
    int[] distinct = random.ints(0, 3000).distinct().limit(600).toArray();
    Path file = table("Kennung", 600, i -> distinct[i]);
    Input input = READER.read(file);
    assertThat(input.noteMessages())
        .map(Message::text)
        .containsExactly("left out Kennung (identifier)");
    Fits.cleaner(folder, input).removing(1).clean(file, folder.resolve("out.csv"));
    assertThat(Files.readAllLines(folder.resolve("out.csv")).subList(1, 601))
        .map(line -> line.substring(0, line.indexOf(',')))
        .containsExactlyElementsOf(Arrays.stream(distinct).mapToObj(Integer::toString).toList());
    assertThat(READER.withTranspose().outline(file).samples()).isEqualTo(3);
  }

  @Test
  void aResultThatTookAnIdentifierUnaskedDoesNotRewriteIt() throws IOException {
    Path file = table("id", 40, i -> i * i % 101);
    Input asked = READER.withChannels("1-4").read(file);
    assertThat(Fits.cleaner(folder, asked).removing(1).clean(file, folder.resolve("asked.csv")))
        .isEmpty();
    Cleaner earlier = Fits.cleaner(folder, Input.of("a.csv", asked.data())).removing(1);
    assertThatThrownBy(() -> earlier.clean(file, folder.resolve("out.csv")))
        .hasMessageContaining("id, an identifier");
  }

  @Test
  void aNameIsNeverWrittenAsAFormula() throws IOException {
    List<String> names = List.of("=1+1", "-log(p)", "@x");
    List<byte[]> parts = new ArrayList<>(WorkbookBytes.parts(Format.NPY.example(30, 3, 1)));
    parts.set(1, WorkbookBytes.parts("", names).get(1));
    Path book = Files.write(folder.resolve("a.xlsx"), WorkbookBytes.zipped(parts));
    Cleaner cleaner = Fits.cleaner(folder, READER.read(book)).removing(1);
    for (String output : List.of("copied.csv", "converted.tsv")) {
      cleaner.clean(book, folder.resolve(output));
      assertThat(Files.readAllLines(folder.resolve(output)).get(0).split("[,\t]"))
          .containsExactly("'=1+1", "'-log(p)", "'@x");
      assertThat(READER.read(folder.resolve(output)).data().names()).isEqualTo(names);
    }
  }

  @ParameterizedTest
  @CsvSource({"<a>, 200000", "<r><t>x</t></r>, 400000"})
  void aSheetCannotFillTheHeap(String tag, int times) throws IOException {
    String end = tag.equals("<a>") ? "</a>".repeat(times) : "";
    String row =
        "<row r='1'><c r='A1' t='inlineStr'><is>" + tag.repeat(times) + end + "</is></c></row>";
    Path book =
        Files.write(
            folder.resolve("a.xlsx"), WorkbookBytes.zipped(WorkbookBytes.parts(row, List.of())));
    assertThatThrownBy(() -> READER.read(book))
        .hasMessageContaining("the workbook is truncated or damaged");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "r/unmixing.csv",
        "r/mixing.npy",
        "r/melodic.ica/x.csv",
        "link.csv",
        "g/patterns.csv"
      })
  void noOutputBecomesAPartOfAResult(String name) throws IOException {
    Fits.cleaner(folder, READER.read(table("x", 40, i -> i % 7)));
    Files.createSymbolicLink(folder.resolve("link.csv"), folder.resolve("r/mean.csv"));
    Files.writeString(Files.createDirectory(folder.resolve("g")).resolve("group.json"), "{}");
    assertThatThrownBy(() -> OutputFile.check(folder.resolve(name), true, List.of()))
        .hasMessageContaining("belongs to the result");
    OutputFile.check(folder.resolve("r/cleaned.csv"), false, List.of());
    OutputFile.check(folder.resolve("unmixing.csv"), false, List.of());
  }

  private Path draft(String name, String target, String content) throws IOException {
    Path draft = Files.createDirectory(folder.resolve(".lngca-" + name));
    Files.writeString(draft.resolve("claim"), target);
    Files.writeString(draft.resolve(content), "data");
    return draft;
  }

  @Test
  void theDraftOfAKilledRunGoesWithTheNextWrite() throws IOException {
    Path same = draft("1", "out.csv", "new");
    Path recent = draft("2", "other.csv", "new");
    Path old = draft("3", "other.csv", "new");
    Path precious = draft("4", "out.csv", "earlier");
    Files.setLastModifiedTime(old.resolve("claim"), FileTime.fromMillis(0));
    try (Staging living = Staging.beside(folder.resolve("out.csv"))) {
      Path unfinished = Files.writeString(living.draft(), "data");
      OutputFile.write(folder.resolve("out.csv"), new byte[1]);
      assertThat(Stream.of(same, recent, old, precious, unfinished).filter(Files::exists))
          .containsExactly(recent, precious, unfinished);
    }
  }

  @ParameterizedTest
  @CsvSource({"2048, a.npy", "2048, a.bdf", "1000, a.bdf", "1017.25, a.npy"})
  void recordsOfEdfStayWithinTheRecommendedSize(double rate, String input) throws IOException {
    Path array = folder.resolve("a.npy");
    MatrixFormat.NPY.write(array, "x", Format.NPY.example(8192, 40, 1));
    Cleaner cleaner =
        Fits.cleaner(folder, READER.withSamples("1-500").read(array))
            .withReader(READER.withRate(rate));
    cleaner.clean(array, folder.resolve("a.bdf"));
    List<Message> warnings = cleaner.clean(folder.resolve(input), folder.resolve("out.edf"));
    byte[] bytes = Files.readAllBytes(folder.resolve("out.edf"));
    int records = Integer.parseInt(new String(bytes, 236, 8, StandardCharsets.US_ASCII).strip());
    // No shorter record has a duration that the header can state for 1017.25 Hz.
    assertThat((bytes.length - 42 * 256) / records <= 61_440).isEqualTo(rate == Math.rint(rate));
    assertThat(warnings.toString().contains("some programs refuse"))
        .isEqualTo(rate != Math.rint(rate));
    // As a discontinuous file, it has a gap wherever a record's time is wrong.
    bytes[196] = 'D';
    Input back =
        READER
            .withSamples("1-8192")
            .withBadSpansKept()
            .read(Files.write(folder.resolve("out.edf"), bytes));
    assertThat(back.data().samplingRate()).hasValue(rate);
    assertThat(back.segmentStarts()).containsExactly(0);
    assertThat(back.data().rows()[5000])
        .containsExactly(
            READER.read(array).data().rows()[5000], within(back.data().resolution()[0] * 2));
  }

  /**
   * Twelve electrodes see a far louder common signal than anything else, as under a distant
   * reference.
   */
  private Path recording(String name, long seed, int... reference) throws IOException {
    Random random = new Random(seed);
    double[][] rows = new double[3000][12];
    for (double[] row : rows) {
      double blink = Math.pow(random.nextGaussian(), 3);
      double common = 10 * random.nextGaussian();
      Arrays.setAll(row, j -> common + blink * Math.cos(j) + random.nextGaussian());
      double level = Arrays.stream(reference).mapToDouble(j -> row[j]).average().orElse(0);
      Arrays.setAll(row, j -> row[j] - level);
    }
    MatrixFormat.NPY.write(folder.resolve(name), "x", rows);
    return folder.resolve(name);
  }

  @ParameterizedTest
  @ValueSource(strings = {"1-12", "2-12"})
  void aFitCleansOnlyFilesOfItsOwnReference(String channels) throws IOException {
    int[][] references = {{}, {0}, {3, 7}};
    InputReader reader = READER.withRate(100).withChannels(channels);
    for (int[] fitted : references) {
      Cleaner cleaner =
          Fits.cleaner(folder, reader.read(recording("a.npy", 1, fitted))).removing(1);
      assertThat(cleaner.clean(recording("b.npy", 2, fitted), folder.resolve("out.npy"))).isEmpty();
      for (int[] other : references) {
        if (other != fitted) {
          assertThatThrownBy(
                  () -> cleaner.clean(recording("b.npy", 2, other), folder.resolve("out.npy")))
              .hasMessageContaining("reference");
        }
      }
    }
  }

  @Test
  void aChannelWithoutValuesStaysSoAndTheOthersAreCleaned() throws IOException {
    Path whole = recording("a.npy", 1);
    Cleaner cleaner = Fits.cleaner(folder, READER.read(whole)).removing(1);
    double[][] rows = MatrixFormat.NPY.read(whole);
    double[][] expected = cleaner.model().remove(rows, 1);
    Stream.of(rows).forEach(row -> row[2] = Double.NaN);
    MatrixFormat.NPY.write(folder.resolve("b.npy"), "x", rows);
    cleaner.clean(folder.resolve("b.npy"), folder.resolve("out.npy"));
    double[][] cleaned = MatrixFormat.NPY.read(folder.resolve("out.npy"));
    assertThat(Stream.of(cleaned).mapToDouble(row -> row[2])).allMatch(value -> value.isNaN());
    // The source has a deviation of 3.9 in the first channel, and the lost one sees 3 % of it.
    assertThat(
            IntStream.range(0, 3000)
                .mapToDouble(i -> Math.pow(cleaned[i][0] - expected[i][0], 2))
                .average()
                .orElseThrow())
        .isLessThan(0.1);
  }
}
