package org.lngca.internal.backend.vector;

import org.lngca.internal.kernels.Kernels;
import org.lngca.spi.Contrast;

/**
 * The discrepancies of the form g = a·x²/2 + b·log cosh(αx)/α + c. Logcosh has a = 0, and b = ±1
 * with the sign that makes D positive. The logistic density has a = 1 and b = −2α.
 */
final class BlockTanh extends BlockScore {
  private static final double LOGISTIC_ALPHA = Math.PI / Math.sqrt(12);
  private static final double LOG_ROOT_TWO = Math.log(2) / 2;

  private final boolean logistic;
  private final double alpha;
  private final double gaussianMean;
  private final float[] weights;

  BlockTanh(Contrast contrast, int samples, int columns) {
    super(samples, columns, 3);
    logistic = contrast instanceof Contrast.Logistic;
    alpha = contrast instanceof Contrast.LogCosh logCosh ? logCosh.alpha() : LOGISTIC_ALPHA;
    gaussianMean = contrast instanceof Contrast.LogCosh logCosh ? logCosh.gaussianMean() : 0;
    weights = new float[width];
  }

  /** Uses log cosh(αx) = α|x| + log((1 + exp(−2α|x|))/2), with one logarithm for a block. */
  @Override
  void survey(int survey, int part, boolean later, float[] x, int size, Blocks blocks) {
    score(part, later, x, size, blocks);
    double[] sums = sumsOf(part, later);
    float[] totals = blocks.sums;
    int rows = size / width;
    for (int j = 0; j < columns; j++) {
      sums[j] += totals[j] + (Math.log(totals[3 * width + j]) - rows * LOG_ROOT_TWO) / alpha;
      sums[width + j] += totals[width + j];
      sums[2 * width + j] += totals[2 * width + j];
    }
  }

  @Override
  void conclude(int survey) {
    for (int j = 0; j < columns; j++) {
      weights[j] = (float) (logistic ? -2 * alpha : mean(j) < gaussianMean ? -1 : 1);
    }
  }

  @Override
  void score(int part, boolean later, float[] x, int size, Blocks blocks) {
    float[] scores = blocks.scores.values;
    Kernels.maps().exp(x, size, (float) (-2 * alpha), true, scores);
    Kernels.maps().tanh(x, size, width, logistic ? 1 : 0, weights, scores, blocks.sums);
  }

  @Override
  double discrepancy(int column) {
    return logistic
        ? Math.log(alpha * Math.sqrt(Math.PI / 2))
            + mean(width + column) / 2
            - 2 * alpha * mean(column)
        : Math.abs(mean(column) - gaussianMean);
  }

  @Override
  double meanCurvature(int column) {
    return (logistic ? 1 : 0) + weights[column] * alpha * (1 - mean(2 * width + column));
  }
}
