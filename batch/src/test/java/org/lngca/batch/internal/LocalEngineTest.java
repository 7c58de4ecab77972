package org.lngca.batch.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lngca.Simulation;
import org.lngca.SourceDistribution;
import org.lngca.io.MatrixFormat;
import org.lngca.options.Recipe;

/** How one machine's cores, cards and memory are shared out. */
class LocalEngineTest {
  private static final long MEGABYTE = 1 << 20;

  private static Job job(long heldMegabytes, long threadMegabytes) {
    return new Job(
        "",
        List.of(),
        "",
        "",
        "",
        heldMegabytes * MEGABYTE,
        threadMegabytes * MEGABYTE,
        true,
        null);
  }

  @ParameterizedTest
  @CsvSource({
    "1, 1, 8, 1, 2",
    "1, 1, 2, 4, 5",
    "40, 1, 8, 4, 44",
    "40, 5, 8, 2, 50",
    "500, 5, 8, 1, 100"
  })
  void aJobGetsTheThreadsThatEightCoresAndAHundredMegabytesAllow(
      long held, long perThread, int rivals, int threads, int megabytes) {
    assertThat(new Budget(8, 100 * MEGABYTE).take(job(held, perThread), rivals))
        .isEqualTo(new Budget.Share(threads, megabytes << 10));
  }

  @Test
  void aJobWaitsForMemory() throws InterruptedException {
    Budget budget = new Budget(2, 100 * MEGABYTE);
    Budget.Share first = budget.take(job(60, 1), 2);
    Thread second = new Thread(() -> budget.take(job(60, 1), 2));
    second.start();
    while (second.isAlive() && second.getState() != Thread.State.WAITING) {
      Thread.yield();
    }
    assertThat(second.isAlive()).isTrue();
    budget.release(first);
    second.join();
  }

  @Test
  void whatRunsOutOfMemoryIsTriedOnceMore(@TempDir Path folder) throws IOException {
    for (String name : List.of("once", "always")) {
      MatrixFormat.CSV.write(
          folder.resolve(name + ".csv"),
          "",
          Simulation.of(List.of(SourceDistribution.E), 2, 50, 1).data());
    }
    Map<String, Integer> reads = new ConcurrentHashMap<>();
    Store hungry =
        new LocalStore() {
          // The first read of an input is the plan's, and the second is the first analysis.
          @Override
          public Path fetch(String file) {
            int read = reads.merge(file, 1, Integer::sum);
            if (read == 2 || (read > 2 && file.endsWith("always.csv"))) {
              throw new OutOfMemoryError();
            }
            return super.fetch(file);
          }
        };
    Recipe recipe =
        Recipe.withDefaults().with("backend", "java").with("components", 1).with("threads", 2);
    BatchRequest request = new BatchRequest(recipe, List.of(folder.toString()), folder + "/out");
    new BatchRun(request, new LocalEngine(request, hungry)).run();

    assertThat(folder.resolve("out/summary.csv"))
        .content()
        .contains("always.csv,,failed,,,,out of memory", "once.csv,,done");
  }
}
