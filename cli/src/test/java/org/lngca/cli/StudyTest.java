package org.lngca.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lngca.cli.Batches.files;
import static org.lngca.cli.Batches.table;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lngca.internal.linalg.Matrices;
import org.lngca.io.InputReader;
import org.lngca.io.MatrixFormat;
import org.lngca.io.StoredResult;

/** {@code clean} on a whole group, of five tables that share two sources. */
class StudyTest {
  private static final String FIT =
      " --out @r --components 2 --backend java --discrepancy jb --starts 2 --quiet";
  private static final List<String> INPUTS =
      List.of("007.csv", "=a.npy", "Zoë.mat", "one/rest.npy", "two/rest.npy");

  @TempDir Path folder;

  @BeforeEach
  void fit() throws IOException {
    for (String input : INPUTS) {
      Batches.subject(folder.resolve("in/" + input), INPUTS.indexOf(input));
    }
    run("group @in" + FIT).succeeded();
  }

  private Run run(String line) {
    return Run.of(folder, line);
  }

  private List<String> removed() throws IOException {
    return table(folder.resolve("c/removed.csv")).stream().map(row -> row.get("removed")).toList();
  }

  private Map<String, String> cleaned() throws IOException {
    Map<String, String> all = files(folder.resolve("c"));
    all.keySet().removeIf(name -> name.startsWith(".clean"));
    return all;
  }

  @Test
  void aGroupSourceGoesFromEachRecordingAsItsOwnCommandWouldRemoveIt() throws IOException {
    assertThat(run("clean @r --remove 2 --out @c").succeeded().out()).startsWith("5 cleaned, 0 up");

    List<Map<String, String>> members =
        table(folder.resolve("r/components.csv")).stream()
            .filter(row -> row.get("group_source").equals("2"))
            .toList();
    assertThat(removed()).isEqualTo(members.stream().map(row -> row.get("source")).toList());
    assertThat(cleaned().keySet()).hasSize(6).containsAll(INPUTS);
    for (int k = 0; k < INPUTS.size(); k++) {
      String name = members.get(k).get("name").replace("'", "");
      String input = INPUTS.get(k);
      run("clean @r/"
              + name
              + " @in/"
              + input
              + " --remove "
              + removed().get(k)
              + " --out @one/"
              + input)
          .succeeded();
      assertThat(folder.resolve("c/" + input))
          .hasSameBinaryContentAs(folder.resolve("one/" + input));
      double[][] mixing = StoredResult.read(folder.resolve("r/" + name)).model().mixing();
      double[][] first = StoredResult.read(folder.resolve("r/007")).model().mixing();
      assertThat(cosine(mixing, removed().get(k), first, removed().get(0))).isGreaterThan(0.95);
    }
    List<String> second = removed();
    run("clean @r/group --keep 1 --out @c").succeeded();
    assertThat(removed()).isEqualTo(second);
  }

  private static double cosine(double[][] one, String source, double[][] other, String same) {
    double[] a = Matrices.unit(Matrices.transpose(one)[Integer.parseInt(source) - 1]);
    return Math.abs(
        Matrices.dot(a, Matrices.unit(Matrices.transpose(other)[Integer.parseInt(same) - 1])));
  }

  @Test
  void aSecondRunWritesOnlyWhatIsMissingAndSparesWhatAUserChanged() throws IOException {
    run("clean @r --remove 1 --out @c").succeeded();
    Map<String, String> whole = cleaned();
    Files.delete(folder.resolve("c/Zoë.mat"));
    assertThat(run("clean @r --remove 1 --out @c").succeeded().out()).startsWith("1 cleaned, 4 up");
    assertThat(cleaned()).isEqualTo(whole);

    Files.writeString(folder.resolve("c/007.csv"), "mine");
    Run refused = run("clean @r --remove 2 --out @c");
    assertThat(refused.exit()).isEqualTo(2);
    assertThat(refused.out()).startsWith("4 cleaned, 0 up to date, 1 failed");
    assertThat(refused.err()).contains("007.csv was not written by this command, or has changed");
    assertThat(folder.resolve("c/007.csv")).hasContent("mine");

    run("clean @r --remove 1 --out @c --overwrite").succeeded();
    assertThat(cleaned()).isEqualTo(whole);
  }

  @ParameterizedTest
  @CsvSource({
    "in,holds the inputs",
    "link,holds the inputs",
    "r,holds results",
    "r/007,holds results",
    "r/group,holds results"
  })
  void noInputAndNoResultIsEverReplaced(String out, String why) throws IOException {
    Files.createSymbolicLink(folder.resolve("link"), folder.resolve("in"));
    Map<String, String> before = files(folder);
    run("clean @r --remove 1 --overwrite --out @" + out).failed(2, why);
    assertThat(files(folder)).isEqualTo(before);
  }

  @Test
  void aChangedInputFailsAloneAndMovedOnesAreFound() throws IOException {
    Files.move(folder.resolve("in"), folder.resolve("moved"));
    run("clean @r --remove 1 --out @c").failed(2, "give its new folder to --inputs");
    Files.writeString(
        folder.resolve("moved/007.csv"), "1,".repeat(11) + "1\n", StandardOpenOption.APPEND);
    Files.delete(folder.resolve("moved/two/rest.npy"));

    Run partial = run("clean @r --remove 1 --out @c --inputs @moved");
    assertThat(partial.exit()).isEqualTo(2);
    assertThat(partial.err())
        .contains("007.csv is not as it was fitted", "cannot find", "2 of 5 failed");
    assertThat(cleaned()).containsOnlyKeys("=a.npy", "Zoë.mat", "one/rest.npy", "removed.csv");
  }

