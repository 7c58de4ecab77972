package org.lngca.internal.tensor;

import org.jspecify.annotations.Nullable;
import org.lngca.spi.Contrast;
import org.lngca.spi.Device;
import org.lngca.spi.Pass;
import org.lngca.spi.Tensor;

/**
 * A whole step of the fixed point: a pass, and then polar(slopes − W·diag(mean g″)). A {@link Pass}
 * that implements this too can keep its device from waiting for the host in between.
 */
@FunctionalInterface
public interface Step {
  /**
   * Takes the step.
   *
   * @param update receives the new directions
   * @param discrepancies receives those of the old ones
   * @param changes receives {@link Device#columnChanges} from old to new, unless it is null
   */
  void take(
      Contrast contrast,
      Tensor data,
      Tensor directions,
      Tensor update,
      double[] discrepancies,
      double @Nullable [] changes);

  /** Returns the step of a pass with so many columns in its whole batch. */
  static Step of(Device device, Pass pass, int allColumns) {
    if (pass instanceof Step fused) {
      return fused;
    }
    double[] curvatures = new double[allColumns];
    return (contrast, data, directions, update, discrepancies, changes) -> {
      pass.run(contrast, data, directions, update, discrepancies, curvatures);
      device.subtractScaled(update, directions, curvatures);
      device.orthogonalize(update);
      if (changes != null) {
        device.columnChanges(directions, update, changes);
      }
    };
  }
}
