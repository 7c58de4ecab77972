package org.lngca.gpu.internal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.lngca.gpu.internal.MemoryPool.Buffer;
import org.lngca.internal.tensor.Scope;
import org.lngca.internal.tensor.Step;
import org.lngca.spi.Contrast;
import org.lngca.spi.Device;
import org.lngca.spi.Pass;
import org.lngca.spi.Scorer;
import org.lngca.spi.Tensor;

/**
 * A pass, or a whole step of the fixed point, that is queued at once and reports in one copy. The
 * components are kept between the products: GPois sweeps them three times, and on a card reading
 * them again is cheaper than computing them again.
 */
final class CudaPass implements Pass, Step {
  private final Gpu gpu;
  private final Device device;
  private final int columns;
  private final CudaTensor components;
  private final PolarFactor polar;
  private final Map<Contrast, KernelScore> scores = new HashMap<>();
  private final Scope scope = new Scope();

  /** Each column's D and mean g″, then each column's change, then each entry's polar steps. */
  private final double[] report;

  CudaPass(Gpu gpu, Device device, int batch, int samples, int columns) {
    this.gpu = gpu;
    this.device = device;
    this.columns = Math.multiplyExact(batch, columns);
    polar = new PolarFactor(gpu);
    report = new double[3 * this.columns + batch];
    components = scope.own(gpu.tensor(batch, samples, columns));
  }

  @Override
  public void run(
      Contrast contrast,
      Tensor data,
      Tensor directions,
      @Nullable Tensor slopes,
      double[] discrepancies,
      double[] meanCurvatures) {
    try (Buffer results = gpu.doubles(report.length)) {
      queue(contrast, data, directions, slopes, results);
      gpu.receive(results, report, 2 * columns);
    }
    KernelScore.unzip(report, columns, discrepancies, meanCurvatures);
  }

  @Override
  public void take(
      Contrast contrast,
      Tensor data,
      Tensor directions,
      Tensor update,
      double[] discrepancies,
      double @Nullable [] changes) {
    try (Buffer results = gpu.doubles(report.length)) {
      queue(contrast, data, directions, update, results);
      gpu.forEachSlice(
          "subtract_scaled", update, update, directions, update.rows(), results.atWord(1), 2);
      polar.apply(
          (CudaTensor) update,
          results.atWord(3L * columns),
          () -> {
            gpu.columnChanges(directions, update, results.atWord(2L * columns));
            gpu.receive(results, report, report.length);
            return Arrays.copyOfRange(report, 3 * columns, report.length);
          });
    }
    KernelScore.unzip(report, columns, discrepancies, new double[columns]);
    if (changes != null) {
      System.arraycopy(report, 2 * columns, changes, 0, columns);
    }
  }

  private void queue(
      Contrast contrast, Tensor data, Tensor directions, @Nullable Tensor slopes, Buffer results) {
    device.multiply(data, directions, components);
    scores.computeIfAbsent(contrast, this::open).launch(components, results);
    if (slopes != null) {
      device.multiplyTransposed(1.0 / data.rows(), data, components, slopes);
    }
  }

  private KernelScore open(Contrast contrast) {
    return scope.own(KernelScore.of(gpu, contrast, columns).orElseGet(() -> onHost(contrast)));
  }

  /** A user's Java function, for which each matrix must visit the host. It remembers nothing. */
  private KernelScore onHost(Contrast contrast) {
    Scorer scorer =
        scope.own(
            device.scorer(contrast, components.batch(), components.rows(), components.columns()));
    return (x, results) -> {
      double[][] found = new double[2][columns];
      scorer.score(x, found[0], found[1]);
      gpu.staging()
          .send(
              results.address(),
              2L * columns * Double.BYTES,
              (bytes, first) -> {
                for (int at = (int) (first / Double.BYTES); bytes.hasRemaining(); at++) {
                  bytes.putDouble(found[at % 2][at / 2]);
                }
              });
    };
  }

  @Override
  public void reset() {
    scores.values().forEach(KernelScore::reset);
  }

  @Override
  public Tensor scratch() {
    return components;
  }

  @Override
  public void close() {
    scope.close();
  }
}
