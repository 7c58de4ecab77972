package org.lngca.io;

import java.io.IOException;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.lngca.Dataset;
import org.lngca.LngcaModel;
import org.lngca.inspect.internal.Activation;
import org.lngca.internal.linalg.Matrices;
import org.lngca.io.internal.image.VolumeLayout;

/** The sources of a run in units of their standard errors, and how much of the run they explain. */
final class ZMaps {
  /** A residual below this share of the data is rounding error. */
  private static final double NO_RESIDUAL = 1e-6;

  private final double[][] courses;
  private final float[][] values;
  private final double[][] statistics;

  ZMaps(LngcaModel model, Dataset data, VolumeLayout space) throws IOException {
    TimeCourses time = TimeCourses.of(model);
    courses = time.courses();
    values = RowBlocks.ofSources(model, data).floatColumns();
    double[] residuals = new double[data.samples()];
    double total = findResiduals(model.mean(), data, residuals);
    double explained = Arrays.stream(courses).mapToDouble(each -> Matrices.dot(each, each)).sum();
    double[] levels = data.noiseLevels().orElse(new double[0]);
    double[][] regression = time.regression();
    statistics = new double[courses.length][];
    for (int k = 0; k < courses.length; k++) {
      double variance = Matrices.dot(courses[k], courses[k]);
      statistics[k] =
          new double[] {
            100 * variance / explained,
            100 * variance / total,
            signalChange(k, 1, levels, space),
            signalChange(k, -1, levels, space)
          };
      // The squares of a row of (AᵀA)⁻¹Aᵀ sum to that diagonal entry of (AᵀA)⁻¹.
      double error = Math.sqrt(Matrices.dot(regression[k], regression[k]));
      for (int i = 0; i < residuals.length; i++) {
        // If the sources are all that there is, a map stays in its own deviations.
        values[k][i] /= (float) (residuals[i] > 0 ? residuals[i] * error : 1);
      }
    }
  }

  /** Sets each voxel's residual deviation, or 0 for none, and returns the run's total variance. */
  private double findResiduals(double[] mean, Dataset data, double[] residuals) {
    double total = 0;
    for (int i = 0; i < residuals.length; i++) {
      double[] series = data.rows(i, i + 1)[0];
      Matrices.addScaled(series, -1, mean);
      double squares = Matrices.dot(series, series);
      for (int k = 0; k < courses.length; k++) {
        Matrices.addScaled(series, -values[k][i], courses[k]);
      }
      double left = Matrices.dot(series, series);
      residuals[i] =
          left > NO_RESIDUAL * NO_RESIDUAL * squares && mean.length > courses.length
              ? Math.sqrt(left / (mean.length - courses.length))
              : 0;
      total += squares / residuals.length;
    }
    return total;
  }

  /** Returns a source's swing, in percent of the voxel's mean, at its highest or lowest voxel. */
  private double signalChange(int source, int side, double[] levels, VolumeLayout space) {
    IntToDoubleFunction size = i -> values[source][i] * (levels.length > 0 ? levels[i] : 1);
    int peak = 0;
    for (int i = 0; i < values[source].length; i++) {
      peak = side * size.applyAsDouble(i) > side * size.applyAsDouble(peak) ? i : peak;
    }
    var range = Arrays.stream(courses[source]).summaryStatistics();
    double swing = size.applyAsDouble(peak) * (range.getMax() - range.getMin());
    return space.meanOf(peak) > 0 ? 100 * swing / space.meanOf(peak) : 0;
  }

  /** Returns the q maps. */
  float[][] values() {
    return values;
  }

  /** Returns a map with 0 where it is more likely background than active. */
  float[] thresholded(int source) {
    float[] map = values[source].clone();
    Activation active =
        Activation.of(IntStream.range(0, map.length).mapToDouble(i -> map[i]).toArray());
    IntStream.range(0, map.length).filter(i -> !active.holds(map[i])).forEach(i -> map[i] = 0);
    return map;
  }

  /**
   * Returns for each source its percent of the explained and of all variance, and its two swings.
   */
  double[][] statistics() {
    return statistics;
  }
}
