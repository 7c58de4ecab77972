package org.lngca.internal.discrepancy;

import org.lngca.spi.Contrast;

/** D = a·s² + b·k² for skewness s and excess kurtosis k, so that g′ = 6a·s·x² + 8b·k·x³. */
public final class MomentScore extends ColumnScore {
  private final Contrast.Moments weights;

  public MomentScore(Contrast.Moments weights) {
    this.weights = weights;
  }

  @Override
  public void apply(double[] column, double[] memory) {
    double cubes = 0;
    double fourths = 0;
    for (double x : column) {
      double square = x * x;
      cubes += square * x;
      fourths += square * square;
    }
    apply(column, cubes / column.length, fourths / column.length);
  }

  /** The same, given the means of the column's third and fourth powers. */
  public void apply(double[] column, double skewness, double meanFourthPower) {
    double kurtosis = meanFourthPower - 3;
    double quadratic = 6 * weights.skewWeight() * skewness;
    double cubic = 8 * weights.kurtosisWeight() * kurtosis;
    for (int i = 0; i < column.length; i++) {
      double x = column[i];
      column[i] = x * x * (quadratic + cubic * x);
    }
    discrepancy = quadratic * skewness / 6 + cubic * kurtosis / 8;
    meanCurvature = 3 * cubic;
  }
}
