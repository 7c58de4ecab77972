package org.lngca.internal.count;

import java.util.Arrays;
import java.util.List;
import org.lngca.SetAside;
import org.lngca.internal.estimation.Charge;
import org.lngca.internal.filter.Interior;
import org.lngca.internal.linalg.Matrices;
import org.lngca.internal.linalg.Rows;
import org.lngca.internal.tensor.Scope;
import org.lngca.internal.tensor.SharedMatrix;
import org.lngca.internal.whitening.WhiteData;
import org.lngca.spi.Contrast;
import org.lngca.spi.Device;
import org.lngca.spi.Scorer;
import org.lngca.spi.Tensor;

/**
 * The rule that a source must still be one without the edges of the recording.
 *
 * <p>A filter leaves a transient at both ends of each unbroken stretch. So a component keeps no
 * more merit than its discrepancy in the interior. A transient that dwarfs the noise still shows
 * there by its tail, so that discrepancy counts for less if little of the power is there.
 *
 * <p>Only the data pays this charge, which can make a test stricter but never more liberal.
 */
final class EdgeCharge implements Charge {
  /** Below this variance in the interior, the discrepancy there is scaled by the ratio, squared. */
  private static final double FULL_VARIANCE = 0.5;

  /** Keeps a component that is zero in the interior from being scaled without bound. */
  private static final double LEAST_VARIANCE = 1e-6;

  private final Contrast contrast;

  /** The white variables in the interior, centred there. */
  private final SharedMatrix interior;

  private final double[][] covariance;

  private EdgeCharge(Contrast contrast, SharedMatrix interior, double[][] covariance) {
    this.contrast = contrast;
    this.interior = interior;
    this.covariance = covariance;
  }

  /** Holds a copy of the interior of the stretches that begin at these rows, in the scope. */
  static EdgeCharge of(WhiteData white, List<Integer> starts, Contrast contrast, Scope scope) {
    int[] indices =
        Interior.of(white.rows().count(), white.samplingRate(), starts).stream()
            .flatMapToInt(Arrays::stream)
            .toArray();
    Rows rows = white.rows().select(indices.length, i -> indices[i]);
    SharedMatrix interior = white.variables(rows, scope, matrix -> matrix.fill(EdgeCharge::center));
    Device device = white.session().firstDevice();
    try (Tensor products = device.allocate(1, white.rank(), white.rank())) {
      device.multiplyTransposed(
          1.0 / indices.length, interior.on(device), interior.on(device), products);
      return new EdgeCharge(contrast, interior, Matrices.columns(products.read(0), white.rank()));
    }
  }

  private static void center(Device device, Tensor matrix) {
    try (Tensor ones = device.allocate(1, matrix.rows(), 1);
        Tensor means = device.allocate(1, 1, matrix.columns())) {
      double[] values = new double[matrix.rows()];
      Arrays.fill(values, 1);
      ones.write(0, values);
      device.multiplyTransposed(1.0 / matrix.rows(), ones, matrix, means);
      device.subtractProduct(ones, means, matrix);
    }
  }

  @Override
  public void lower(
      double[] merits, Device device, Tensor data, Tensor directions, Tensor scratch) {
    int batch = directions.batch();
    int columns = directions.columns();
    double[] variances = new double[merits.length];
    double[] inside = new double[merits.length];
    try (Tensor standardized = device.allocate(batch, directions.rows(), columns);
        Tensor components = device.allocate(batch, interior.rows(), columns);
        Scorer scorer = device.scorer(contrast, batch, interior.rows(), columns)) {
      for (int entry = 0; entry < batch; entry++) {
        double[][] weights = Matrices.columns(directions.read(entry), directions.rows());
        double[][] products = Matrices.multiply(weights, covariance);
        for (int j = 0; j < columns; j++) {
          double variance = Math.max(LEAST_VARIANCE, Matrices.dot(weights[j], products[j]));
          variances[entry * columns + j] = variance;
          Matrices.scale(weights[j], 1 / Math.sqrt(variance));
        }
        standardized.write(entry, Matrices.flatten(weights));
      }
      device.multiply(interior.on(device), standardized, components);
      scorer.score(components, inside, new double[merits.length]);
    }
    for (int j = 0; j < merits.length; j++) {
      double weight = Math.pow(Math.min(1, variances[j] / FULL_VARIANCE), 2);
      merits[j] = Math.min(merits[j], Math.min(inside[j], weight * inside[j]));
    }
  }

  @Override
  public void shelve() {
    interior.shelve();
  }

  @Override
  public SetAside.Kind kind(WhiteData white, double[] direction) {
    return SetAside.Kind.EDGE_TRANSIENT;
  }
}
