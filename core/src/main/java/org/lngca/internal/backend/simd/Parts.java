package org.lngca.internal.backend.simd;

import org.lngca.internal.kernels.Natives;
import org.lngca.spi.HostThreads;

/**
 * The split of a long matrix's rows among threads. It depends on the rows alone, and each part
 * keeps sums of its own, so the number of threads changes no result.
 */
record Parts(int count, int rows) {
  /** With fewer, waking a thread and merging its sums cost more than they save. */
  private static final int LEAST_ROWS = 3000;

  private static final int MOST = 64;

  static Parts of(int rows) {
    // A power of two divides evenly among the usual thread counts.
    return new Parts(Integer.highestOneBit(Math.max(1, Math.min(MOST, rows / LEAST_ROWS))), rows);
  }

  /** Work on one part. */
  @FunctionalInterface
  interface Task {
    void run(int part, int firstRow, int endRow);
  }

  void forEach(HostThreads workers, Task task) {
    workers.forEach(count, part -> task.run(part, start(part), start(part + 1)));
  }

  private int start(int part) {
    long tiles = (rows - 1L) / Natives.TILE + 1;
    return (int) Math.min(rows, tiles * part / count * Natives.TILE);
  }
}
