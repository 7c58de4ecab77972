package org.lngca.bench.internal.speed;

import java.util.Arrays;
import java.util.stream.Stream;
import org.lngca.internal.linalg.Matrices;

/** Times work that is too long for its overhead to matter. */
final class Stopwatch {
  private static final long WARM_UP_NANOS = 2_000_000_000L;

  private Stopwatch() {}

  /** Runs each task until the JIT has had its time. */
  static void warmUp(Runnable... tasks) {
    for (Runnable task : tasks) {
      long warm = System.nanoTime() + WARM_UP_NANOS;
      while (System.nanoTime() < warm) {
        task.run();
      }
    }
  }

  /** Returns each task's median seconds. They take turns. */
  static double[] medians(int repeats, Runnable... tasks) {
    double[][] seconds = new double[tasks.length][repeats];
    for (int i = 0; i < repeats; i++) {
      for (int task = 0; task < tasks.length; task++) {
        seconds[task][i] = seconds(tasks[task]);
      }
    }
    return Stream.of(seconds).map(Arrays::stream).mapToDouble(Matrices::median).toArray();
  }

  static double seconds(Runnable work) {
    long start = System.nanoTime();
    work.run();
    return (System.nanoTime() - start) / 1e9;
  }
}
