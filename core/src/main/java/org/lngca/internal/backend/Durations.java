package org.lngca.internal.backend;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;

/**
 * The times of some work, after one untimed run of the same size.
 *
 * @param seconds in rising order
 * @param result of the last run
 */
public record Durations<T>(List<Double> seconds, T result) {
  private static final int LEAST_RUNS = 2;
  private static final int MOST_RUNS = 9;

  /** Beyond the least number, no run begins after so long. */
  private static final double ENOUGH_SECONDS = 4;

  /** The work must have ended when it returns, also on a device. */
  public static <T> Durations<T> of(Supplier<T> work) {
    T result = work.get();
    List<Double> seconds = new ArrayList<>();
    double total = 0;
    while (seconds.size() < (total < ENOUGH_SECONDS ? MOST_RUNS : LEAST_RUNS)) {
      long start = System.nanoTime();
      result = work.get();
      double taken = (double) (System.nanoTime() - start) / 1e9;
      seconds.add(taken);
      total += taken;
    }
    return new Durations<>(seconds.stream().sorted().toList(), result);
  }

  /** Returns the same for one of so many equal parts of the work. */
  public Durations<T> per(int parts) {
    return new Durations<>(seconds.stream().map(all -> all / parts).toList(), result);
  }

  public double median() {
    return (seconds.get(seconds.size() / 2) + seconds.get((seconds.size() - 1) / 2)) / 2;
  }

  @Override
  public String toString() {
    double scale = median() < 0.1 ? 1e3 : 1;
    return String.format(
        Locale.ROOT,
        "%.2f %s (%.2f to %.2f in %d runs)",
        scale * median(),
        scale == 1 ? "s" : "ms",
        scale * seconds.get(0),
        scale * seconds.get(seconds.size() - 1),
        seconds.size());
  }
}
