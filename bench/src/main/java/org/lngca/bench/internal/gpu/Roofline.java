package org.lngca.bench.internal.gpu;

import java.util.List;
import java.util.stream.LongStream;
import org.lngca.internal.backend.Checkup;
import org.lngca.internal.backend.Durations;
import org.lngca.internal.estimation.Effort;
import org.lngca.internal.estimation.FixedPoint;
import org.lngca.internal.tensor.Scope;
import org.lngca.spi.Contrast;
import org.lngca.spi.Device;
import org.lngca.spi.Tensor;

/** A GPois iteration in single precision, against the least time that the card's ceilings allow. */
record Roofline(Trial trial) {
  private static final int ITERATIONS = 20;

  /** The products read or write a batch 4 times, and the range, the bins and the score 4 more. */
  private static final int SWEEPS = 8;

  /** Short operations are repeated, so that the wait for the result weighs nothing. */
  private static final int REPEATS = 10;

  void iterations() {
    try (Scope scope = new Scope()) {
      Device device = Checkup.open(trial.card(), scope).firstDevice();
      double bytesPerSecond = bandwidth(device);
      double flopsPerSecond = arithmetic(device);
      trial.attempt(
          "ceilings",
          () ->
              trial.figures(
                  String.format(
                      "a copy moves %.2f TB/s, and a large product does %.1f TFLOP/s",
                      bytesPerSecond / 1e12, flopsPerSecond / 1e12)));
      List<Checkup.Workload> toy = List.of(new Checkup.Workload(2, 200, 3, 0));
      for (Checkup.Workload shape : trial.sized(List.of(Checkup.LONG, Checkup.SHORT), toy)) {
        double values = (double) shape.fits() * shape.samples() * shape.variables();
        double floor =
            Math.max(
                SWEEPS * values * Float.BYTES / bytesPerSecond,
                4 * values * shape.variables() / flopsPerSecond);
        trial.attempt(
            shape.variables() + " x " + shape.samples() + ", batch " + shape.fits(),
            () -> {
              Durations<?> timing = iteration(device, shape);
              return trial.figures(
                  String.format(
                      "%s, which is %.1f times the roofline of %.2f ms",
                      timing, timing.median() / floor, 1e3 * floor));
            });
      }
    }
  }

  /** Counts the bytes that are read and those that are written. */
  private double bandwidth(Device device) {
    int side = trial.sized(16_384, 16);
    try (Tensor from = noise(device, 1, side, side);
        Tensor to = device.allocate(1, side, side)) {
      return 2.0
          * Float.BYTES
          * side
          * side
          / seconds(device, () -> device.copy(from, to, new boolean[] {true}));
    }
  }

  private double arithmetic(Device device) {
    int side = trial.sized(8192, 16);
    try (Tensor a = noise(device, 1, side, side);
        Tensor c = device.allocate(1, side, side)) {
      return 2 * Math.pow(side, 3) / seconds(device, () -> device.multiply(a, a, c));
    }
  }

  private double seconds(Device device, Runnable operation) {
    try (Tensor marker = noise(device, 1, 1, 1)) {
      return trial
          .time(
              () -> {
                for (int i = 0; i < REPEATS; i++) {
                  operation.run();
                }
                return marker.read(0);
              })
          .per(REPEATS)
          .median();
    }
  }

  /** Each entry has data of its own, as resamples do. The start and the last score are included. */
  private Durations<?> iteration(Device device, Checkup.Workload shape) {
    int batch = shape.fits();
    int variables = shape.variables();
    try (Scope scope = new Scope()) {
      Tensor data = scope.own(noise(device, batch, shape.samples(), variables));
      device.whiten(data);
      FixedPoint solver =
          new FixedPoint(
              device,
              new Contrast.TiltedGaussian(6, 500),
              new FixedPoint.Shape(batch, shape.samples(), variables, variables),
              () -> {},
              scope);
      return trial
          .time(
              () -> {
                device.fillGaussian(solver.directions(), 0, LongStream.range(-batch, 0).toArray());
                // Any positive tolerance pays for the check of convergence, and this is never met.
                solver.run(data, new Effort(1, ITERATIONS, Double.MIN_VALUE), variables);
                return solver.discrepancies();
              })
          .per(ITERATIONS);
    }
  }

  private static Tensor noise(Device device, int batch, int rows, int columns) {
    Tensor x = device.allocate(batch, rows, columns);
    device.fillGaussian(x, 0, LongStream.range(0, batch).toArray());
    return x;
  }
}
