package org.lngca.internal.filter;

import java.util.Arrays;
import org.lngca.internal.linalg.Rows;

/**
 * A filtered copy in half the memory of doubles.
 *
 * <p>That leaves the rank as it is. The copy has no offsets, so its rounding adds about 10⁻¹⁵ of a
 * variable's variance, and a direction counts only above 10⁻¹².
 */
public final class FloatRows implements Rows {
  /** A block holds 2 to the power of this many rows, one after another. */
  private static final int BLOCK_BITS = 10;

  private static final int BLOCK_ROWS = 1 << BLOCK_BITS;

  private final int count;
  private final float[][] blocks;

  /** A power of two near each variable's deviation brings any unit within the range of a float. */
  private final double[] units;

  /** Makes so many rows of zeros, for variables with about these deviations. */
  public FloatRows(int count, double[] deviations) {
    this.count = count;
    units =
        Arrays.stream(deviations)
            .map(deviation -> deviation > 0 ? Math.scalb(1.0, Math.getExponent(deviation)) : 1)
            .toArray();
    blocks = new float[(count - 1) / BLOCK_ROWS + 1][Math.min(count, BLOCK_ROWS) * units.length];
  }

  /** Stores the series of some successive variables. Threads may store different ones at once. */
  public void put(int firstRow, int firstVariable, double[][] series) {
    for (int i = 0; i < series[0].length; i++) {
      float[] block = blocks[(firstRow + i) >> BLOCK_BITS];
      int start = start(firstRow + i) + firstVariable;
      for (int j = 0; j < series.length; j++) {
        block[start + j] = (float) (series[j][i] / units[firstVariable + j]);
      }
    }
  }

  private int start(int row) {
    return (row & (BLOCK_ROWS - 1)) * units.length;
  }

  @Override
  public int count() {
    return count;
  }

  @Override
  public int variables() {
    return units.length;
  }

  @Override
  public double get(int row, int variable) {
    return blocks[row >> BLOCK_BITS][start(row) + variable] * units[variable];
  }

  @Override
  public void read(int row, double[] values, int offset) {
    float[] block = blocks[row >> BLOCK_BITS];
    int start = start(row);
    for (int j = 0; j < units.length; j++) {
      values[offset + j] = block[start + j] * units[j];
    }
  }
}
