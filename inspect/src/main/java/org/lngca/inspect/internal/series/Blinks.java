package org.lngca.inspect.internal.series;

import java.util.Arrays;
import java.util.Optional;
import org.lngca.internal.linalg.Matrices;

/**
 * Slow peaks that all go to one side, as blinks do.
 *
 * @param seconds their median width at half height
 */
public record Blinks(int count, double seconds) {
  private static final int LEAST = 3;
  private static final double LEAST_HEIGHT = 5;
  private static final double LEAST_SKEWNESS = 1;
  private static final double LEAST_SECONDS_APART = 0.4;
  private static final double NARROWEST = 0.06;
  private static final double WIDEST = 0.4;

  /** Returns the blinks in a series, if it has any. */
  public static Optional<Blinks> in(Trace series) {
    Trace slow = series.smoothed(0.04).upright();
    double[] values = slow.values();
    double cubes = 0;
    for (double value : values) {
      cubes += value * value * value;
    }
    if (!(cubes / values.length >= LEAST_SKEWNESS * Math.pow(slow.variance(), 1.5))) {
      return Optional.empty();
    }
    int[] peaks = slow.peaks(LEAST_HEIGHT * slow.noise(), LEAST_SECONDS_APART);
    double seconds =
        Matrices.median(Arrays.stream(peaks).mapToDouble(peak -> width(values, peak)))
            / slow.rate();
    return peaks.length >= LEAST && seconds >= NARROWEST && seconds <= WIDEST
        ? Optional.of(new Blinks(peaks.length, seconds))
        : Optional.empty();
  }

  private static int width(double[] values, int peak) {
    int first = peak;
    while (first > 0 && values[first - 1] > values[peak] / 2) {
      first--;
    }
    int end = peak + 1;
    while (end < values.length && values[end] > values[peak] / 2) {
      end++;
    }
    return end - first;
  }
}
