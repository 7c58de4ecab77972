package org.lngca.bench.internal.speed;

import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import org.lngca.Precision;
import org.lngca.internal.backend.Backends;
import org.lngca.internal.estimation.Effort;
import org.lngca.internal.estimation.FixedPoint;
import org.lngca.internal.linalg.Matrices;
import org.lngca.internal.parallel.Workers;
import org.lngca.internal.tensor.Scope;
import org.lngca.spi.Backend;
import org.lngca.spi.Contrast;
import org.lngca.spi.Device;
import org.lngca.spi.Scorer;
import org.lngca.spi.Tensor;

/** White data on one thread of a device, with all that an iteration and its parts need. */
final class Workload implements AutoCloseable {
  static final int ITERATIONS = 20;
  static final Contrast GPOIS = new Contrast.TiltedGaussian(6, 500);
  static final Contrast JARQUE_BERA = new Contrast.Moments(1, 0.25);

  private static final int EARLY_ITERATIONS = 5;

  private final Scope scope = new Scope();
  private final Device device;
  private final Tensor data;
  private final FixedPoint solver;
  private final Scorer scorer;
  private final Tensor components;
  private final Tensor unscored;
  private final Tensor update;
  private final Tensor unorthogonal;
  private final double[] values;
  private final double[] curvatures;
  private final boolean[] all;
  private long starts;

  /** The white data is n × p, in column order. */
  Workload(
      Backend backend,
      Precision precision,
      Contrast contrast,
      int batch,
      int samples,
      double[] white) {
    int variables = white.length / samples;
    List<Device> devices = backend.open(precision, scope.own(new Workers(1)));
    devices.forEach(scope::own);
    device = devices.get(0);
    data = scope.own(device.allocate(1, samples, variables));
    data.write(0, white);
    solver =
        new FixedPoint(
            device,
            contrast,
            new FixedPoint.Shape(batch, samples, variables, variables),
            () -> {},
            scope);
    scorer = scope.own(device.scorer(contrast, batch, samples, variables));
    components = scope.own(device.allocate(batch, samples, variables));
    unscored = scope.own(device.allocate(batch, samples, variables));
    update = scope.own(device.allocate(batch, variables, variables));
    unorthogonal = scope.own(device.allocate(batch, variables, variables));
    values = new double[batch * variables];
    curvatures = new double[batch * variables];
    all = new boolean[batch];
    Arrays.fill(all, true);

    // The parts work on what an iteration hands them in the middle of a fit.
    fit(EARLY_ITERATIONS);
    device.multiply(data, solver.directions(), unscored);
    score();
    device.multiplyTransposed(1.0 / samples, data, components, unorthogonal);
    device.subtractScaled(unorthogonal, solver.directions(), curvatures);
  }

  /** Whitens n × p rows, and returns them in column order. */
  static double[] whiten(double[][] rows) {
    try (Workers workers = new Workers(1);
        Device device = Backends.light().open(Precision.DOUBLE, workers).get(0);
        Tensor data = device.allocate(1, rows.length, rows[0].length)) {
      data.write(0, Matrices.flatten(Matrices.transpose(rows)));
      device.whiten(data);
      return data.read(0);
    }
  }

  /** The limit: an iteration's two n × p × p products alone. */
  void products() {
    device.multiply(data, solver.directions(), components);
    device.multiplyTransposed(1.0 / data.rows(), data, components, update);
  }

  /** Scores a copy of the components. The spline fits start cold, which a fit does only once. */
  void score() {
    device.copy(unscored, components, all);
    scorer.reset();
    scorer.score(components, values, curvatures);
  }

  void orthogonalize() {
    device.copy(unorthogonal, update, all);
    device.orthogonalize(update);
  }

  /** Returns once a device that queues its work has finished it. */
  double[] await() {
    return update.read(0);
  }

  /** A whole fit of this many iterations, with a new random start and the last evaluation. */
  void fit(int iterations) {
    device.fillGaussian(
        solver.directions(), 0, LongStream.generate(() -> starts++).limit(all.length).toArray());
    // Any positive tolerance pays for the convergence check, and this one is never met.
    solver.run(data, new Effort(1, iterations, Double.MIN_VALUE), data.columns());
  }

  @Override
  public void close() {
    scope.close();
  }
}
