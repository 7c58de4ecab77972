package org.lngca.batch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lngca.BackendException;
import org.lngca.BackendStatus;
import org.lngca.Simulation;
import org.lngca.SourceDistribution;
import org.lngca.batch.internal.Assigned;
import org.lngca.batch.internal.BatchRequest;
import org.lngca.batch.internal.LocalEngine;
import org.lngca.batch.internal.LocalStore;
import org.lngca.batch.internal.Store;
import org.lngca.io.MatrixFormat;
import org.lngca.options.Recipe;
import org.lngca.spi.Device;

/** A batch on cards, some of which fail. */
class CardsTest {
  private static final int INPUTS = 5;

  @TempDir Path folder;
  private int threads = 4;
  private final List<String> warnings = new CopyOnWriteArrayList<>();

  @BeforeEach
  @AfterEach
  void removeTheCards() {
    FakeCards.count = 0;
    FakeCards.DOOMED.clear();
    FakeCards.FAILED.clear();
    FakeCards.LAST_LOAD.clear();
    FakeCards.watcher = (device, method) -> {};
  }

  private void write(String name, int variables) throws IOException {
    MatrixFormat.NPY.write(
        folder.resolve("data/" + name + ".npy"),
        "data",
        Simulation.of(List.of(SourceDistribution.E), variables, 600, name.hashCode()).data());
  }

  /** With 100 variables, an input is large enough for "auto" to take a card. */
  private Batch batch(String backend, int variables) throws IOException {
    for (int i = 0; i < INPUTS; i++) {
      write("s" + i, variables);
    }
    Recipe recipe =
        Recipe.withDefaults()
            .with("backend", backend)
            .with("threads", threads)
            .with("discrepancy", "jb")
            .with("resamples", 19)
            .with("test_iterations", 1)
            .with("starts", 1)
            .with("max_iterations", 2);
    return Batch.of(recipe, List.of(folder + "/data"), folder + "/out")
        .withWarnings(warning -> warnings.add(warning.text()));
  }

  private List<String> backends() throws IOException {
    Pattern backend = Pattern.compile("\"backend\" ?: \"([^\"]+)");
    List<String> found = new ArrayList<>();
    try (Stream<Path> results = Files.list(folder.resolve("out"))) {
      for (Path file : results.sorted().map(each -> each.resolve("result.json")).toList()) {
        if (Files.exists(file)) {
          found.add(
              backend.matcher(Files.readString(file)).results().findFirst().orElseThrow().group(1));
        }
      }
    }
    return found;
  }

  private List<String> unmixingMatrices() throws IOException {
    List<String> matrices = new ArrayList<>();
    for (int i = 0; i < INPUTS; i++) {
      matrices.add(Files.readString(folder.resolve("out/s" + i + "/unmixing.csv")));
    }
    return matrices;
  }

  private static boolean anotherRunWaitsForItsTurn() {
    return Thread.getAllStackTraces().values().stream()
        .flatMap(Arrays::stream)
        .anyMatch(frame -> frame.getMethodName().equals("takeTurn"));
  }

  /** A run asks for its turn only once it has read and whitened its subject. */
  @Test
  void oneSubjectIsPreparedWhileAnotherIsOnTheCardAndTheResultsAreThoseOfOneByOne()
      throws IOException {
    FakeCards.count = 1;
    threads = 1;
    batch("fake", 3).run().requireSuccess();
    List<String> oneByOne = unmixingMatrices();

    Set<Device> onCard = ConcurrentHashMap.newKeySet();
    AtomicInteger mostOnCard = new AtomicInteger();
    AtomicBoolean overlapped = new AtomicBoolean();
    long giveUp = System.nanoTime() + TimeUnit.MINUTES.toNanos(1);
    FakeCards.watcher =
        (device, method) -> {
          if (method.equals("close")) {
            onCard.remove(device);
          } else if (method.equals("pass") && onCard.add(device)) {
            mostOnCard.accumulateAndGet(onCard.size(), Math::max);
            while (!overlapped.get() && System.nanoTime() < giveUp) {
              overlapped.set(anotherRunWaitsForItsTurn());
            }
          }
        };
    threads = 3;
    batch("fake", 3).withOverwrite().run().requireSuccess();
    assertThat(overlapped).isTrue();
    assertThat(mostOnCard).hasValue(1);
    assertThat(unmixingMatrices()).doesNotHaveDuplicates().isEqualTo(oneByOne);
  }

  @Test
  void subjectsThatWaitForTheCardStayWithinTheMemory() throws IOException {
    FakeCards.count = 1;
    AtomicBoolean overlapped = new AtomicBoolean();
    FakeCards.watcher =
        (device, method) -> {
          if (method.equals("pass") && anotherRunWaitsForItsTurn()) {
            overlapped.set(true);
          }
        };
    batch("fake", 3).withMemory(1 << 10).run().requireSuccess();
    assertThat(overlapped).isFalse();
  }

