package org.lngca.internal.kernels;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * Calls vector kernels on tiny blocks until the JIT has compiled them. The calls take every branch
 * that real work takes, since compiled code that meets a new branch is thrown away.
 */
final class WarmUp {
  /**
   * A probe is about 500 vector operations. Compiled, it takes under 0.5 µs; while its vectors are
   * objects, 5 µs or more.
   */
  private static final long COMPILED_NANOS = 2000;

  private static final int CALLS_AT_A_TIME = 8;
  private static final long PATIENCE_NANOS = TimeUnit.MINUTES.toNanos(1);
  private static final int INNER = 24;

  private final int lanes;
  private int calls;

  WarmUp(int lanes) {
    this.lanes = lanes;
  }

  /** Returns the kernels once they are fast, or nothing if they stay slow. */
  Optional<Products> compiled(Products products) {
    int width = 2 * lanes;
    int size = 2 * INNER * width;
    float[] a = new float[size];
    float[] c = new float[size];
    double[] wideA = new double[size];
    double[] wideC = new double[size];
    return allFast(
            () -> products.multiply(wideA, 0, 2, 1, wideA, 0, width, wideC, 0, width, INNER, lanes, toss()),
            () -> products.multiply(a, 0, 2, 1, a, 0, width, c, 0, width, INNER, width, toss()),
            () -> products.multiply(a, 0, 1, 2, a, 0, width, c, 0, width, INNER, width, toss()),
            () -> products.multiply(a, 0, 2, 1, a, 0, width, c, 0, width, 2 * INNER, lanes, toss()))
        ? Optional.of(products)
        : Optional.empty();
  }

  /** Returns the kernels once they are fast, or nothing if they stay slow. */
  Optional<Maps> compiled(Maps maps) {
    int width = 2 * lanes;
    int size = 48 * width;
    float[] x = new float[size];
    float[] y = new float[size];
    float[] sums = new float[size];
    int[] cells = new int[size];
    int[] first = new int[size];
    Arrays.fill(x, 0.5f);
    return allFast(
            () -> maps.extremes(x, size, width, cells, first),
            () -> maps.moments(x, size, width, sums),
            () -> maps.polynomial(x, size, width, x, x, y),
            () -> maps.locate(x, size / 2, width, x, x, width, first, cells, y),
            () -> maps.offsetProducts(x, size / 2, width, x, x, x, sums),
            () -> maps.exp(x, size / 3, -1, toss(), y),
            () -> maps.tanh(x, size / 3, width, 0, x, y, sums))
        ? Optional.of(maps)
        : Optional.empty();
  }

  private boolean toss() {
    return calls++ % 2 == 0;
  }

  private static boolean allFast(Runnable... probes) {
    long start = System.nanoTime();
    List<Runnable> slow = new ArrayList<>(List.of(probes));
    while (!slow.isEmpty() && System.nanoTime() - start < PATIENCE_NANOS) {
      slow.removeIf(WarmUp::isFast);
      // The compiler needs the core, but drops a queued method that is no longer called.
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(2));
    }
    return slow.isEmpty();
  }

  private static boolean isFast(Runnable probe) {
    long least = Long.MAX_VALUE;
    for (int i = 0; i < CALLS_AT_A_TIME; i++) {
      long start = System.nanoTime();
      probe.run();
      least = Math.min(least, System.nanoTime() - start);
    }
    return least < COMPILED_NANOS;
  }
}
