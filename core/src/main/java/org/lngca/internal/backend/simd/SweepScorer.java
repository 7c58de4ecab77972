package org.lngca.internal.backend.simd;

import static org.lngca.internal.backend.simd.SimdTensor.handle;
import static org.lngca.internal.kernels.Stage.PARAMETERS;
import static org.lngca.internal.kernels.Stage.SUMS;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.lngca.Precision;
import org.lngca.internal.discrepancy.BinnedTilt;
import org.lngca.internal.kernels.Natives;
import org.lngca.internal.kernels.Stage;
import org.lngca.internal.tensor.Scope;
import org.lngca.spi.Contrast;
import org.lngca.spi.Scorer;
import org.lngca.spi.Tensor;

/**
 * Each of our discrepancies as a few {@link Sweeps}. The classes in {@code internal.discrepancy}
 * give the formulas.
 */
final class SweepScorer implements Scorer {
  private static final double LOGISTIC_ALPHA = Math.PI / Math.sqrt(12);

  /** The splines that a thread fits in one call. */
  private static final int SPLINES_AT_ONCE = 32;

  /** What is found for each column of one entry. The scores are still to be given the signs. */
  record Findings(double[] discrepancies, double[] meanCurvatures, boolean[] negated) {}

  private final SimdDevice device;
  private final Contrast contrast;
  private final int rows;
  private final int columns;
  private final Scope scope = new Scope();
  private final Tensor table;
  private final double[] parameters;
  private final Findings found;
  private final double gaussianMean;
  private @Nullable Tensor counts;
  private @Nullable Tensor memory;

  SweepScorer(SimdDevice device, Contrast contrast, int batch, int rows, int columns) {
    this.device = device;
    this.contrast = contrast;
    this.rows = rows;
    this.columns = columns;
    parameters = new double[PARAMETERS * columns];
    found = new Findings(new double[columns], new double[columns], new boolean[columns]);
    gaussianMean = contrast instanceof Contrast.LogCosh logCosh ? logCosh.gaussianMean() : 0;
    int tableRows = PARAMETERS;
    if (contrast instanceof Contrast.TiltedGaussian spline) {
      tableRows = Stage.tableRows(spline.intervals());
      int parts = Parts.of(rows).count();
      counts = scope.own(device.allocate(Precision.SINGLE, parts, spline.bins(), columns));
      memory = scope.own(device.allocate(Precision.DOUBLE, batch, spline.intervals() + 6, columns));
      reset();
    }
    table = scope.own(device.allocate(1, tableRows, columns));
    table.writeRows(0, 0, PARAMETERS, parameters);
  }

  static boolean knows(Contrast contrast) {
    return contrast instanceof Contrast.Moments
        || contrast instanceof Contrast.TiltedGaussian
        || contrast instanceof Contrast.LogCosh
        || contrast instanceof Contrast.Logistic
        || contrast instanceof Contrast.Exp;
  }

  @Override
  public void score(Tensor x, double[] discrepancies, double[] meanCurvatures) {
    for (int entry = 0; entry < x.batch(); entry++) {
      sweep(new Sweeps(device.hostThreads(), null, null, x, entry), null);
      report(entry, x, discrepancies, meanCurvatures);
    }
  }

  /** Scores one entry. Unless the slopes are null, each part of the rows leaves its own there. */
  void sweep(Sweeps sweeps, @Nullable Tensor slopes) {
    if (contrast instanceof Contrast.Moments weights) {
      moments(weights, sweeps, slopes);
    } else if (contrast instanceof Contrast.TiltedGaussian spline) {
      tiltedGaussian(spline, sweeps, slopes);
    } else if (contrast instanceof Contrast.LogCosh logCosh) {
      double alpha = logCosh.alpha();
      double[] means = tanh(0, 1, alpha, sweeps, slopes);
      for (int j = 0; j < columns; j++) {
        absolute(j, means[SUMS * j] / alpha - gaussianMean, alpha * (1 - means[SUMS * j + 1]));
      }
    } else if (contrast instanceof Contrast.Logistic) {
      double alpha = LOGISTIC_ALPHA;
      double[] means = tanh(1, -2 * alpha, alpha, sweeps, slopes);
      for (int j = 0; j < columns; j++) {
        found.discrepancies[j] =
            Math.log(alpha * Math.sqrt(Math.PI / 2))
                + means[SUMS * j + 2] / 2
                - 2 * means[SUMS * j];
        found.meanCurvatures[j] = 1 - 2 * alpha * alpha * (1 - means[SUMS * j + 1]);
      }
    } else {
      double[] means = sweeps.run(Stage.BELL, table, 0, slopes);
      for (int j = 0; j < columns; j++) {
        double bell = means[SUMS * j] + 1;
        absolute(j, Math.sqrt(0.5) - bell, bell - means[SUMS * j + 1]);
      }
    }
  }

