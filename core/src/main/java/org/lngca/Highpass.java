package org.lngca;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import org.lngca.internal.filter.ZeroPhaseHighpass;
import org.lngca.internal.linalg.Matrices;
import org.lngca.internal.whitening.Rounding;
import org.lngca.internal.whitening.Standardization;

/** The way from a recording to its filtered copy, and from that copy's model back. */
final class Highpass {
  /** Below this share of the rate, the filter's coefficients lose too many digits. */
  private static final double LEAST_CUTOFF = 1e-7;

  private Highpass() {}

  static void requirePositive(double hertz) {
    if (!(hertz > 0 && Double.isFinite(hertz))) {
      throw new InvalidInputException("the high-pass cutoff must be positive, not " + hertz);
    }
  }

  /** Returns a cutoff as a user would type it. */
  static String text(double hertz) {
    return new BigDecimal(hertz, new MathContext(6)).stripTrailingZeros().toPlainString();
  }

  /** Returns a copy in which each stretch of each variable is filtered by itself. */
  static Dataset filter(Dataset data, double hertz, Runnable checkpoint) {
    ZeroPhaseHighpass filter = new ZeroPhaseHighpass(hertz, rate(data, hertz));
    data.requireFinite();
    // Filtering hides the grid that the values were rounded to, which the rank depends on.
    double[] steps = Rounding.steps(data.rows(), data.resolution());
    double[][] rows = new double[data.samples()][data.variables()];
    List<Integer> starts = data.segmentStarts();
    for (int k = 0; k < starts.size(); k++) {
      int first = starts.get(k);
      double[] series =
          new double[(k + 1 < starts.size() ? starts.get(k + 1) : rows.length) - first];
      for (int j = 0; j < data.variables(); j++) {
        checkpoint.run();
        for (int i = 0; i < series.length; i++) {
          series[i] = data.rows()[first + i][j];
        }
        filter.apply(series);
        for (int i = 0; i < series.length; i++) {
          rows[first + i][j] = series[i];
        }
      }
    }
    return data.withRows(rows).withResolution(steps);
  }

  private static double rate(Dataset data, double hertz) {
    requirePositive(hertz);
    double rate =
        data.samplingRate()
            .orElseThrow(
                () ->
                    new InvalidInputException(
                        "a high-pass filter needs a sampling rate, and the data has none"
                            + " (--rate)"));
    if (hertz >= rate / 2) {
      throw new InvalidInputException(
          "the high-pass cutoff must be below half the sampling rate, "
              + rate / 2
              + " Hz, not "
              + hertz);
    }
    if (hertz < LEAST_CUTOFF * rate) {
      throw new InvalidInputException(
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
  static LngcaModel forUnfiltered(LngcaModel model, Dataset unfiltered) {
    double[] mean = Standardization.of(unfiltered.rows()).mean();
    double[][] unmixing = model.unmixing();
    double[][] mixing = model.mixing();
    double[] squares = new double[model.rank()];
    double[] centred = new double[mean.length];
    for (double[] row : unfiltered.rows()) {
      Arrays.setAll(centred, j -> row[j] - mean[j]);
      for (int k = 0; k < squares.length; k++) {
        double value = Matrices.dot(unmixing[k], centred);
        squares[k] += value * value;
      }
    }
    for (int k = 0; k < squares.length; k++) {
      double deviation = Math.sqrt(squares[k] / unfiltered.samples());
      Matrices.scale(unmixing[k], 1 / deviation);
      for (double[] loadings : mixing) {
        loadings[k] *= deviation;
      }
    }
    return LngcaModel.of(mean, unmixing, mixing, model.components());
  }
}
