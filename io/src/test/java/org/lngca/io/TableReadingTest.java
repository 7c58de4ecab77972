package org.lngca.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lngca.Dataset;
import org.lngca.InvalidInputException;
import org.lngca.Message;

/** Each saved form of a table reads as its clean twin does, or is refused with the cause. */
class TableReadingTest {
  private static final String CLEAN = "Fz,Cz,Pz\n1.5,-2.25,3\n4,5.5,-6.125\n0.5,8,1e-3\n";
  private static final double[][] VALUES = {{1.5, -2.25, 3}, {4, 5.5, -6.125}, {0.5, 8, 1e-3}};
  private static final InputReader READER = InputReader.withDefaults();

  @TempDir Path folder;

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("t.csv"), text);
  }

  static Stream<String> savedForms() {
    return Stream.of(
        CLEAN,
        CLEAN.strip(),
        "\ufeff" + CLEAN,
        CLEAN + "\u001a",
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace("\n", "\n\n"),
        CLEAN.replace("\n", ",\n"),
        CLEAN.replace("\n", "\n,,\n"),
        CLEAN.replace(",", ";"),
        CLEAN.replace(",", "|"),
        CLEAN.replace(",", "\t"),
        CLEAN.replace(",", " , "),
        CLEAN.replace(",", "   "),
        CLEAN.replace(",", " \t "),
        CLEAN.replace(",", ";").replace(".", ","),
        CLEAN.replace(",", "\t").replace(".", ","),
        CLEAN.replace(",", " ").replace(".", ","),
        CLEAN.replaceAll("[^,\n]+", "\"$0\"").replace(".", ","),
        CLEAN.replace("-2", "\u22122"),
        "sep=,\n" + CLEAN,
        "Session 3, exported 2024-01-02\n\n" + CLEAN,
        "Session 3,,\n" + CLEAN,
        "# a \"comment\n".repeat(600) + CLEAN,
        "# " + CLEAN,
        CLEAN + "Total,11.25,-3.124\n",
        CLEAN.replace("Pz\n", "Pz\nuV,uV,uV\n"),
        CLEAN.replace("\n4", "\n# a pause\n4"),
        ",Fz,Cz,Pz\n0,1.5,-2.25,3\n1,4,5.5,-6.125\n2,0.5,8,1e-3\n",
        "\"Fz\" \"Cz\" \"Pz\"\n\"1\" 1.5 -2.25 3\n\"2\" 4 5.5 -6.125\n\"3\" 0.5 8 1e-3\n",
        "day,Fz,Cz,note,Pz\n"
            + "2024-01-02,1.5,-2.25,\"a, b\",3\n"
            + "2024-01-03,4,5.5,,-6.125\n"
            + "2024-01-04,0.5,8,c;d,1e-3\n");
  }

  @ParameterizedTest
  @MethodSource("savedForms")
  void readsSavedForms(String text) throws IOException {
    Dataset data = READER.read(file(text)).data();
    assertThat(data.names()).containsExactly("Fz", "Cz", "Pz");
    assertThat(data.rows()).isDeepEqualTo(VALUES);
    assertThat(data.samplingRate()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-16", "x-UTF-16LE-BOM", "windows-1252"})
  void readsEncodings(String charset) throws IOException {
    Path file = Files.write(folder.resolve("t.csv"), CLEAN.replace("Cz", "µV").getBytes(charset));
    Dataset data = READER.read(file).data();
    assertThat(data.names()).containsExactly("Fz", "µV", "Pz");
    assertThat(data.rows()).isDeepEqualTo(VALUES);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-16LE", "UTF-16BE", "X-UTF-32LE-BOM"})
  void refusesOtherWideEncodingsUntilTheyAreStated(String name) throws IOException {
    Path file = Files.write(folder.resolve("t.csv"), CLEAN.getBytes(name));
    assertThatThrownBy(() -> READER.read(file)).hasMessageEndingWith("give --encoding");
    assertThat(READER.withEncoding(Charset.forName(name)).read(file).data().rows())
        .isDeepEqualTo(VALUES);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "windows-1252"})
  void findsTheOnlyAccentAtTheEndOfALongFile(String charset) throws IOException {
    String text = "a,b,note\n" + "1.5,2,x\n3,4.5,y\n".repeat(5000) + "5,1,é";
    Input input = READER.read(Files.write(folder.resolve("t.csv"), text.getBytes(charset)));
    assertThat(input.data().samples()).isEqualTo(10_001);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      value = {
        "a,b/1.5,2/3,NaN @ channel b has the non-finite value 'NaN' in row 3 of the file (sample"
            + " 2)",
        "1.5,2/#N/A,4/5,6 @ channel V1 has the non-finite value '#N/A' in row 2 of the file",
        "a,b/NA,NA/3.5,4 @ channel a has the non-finite value 'NA' in row 2 of the file",
        "a,b/1.5,2/3,1e999 @ channel b has the non-finite value '1e999' in row 3",
        "a,b/1.5,/3,4 @ channel b has an empty cell in row 2",
        "a,b/1.5,2/3,4f/5,6 @ channel b has the unreadable number '4f' in row 3",
        "a,b/1.5,x/3,4/5,6 @ channel b has the unreadable number 'x' in row 2",
        "a;b/1,5;2,5/3.5;4,5 @ channel a has the unreadable number '3.5' in row 3",
        "1.5,2,3/4,5/6,7,8 @ line 2 has 2 cells, but the table has 3 columns",
        "1.5,2/3,4,5/6,7,8 @ line 1 has 2 cells, but the table has 3 columns",
        "1.5,2/3,4,5/6,7 @ line 2 has 3 cells, but the table has 2 columns",
        "1.5,x,3/4,5,6/7,8,9 @ line 1 has the text 'x' among numbers; give --header yes or --header"
            + " no",
        "0,1,2,3/5,3,2,7/4,4,1,9 @ line 1 could be column numbers or a sample",
        "1,5/2,25/3,75 @ give --delimiter comma or --decimal comma",
        "a;b/1,234;2,345 @ '1,234' on line 2 could have decimals or thousands",
        "a,b/1.5,2/3.5,4/\"5,6/7,8 @ a quotation mark on or after line 4 is never closed",
        "only,words/and,more @ found no rows of numbers"
      })
  void refusesWithTheCause(String lines, String message) throws IOException {
    Path file = file(lines.replaceAll("/(?!A)", "\n"));
    assertThatThrownBy(() -> READER.read(file))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageStartingWith(file + ": ")
        .hasMessageContaining(message);
  }

  @Test
  void optionsSettleWhatIsAmbiguous() throws IOException {
    Path file = file("1,5\n2,25\n");
    assertThat(READER.withDecimal(',').read(file).data().rows())
        .isDeepEqualTo(new double[][] {{1.5}, {2.25}});
    assertThat(READER.withDelimiter(',').read(file).data().rows())
        .isDeepEqualTo(new double[][] {{1, 5}, {2, 25}});
    assertThat(READER.withHeader(true).read(file("400,410\n1.5,2\n")).data().names())
        .containsExactly("400", "410");
    assertThat(READER.withHeader(false).read(file("0,1\n1.5,2\n")).data().samples()).isEqualTo(2);
  }

  @Test
  void takesPandasColumnNumbersAsNamesAndSaysSo() throws IOException {
    Input input = READER.read(file("0,1\n1.5,2\n3,4\n"));
    assertThat(input.data().rows()).isDeepEqualTo(new double[][] {{1.5, 2}, {3, 4}});
    assertThat(input.warningMessages())
        .map(Message::text)
        .containsExactly("took the numbers on line 1 as the channels' names");
  }

  @Test
  void leavesOutARowOfTotalsButNotALabelThatRecurs() throws IOException {
    Input input = READER.read(file("kind,a\nx,1.5\ny,2\nTotal,3.5\n"));
    assertThat(input.data().rows()).isDeepEqualTo(new double[][] {{1.5}, {2}});
    assertThat(input.noteMessages())
        .map(Message::text)
        .contains("left out the row of totals or means on line 4");
    assertThat(READER.read(file("kind,a\nmean,1.5\ny,2\nmean,3.5\n")).data().samples())
        .isEqualTo(3);
  }

  @Test
  void readsThousandsSeparators() throws IOException {
    double[][] expected = {{1234.5, 2}, {3, 1234567}};
    assertThat(READER.read(file("1.234,5;2\n3;1.234.567\n")).data().rows()).isDeepEqualTo(expected);
    assertThat(READER.read(file("1 234,5;2\n3;1 234 567\n")).data().rows()).isDeepEqualTo(expected);
    assertThat(READER.read(file("\"1,234.5\",2\n3,\"1,234,567\"\n")).data().rows())
        .isDeepEqualTo(expected);
  }

  @Test
  void namesTheColumnsThatItLeavesOut() throws IOException {
    StringBuilder text = new StringBuilder("n,Time (s),x,kind\n");
    for (int i = 0; i < 12; i++) {
      text.append(i + "," + i / 4.0 + "," + i % 5 + ",rest\n");
    }
    Path file = file(text.toString());
    Input input = READER.read(file);
    assertThat(input.data().names()).containsExactly("x");
    assertThat(input.noteMessages())
        .map(Message::text)
        .contains("left out n (row numbers), Time (s) (time), kind (text)");
    assertThat(READER.withChannels("2").read(file).data().rows()[3]).containsExactly(0.75);
    assertThatThrownBy(() -> READER.withChannels("3-4").read(file))
        .hasMessageContaining("channel kind has text in row 2");
  }

  @Test
  void refusesWhatIsNoTable() throws IOException {
    Path binary =
        Files.write(folder.resolve("t.xlsx"), ArrayBytes.zip(Map.of("book.xml", new byte[9])));
    assertThatThrownBy(() -> READER.read(binary))
        .hasMessageContaining("not a format that lngca reads");
    assertThatThrownBy(() -> READER.read(file(""))).hasMessageEndingWith("the file is empty");
    assertThatThrownBy(() -> READER.read(folder)).hasMessageContaining("it is a folder");
    assertThatThrownBy(() -> READER.read(folder.resolve("absent.csv")))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageEndingWith("absent.csv: no such file or folder");
  }
}
