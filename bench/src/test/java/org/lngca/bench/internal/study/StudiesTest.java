package org.lngca.bench.internal.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lngca.Ablation;
import org.lngca.Dataset;
import org.lngca.GroupResult;
import org.lngca.Lngca;
import org.lngca.LngcaGroup;
import org.lngca.MessageCode;
import org.lngca.internal.count.Rule;
import org.lngca.internal.linalg.Matrices;
import org.lngca.io.InputReader;
import picocli.CommandLine;

/** A small, seeded run of each study through its command. */
@Tag("slow")
class StudiesTest {
  @TempDir Path folder;

  /** Runs a study, and returns the cells of the rows of its tables. */
  private List<List<String>> run(Study study, String options, String figure) throws IOException {
    List<String> arguments = new ArrayList<>(List.of(options.split(" ")));
    arguments.addAll(List.of("--out", folder.toString()));
    CommandLine command = new CommandLine(study).setErr(new PrintWriter(new StringWriter()));
    StringWriter report = new StringWriter();
    command.setOut(new PrintWriter(report)).parseArgs(arguments.toArray(String[]::new));
    assertThatCode(study::call).doesNotThrowAnyException();
    if (!figure.isEmpty()) {
      BufferedImage image = ImageIO.read(folder.resolve(figure).toFile());
      int width = image.getWidth();
      assertThat(
              IntStream.of(image.getRGB(0, 0, width, image.getHeight(), null, 0, width))
                  .distinct()
                  .count())
          .isGreaterThan(20);
    }
    return report
        .toString()
        .lines()
        .filter(line -> line.startsWith("| ") && !line.contains("---"))
        .map(line -> Stream.of(line.substring(1).split("\\|")).map(String::strip).toList())
        .toList();
  }

  private static List<String> row(List<List<String>> rows, String... start) {
    return rows.stream()
        .filter(
            row -> row.size() > start.length && row.subList(0, start.length).equals(List.of(start)))
        .findFirst()
        .orElseThrow();
  }

  /** Reads the number at the start of a cell such as "0.12 ± 0.01", "3/40" or "**0.5 (0.9)**". */
  private static double number(String cell) {
    return Double.parseDouble(cell.replace("*", "").split("[ /]", -1)[0]);
  }

  /**
   * At a level of 5 %, more than 6 in 40 have probability 0.003. Among 100 subjects, the rim of a
   * cluster passes the test again, and must not count twice.
   */
  @Test
  void groupsOfSmoothPatternsKeepTheLevelAndCountEachSourceOnce() throws IOException {
    assertThat(
            run(new GroupStudy(), "--parts PATTERNS --trials 40 --power-trials 0 --subjects 6", ""))
        .hasSize(1 + 6)
        .allMatch(row -> row.get(0).equals("subjects") || number(row.get(1)) <= 6);
    ScalpScene scene = new ScalpScene(ScalpScene.Shape.DIPOLE, 32, 8, 3);
    for (int seed = 0; seed < 8; seed++) {
      int group = seed;
      var subjects = IntStream.range(0, 100).mapToObj(i -> scene.known(group, i)).toList();
      assertThat(LngcaGroup.withDefaults().combine(subjects).components()).isEqualTo(3);
    }
  }

  /**
   * Two subjects' blobs can meet exactly, and a mask's holes must not keep displaced ones from it.
   * At a level of 5 %, more than 19 in 200 have probability 0.003.
   */
  @Test
  void twoSubjectsInARaggedMaskKeepTheLevel() {
    BlobScene scene = new BlobScene(List.of(20, 24, 16), 5, 0);
    LngcaGroup group = LngcaGroup.withDefaults().withMethod(Study.counter(1));
    assertThat(
            IntStream.range(0, 200)
                .parallel()
                .filter(
                    seed ->
                        group
                                .combine(List.of(scene.known(seed, 0), scene.known(seed, 1)))
                                .components()
                            > 0)
                .count())
        .isLessThanOrEqualTo(19);
  }

  /** Half of each source is noise, so the margin of safety can hide what ten subjects share. */
  @Test
  void aGroupThatIsUndercountedSaysSo() {
    BlobScene scene = new BlobScene(List.of(20, 24, 16), 1, 3);
    for (int seed = 0; seed < 5; seed++) {
      int draw = seed;
      var subjects = IntStream.range(0, 10).mapToObj(i -> scene.known(draw, i)).toList();
      GroupResult group = LngcaGroup.withDefaults().combine(subjects);
      boolean warned =
          group.warningMessages().stream().anyMatch(each -> each.code() == MessageCode.NEAR_CHANCE);
      assertThat(warned || group.components() == 3).as("seed %d", seed).isTrue();
    }
  }

