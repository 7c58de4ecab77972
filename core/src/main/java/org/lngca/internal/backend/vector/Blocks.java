package org.lngca.internal.backend.vector;

import java.util.HashMap;
import java.util.Map;
import org.lngca.internal.discrepancy.TiltGroup;
import org.lngca.spi.Contrast;

/** One thread's working blocks, each the size of a panel of components. */
final class Blocks {
  private static final int FLOATS_IN_A_CACHE_LINE = 16;

  /** Components that are not kept between the sweeps of a pass. */
  final FloatPanel components;

  final FloatPanel scores;
  final int[] cells;

  /** Up to four sums for each column. */
  final float[] sums;

  private final Map<Contrast.TiltedGaussian, TiltGroup> groups = new HashMap<>();

  Blocks(int columns) {
    components = new FloatPanel(VectorTensor.PANEL_ROWS, columns);
    scores = new FloatPanel(VectorTensor.PANEL_ROWS, columns);
    cells = new int[scores.values.length];
    sums = new float[4 * scores.width];
  }

  /**
   * Reads a panel into the cache in order, which is faster than a product's walk down its columns.
   */
  void prefetch(float[] values) {
    int bits = 0;
    for (int i = 0; i < values.length; i += FLOATS_IN_A_CACHE_LINE) {
      bits ^= Float.floatToRawIntBits(values[i]);
    }
    // Or the JIT would drop the loop. The cells are not in use between blocks.
    cells[0] = bits;
  }

  TiltGroup group(Contrast.TiltedGaussian contrast) {
    return groups.computeIfAbsent(contrast, TiltGroup::new);
  }
}