  /**
   * Reports on the entry that was swept last.
   *
   * @param scored whose columns are linear in the scores, and so get their signs; or null
   */
  void report(int entry, @Nullable Tensor scored, double[] discrepancies, double[] meanCurvatures) {
    System.arraycopy(found.discrepancies, 0, discrepancies, entry * columns, columns);
    System.arraycopy(found.meanCurvatures, 0, meanCurvatures, entry * columns, columns);
    for (int j = 0; j < columns && scored != null; j++) {
      if (found.negated[j]) {
        double[] values = new double[scored.rows()];
        ((SimdTensor) scored).load(entry * columns + j, values, 0);
        Arrays.setAll(values, i -> -values[i]);
        scored.writeColumn(entry, j, values);
      }
    }
  }

  private void moments(Contrast.Moments weights, Sweeps sweeps, @Nullable Tensor slopes) {
    double[] means = sweeps.run(Stage.MOMENTS, table, 0, null);
    for (int j = 0; j < columns; j++) {
      double skewness = means[SUMS * j];
      double kurtosis = means[SUMS * j + 1] - 3;
      double quadratic = 6 * weights.skewWeight() * skewness;
      double cubic = 8 * weights.kurtosisWeight() * kurtosis;
      parameters[PARAMETERS * j] = quadratic;
      parameters[PARAMETERS * j + 1] = cubic;
      found.discrepancies[j] = quadratic * skewness / 6 + cubic * kurtosis / 8;
      found.meanCurvatures[j] = 3 * cubic;
    }
    if (slopes != null || sweeps.inPlace()) {
      table.writeRows(0, 0, PARAMETERS, parameters);
      sweeps.run(Stage.CUBIC, table, 0, slopes);
    }
  }

  private void tiltedGaussian(
      Contrast.TiltedGaussian spline, Sweeps sweeps, @Nullable Tensor slopes) {
    double[] range = sweeps.run(Stage.RANGE, table, 0, null);
    int intervals = spline.intervals();
    for (int j = 0; j < columns; j++) {
      double width = BinnedTilt.width(range[SUMS * j], range[SUMS * j + 1]);
      double origin = (range[SUMS * j] + range[SUMS * j + 1] - width) / 2;
      parameters[PARAMETERS * j] = intervals / width;
      parameters[PARAMETERS * j + 1] = -origin * intervals / width;
      parameters[PARAMETERS * j + 2] = spline.bins() / width;
      parameters[PARAMETERS * j + 3] = -origin * spline.bins() / width;
    }
    table.writeRows(0, 0, PARAMETERS, parameters);
    sweeps.run(Stage.TALLY, table, spline.bins(), Objects.requireNonNull(counts));
    device
        .hostThreads()
        .forEach(
            (columns - 1) / SPLINES_AT_ONCE + 1,
            group ->
                Natives.fitSplines(
                    handle(counts),
                    handle(table),
                    handle(memory),
                    sweeps.entry,
                    group * SPLINES_AT_ONCE,
                    Math.min(SPLINES_AT_ONCE, columns - group * SPLINES_AT_ONCE),
                    rows,
                    intervals,
                    spline.degreesOfFreedom() + 1));
    double[] means = sweeps.run(Stage.SPLINE, table, intervals, slopes);
    for (int j = 0; j < columns; j++) {
      double perUnit = parameters[PARAMETERS * j];
      found.discrepancies[j] = means[SUMS * j];
      found.meanCurvatures[j] = 2 * means[SUMS * j + 1] * perUnit * perUnit;
    }
  }

  private double[] tanh(double a, double b, double c, Sweeps sweeps, @Nullable Tensor slopes) {
    double[] same = {a, b, c, 0};
    Arrays.setAll(parameters, k -> same[k % PARAMETERS]);
    table.writeRows(0, 0, PARAMETERS, parameters);
    return sweeps.run(Stage.TANH, table, 0, slopes);
  }

  /** Sets D = |excess|, given the curvature of the excess itself. */
  private void absolute(int column, double excess, double curvature) {
    found.negated[column] = excess < 0;
    found.discrepancies[column] = Math.abs(excess);
    found.meanCurvatures[column] = excess < 0 ? -curvature : curvature;
  }

  @Override
  public void reset() {
    for (int entry = 0; memory != null && entry < memory.batch(); entry++) {
      memory.write(entry, new double[memory.rows() * columns]);
    }
  }

  @Override
  public void close() {
    scope.close();
  }
}
