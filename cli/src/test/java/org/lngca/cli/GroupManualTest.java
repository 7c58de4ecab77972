package org.lngca.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lngca.LngcaResult;
import org.lngca.internal.linalg.Matrices;
import org.lngca.io.MatrixFormat;
import org.lngca.io.StoredResult;
import org.lngca.io.internal.JsonObject;

/**
 * Runs the commands of docs/group.md and docs/study.md as they stand, on PhysioNet's and Haxby's
 * runs.
 */
@Tag("slow")
class GroupManualTest {
  private static Path folder;

  @BeforeAll
  static void runTheCommands(@TempDir Path place) throws IOException {
    String shared = System.getProperty("lngca.shared", "");
    assumeFalse(shared.isEmpty(), "needs -Dlngca.shared");
    folder = place;
    copy(Path.of(shared, "data/physionet"), "eeg");
    copy(Path.of(shared, "data/haxby"), "bold");
    List<String> commands =
        (Files.readString(Path.of("../docs/group.md"))
                + Files.readString(Path.of("../docs/study.md")))
            .lines()
            .filter(line -> line.startsWith("./lngca "))
            .toList();
    assertThat(commands).hasSizeGreaterThanOrEqualTo(6);
    for (String command : commands) {
      Run.of(folder, command.substring(8).replaceAll("(?<= )(eeg|bold|\\S+\\.edf)", "@$1"))
          .succeeded();
    }
  }

  private static void copy(Path data, String name) throws IOException {
    Path target = Files.createDirectory(folder.resolve(name));
    for (Path file : Batches.list(data)) {
      Files.copy(file, target.resolve(file.getFileName()));
    }
  }

  private static JsonObject group(String batch) throws IOException {
    return JsonObject.parse(Files.readString(folder.resolve(batch + "/group/group.json")));
  }

  /** A run's blink is the source that weighs most on Fpz. */
  @Test
  void theBlinkIsOneClusterWithAllFourRuns() throws IOException {
    assertThat(group("eeg-results").objects("sources").subList(0, 2))
        .map(source -> source.objects("members"))
        .anyMatch(
            members -> members.size() == 4 && members.stream().allMatch(GroupManualTest::isBlink));
  }

  private static boolean isBlink(JsonObject member) {
    StoredResult own = StoredResult.read(folder.resolve("eeg-results/" + member.text("subject")));
    double[] weights = own.model().mixing()[own.channels().indexOf("Fpz.")];
    double largest = Math.abs(weights[member.count("source") - 1]);
    return Arrays.stream(weights, 0, own.model().components())
        .allMatch(weight -> Math.abs(weight) <= largest);
  }

  @ParameterizedTest
  @ValueSource(strings = {"S001R03.edf", "S001R04.edf", "S001R07.edf", "S001R08.edf"})
  void eachRunLosesItsBlinksAndKeepsItsAlpha(String run) {
    CleanByKindTest.assertBlinksGoAndOzStays(
        folder.resolve("eeg/" + run), folder.resolve("eeg-cleaned/" + run), "Fpz.,Oz..");
  }

  /** The glance is the pattern that differs most between the outer sides of the two eyes. */
  @Test
  void theGlanceIsAnEyeInAllFourRuns() throws IOException {
    JsonObject group = group("eeg-results");
    double[][] patterns = MatrixFormat.CSV.read(folder.resolve("eeg-results/group/patterns.csv"));
    double[] sideways = patterns[group.texts("channels").indexOf("F7..")].clone();
    Matrices.addScaled(sideways, -1, patterns[group.texts("channels").indexOf("F8..")]);
    Matrices.addScaled(sideways, 1, patterns[group.texts("channels").indexOf("Af7.")]);
    Matrices.addScaled(sideways, -1, patterns[group.texts("channels").indexOf("Af8.")]);
    int glance = Matrices.fallingOrder(Arrays.stream(sideways).map(Math::abs).toArray())[0];

    assertThat(group.objects("sources").get(glance).text("suggestion")).isEqualTo("eye");
    double[] spectrum = group.objects("sources").get(glance).numbers("spectrum");
    assertThat(group.numbers("frequencies")[Matrices.fallingOrder(spectrum)[0]]).isLessThan(3);
    Map<String, List<String>> labels =
        Batches.table(folder.resolve("eeg-results/components.csv")).stream()
            .collect(
                Collectors.groupingBy(
                    row -> row.get("group_source"),
                    Collectors.mapping(row -> row.get("suggestion"), Collectors.toList())));
    assertThat(labels.get(Integer.toString(glance + 1)))
        .containsExactly("eye", "eye", "eye", "eye");
    labels.remove("");
    assertThat(labels.values()).allMatch(members -> Set.copyOf(members).size() == 1);
  }

  @Test
  void oneFitOfTheFourRunsHasMoreReproducibleSourcesThanAnyOfThem() throws IOException {
    List<String> runs = Batches.column(folder.resolve("eeg-results"), "name");
    assertThat(runs)
        .hasSize(4)
        .allMatch(run -> foundAgain("eeg-results/" + run) < foundAgain("eeg-joined"));
    assertThat(Batches.column(folder.resolve("eeg-results"), "warnings")).containsOnly("");
  }

  /** ICLabel takes it for a muscle too, in all four runs. */
  @Test
  void theMuscleBeneathOneElectrodeIsNoBadChannel() throws IOException {
    JsonObject group = group("eeg-results");
    double[][] patterns = MatrixFormat.CSV.read(folder.resolve("eeg-results/group/patterns.csv"));
    double[] atEar = patterns[group.texts("channels").indexOf("T10.")];
    int source = Matrices.fallingOrder(Arrays.stream(atEar).map(Math::abs).toArray())[0];
    assertThat(group.objects("sources").get(source).text("suggestion")).isEqualTo("muscle");
  }

  /** With this seed, even a climb of the sources alone would trade the weakest away. */
  @Test
  void anEstimateThatWouldLoseACountedSourceStillConverges() {
    Run.of(folder, "fit @eeg/S001R07.edf --seed 2 --no-reproducibility --format npy --out @held")
        .succeeded();
    StoredResult result = StoredResult.read(folder.resolve("held"));
    int count = result.model().components();
    assertThat(result.converged()).isTrue();
    assertThat(result.tests())
        .filteredOn(test -> test.k() == count)
        .isNotEmpty()
        .allMatch(test -> result.discrepancies()[count - 1] > test.criticalValue());
  }

  private static long foundAgain(String result) {
    return Arrays.stream(StoredResult.read(folder.resolve(result)).reproducibility())
        .filter(value -> value >= LngcaResult.FOUND_AGAIN)
        .count();
  }

  /** The binary search, with all dimensions in each resample and a seventh of alpha, counts 31. */
  @Test
  void aRunIsCountedAsByTheBinarySearch() {
    assertThat(StoredResult.read(folder.resolve("eeg-results/S001R03")).model().components())
        .isBetween(29, 37);
  }

  /** The runs are one subject's, in one task. */
  @Test
  void everyRunHasTheLeadingMap() throws IOException {
    assertThat(group("bold-results").texts("subjects")).hasSize(8);
    assertThat(group("bold-results").count("components")).isEqualTo(5);
    assertThat(group("bold-results").objects("sources").get(0).objects("members")).hasSize(8);
  }
}
