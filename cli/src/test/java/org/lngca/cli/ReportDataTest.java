package org.lngca.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lngca.Dataset;
import org.lngca.LngcaResult;
import org.lngca.internal.linalg.Matrices;
import org.lngca.io.MatrixFormat;
import org.lngca.io.StoredResult;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;

/** What the page says of each kind of data. */
class ReportDataTest extends InChromium {
  private static final String QUICK = " --discrepancy jb --overwrite";
  private static final String HOSTILE = "<script>document.title='ran'</script>";

  private static final List<String> NAMES =
      Stream.concat(
              Stream.of(HOSTILE, "a_name_without_spaces_that_is_far_longer_than_any_tile_is_wide"),
              IntStream.range(2, 14).mapToObj(j -> "worst fractal dimension " + j))
          .toList();

  private static double[][] columns;

  /** The table's columns are in units from 1 to a million. */
  @BeforeAll
  static void writeTable() throws IOException {
    run("simulate --sources e,e,c --variables 14 --samples 2000 --out @x.npy");
    columns = Matrices.transpose(MatrixFormat.NPY.read(folder.resolve("x.npy")));
    IntStream.range(0, 14).forEach(j -> Matrices.scale(columns[j], Math.pow(10, j % 7)));
    write("it's.csv", String.join(",", NAMES), Matrices.transpose(columns));
    run("fit @it's.csv --delimiter comma --out @table" + QUICK);
  }

  private static void write(String name, String header, double[][] rows) throws IOException {
    Stream<String> lines =
        Stream.of(rows).map(row -> Arrays.toString(row).replaceAll("[\\[\\] ]", ""));
    Files.write(folder.resolve(name), Stream.concat(Stream.of(header), lines).toList());
  }

  private static double correlation(double[] first, double[] second) {
    double[][] both = {first.clone(), second.clone()};
    Stream.of(both).forEach(Matrices::center);
    return Matrices.dot(Matrices.unit(both[0]), Matrices.unit(both[1]));
  }

  /** With a lower rank, the mixing matrix alone does not give the columns' variances. */
  @ParameterizedTest
  @ValueSource(strings = {"", " --rank 6", " --rate 100 --highpass 20"})
  void aTileListsTheColumnsThatCorrelateMostWithItsSource(String options) {
    run("fit @it's.csv --components 2 --out @some" + QUICK + options);
    double[][] sources = StoredResult.read(folder.resolve("some")).readSources();
    double[][] data = Matrices.transpose(columns);
    if (options.contains("highpass")) {
      sources = Dataset.of(sources).withSamplingRate(100).highpassed(20).rows();
      data = Dataset.of(data).withSamplingRate(100).highpassed(20).rows();
    }
    double[] second = Matrices.transpose(sources)[1];
    double[] truth =
        Stream.of(Matrices.transpose(data))
            .mapToDouble(each -> correlation(each, second))
            .toArray();
    int[] order = Matrices.fallingOrder(Arrays.stream(truth).map(Math::abs).toArray());
    browser.open(pageOf("some"));
    assertThat(browser.texts(tile(2) + " .name"))
        .startsWith(IntStream.of(order).limit(6).mapToObj(NAMES::get).toArray(String[]::new));
    assertThat(
            browser.texts(tile(2) + " .name ~ text").stream()
                .mapToDouble(shown -> Double.parseDouble(shown.replace('−', '-')))
                .toArray())
        .containsExactly(
            IntStream.of(order).limit(6).mapToDouble(j -> truth[j]).toArray(), within(0.006));
  }

