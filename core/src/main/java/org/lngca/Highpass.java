package org.lngca;

import static org.lngca.Message.advice;
import static org.lngca.Message.option;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import org.lngca.internal.filter.ZeroPhaseHighpass;
import org.lngca.internal.linalg.Matrices;
import org.lngca.internal.linalg.Rows;
import org.lngca.internal.parallel.Workers;
import org.lngca.internal.whitening.Rounding;
import org.lngca.internal.whitening.RowProducts;
import org.lngca.internal.whitening.Standardization;

/** The way from a recording to its filtered copy, and from that copy's model back. */
final class Highpass {
  /** Below this share of the rate, the filter's coefficients lose too many digits. */
  private static final double LEAST_CUTOFF = 1e-7;

  /** A few variables share each visit to a row, which is a cache miss. */
  private static final int VARIABLES_AT_ONCE = 4;

  private Highpass() {}

  static void requirePositive(double hertz) {
    if (!(hertz > 0 && Double.isFinite(hertz))) {
      throw new InvalidInputException(
          MessageCode.BAD_OPTION, "the high-pass cutoff must be positive, not " + hertz);
    }
  }

  /** Returns a copy in which each stretch of each variable is filtered by itself. */
  static Dataset filter(Dataset data, double hertz, Workers workers, Runnable checkpoint) {
    double rate = rate(data, hertz);
    data.requireFinite();
    // Filtering hides the grid that the values were rounded to, which the rank depends on.
    double[] steps = Rounding.steps(data.view(), data.resolution());
    double[][] rows = new double[data.samples()][data.variables()];
    List<Integer> starts = data.stretchStarts();
    workers.forEach(
        (data.variables() + VARIABLES_AT_ONCE - 1) / VARIABLES_AT_ONCE,
        group -> {
          ZeroPhaseHighpass filter = new ZeroPhaseHighpass(hertz, rate);

          for (int k = 0; k < starts.size(); k++) {
            checkpoint.run();
            int end = k + 1 < starts.size() ? starts.get(k + 1) : rows.length;
            filter(data.view(), starts.get(k), end, group * VARIABLES_AT_ONCE, filter, rows);
          }
        });
    return data.withRows(rows).withResolution(steps);
  }

  private static void filter(
      Rows from,
      int firstRow,
      int endRow,
      int firstVariable,
      ZeroPhaseHighpass filter,
      double[][] to) {
    int count = Math.min(VARIABLES_AT_ONCE, from.variables() - firstVariable);
    double[][] series = new double[count][endRow - firstRow];
    for (int i = firstRow; i < endRow; i++) {
      for (int j = 0; j < count; j++) {
        series[j][i - firstRow] = from.get(i, firstVariable + j);
      }
    }
    for (double[] each : series) {
      filter.apply(each);
    }
    for (int i = firstRow; i < endRow; i++) {
      for (int j = 0; j < count; j++) {
        to[i][firstVariable + j] = series[j][i - firstRow];
      }
    }
  }

  private static double rate(Dataset data, double hertz) {
    requirePositive(hertz);
    double rate =
        data.samplingRate()
            .orElseThrow(
                () ->
                    new InvalidInputException(
                        MessageCode.NEEDS_RATE,
                        "a high-pass filter needs a sampling rate, and the data has none",
                        advice(" (", option("rate"), ")")));
    if (hertz >= rate / 2) {
      throw new InvalidInputException(
          MessageCode.BAD_OPTION,
          "the high-pass cutoff must be below half the sampling rate, "
              + rate / 2
              + " Hz, not "
              + hertz);
    }
    if (hertz < LEAST_CUTOFF * rate) {
      throw new InvalidInputException(
          MessageCode.BAD_OPTION,
          "a high-pass cutoff of "
              + hertz
              + " Hz is too low for a sampling rate of "
              + rate
              + " Hz");
    }
    return rate;
  }

  /**
   * Returns the same directions, centred and scaled so that each component of the unfiltered data
   * has mean 0 and variance 1. What removing a source subtracts does not depend on that scale.
   */
  static LngcaModel forUnfiltered(LngcaModel model, Rows unfiltered, RowProducts host) {
    double[] mean = Standardization.of(unfiltered).mean();
    double[][] unmixing = model.unmixing();
    double[][] mixing = model.mixing();
    // By first row, so that the threads' order does not change the sum.
    Map<Integer, double[]> blocks = new ConcurrentSkipListMap<>();
    host.project(
        unfiltered.count(),
        RowProducts.centred(unfiltered, mean),
        unmixing,
        (first, count, block) -> {
          double[] squares = new double[unmixing.length];
          for (int at = 0; at < count * squares.length; at += squares.length) {
            for (int k = 0; k < squares.length; k++) {
              squares[k] += block[at + k] * block[at + k];
            }
          }
          blocks.put(first, squares);
        });
    double[] variances = new double[unmixing.length];
    blocks
        .values()
        .forEach(squares -> Matrices.addScaled(variances, 1.0 / unfiltered.count(), squares));
    for (int k = 0; k < variances.length; k++) {
      double deviation = Math.sqrt(variances[k]);
      Matrices.scale(unmixing[k], 1 / deviation);
      for (double[] loadings : mixing) {
        loadings[k] *= deviation;
      }
    }
    return LngcaModel.of(mean, unmixing, mixing, model.components());
  }
}
