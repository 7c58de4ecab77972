package org.lngca.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lngca.io.StoredResult;

/** The round from a run to a cleaned run. nibabel writes the inputs, and reads the outputs. */
@Tag("slow")
class FmriTest {
  private static final String QUICK = " --components 3 --starts 1 --out @q --overwrite --quiet";

  private static Path folder;

  @BeforeAll
  static void fit(@TempDir Path place) throws Exception {
    folder = place;
    assumeTrue(
        Boolean.getBoolean("lngca.requireTools") || Files.exists(Path.of(python())),
        "needs Python");
    script("write");
    run("fit @bold.nii.gz --export melodic --out @r").succeeded();
  }

  private static String python() {
    return System.getProperty("lngca.python", "/usr/bin/python3");
  }

  private static void script(String line) throws IOException, InterruptedException {
    List<String> command =
        new ArrayList<>(
            List.of(
                python(), "-B", Path.of("src/test/scripts/fmri.py").toAbsolutePath().toString()));
    command.addAll(List.of(line.split(" ")));
    Process process =
        new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    int exit = process.waitFor();
    assumeTrue(
        Boolean.getBoolean("lngca.requireTools") || !output.contains("ModuleNotFoundError"),
        "needs nibabel");
    assertThat(exit).as(output).isZero();
  }

  private static Run run(String line) {
    return Run.of(folder, line);
  }

  /** Runs the commands of docs/fmri.md as they stand, in a folder of their own. */
  @Test
  void theManualsCommandsWork(@TempDir Path work) throws IOException {
    Files.copy(folder.resolve("bold.nii.gz"), work.resolve("bold.nii.gz"));
    Files.writeString(
        work.resolve("labels.txt"),
        "melodic.ica\n1, Noise, True\n2, Signal, False\n3, Noise, True\n[1, 3]\n");
    List<String> commands =
        Files.readAllLines(Path.of("../docs/fmri.md")).stream()
            .filter(line -> line.startsWith("./lngca "))
            .toList();
    assertThat(commands).hasSizeGreaterThanOrEqualTo(4);
    for (String command : commands) {
      Run.of(work, command.substring(8).replaceAll("(?<= )(result|\\S+\\.(gz|txt))(?= |$)", "@$1"))
          .succeeded();
    }
    assertThat(work.resolve("cleaned.nii.gz"))
        .hasSameBinaryContentAs(work.resolve("labelled.nii.gz"));
  }

