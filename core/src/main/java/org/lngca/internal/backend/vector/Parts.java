package org.lngca.internal.backend.vector;

import java.util.stream.Stream;
import org.lngca.Precision;
import org.lngca.spi.HostThreads;

/**
 * The split of a long matrix's panels among threads. It depends on the rows alone, and each part
 * keeps sums of its own, so the number of threads changes no result.
 */
record Parts(int count, int panels) {
  /** With fewer, waking a thread and merging its sums cost more than they save. */
  private static final int LEAST_ROWS = 3000;

  private static final int MOST = 64;

  static Parts of(int rows) {
    // A power of two divides evenly among the usual thread counts.
    int count = Integer.highestOneBit(Math.max(1, Math.min(MOST, rows / LEAST_ROWS)));
    return new Parts(count, (rows + VectorTensor.PANEL_ROWS - 1) / VectorTensor.PANEL_ROWS);
  }

  /** Work on one panel. */
  @FunctionalInterface
  interface Task {
    /**
     * Does it.
     *
     * @param later whether the part has had an earlier panel
     */
    void run(int part, int panel, boolean later);
  }

  /** Runs the task on every panel, in order within each part. */
  void forEach(HostThreads workers, Task task) {
    workers.forEach(
        count,
        part -> {
          for (int panel = first(part); panel < first(part + 1); panel++) {
            task.run(part, panel, panel > first(part));
          }
        });
  }

  private int first(int part) {
    return (int) ((long) panels * part / count);
  }

  /** Returns a matrix for each part. */
  Panel[] matrices(Precision precision, int rows, int columns) {
    return Stream.generate(() -> Panel.of(precision, rows, columns))
        .limit(count)
        .toArray(Panel[]::new);
  }

  /** Adds the parts' matrices to the first, and returns that one, scaled. */
  static Panel total(Panel[] sums, double scale) {
    for (int part = 1; part < sums.length; part++) {
      sums[0].add(sums[part]);
    }
    sums[0].scale(scale);
    return sums[0];
  }
}
