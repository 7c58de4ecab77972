package org.lngca.internal.discrepancy;

import org.lngca.spi.Contrast;

/** D = |mean G − its Gaussian value| for G(x) = log cosh(αx)/α, so that g′ = ±tanh(αx). */
final class LogCoshScore extends ColumnScore {
  /** Factors are above 1/2, so this many fit in a double and share one logarithm. */
  private static final int FACTORS_PER_LOG = 512;

  private final double alpha;
  private final double gaussianMean;

  LogCoshScore(Contrast.LogCosh contrast) {
    alpha = contrast.alpha();
    gaussianMean = contrast.gaussianMean();
  }

  @Override
  public void apply(double[] column, double[] memory) {
    double logCoshes = 0;
    double tanhSquares = 0;
    double product = 1;
    for (int i = 0; i < column.length; i++) {
      double distance = alpha * Math.abs(column[i]);
      double decay = Math.exp(-2 * distance);
      double tanh = (1 - decay) / (1 + decay);
      product *= (1 + decay) / 2;
      logCoshes += distance;
      tanhSquares += tanh * tanh;
      column[i] = Math.copySign(tanh, column[i]);
      if (i % FACTORS_PER_LOG == 0) {
        logCoshes += Math.log(product);
        product = 1;
      }
    }
    takeAbsolute(
        column,
        (logCoshes + Math.log(product)) / (alpha * column.length) - gaussianMean,
        alpha * (1 - tanhSquares / column.length));
  }
}