  @Test
  void aTablesSourceHasWholeNamesATablesWordsAndAPlotOfPairs() {
    browser.open(pageOf("table"));
    browser.click(tile(1) + " .open");
    browser.click(tile(1) + " input");
    assertThat(browser.text("body"))
        .contains("2,000 rows of 14 columns")
        .doesNotContain("channel", "Time course", "Spectrum");
    assertThat(browser.texts("#source .name")).containsExactlyInAnyOrderElementsOf(NAMES);
    assertThat(
            browser.script(
                "return [...document.querySelectorAll('.name')].filter((name) =>"
                    + " name.getBBox().width > name.nextSibling.getBBox().x).map(e =>"
                    + " e.textContent)"))
        .as("the names that run into their bars")
        .isEqualTo(List.of());

    double[][] sources =
        Matrices.transpose(StoredResult.read(folder.resolve("table")).readSources());
    browser.click("#source option:last-child");
    double[][] dots = browser.drawn(browser.find(chart("pairs")));
    assertThat(dots[0]).containsExactly(sources[0], within(1e-3));
    assertThat(dots[1]).containsExactly(sources[2], within(1e-3));
  }

  @Test
  void ticksComposeTheCommandAndNamesStayText() throws Exception {
    browser.open(pageOf("table"));
    assertThat(browser.text("h1"))
        .isEqualTo("The test finds 3 non-Gaussian sources among 14 dimensions.");
    assertThat(browser.find("#clean").isDisplayed()).isFalse();
    browser.click(tile(3) + " input");
    browser.click(tile(1) + " input");
    assertThat(browser.text("#command"))
        .isEqualTo(
            "lngca clean "
                + folder.resolve("table")
                + " 'it'\\''s.csv' --delimiter=comma --remove 1,3 --out 'it'\\''s-clean.csv'");
    browser.click(tile(1) + " .open");
    assertThat(browser.driver().getTitle()).isEqualTo("it's.csv: lngca report");
    assertThat(browser.save("#source .list [data-save='svg']"))
        .content()
        .contains("&lt;")
        .doesNotContain("<script");
  }

