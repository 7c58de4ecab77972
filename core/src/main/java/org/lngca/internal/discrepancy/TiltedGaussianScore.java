package org.lngca.internal.discrepancy;

import org.lngca.spi.Contrast;

/**
 * GPois: bins a column, fits the density φ·exp(g) to the counts, and evaluates g at the samples.
 */
final class TiltedGaussianScore extends ColumnScore {
  private final BinnedTilt tilt;

  TiltedGaussianScore(Contrast.TiltedGaussian contrast) {
    tilt = new BinnedTilt(contrast);
  }

  @Override
  public int memorySize() {
    return tilt.memorySize();
  }

  @Override
  public void apply(double[] column, double[] memory) {
    double least = column[0];
    double most = column[0];
    for (double x : column) {
      if (x < least) {
        least = x;
      }
      if (x > most) {
        most = x;
      }
    }
    int[] counts = tilt.begin(least, most);
    count(column, tilt.origin(), tilt.binsPerUnit(), counts);
    tilt.fit(column.length, memory);
    evaluate(column, tilt.origin(), tilt.intervalsPerUnit());
  }

  private static void count(double[] column, double origin, double binsPerUnit, int[] counts) {
    for (double x : column) {
      counts[(int) ((x - origin) * binsPerUnit)]++;
    }
  }

  /** Synthetic division gives g, g′ and g″ from one chain of products. */
  private void evaluate(double[] column, double origin, double intervalsPerUnit) {
    double[] table = tilt.cubics;
    double values = 0;
    double halfCurvatures = 0;
    for (int i = 0; i < column.length; i++) {
      double position = (column[i] - origin) * intervalsPerUnit;
      double t = position - Math.floor(position);
      int at = 4 * (int) position;
      double cubic = t * table[at + 3];
      double quadratic = table[at + 2] + cubic;
      double linear = table[at + 1] + t * quadratic;
      values += table[at] + t * linear;
      quadratic += cubic;
      column[i] = (linear + t * quadratic) * intervalsPerUnit;
      halfCurvatures += quadratic + cubic;
    }
    discrepancy = values / column.length;
    meanCurvature = 2 * halfCurvatures * intervalsPerUnit * intervalsPerUnit / column.length;
  }
}