  /** All that share a card fail with it, and it is not known which of them is to blame. */
  @Test
  void aSubjectThatBreaksTheCardEachTimeHoldsUpNoOtherForGood() throws IOException {
    FakeCards.count = 1;
    Store marking =
        new LocalStore() {
          @Override
          public Path fetch(String file) {
            if (file.endsWith("s1.npy") && isAnalysing()) {
              FakeCards.DOOMED.add("0");
            }
            return super.fetch(file);
          }
        };
    Batch batch = batch("fake", 3);
    BatchRequest request =
        new BatchRequest(Recipe.withDefaults().with("threads", threads), List.of(), "");
    for (int run = 0; run < 3; run++) {
      FakeCards.FAILED.clear();
      FakeCards.DOOMED.clear();
      catchThrowable(() -> batch.runOn(new LocalEngine(request, marking)));
    }
    assertThat(backends()).hasSize(INPUTS - 1);
    assertThat(folder.resolve("out/s1")).doesNotExist();
  }

  private static boolean isAnalysing() {
    return StackWalker.getInstance()
        .walk(frames -> frames.anyMatch(frame -> frame.getMethodName().equals("analyse")));
  }

  @Test
  void theJobOfACardThatFailsMovesToAnother() throws IOException {
    FakeCards.count = 3;
    FakeCards.DOOMED.add("2");
    batch("fake:2,1", 3).run().requireSuccess();
    assertThat(backends()).hasSize(INPUTS).containsOnly("fake:1");
    assertThat(warnings).containsExactly("the batch stops using a GPU: card 2 has failed");
  }

  @Test
  void withNoNamedCardLeftTheRestStaysPendingAndComesFirstNextTime() throws IOException {
    threads = 1;
    Batch batch = batch("fake", 3);
    for (int run = 0; run < 2; run++) {
      FakeCards.count = 1;
      FakeCards.FAILED.clear();
      FakeCards.DOOMED.add("0");
      assertThatThrownBy(batch::run)
          .isInstanceOf(BackendException.class)
          .hasMessageContainingAll("4 of the analyses still to do", "run the batch again");
      assertThat(warnings).contains("s" + run + " failed: a kernel faulted on card 0");
    }
    assertThat(Files.readAllLines(folder.resolve("out/summary.csv")))
        .filteredOn(line -> line.contains(",pending,"))
        .hasSize(INPUTS - 2);
    FakeCards.FAILED.clear();
    batch.run().requireSuccess();
    assertThat(backends()).hasSize(INPUTS);
  }

  @Test
  void autoChecksEveryCardAndLeavesSmallJobsToTheCores() throws IOException {
    FakeCards.count = 2;
    FakeCards.FAILED.add("0");
    write("a-small-one", 3);
    batch("auto", 100).run().requireSuccess();
    assertThat(backends())
        .hasSize(INPUTS + 1)
        .startsWith("cpu")
        .containsOnlyOnce("cpu")
        .containsOnly("cpu", "fake:1");
  }

  @Test
  void autoFinishesOnTheCoresOnceItsLastCardFails() throws IOException {
    FakeCards.count = 1;
    // This is the card's check, which it passes.
    assertThat(BackendStatus.of("auto", note -> {}).name()).isEqualTo("fake:0");
    FakeCards.DOOMED.add("0");
    batch("auto", 100).run().requireSuccess();
    assertThat(backends()).hasSize(INPUTS).containsOnly("cpu");
    assertThat(warnings).containsExactly("the batch stops using a GPU: card 0 has failed");
  }

  @Test
  void autoTakesTheCoresIfAnotherRunBreaksTheCardJustAfterItsCheck() {
    FakeCards.count = 1;
    assertThat(BackendStatus.of("auto", note -> {}).name()).isEqualTo("fake:0");
    FakeCards.LAST_LOAD.add("0");
    assertThat(BackendStatus.of("auto", warnings::add).name()).isEqualTo("cpu");
    assertThat(warnings).contains("using the CPU, because card 0 has failed");
  }

  @ParameterizedTest
  @CsvSource({
    "auto,3,auto:3",
    "fake:0,'1,2','fake:1,2'",
    "cpu,3,cpu",
    "auto:1,,cpu",
    "fake:1,,fake:1"
  })
  void aTaskTakesTheCardsThatItIsAssignedAndNoOther(String asked, String cards, String backend) {
    List<String> assigned = cards == null ? List.of() : List.of(cards.split(","));
    assertThat(Assigned.of(asked, () -> assigned, warnings::add).backend()).isEqualTo(backend);
  }

  @Test
  void onlyACardThatWorkedOnceAsksForANewProcess() {
    FakeCards.count = 8;
    FakeCards.FAILED.add("7");
    Assigned sound = Assigned.of("fake", () -> List.of("6"), warnings::add);
    assertThat(sound.needsNewProcess()).isFalse();
    FakeCards.FAILED.add("6");
    assertThat(sound.needsNewProcess()).isTrue();
    assertThat(Assigned.of("fake", () -> List.of("7"), warnings::add).needsNewProcess()).isFalse();
  }
}