  /** Sample 4001 has a spike, and in gaps.csv the samples 501 to 2500 lack a value. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "whole.csv --rate 100 --samples 3001-|40|samples 3,001 to 6,000 (30 to 60 s) of whole.csv",
        "whole.csv --rate 100 --samples 1-900,3501-|40|(0 to 9 s), 3,501 to 6,000 (35 to 60 s)",
        "gaps.csv --rate 100 --drop-missing|40|less 2,000 with a missing value",
        "gaps.csv --samples 401- --drop-missing|4001|rows 401 to 6,000 of gaps.csv, less 2,000"
      })
  void chartsHaveTheFilesOwnTimesAndThePageSaysWhatWasFitted(String input, double at, String part)
      throws IOException {
    Random random = new Random(1);
    double[][] rows = new double[6000][];
    Arrays.setAll(
        rows, i -> IntStream.range(0, 3).mapToDouble(j -> random.nextGaussian()).toArray());
    rows[4000] = new double[] {30, 20, -10};
    write("whole.csv", "a,b,c", rows);
    IntStream.range(500, 2500).forEach(i -> rows[i][1] = Double.NaN);
    write("gaps.csv", "a,b,c", rows);
    run("fit @" + input + " --components 1 --keep-bad-spans --out @part" + QUICK);
    browser.open(pageOf("part"));
    browser.click(tile(1) + " .open");
    browser.click(tile(1) + " input");
    for (String selector : List.of(chart("course"), "#preview [data-chart]")) {
      double[][] shown = browser.drawn(browser.find(selector));
      double[] sizes =
          Arrays.stream(shown[1]).map(y -> Double.isNaN(y) ? 0 : Math.abs(y)).toArray();
      assertThat(shown[0][Matrices.fallingOrder(sizes)[0]]).isCloseTo(at, within(1e-6));
    }
    assertThat(browser.text("header")).contains(part);
  }

  @Test
  void joinedFilesAreNamedAndEachHasItsOwnTimesAndItsCommand() throws IOException {
    Random random = new Random(2);
    for (String name : List.of("one", "two", "three")) {
      double[][] rows = new double[1500][];
      Arrays.setAll(
          rows, i -> IntStream.range(0, 3).mapToDouble(j -> random.nextGaussian()).toArray());
      rows[1200] = name.equals("two") ? new double[] {30, 20, -10} : rows[1200];
      write(name + ".csv", "a,b,c", rows);
    }
    run(
        "fit @one.csv @two.csv @three.csv --rate 100 --samples 501- --components 1 --keep-bad-spans"
            + " --out @joined"
            + QUICK);
    browser.open(pageOf("joined"), "#source-1");
    browser.click("#source input");
    assertThat(browser.text("#part"))
        .contains("joined", "one.csv; samples 501 to 1,500 (5 to 15 s) of two.csv");
    assertThat(browser.text("#source")).contains("three.csv").doesNotContain("epochs");
    assertThat(browser.texts("#preview figure:first-child text")).contains("two.csv", "12");
    List<String> commands = browser.text("#command").lines().toList();
    assertThat(commands).hasSize(3);
    commands.forEach(line -> run(line.replaceFirst("lngca (clean \\S+) (.*--out )", "$1 @$2@")));
    assertThat(folder.resolve("three-clean.csv")).isNotEmptyFile();
  }

  @Test
  void theTopSaysHowFirmTheCountIs() {
    browser.open(pageOf("table"));
    assertThat(browser.text("header"))
        .contains("The count is firm")
        .containsPattern("The weakest source has p [=≤≈] .* of the rest has p = \\d");
    assertThat(browser.text("body")).doesNotContainPattern("\\d against \\d");
  }

  /** Most of these are noise. Halves of the data show that, or for images the starts. */
  @ParameterizedTest
  @ValueSource(strings = {"it's.csv", "noisy.nii"})
  void theTopNamesTheSourcesToDoubtAndTheirTilesAreMarked(String input) throws IOException {
    writeRun("noisy.nii", new float[12]);
    run("fit @" + input + " --components 10 --out @doubted" + QUICK);
    StoredResult result = StoredResult.read(folder.resolve("doubted"));
    double[] again = result.reproducibility();
    assertThat(again).hasSize(input.endsWith(".nii") ? 0 : 10);
    List<String> doubted =
        IntStream.range(0, 10)
            .filter(
                j ->
                    again.length > 0
                        ? again[j] < LngcaResult.FOUND_AGAIN
                        : result.stability()[j] < 0.6)
            .mapToObj(j -> Integer.toString(j + 1))
            .toList();
    assertThat(doubted).hasSizeBetween(1, 9);
    browser.open(pageOf("doubted"));
    assertThat(browser.texts(".tile:has(.doubt) label")).map(String::strip).isEqualTo(doubted);
    assertThat(browser.texts("header .doubts a")).hasSameElementsAs(doubted);
    browser.click("header .doubts a");
    assertThat(browser.text("#source .doubt")).isNotEmpty();
  }

  /** Writes 30 volumes of 16³ voxels, with a blob at voxel (3, 8, 11). An affine of 0 is none. */
  private static void writeRun(String name, float[] affine) throws IOException {
    ByteBuffer file = ByteBuffer.allocate(352 + 4 * 30 * 4096).putInt(348).position(40);
    IntStream.of(4, 16, 16, 16, 30, 1, 1, 1).forEach(extent -> file.putShort((short) extent));
    file.putShort(70, (short) 16).putShort(72, (short) 32).put(123, (byte) 10);
    file.position(76).asFloatBuffer().put(new float[] {1, 2, 2, 2, 2, 0, 0, 0, 352});
    file.putShort(254, (short) (Arrays.equals(affine, new float[12]) ? 0 : 1));
    file.position(280).asFloatBuffer().put(affine);
    file.position(344).put("n+1\0".getBytes(StandardCharsets.US_ASCII)).position(352);
    Random random = new Random(1);
    for (int volume = 0; volume < 30; volume++) {
      double height = volume == 20 ? 90 : 15 * random.nextGaussian();
      for (int i = 0; i < 4096; i++) {
        double far =
            Math.pow(i % 16 - 3, 2) + Math.pow(i / 16 % 16 - 8, 2) + Math.pow(i / 256 - 11, 2);
        file.putFloat((float) (1000 + height * Math.exp(-far / 4) + 3 * random.nextGaussian()));
      }
    }
    Files.write(folder.resolve(name), file.array());
  }

