package org.lngca.internal.backend.vector;

import org.lngca.internal.kernels.Kernels;
import org.lngca.spi.Contrast;

/** D = a·s² + b·k² for skewness s and excess kurtosis k, so that g′ = 6a·s·x² + 8b·k·x³. */
final class BlockMoments extends BlockScore {
  private final Contrast.Moments weights;
  private final float[] quadratic;
  private final float[] cubic;

  BlockMoments(Contrast.Moments weights, int samples, int columns) {
    super(samples, columns, 2);
    this.weights = weights;
    quadratic = new float[width];
    cubic = new float[width];
  }

  @Override
  void survey(int survey, int part, boolean later, float[] x, int size, Blocks blocks) {
    Kernels.maps().moments(x, size, width, blocks.sums);
    double[] sums = sumsOf(part, later);
    for (int j = 0; j < sums.length; j++) {
      sums[j] += blocks.sums[j];
    }
  }

  @Override
  void conclude(int survey) {
    for (int j = 0; j < columns; j++) {
      quadratic[j] = (float) (6 * weights.skewWeight() * mean(j));
      cubic[j] = (float) (8 * weights.kurtosisWeight() * kurtosis(j));
    }
  }

  private double kurtosis(int column) {
    return mean(width + column) - 3;
  }

  @Override
  void score(int part, boolean later, float[] x, int size, Blocks blocks) {
    Kernels.maps().polynomial(x, size, width, quadratic, cubic, blocks.scores.values);
  }

  @Override
  double discrepancy(int column) {
    double skewness = mean(column);
    double kurtosis = kurtosis(column);
    return weights.skewWeight() * skewness * skewness
        + weights.kurtosisWeight() * kurtosis * kurtosis;
  }

  @Override
  double meanCurvature(int column) {
    return 24 * weights.kurtosisWeight() * kurtosis(column);
  }
}
