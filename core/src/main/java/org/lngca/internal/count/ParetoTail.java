package org.lngca.internal.count;

import java.util.Arrays;
import org.lngca.PValue;

/**
 * The upper tail of a test's resampled statistics.
 *
 * @param heights above the discrepancy of a Gaussian, in rising order
 */
record ParetoTail(double[] heights) {
  /** The tail is fitted to the upper half of the resamples, but to no more than so many. */
  private static final int MOST_FITTED = 25;

  private static final int LEAST_FITTED = 9;

  /** So far out, the order of magnitude is a guess. */
  private static final double LEAST_P = 1e-9;

  /** In standard errors of the number of resamples above the true critical value. */
  private static final double DOUBT = 2;

  static ParetoTail of(double[] resampled, double gaussian) {
    return new ParetoTail(Arrays.stream(resampled).map(each -> each - gaussian).sorted().toArray());
  }

  /**
   * Returns the chance that noise reaches a height. Beyond the resamples, the m largest of them are
   * given a Pareto tail, which is heavier than the true one. With S the sum of their log ratios to
   * the next, and t that of the height, the chance of a new value above it is (1 + t/S)^−m times
   * that of the tail, which allows for the error of the fit.
   */
  PValue beyond(double height) {
    int count = heights.length;
    long hits = Arrays.stream(heights).filter(each -> !(each < height)).count();
    double resampled = (hits + 1.0) / (count + 1);
    if (hits > 0) {
      return new PValue(resampled, PValue.Kind.RESAMPLED);
    }
    int fitted = Math.min(MOST_FITTED, count / 2);
    double base = largest(fitted + 1);
    double sum =
        Arrays.stream(heights, count - fitted, count).map(each -> Math.log(each / base)).sum();
    double chance = (fitted + 1) * resampled * Math.pow(1 + Math.log(height / base) / sum, -fitted);
    return fitted >= LEAST_FITTED && base > 0 && sum > 0 && chance < resampled
        ? new PValue(Math.max(LEAST_P, chance), PValue.Kind.EXTRAPOLATED)
        : new PValue(resampled, PValue.Kind.FLOOR);
  }

  /** Returns the highest that the true critical value may be. */
  double strictBar(double level) {
    double hits = level * heights.length - doubt(level);
    return hits >= 0 ? largest((int) hits + 1) : clearBar();
  }

  /** Returns the lowest that it may be. */
  double lenientBar(double level) {
    return largest(Math.min(heights.length, (int) (level * heights.length + doubt(level)) + 1));
  }

  private double doubt(double level) {
    return DOUBT * Math.sqrt(heights.length * level * (1 - level));
  }

  /** Returns what lies as far above the largest resample as that does above their median. */
  double clearBar() {
    return 2 * largest(1) - largest((heights.length + 1) / 2);
  }

  /** Returns the height in this place from the top, from 1. */
  double largest(int place) {
    return heights[heights.length - place];
  }
}