  @Test
  void aGroupFindsTheBlobsAndItsDualRegressionIsNumpys() throws Exception {
    script("write_group");
    // Runs so small can undercount, so each gets a spare component.
    run("group @runs --components 4 --out @g --quiet").succeeded();
    script("check_group g/group");
    run("group @runs @moved.nii --out @never --quiet")
        .failed(2, "moved has the affine [-3 0.2 0 40 0.2 3 0 -20 0 0 4 5], but");
    run("group @runs @brain.nii --out @never --quiet").failed(2, "brain has one image");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "centred.nii|true|1128",
        "scored.nii|true|1128",
        "maps.nii|false|3600",
        "maps.nii --tr 2|true|3600",
        "bold.nii.gz --preprocess none|false|3600",
        "bold.nii.gz --mask none|true|3600"
      })
  void theVolumesDecideUnlessAnOptionDoes(String input, boolean isRun, int voxels) {
    assertThat(run("fit @" + input + " --components 0 --overwrite --out @d").succeeded().out())
        .contains(voxels + " voxels of");
    assertThat(folder.resolve("d/result.json"))
        .content()
        .contains("\"formatVersion\": " + (isRun ? 2 : 1));
  }

  @Test
  void volumesThatAreLeftOutKeepTheirRowsAndTheirValues() throws Exception {
    assertThat(
            run("fit @early.nii --export melodic --components 3 --out @q --overwrite")
                .succeeded()
                .out())
        .contains("brighter than the rest: V1, V2;");
    run("clean @q @early.nii --remove 1 --overwrite --out @e.nii").succeeded();
    script("check_early q e.nii");
    assertThat(run("fit @early.nii --channels 1-" + QUICK).succeeded().err())
        .doesNotContain("steady state");
  }

  @Test
  void theMelodicFolderHoldsTheThreeBlobs() throws Exception {
    script("check_melodic r");
    assertThat(folder.resolve("r/result.json")).content().contains("\"formatVersion\": 2");
  }

  @ParameterizedTest
  @ValueSource(strings = {"bold.nii.gz", "scaled.nii", "second.nii", "pair.hdr"})
  void cleaningIsARegressionAndKeepsTheHeader(String input) throws Exception {
    assertThat(
            run("clean @r @" + input + " --remove 1,3 --overwrite --out @c.nii.gz")
                .succeeded()
                .err())
        .isEmpty();
    script("check_cleaned r " + input + " c.nii.gz 1 3");
  }

  @ParameterizedTest
  @ValueSource(strings = {"scaled.nii", "second.nii", "holes.nii"})
  void removingNothingGivesTheSameBytes(String input) {
    run("clean @r @" + input + " --remove none --overwrite --out @same.nii").succeeded();
    assertThat(folder.resolve("same.nii")).hasSameBinaryContentAs(folder.resolve(input));
  }

  @Test
  void transformRepeatsWhatWasDone() throws Exception {
    assertThat(run("transform @r @bold.nii.gz --out @s.nii").succeeded().err()).isEmpty();
    script("check_equal s.nii r/sources.nii.gz");
    run("fit @bold.nii.gz --mask @brain.nii --preprocess fmri --tr 3 --drift-period 50 --exclude"
            + " 1-3,20"
            + QUICK)
        .succeeded();
    run("transform @q @bold.nii.gz --out @s.csv").succeeded();
    assertThat(folder.resolve("s.csv")).hasSameBinaryContentAs(folder.resolve("q/sources.csv"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "clean @r @other.nii --remove 1 --overwrite --out @w.nii|not the run that was fitted",
        "clean @r @bytes.nii --remove 1-3 --overwrite --out @w.nii|clipped",
        "fit @untimed.nii" + QUICK + "|taken to be 2 s apart; --tr",
        "fit @bold.nii.gz @other.nii"
            + QUICK
            + "|no header gives a likely time, so the volumes are taken to be 1 s apart",
        "fit @bold.nii.gz --rate 0.5" + QUICK + "|--tr gives"
      })
  void warnsOfWhatMayMislead(String line, String warning) {
    assertThat(run(line).succeeded().err()).contains(warning);
  }

  @Test
  void voxelsThatAreLeftOutAreNamed() {
    assertThat(run("fit @holes.nii --mask @brain.nii" + QUICK).succeeded().out())
        .contains("a finite value in some volume: (10, 9, 5)", "which are constant: (11, 9, 5)");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "fit @maps.nii --mask auto --out @x|finds no brain",
        "fit @bold.nii.gz --tr 2000 --out @x|check --tr",
        "fit @bold.nii.gz --preprocess none --drift-period 50 --out @x|needs --preprocess fmri",
        "fit @r/mixing.csv --preprocess fmri --out @x|--preprocess fmri is for NIfTI",
        "fit @r/sources.csv --export melodic --out @x|--export melodic is for NIfTI",
        "fit @r/sources.csv --null spatial --quiet --out @x|has no grid",
        "clean @r @bold.nii.gz --remove 1 --out @x.csv|must end in .nii or .nii.gz",
        "clean @r @r/mixing.csv --remove 1 --out @x.nii|only a single NIfTI file",
        "clean @r @bold.nii.gz --labels @r/result.json --out @x.nii|last line must list",
        "clean @r @bold.nii.gz --remove 1 --overwrite --out @r/input-mask.nii.gz|belongs to the"
            + " result"
      })
  void refusesWhatCannotWork(String line, String reason) {
    run(line).failed(2, reason);
    assertThat(folder).isDirectoryNotContaining("glob:**/x{,.*}");
  }

  @Test
  void overwritingSparesTheLabelsOfAUser() throws IOException {
    String fit = "fit @scaled.nii --export melodic --components 1 --starts 1 --overwrite --out @l";
    assertThat(run(fit).succeeded().out()).contains("TR of 2 s");
    run(fit).succeeded();
    Path labels = Files.writeString(folder.resolve("l/melodic.ica/labels.txt"), "[1]");
    run(fit).failed(2, "holds melodic.ica/labels.txt");
    assertThat(labels).exists();
  }

  @Test
  void aBatchFindsEachBrainAndSparesLabels() throws IOException {
    run("batch @bold.nii.gz @other.nii --export melodic --components 1 --starts 1 --out @b")
        .succeeded();
    try (Stream<Path> files = Files.walk(folder.resolve("b"))) {
      assertThat(files.filter(file -> file.endsWith("melodic_IC.nii.gz"))).hasSize(2);
    }
    assertThat(
            run("batch @bold.nii.gz @other.nii --export melodic --components 1 --starts 1 --out @b")
                .succeeded()
                .out())
        .contains("2 up to date");
    Path labels = Files.writeString(folder.resolve("b/bold/melodic.ica/labels.txt"), "[1]");
    assertThat(
            run("batch @bold.nii.gz @other.nii --components 2 --starts 1 --overwrite --out @b")
                .err())
        .contains("holds melodic.ica/labels.txt");
    assertThat(labels).exists();
  }

  @Test
  void theReportShowsEachBlobInColourAndItsCourseInSeconds() throws IOException {
    String page = Files.readString(folder.resolve("r/report.html"));
    assertThat(page).contains("data-rate=\"0.5\"", "data-samples=\"61\"");
    List<String> pictures =
        Pattern.compile("data-slices=\".*?base64,([\\w+/]+)")
            .matcher(page)
            .results()
            .map(found -> found.group(1))
            .toList();
    assertThat(pictures).hasSize(3);
    for (String picture : pictures) {
      BufferedImage image =
          ImageIO.read(new ByteArrayInputStream(Base64.getDecoder().decode(picture)));
      int[] pixels =
          image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth());
      long red =
          IntStream.of(pixels).filter(pixel -> (pixel >> 16 & 0xff) > (pixel & 0xff) + 100).count();
      assertThat((double) red / pixels.length).isBetween(0.005, 0.4);
    }
    run("report @r").succeeded();
    assertThat(folder.resolve("r/report.html")).hasContent(page);
  }

  @Test
  void theRealRunsAreFittedAndCleaned(@TempDir Path work) throws IOException {
    String shared = System.getProperty("lngca.shared", "");
    assumeFalse(shared.isEmpty(), "needs -Dlngca.shared");
    for (String name : List.of("haxby/run01.nii.gz", "abide/bold.nii.gz", "abide/mask.nii.gz")) {
      Files.copy(Path.of(shared, "data", name), work.resolve(name.replace('/', '-')));
    }
    Run abide =
        Run.of(
            work,
            "fit @abide-bold.nii.gz --mask @abide-mask.nii.gz --rank 20 --components 5 --out @a");
    assertThat(abide.succeeded().out()).contains("left out 283 of 4675 voxels");
    Run haxby = Run.of(work, "fit @haxby-run01.nii.gz --out @h");
    assertThat(haxby.succeeded().out())
        .contains("voxels of 121 volumes", "TR of 2.5 s", "leading principal");
    assertThat(StoredResult.read(work.resolve("h")).model().components()).isBetween(3, 30);
    assertThat(
            Run.of(work, "clean @h @haxby-run01.nii.gz --remove 1 --out @c.nii").succeeded().err())
        .isEmpty();
  }
}
