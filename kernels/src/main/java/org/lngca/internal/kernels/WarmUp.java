package org.lngca.internal.kernels;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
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

  private static final int CALLS_AT_A_TIME = 4;
  private static final long PATIENCE_NANOS = TimeUnit.MINUTES.toNanos(1);
  private static final int INNER = 24;

  private record Group(List<Runnable> slow, Runnable whenFast) {}

  private final List<Group> groups = new ArrayList<>();
  private final int lanes;
  private int calls;

  WarmUp(int lanes) {
    this.lanes = lanes;
  }

  /** Adds some kernels, and what to do once all of them are fast. */
  void add(Products products, Runnable whenFast) {
    int width = 2 * lanes;
    int size = 2 * INNER * width;
    float[] a = new float[size];
    float[] c = new float[size];
    double[] wideA = new double[size];
    double[] wideC = new double[size];
    add(
        whenFast,
        () ->
            products.multiply(
                wideA, 0, 2, 1, wideA, 0, width, wideC, 0, width, INNER, lanes, toss()),
        () -> products.multiply(a, 0, 2, 1, a, 0, width, c, 0, width, INNER, width, toss()),
        () -> products.multiply(a, 0, 1, 2, a, 0, width, c, 0, width, INNER, width, toss()),
        () -> products.multiply(a, 0, 2, 1, a, 0, width, c, 0, width, 2 * INNER, lanes, toss()));
  }

  /** Adds some kernels, and what to do once all of them are fast. */
  void add(Maps maps, Runnable whenFast) {
    int width = 2 * lanes;
    int size = 48 * width;
    float[] x = new float[size];
    float[] y = new float[size];
    float[] sums = new float[size];
    int[] cells = new int[size];
    int[] first = new int[size];
    Arrays.fill(x, 0.5f);
    add(
        whenFast,
        () -> maps.extremes(x, size, width, cells, first),
        () -> maps.moments(x, size, width, sums),
        () -> maps.polynomial(x, size, width, x, x, y),
        () -> maps.locate(x, size / 2, width, x, x, width, first, cells, y),
        () -> maps.offsetProducts(x, size / 2, width, x, x, x, sums),
        () -> maps.exp(x, size / 3, -1, toss(), y),
        () -> maps.tanh(x, size / 3, width, 0, x, y, sums));
  }

  private boolean toss() {
    return calls++ % 2 == 0;
  }

  private void add(Runnable whenFast, Runnable... probes) {
    groups.add(new Group(new ArrayList<>(List.of(probes)), whenFast));
  }

  /** Returns when all kernels are fast, or when some are still slow after a minute. */
  void run() {
    long start = System.nanoTime();
    while (!groups.isEmpty() && System.nanoTime() - start < PATIENCE_NANOS) {
      for (Group group : List.copyOf(groups)) {
        group.slow.removeIf(WarmUp::isFast);
        if (group.slow.isEmpty()) {
          group.whenFast.run();
          groups.remove(group);
        }
      }
      // The compiler needs the core, but drops a queued method that is no longer called.
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(4));
    }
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
