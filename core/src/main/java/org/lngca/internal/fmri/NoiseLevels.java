package org.lngca.internal.fmri;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.lngca.internal.linalg.Decompositions;
import org.lngca.internal.linalg.Matrices;
import org.lngca.internal.linalg.Rows;
import org.lngca.internal.whitening.RowProducts;

/**
 * Finds the level of each voxel's noise, apart from its activity.
 *
 * <p>As in MELODIC, activity is sought among the leading principal maps. Here a map is left out
 * whole if it dwarfs the rest of some voxels, and otherwise not at all. The level is then the
 * voxel's Mahalanobis length in the other dimensions (Tyler's estimate), which treats all noise
 * alike.
 */
public final class NoiseLevels {
  private static final int LEADING_MAPS = 30;

  /**
   * A map is activity if, beside what the leading maps leave of a voxel, its peak is this many
   * times √T its median. That is a signal of about four times the noise; less, smooth noise can
   * give.
   */
  private static final double ACTIVE = 5;

  /** The peak is the value that so many voxels reach. */
  private static final int PEAK_VOXELS = 5;

  /** Below this variance, or this multiple of the rounding error's, a direction is empty. */
  private static final double EMPTY = 1e-10;

  private static final double ROUNDING_MARGIN = 1.5;

  /** As a share of a voxel's deviation. One without any noise must not grow without bound. */
  private static final double LEAST_LEVEL = 1e-3;

  private static final int MOST_ROUNDS = 12;

  /** The rounds end once no direction's variance changes by more than this share. */
  private static final double SETTLED = 0.02;

  private NoiseLevels() {}

  /**
   * Returns the run with each voxel divided by its noise level.
   *
   * @param standardized the run with variances of 1
   * @param steps to which its volumes are rounded, in effect
   */
  public static Residuals normalised(Residuals standardized, double[] steps, RowProducts host) {
    int volumes = standardized.variables();
    double[][] quiet = withoutActivity(standardized.unscaled(), host);
    Decompositions.Eigensystem system = eigensystem(standardized, quiet, host);
    double floor = EMPTY + ROUNDING_MARGIN * Matrices.dot(steps, steps) / (12 * volumes);
    int rank = (int) Arrays.stream(system.values()).filter(value -> value > floor).count();
    if (rank < 2) {
      return standardized;
    }
    double[][] filters = Matrices.multiply(whitener(system, rank), quiet);
    Residuals run = standardized;
    for (int round = 0; round < MOST_ROUNDS; round++) {
      run = rescaled(run, standardized.levels(), filters, host);
      system = eigensystem(run, filters, host);
      double least = system.values()[filters.length - 1];
      if (!(least > EMPTY) || system.values()[0] < (1 + 2 * SETTLED) * least) {
        break;
      }
      filters = Matrices.multiply(whitener(system, filters.length), filters);
    }
    return run;
  }

  /**
   * Returns how large the noise of each voxel still is, from one volume to the next. Slow activity
   * adds little to that, and strong activity nothing.
   *
   * @param voxels some of those of the run
   */
  public static double[] remaining(Residuals run, Rows voxels, RowProducts host) {
    double[][] quiet = withoutActivity(run.unscaled(), host);
    double[][] filtered = Matrices.multiply(Matrices.transpose(quiet), quiet);
    for (int t = 1; t < filtered.length; t++) {
      Matrices.addScaled(filtered[t - 1], -1, filtered[t]);
    }
    double[][] steps = Arrays.copyOf(filtered, filtered.length - 1);
    double[] squares = new double[voxels.count()];
    host.project(
        voxels.count(), voxels::read, steps, RowProducts.addingSquares(steps.length, squares));
    return Arrays.stream(squares).map(Math::sqrt).toArray();
  }

  /** Returns the eigensystem of the mean products of some combinations of the volumes. */
  private static Decompositions.Eigensystem eigensystem(
      Rows run, double[][] filters, RowProducts host) {
    double[] products = host.meanProducts(run.count(), run.variables(), run::read);
    return Decompositions.eigensystemWithin(Matrices.columns(products, run.variables()), filters);
  }

  private static double[][] whitener(Decompositions.Eigensystem system, int rank) {
    double[][] filters = Matrices.copy(Arrays.copyOf(system.vectors(), rank));
    for (int k = 0; k < rank; k++) {
      Matrices.scale(filters[k], 1 / Math.sqrt(system.values()[k]));
    }
    return filters;
  }

  /** Returns the principal time courses, one in each row, but those whose maps are activity. */
  private static double[][] withoutActivity(Rows run, RowProducts host) {
    int volumes = run.variables();
    double[][] courses = eigensystem(run, Matrices.identity(volumes), host).vectors();
    float[][] ratios = new float[Math.min(LEADING_MAPS, volumes / 4)][run.count()];
    host.project(
        run.count(),
        run::read,
        courses,
        (first, count, block) -> {
          for (int i = 0; i < count; i++) {
            double[] rest =
                Arrays.copyOfRange(block, i * volumes + ratios.length, (i + 1) * volumes);
            double size = Math.sqrt(Matrices.dot(rest, rest));
            for (int k = 0; k < ratios.length && size > 0; k++) {
              ratios[k][first + i] = (float) (Math.abs(block[i * volumes + k]) / size);
            }
          }
        });
    return IntStream.range(0, volumes)
        .filter(k -> k >= ratios.length || !isActive(ratios[k], volumes))
        .mapToObj(k -> courses[k])
        .toArray(double[][]::new);
  }

  private static boolean isActive(float[] ratios, int volumes) {
    Arrays.sort(ratios);
    return ratios[Math.max(0, ratios.length - PEAK_VOXELS)]
        > ACTIVE * Math.sqrt(volumes) * ratios[ratios.length / 2];
  }

  /** Gives every voxel the same length under the filters. The typical level stays as it is. */
  private static Residuals rescaled(
      Residuals run, double[] deviations, double[][] filters, RowProducts host) {
    double[] squares = new double[run.count()];
    host.project(
        run.count(), run::read, filters, RowProducts.addingSquares(filters.length, squares));
    double typical =
        Math.exp(
            Arrays.stream(squares).filter(each -> each > 0).map(Math::log).average().orElse(0));
    double[] levels = run.levels().clone();
    Arrays.setAll(
        levels,
        i -> Math.max(LEAST_LEVEL * deviations[i], levels[i] * Math.sqrt(squares[i] / typical)));
    return run.withLevels(levels);
  }
}
