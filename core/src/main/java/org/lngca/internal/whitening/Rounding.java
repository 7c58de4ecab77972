package org.lngca.internal.whitening;

import java.util.Arrays;
import org.lngca.internal.linalg.Rows;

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

  private Rounding() {}

  /**
   * Returns each variable's step: the known one, or a larger one that would add as much noise as
   * the rounding that its values show.
   */
  public static double[] steps(Rows rows, double[] known) {
    double[] deviation = Standardization.of(rows).deviation();
    double[] steps = new double[known.length];
    Arrays.setAll(
        steps,
        j ->
            Math.max(
                known[j], deviation[j] * Math.sqrt(12 * share(rows, j, deviation[j], known[j]))));
    return steps;
  }

  /**
   * Returns the variance of a variable's rounding error as a share of its own, from a known step or
   * else from the grid, decimal digits or single precision that its values show.
   *
   * @param step 0 if unknown
   */
  static double share(Rows rows, int variable, double deviation, double step) {
    int count = Math.min(MOST_VALUES, rows.count());
    double[] values = new double[count];
    Arrays.setAll(values, i -> rows.get((int) ((long) i * rows.count() / count), variable));
    Arrays.sort(values);
    double[] gaps = new double[count - 1];
    int distinct = 0;
    for (int i = 1; i < count; i++) {
      if (values[i] > values[i - 1]) {
        gaps[distinct++] = values[i] - values[i - 1];
      }
    }
    if (distinct < GAPS) {
      // The error of a step is uniform only if the values spread over many steps.
      return deviation > 2 * step ? Math.pow(step / deviation, 2) / 12 : 0;
    }
    Arrays.sort(gaps, 0, distinct);
    double grid = Math.pow((step > 0 ? step : gridStep(gaps)) / deviation, 2);
    double floating = Math.max(floatSteps(values, deviation), digitSteps(values, deviation));
    return Math.max(grid < 0.25 ? grid : 0, floating < 0.25 ? floating : 0) / 12;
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
  private static double floatSteps(double[] values, double deviation) {
    double sum = 0;
    for (double value : values) {
      if ((float) value != value) {
        return 0;
      }
      double step = Math.ulp((float) value) / deviation;
      sum += step * step;
    }
    return FLOAT_ARITHMETIC * sum / values.length;
  }

  /** The same, if every value was printed with few significant digits. */
  private static double digitSteps(double[] values, double deviation) {
    int digits = 1;
    double sum = 0;
    for (double value : values) {
      if (value != 0) {
        double unit = Math.pow(10, Math.floor(Math.log10(Math.abs(value))));
        while (!isWhole(value / unit * Math.pow(10, digits - 1), 1e-5)) {
          if (++digits > MOST_DIGITS) {
            return 0;
          }
        }
        sum += Math.pow(unit / deviation, 2);
      }
    }
    return sum / values.length / Math.pow(100, digits - 1);
  }

  private static boolean isWhole(double value, double tolerance) {
    return Math.abs(value - Math.rint(value)) < tolerance;
  }
}
