package org.lngca;

import static org.lngca.Message.advice;
import static org.lngca.Message.option;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import org.lngca.internal.filter.FloatRows;
import org.lngca.internal.filter.ZeroPhaseHighpass;
import org.lngca.internal.linalg.Matrices;
import org.lngca.internal.linalg.Rows;
import org.lngca.internal.parallel.Workers;
import org.lngca.internal.spans.Spans;
import org.lngca.internal.whitening.RowProducts;
import org.lngca.internal.whitening.Standardization;

/** The way from a recording to its filtered copy, and from that copy's model back. */
final class Highpass {
  /** Below this share of the rate, the filter's coefficients lose too many digits. */
  private static final double LEAST_CUTOFF = 1e-7;

  /** A few variables share each visit to a row, which is a cache miss. */
  private static final int VARIABLES_AT_ONCE = 8;

  /** Bounds the series that one thread holds at once, in values. */
  private static final int MOST_HELD = 1 << 21;

  /** A copy of more values than this is kept in floats, unless the precision is double. */
  private static final long MOST_DOUBLES = 1 << 24;

  private Highpass() {}

  /** Takes the filtered series of some successive variables, from a row on. */
  @FunctionalInterface
  private interface Store {
    void put(int firstRow, int firstVariable, double[][] series);
  }

  static void requirePositive(double hertz) {
    if (!(hertz > 0 && Double.isFinite(hertz))) {
      throw new InvalidInputException(
          MessageCode.BAD_OPTION, "the high-pass cutoff must be positive, not " + hertz);
    }
  }

  /** Returns whether a copy of the data is kept in floats. */
  static boolean takesFloats(Dataset data, Precision precision) {
    return precision != Precision.DOUBLE && (long) data.samples() * data.variables() > MOST_DOUBLES;
  }

  /**
   * Returns a copy in which each stretch of each variable is filtered by itself. Filtering hides
   * the grid that the values were rounded to, so the caller must state that for the copy.
   *
   * @param data finite values
   */
  static Dataset filter(
      Dataset data, double hertz, boolean floats, Workers workers, Runnable checkpoint) {
    ZeroPhaseHighpass filter = new ZeroPhaseHighpass(hertz, rate(data, hertz));
    if (!floats) {
      double[][] rows = new double[data.samples()][data.variables()];
      filter(data, filter, workers, checkpoint, intoRows(rows));
      return data.withRows(rows);
    }
    FloatRows copy =
        new FloatRows(data.samples(), Standardization.of(data.view(), workers).deviation());
    filter(data, filter, workers, checkpoint, copy::put);
    return data.withView(copy);
  }

  private static void filter(
      Dataset data, ZeroPhaseHighpass filter, Workers workers, Runnable checkpoint, Store store) {
    Rows from = data.view();
    List<int[]> stretches = Spans.between(data.stretchStarts(), data.samples());
    int width = Math.max(1, Math.min(VARIABLES_AT_ONCE, MOST_HELD / data.samples()));
    workers.forEach(
        (data.variables() + width - 1) / width,
        group -> {
          int first = group * width;
          for (int[] stretch : stretches) {
            checkpoint.run();
            double[][] series =
                read(from, stretch, first, Math.min(width, data.variables() - first));
            for (double[] each : series) {
              filter.apply(each);
            }
            store.put(stretch[0], first, series);
          }
        });
  }

  private static double[][] read(Rows from, int[] stretch, int firstVariable, int count) {
    double[][] series = new double[count][stretch[1] - stretch[0]];
    for (int i = 0; i < series[0].length; i++) {
      for (int j = 0; j < count; j++) {
        series[j][i] = from.get(stretch[0] + i, firstVariable + j);
      }
    }
    return series;
  }

  private static Store intoRows(double[][] rows) {
    return (firstRow, firstVariable, series) -> {
      for (int i = 0; i < series[0].length; i++) {
        double[] row = rows[firstRow + i];
        for (int j = 0; j < series.length; j++) {
          row[firstVariable + j] = series[j][i];
        }
      }
    };
  }

  /** Returns the sampling rate, if it suits the cutoff. */
  static double rate(Dataset data, double hertz) {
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
    double[] mean = Standardization.meanOf(unfiltered, host.workers());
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