  /** The three maps hold 1.7 % of the variance, and every count is tested. */
  @Test
  void aGroupRecoversWeakMaps() {
    GroupResult group =
        LngcaGroup.withDefaults()
            .fit(IntStream.range(0, 12).mapToObj(new MapScene(true)::draw).toList());
    assertThat(group.components()).isEqualTo(MapScene.MAPS);
    for (int k = 0; k < MapScene.MAPS; k++) {
      double[] truth = MapScene.map(k);
      Matrices.center(truth);
      Matrices.unit(truth);
      assertThat(Matrices.transpose(group.sources()))
          .matches(
              found ->
                  Stream.of(found).anyMatch(map -> Matrices.dot(Matrices.unit(map), truth) > 0.95));
    }
  }

  /** The paper's finding is that max-min beats max; the default has to halve that error again. */
  @Test
  void theEstimatorsRankAsTheyShould() throws IOException {
    List<String> gpois =
        row(
            run(new AccuracyStudy(), "--trials 4 --sources 2", "experiment1.png"),
            "gpois",
            "all trials");
    assertThat(number(gpois.get(4))).isLessThan(number(gpois.get(2)));
    assertThat(number(gpois.get(6))).isLessThan(number(gpois.get(4)) / 2);
  }

  /**
   * The paper's GPois rejects k = 1 in every trial. At a size of 5 %, more than 3 rejections in 8
   * have probability 0.0004.
   */
  @Test
  void powerAndSizeAreThePapers() throws IOException {
    List<List<String>> rows =
        run(new PowerStudy(), "--trials 8 --samples 2000 --resamples 40", "experiment3.png");
    List<String> gpois = row(rows, "4", "2000", "gpois", "current");
    assertThat(number(gpois.get(4))).isGreaterThanOrEqualTo(0.75);
    assertThat(gpois.subList(6, 8)).allMatch(cell -> number(cell) < 0.4);
  }

  @Test
  void threePicturesAreCountedAndRecovered() throws IOException {
    StringBuilder options = new StringBuilder("--side 64 --resamples 40 --pictures");
    IntBinaryOperator[] patterns = {
      (x, y) -> 255 * ((x / 8 + y / 8) % 2), (x, y) -> x * x / 16, (x, y) -> y % 16 * 16
    };
    for (int i = 0; i < patterns.length; i++) {
      BufferedImage picture = new BufferedImage(64, 64, BufferedImage.TYPE_INT_RGB);
      for (int pixel = 0; pixel < 64 * 64; pixel++) {
        picture.setRGB(
            pixel % 64, pixel / 64, 0x010101 * patterns[i].applyAsInt(pixel % 64, pixel / 64));
      }
      Path file = folder.resolve(i + ".png");
      ImageIO.write(picture, "png", file.toFile());
      options.append(' ').append(file);
    }
    List<List<String>> rows = run(new ImageStudy(), options.toString(), "images.png");
    assertThat(row(rows, "gpois", "current").subList(2, 5)).containsOnly("0.000");
    // A picture's norm is 64, so this is a correlation of 0.98.
    assertThat(row(rows, "gpois", "max-min").subList(2, 5)).allMatch(cell -> number(cell) < 12.8);
  }

  private static Path recording() {
    String shared = System.getProperty("lngca.shared", "");
    assumeFalse(shared.isEmpty(), "the property lngca.shared is not set");
    return Path.of(shared, "data/mne/biosemi128.edf");
  }

  /**
   * The published fit scores this trial's one large deflection at 1.5, and its noise below 1.1.
   * Those scores are before the charge for a narrow spectrum, which takes a share of each.
   */
  @Test
  void theDefaultTestSeesTheDeflectionInTheEegTrial() {
    Dataset trial =
        InputReader.withDefaults()
            .withChannels("1-125")
            .withSamples("1-1024")
            .read(recording())
            .data();
    Lngca lngca = Lngca.withDefaults().withResamples(19);
    assertThat(Ablation.without(lngca, Rule.TONE_CHARGE).test(trial, 1).statistic())
        .isGreaterThan(1.1);
    assertThat(lngca.test(trial, 1).rejected()).isTrue();
  }

