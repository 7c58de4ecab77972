package org.lngca.internal.estimation;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.lngca.internal.linalg.Matrices;
import org.lngca.internal.linalg.Rows;
import org.lngca.internal.tensor.Scope;
import org.lngca.internal.tensor.SharedMatrix;
import org.lngca.internal.whitening.WhiteData;
import org.lngca.spi.Device;
import org.lngca.spi.Tensor;

/**
 * Some rows of the data, whitened again. On evenly spread ones of a long recording, starts cost a
 * fraction.
 *
 * @param problem on those rows, without charges
 * @param correlations r × r: a row for each of their white variables, with each of the whole's
 */
record Subsample(Problem problem, double[][] correlations) {
  /** Primes, so that hum that is locked to the sampling rate keeps its many phases. */
  private static final int[] STRIDES = {211, 149, 101, 67, 47, 31, 19, 13, 7, 5, 3};

  /** With fewer rows, most of a step's time goes to work that does not shrink with them. */
  private static final int LEAST_ROWS = 5000;

  /**
   * With 100 rows for each dimension, starts on EEG agreed less, and the polish took twice as long.
   */
  private static final int LEAST_ROWS_PER_DIMENSION = 400;

  /** Returns the smallest that will do, held in the scope; or none if the data is too short. */
  static Optional<Subsample> of(Problem whole, WhiteData white, Scope scope) {
    Rows all = white.rows();
    int least = Math.max(LEAST_ROWS, LEAST_ROWS_PER_DIMENSION * whole.rank());
    return Arrays.stream(STRIDES)
        .filter(stride -> all.count() / stride >= least)
        .mapToObj(
            stride -> of(whole, white, all.select(all.count() / stride, i -> i * stride), scope))
        .findFirst();
  }

  /** Returns any of the data's rows, held in the scope. */
  static Subsample of(Problem whole, WhiteData white, Rows rows, Scope scope) {
    int rank = whole.rank();
    SharedMatrix data = white.variables(rows, scope);
    data.fill(Device::whiten);
    Device device = whole.session().firstDevice();
    try (Scope brief = new Scope()) {
      Tensor products = brief.own(device.allocate(1, rank, rank));
      device.multiplyTransposed(
          1.0 / rows.count(), white.variables(rows, brief).on(device), data.on(device), products);
      return new Subsample(
          new Problem(whole.session(), data, whole.contrast(), whole.sources(), List.of()),
          Matrices.columns(products.read(0), rank));
    }
  }

  /** Returns directions of the whole's white space, one in each row, as directions here. */
  double[][] fromWhole(double[][] directions) {
    return unit(Matrices.multiply(directions, Matrices.transpose(correlations)));
  }

  /** Returns directions here as those of the whole that correlate best with them. */
  double[][] toWhole(double[][] directions) {
    return unit(Matrices.multiply(directions, correlations));
  }

  private static double[][] unit(double[][] directions) {
    for (double[] direction : directions) {
      double length = Math.sqrt(Matrices.dot(direction, direction));
      Matrices.scale(direction, length > 0 ? 1 / length : 0);
    }
    return directions;
  }
}