  @Test
  void aGroupOfOtherFitsIsNotBelieved() throws IOException {
    run("batch @in" + FIT + " --seed 2").succeeded();
    assertThat(table(folder.resolve("r/components.csv")))
        .allMatch(row -> row.get("group_source").isEmpty());
    run("clean @r --remove 1 --out @c").failed(2, "run lngca group again");
    run("group @in" + FIT + " --seed 2").succeeded();
    run("clean @r --remove 3 --out @c").failed(2, "there is no group source 3");
    assertThat(run("clean @r --remove eye --out @c").err()).contains("it has no suggestions");
  }

  @Test
  void aLaterBatchLeavesTheCleanedCopiesAndAnEditedTableAlone() throws IOException {
    run("clean @r --remove 1 --out @in/cleaned").succeeded();
    String table = Files.readString(folder.resolve("r/components.csv"));
    Files.writeString(folder.resolve("r/components.csv"), table + "my edit");

    Run again = run("batch @in" + FIT).succeeded();
    assertThat(again.out()).startsWith("0 analysed, 5 up to date");
    assertThat(again.err()).contains("components-edited-1.csv");
    assertThat(folder.resolve("r/components-edited-1.csv")).hasContent(table + "my edit");
    assertThat(folder.resolve("r/components.csv")).hasContent(table);
    assertThat(run("batch @in/cleaned" + FIT.replace("@r", "@s")).succeeded().out())
        .startsWith("5 analysed");
  }

  /** Excel drops the zeros of 007, rounds, and ends each line in CR LF. */
  @ParameterizedTest
  @ValueSource(strings = {"windows-1252;", "UTF-8;", "UTF-8,", "UTF-16LE\t"})
  void anEditedTableWorksAsExcelSavesIt(String style) throws IOException {
    Charset charset = Charset.forName(style.substring(0, style.length() - 1));
    String separator = style.substring(style.length() - 1);
    List<String> marks = List.of("yes", "", "no", "X", "TRUE", "1", "0", "", " Yes ", "FALSE");
    StringBuilder text = new StringBuilder(charset.name().startsWith("UTF") ? "\ufeff" : "");
    text.append("Remove;my notes;discrepancy;source;name;\r\n");
    List<Map<String, String>> rows = table(folder.resolve("r/components.csv"));
    for (int k = rows.size() - 1; k >= 0; k--) {
      Map<String, String> row = rows.get(k);
      String rounded =
          String.format(Locale.GERMANY, "\"%.2f\"", Double.valueOf(row.get("discrepancy")));
      text.append(
          String.join(
              ";",
              marks.get(k),
              "\"two\nlines\"",
              rounded,
              row.get("source"),
              row.get("name").replace("007", "7"),
              "\r\n"));
    }
    Files.writeString(
        folder.resolve("labels.csv"), (text + ";;;;;\r\n").replace(";", separator), charset);

    assertThat(run("clean @r --labels @labels.csv --out @c --quiet").succeeded().err()).isEmpty();
    assertThat(removed()).containsExactly("1", "2", "1 | 2", "", "1");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          007,3,yes#line 3 names no source: 007 has 2, and none is '3'
          007,,yes#line 3 names no source
          008,1,no#line 3 names no source: there is no result called '008'
          007,2,perhaps#write yes or no
          007,1,no#contradicts an earlier line
          007,2,yes,0.001#the table is from another fit
          007,2,yes,,more#more cells than the header
          """)
  void aWrongRowIsAnErrorAndNothingIsWritten(String row, String message) throws IOException {
    Files.writeString(folder.resolve("l.csv"), "name,source,remove,discrepancy\n007,1,yes\n" + row);
    run("clean @r --labels @l.csv --out @c").failed(2, message);
    assertThat(folder.resolve("c")).doesNotExist();
  }

  @Test
  void aTableThatLacksRecordingsOrColumnsSaysSo() throws IOException {
    Files.writeString(folder.resolve("l.csv"), "name,source,remove\n007,1,yes\n");
    assertThat(run("clean @r --labels @l.csv --out @c").succeeded().err())
        .contains("has no row for =a, Zoë");
    run("clean @r --labels @r/summary.csv --out @c").failed(2, "name, source and remove");
  }

  @Test
  void theInputsAreReadAsTheyWereFitted() throws IOException {
    double[][] rows = InputReader.withDefaults().read(folder.resolve("in/=a.npy")).data().rows();
    Path wide = folder.resolve("wide/a.npy");
    MatrixFormat.NPY.write(wide, "data", Matrices.transpose(rows));
    run("batch @wide --transpose" + FIT.replace("@r", "@w")).succeeded();
    run("clean @w --remove 1 --out @c").failed(2, "has no group");
    run("clean @w --keep none --transpose --out @c").failed(2, "read as they were fitted");
    run("clean @w --keep none --out @c").succeeded();
    run("clean @w/a @wide/a.npy --transpose --keep none --out @own.npy").succeeded();
    assertThat(folder.resolve("c/a.npy")).hasSameBinaryContentAs(folder.resolve("own.npy"));

    run("batch @in --epochs 300" + FIT.replace("@r", "@t")).succeeded();
    run("clean @t --keep none --out @c").failed(2, "without --epochs");
    run("clean @r/007 --keep none --out @c").failed(2, "and then the file to clean");
  }
}
