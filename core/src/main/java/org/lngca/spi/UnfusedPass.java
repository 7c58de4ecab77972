package org.lngca.spi;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A pass as three calls on whole tensors. */
final class UnfusedPass implements Pass {
  private final Device device;
  private final Tensor components;
  private final Map<Contrast, Scorer> scorers = new HashMap<>();

  UnfusedPass(Device device, int batch, int samples, int columns) {
    this.device = device;
    components = device.allocate(batch, samples, columns);
  }

  @Override
  public void run(
      Contrast contrast,
      Tensor data,
      Tensor directions,
      @Nullable Tensor slopes,
      double[] discrepancies,
      double[] meanCurvatures) {
    device.multiply(data, directions, components);
    scorers.computeIfAbsent(contrast, this::open).score(components, discrepancies, meanCurvatures);
    if (slopes != null) {
      device.multiplyTransposed(1.0 / data.rows(), data, components, slopes);
    }
  }

  private Scorer open(Contrast contrast) {
    return device.scorer(contrast, components.batch(), components.rows(), components.columns());
  }

  @Override
  public void reset() {
    scorers.values().forEach(Scorer::reset);
  }

  @Override
  public Tensor scratch() {
    return components;
  }

  @Override
  public void close() {
    try (components) {
      scorers.values().forEach(Scorer::close);
    }
  }
}
