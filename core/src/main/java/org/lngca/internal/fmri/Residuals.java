package org.lngca.internal.fmri;

import java.util.Arrays;
import org.lngca.internal.linalg.Matrices;
import org.lngca.internal.linalg.Rows;

/**
 * A view of a run in which each voxel has lost its trends, and is divided by a level of its own.
 */
public final class Residuals implements Rows {
  private final Rows run;
  private final double[][] trends;

  /** For each trend, its weight in each voxel. */
  private final double[][] weights;

  private final double[] levels;

  /** With less than this share of its size left, a voxel holds only rounding error. */
  private static final double NOTHING_LEFT = 1e-10;

  private Residuals(Rows run, double[][] trends, double[][] weights, double[] levels) {
    this.run = run;
    this.trends = trends;
    this.weights = weights;
    this.levels = levels;
  }

  /**
   * Returns the view whose voxels have variance 1, or are 0 if they hold nothing but trends.
   *
   * @param trends orthonormal, one in each row
   */
  public static Residuals standardized(Rows run, double[][] trends) {
    double[][] weights = new double[trends.length][run.count()];
    double[] levels = new double[run.count()];
    double[] series = new double[run.variables()];
    for (int voxel = 0; voxel < levels.length; voxel++) {
      run.read(voxel, series, 0);
      double size = Math.sqrt(Matrices.dot(series, series));
      for (int k = 0; k < trends.length; k++) {
        weights[k][voxel] = Matrices.dot(trends[k], series);
        Matrices.addScaled(series, -weights[k][voxel], trends[k]);
      }
      double left = Math.sqrt(Matrices.dot(series, series));
      levels[voxel] = left > NOTHING_LEFT * size ? left / Math.sqrt(series.length) : 0;
    }
    return new Residuals(run, trends, weights, levels);
  }

  /** Returns the view in the run's own units. */
  Residuals unscaled() {
    return withLevels(Arrays.stream(levels).map(Math::signum).toArray());
  }

  Residuals withLevels(double[] others) {
    return new Residuals(run, trends, weights, others);
  }

  /** Returns what each voxel is divided by, which the caller must not change. */
  public double[] levels() {
    return levels;
  }

  /** Returns the run as it was given. */
  public Rows run() {
    return run;
  }

  /** Returns how many dimensions the trends have taken. */
  public int lostDimensions() {
    return trends.length;
  }

  @Override
  public int count() {
    return run.count();
  }

  @Override
  public int variables() {
    return run.variables();
  }

  @Override
  public double get(int row, int variable) {
    double value = run.get(row, variable);
    for (int k = 0; k < trends.length; k++) {
      value -= weights[k][row] * trends[k][variable];
    }
    return value * gain(row);
  }

  @Override
  public void read(int row, double[] values, int offset) {
    double[] series = new double[variables()];
    run.read(row, series, 0);
    for (int k = 0; k < trends.length; k++) {
      Matrices.addScaled(series, -weights[k][row], trends[k]);
    }
    Matrices.scale(series, gain(row));
    System.arraycopy(series, 0, values, offset, series.length);
  }

  private double gain(int row) {
    return levels[row] > 0 ? 1 / levels[row] : 0;
  }
}