  @Test
  void theEegTrialHasSourcesAsPublished() throws IOException {
    String options = " --channels 1-8 --resamples 60 --all-resamples 20 --starts 4";
    List<List<String>> rows = run(new EegStudy(), recording() + options, "eeg-tests.png");
    assertThat(rows.subList(1, rows.size()))
        .hasSizeBetween(3, 4)
        .allMatch(row -> number(row.get(1)) > number(row.get(3)) == number(row.get(2)) < 0.05 / 3)
        .anyMatch(row -> number(row.get(2)) == 0);
    assertThat(folder.resolve("eeg-components.png")).isNotEmptyFile();
  }

  /** {@link LevelTest} guards the level. */
  @Test
  void theStudiesOfTheCountHaveARowForEachCase() throws IOException {
    String options = "--cells 4:1:3 --filtered 4:8:1 --held-out 4:8:1 --artefacts 4:4096:1";
    List<List<String>> rows = run(new CalibrationStudy(), options, "calibration.png");
    assertThat(rows).filteredOn(row -> row.get(0).equals("4")).hasSize(9 + 4 + 7 + 1);
    assertThat(number(row(rows, "4", "AR(1) 0.98").get(5))).isGreaterThanOrEqualTo(2);
    assertThat(run(new BlemishStudy(), "--trials 1", "")).hasSize(1 + Blemish.values().length + 2);
    assertThat(row(run(new AblationStudy(), "--trials 2 --rules WIDE_TABLES", ""), "wide-tables"))
        .containsSequence("0/2", "0/2", "2/2");
  }

  private static double sum(List<List<String>> rows, int column) {
    return rows.stream().mapToDouble(row -> number(row.get(column))).sum();
  }

  /** At 5 %, more than 2 overcounts in 4 have probability 0.0005. */
  @Test
  void theSearchesCountClearSources() throws IOException {
    List<List<String>> rows = run(new SearchStudy(), "--cells 4:2:2000:4:clear", "");
    assertThat(rows.subList(1, rows.size()))
        .hasSize(3)
        .allMatch(row -> number(row.get(5)) == 0 && number(row.get(6)) <= 2);
  }

  /**
   * At a true rate of 5 %, 320 trials have more than 29 overcounts once in a thousand runs, and 128
   * more than 15.
   */
  @Test
  void smoothImagesAndRunsHoldTheLevel() throws IOException {
    List<List<String>> images =
        run(
                new SpatialStudy(),
                "--trials 10 --volumes 0 --smoothing FWHM_0,FWHM_3,FWHM_6,MIXED",
                "")
            .subList(1, 17);
    assertThat(sum(images, 4) + sum(images, 5)).isLessThanOrEqualTo(29);
    List<List<String>> runs =
        run(
                new SpatialStudy(),
                "--trials 8 --images 0 --shapes 32x32x1 --smoothing FWHM_0,FWHM_3,FWHM_6,MIXED",
                "")
            .subList(1, 9);
    assertThat(sum(runs, 4) + sum(runs, 5)).isLessThanOrEqualTo(15);
    assertThat(sum(images, 6) + sum(runs, 6)).isGreaterThanOrEqualTo(0.85 * (160 + 64));
  }

  @Test
  void theSuggestionStudyFindsTheBlinksAndTheHeart() throws IOException {
    List<List<String>> rows =
        run(new SuggestionStudy(), "--trials 1 --seconds 40 --components 9", "");
    assertThat(rows.get(1).subList(0, 5)).containsExactly("eye", "2", "2", "2", "0");
    assertThat(rows.get(2).subList(0, 5)).containsExactly("heart", "1", "1", "1", "0");
  }

  @Test
  void reproducibleSourcesAreTrueAndSuggestionsAreSafe() {
    double[][] sources = Matrices.columns(TrustStudy.graded(Noise.pink(), 1), 2);
    assertThat(Stream.of(sources).filter(each -> each[0] > 0.9))
        .isNotEmpty()
        .allMatch(each -> each[1] >= 0.9);
    assertThat(LongStream.range(0, 4).mapToObj(TrustStudy::removal))
        .anyMatch(row -> row[0] == 1)
        .allMatch(row -> row[1] <= 1.25);
  }
}