  /** The last file's first axis runs up, and its third to the left. */
  @ParameterizedTest
  @CsvSource({
    "2 0 0 -15 0 2 0 0 0 0 2 0, left top, x = −9",
    "-2 0 0 15 0 2 0 0 0 0 2 0, right top, x = 9",
    "0 0 -2 15 0 2 0 0 2 0 0 0, left bottom, x = −7"
  })
  void anFmriSourceOpensAsALargeMapWithAScaleAndItsSides(String affine, String corner, String slice)
      throws IOException {
    float[] numbers = new float[12];
    IntStream.range(0, 12).forEach(k -> numbers[k] = Float.parseFloat(affine.split(" ", -1)[k]));
    writeRun("run.nii", numbers);
    run("fit @run.nii --channels 5- --mask none --components 1 --out @run" + QUICK);
    browser.open(pageOf("run"));
    browser.click(tile(1) + " .open");
    List<WebElement> slices = browser.all("#source :is(image, img)");
    assertThat(slices).hasSize(9);
    assertThat(browser.texts("#source .map text"))
        .startsWith("P", slice, "A", "L", "y = 16", "R")
        .endsWith("standard deviations");
    double peak =
        Arrays.stream(Matrices.transpose(StoredResult.read(folder.resolve("run")).readSources())[0])
            .map(Math::abs)
            .max()
            .orElseThrow();
    assertThat(browser.texts("#source .scale text"))
        .map(end -> Math.abs(Double.parseDouble(end.replace('−', '-'))))
        .anyMatch(end -> Math.abs(end - peak) <= 0.5);

    BufferedImage front =
        ImageIO.read(new ByteArrayInputStream(slices.get(1).getScreenshotAs(OutputType.BYTES)));
    int side = front.getWidth();
    assertThat(side).isGreaterThan(200);
    List<String> coloured = new ArrayList<>();
    for (int k = 0; k < 4; k++) {
      Color seen = new Color(front.getRGB(side * (1 + k % 2 * 2) / 4, side * (1 + k / 2 * 2) / 4));
      if (Math.abs(seen.getRed() - seen.getBlue()) > 100) {
        coloured.add((k % 2 == 0 ? "left" : "right") + (k < 2 ? " top" : " bottom"));
      }
    }
    assertThat(coloured).containsExactly(corner);

    double[][] course = browser.drawn(browser.find(chart("course")));
    assertThat(
            course[0][Matrices.fallingOrder(Arrays.stream(course[1]).map(Math::abs).toArray())[0]])
        .isEqualTo(40);
  }

  @Test
  void withoutAnAffineNoSideIsCalledLeft() throws IOException {
    writeRun("bare.nii", new float[12]);
    run("fit @bare.nii --mask none --components 1 --out @bare" + QUICK);
    browser.open(pageOf("bare"), "#source-1");
    assertThat(browser.text("#source .map")).contains("does not say which side is left", "i = 4");
    assertThat(browser.texts("#source .map text")).doesNotContain("L", "R");
  }

  @ParameterizedTest
  @ValueSource(strings = {"0.1.0", "0.2.0"})
  void whatAReleaseStoredGivesPagesThatWork(String version) throws IOException {
    ReleasedFilesTest.unpack(version, folder.resolve(version));
    List<Path> results;
    try (Stream<Path> tree = Files.walk(folder.resolve(version))) {
      results =
          tree.filter(file -> file.endsWith("result.json") || file.endsWith("group/group.json"))
              .map(Path::getParent)
              .toList();
    }
    assertThat(results).hasSizeGreaterThan(3);
    for (Path result : results) {
      run("report " + result);
      browser.open(result.resolve("report.html"), "#source-1");
      browser.all("#source input").forEach(WebElement::click);
      assertThat(browser.all("#source svg")).as(result.toString()).isNotEmpty();
      assertThat(browser.all("[data-chart]:empty")).as(result.toString()).isEmpty();
      assertThat(String.join("", browser.texts("svg"))).doesNotContain("NaN", "undefined");
    }
  }
}
