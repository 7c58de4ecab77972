package org.lngca.internal.whitening;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.lngca.internal.linalg.Rows;
import org.lngca.spi.HostThreads;

/**
 * How much noise the storage of a variable has added. Rounding fills in the direction that a
 * re-reference or an interpolation emptied, and whitening would blow that up into a component.
 */
public final class Rounding {
  private static final int MOST_VALUES = 2048;

  /** A variable with no more distinct values than this is taken to be exact, like a count. */
  private static final int GAPS = 32;

  /** The closest two values may be up to this many steps apart. */
  private static final int MOST_STEPS = 8;

  private static final int MOST_DIGITS = 9;

  /** Sums formed in single precision, such as an average reference, are off by a few steps. */
  private static final double FLOAT_ARITHMETIC = 8;

  private static final int LEAST_EXPONENT = -324;
  private static final double[] POWERS_OF_TEN =
      IntStream.range(LEAST_EXPONENT, -LEAST_EXPONENT).mapToDouble(k -> Math.pow(10, k)).toArray();

  private Rounding() {}

  /**
   * Returns each variable's step: the known one, or a larger one that would add as much noise as
   * the rounding that its values show.
   */
  public static double[] steps(Rows rows, double[] known) {
    double[] deviation = Standardization.of(rows).deviation();
    return steps(known, deviation, shares(rows, deviation, known, HostThreads.one()));
  }

  static double[] steps(double[] known, double[] deviation, double[] shares) {
    double[] steps = new double[known.length];
    Arrays.setAll(steps, j -> Math.max(known[j], deviation[j] * Math.sqrt(12 * shares[j])));
    return steps;
  }

  /** Returns the {@link #share} of each variable. */
  static double[] shares(Rows rows, double[] deviation, double[] known, HostThreads threads) {
    double[] shares = new double[known.length];
    threads.forEach(shares.length, j -> shares[j] = share(rows, j, deviation[j], known[j]));
    return shares;
  }

  /**
   * Returns the variance of a variable's rounding error as a share of its own, from a known step or
   * else from the grid, decimal digits or single precision that its values show.
   *
   * @param step 0 if unknown
   */
  private static double share(Rows rows, int variable, double deviation, double step) {
    int all = rows.count();
    int count = Math.min(MOST_VALUES, all);
    IntToDoubleFunction values = i -> rows.get((int) ((long) i * all / count), variable);
    if (hasFewValues(values, count)) {
      // The error of a step is uniform only if the values spread over many steps.
      return deviation > 2 * step ? Math.pow(step / deviation, 2) / 12 : 0;
    }
    double grid = Math.pow((step > 0 ? step : gridStep(leastGaps(values, count))) / deviation, 2);
    double floating =
        Math.max(floatSteps(values, count, deviation), digitSteps(values, count, deviation));
    return Math.max(grid < 0.25 ? grid : 0, floating < 0.25 ? floating : 0) / 12;
  }

  private static boolean hasFewValues(IntToDoubleFunction values, int count) {
    Set<Double> distinct = new HashSet<>();
    for (int i = 0; i < count && distinct.size() <= GAPS; i++) {
      // Adding 0 makes −0 and 0 alike.
      distinct.add(values.applyAsDouble(i) + 0);
    }
    return distinct.size() <= GAPS;
  }

  /** Returns the smallest gaps between distinct values, in rising order. */
  private static double[] leastGaps(IntToDoubleFunction values, int count) {
    double[] rising = new double[count];
    Arrays.setAll(rising, values);
    Arrays.sort(rising);
    double[] gaps = new double[GAPS];
    Arrays.fill(gaps, Double.POSITIVE_INFINITY);
    for (int i = 1; i < count; i++) {
      double gap = rising[i] - rising[i - 1];
      if (gap > 0 && gap < gaps[GAPS - 1]) {
        int at = GAPS - 1;
        for (; at > 0 && gaps[at - 1] > gap; at--) {
          gaps[at] = gaps[at - 1];
        }
        gaps[at] = gap;
      }
    }
    return gaps;
  }

  /** Returns a step that divides the smallest gaps between values, or 0. */
  private static double gridStep(double[] risingGaps) {
    for (int parts = 1; parts <= MOST_STEPS; parts++) {
      double step = risingGaps[0] / parts;
      int fitting = 0;
      while (fitting < GAPS && isWhole(risingGaps[fitting] / step, 0.02)) {
        fitting++;
      }
      if (fitting == GAPS) {
        return step;
      }
    }
    return 0;
  }

  /** Returns the mean squared step, in deviations, if every value is a float; else 0. */
  private static double floatSteps(IntToDoubleFunction values, int count, double deviation) {
    double sum = 0;
    for (int i = 0; i < count; i++) {
      double value = values.applyAsDouble(i);
      if ((float) value != value) {
        return 0;
      }
      double step = Math.ulp((float) value) / deviation;
      sum += step * step;
    }
    return FLOAT_ARITHMETIC * sum / count;
  }

  /** The same, if every value was printed with few significant digits. */
  private static double digitSteps(IntToDoubleFunction values, int count, double deviation) {
    int digits = 1;
    double sum = 0;
    for (int i = 0; i < count; i++) {
      double value = values.applyAsDouble(i);
      if (value != 0) {
        double unit = powerOfTen((int) Math.floor(Math.log10(Math.abs(value))));
        while (!isWhole(value / unit * powerOfTen(digits - 1), 1e-5)) {
          if (++digits > MOST_DIGITS) {
            return 0;
          }
        }
        sum += (unit / deviation) * (unit / deviation);
      }
    }
    return sum / count / Math.pow(100, digits - 1);
  }

  private static double powerOfTen(int exponent) {
    return POWERS_OF_TEN[exponent - LEAST_EXPONENT];
  }

  private static boolean isWhole(double value, double tolerance) {
    return Math.abs(value - Math.rint(value)) < tolerance;
  }
}
