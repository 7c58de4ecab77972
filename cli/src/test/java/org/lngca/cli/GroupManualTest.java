package org.lngca.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lngca.io.StoredResult;
import org.lngca.io.internal.JsonObject;

/** Runs the commands of docs/group.md as they stand, on PhysioNet's and Haxby's runs. */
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
        Files.readAllLines(Path.of("../docs/group.md")).stream()
            .filter(line -> line.startsWith("./lngca "))
            .toList();
    assertThat(commands).hasSizeGreaterThanOrEqualTo(4);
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

  @Test
  void aSubjectsOwnResultRemovesItsBlinks() throws IOException {
    CleanByKindTest.assertBlinksGoAndOzStays(
        folder.resolve("eeg-results/S001R03"), folder.resolve("eeg/S001R03.edf"), "Fpz.,Oz..");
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
