package org.lngca.internal.backend.nd4j;

import org.lngca.internal.discrepancy.BinnedTilt;
import org.lngca.spi.Contrast;

/**
 * GPois for a single-precision column. Widening each value and evaluating the cubic there took more
 * than half of an iteration's spline time, so this stays in floats and reads g′ off a straight line
 * through each bin.
 */
final class FloatTilt {
  private static final int CHUNK = 2048;

  /** Adding this rounds a float to an integer, and leaves that in the low bits. */
  private static final float ROUNDER = 0x1.8p23f;

  private static final int BIN_BITS = 0xffff;

  private final BinnedTilt tilt;
  private final float[] table;
  private final float[] values = new float[CHUNK];
  private final float[] offsets = new float[CHUNK];
  private final int[] bits = new int[CHUNK + 1];

  FloatTilt(Contrast.TiltedGaussian contrast) {
    tilt = new BinnedTilt(contrast);
    table = new float[2 * contrast.bins()];
  }

  int memorySize() {
    return tilt.memorySize();
  }

  void score(
      Nd4jTensor x, int column, double[] memory, double[] discrepancies, double[] meanCurvatures) {
    int rows = x.rows();
    int[] counts = begin(x, column);
    float scale = (float) tilt.binsPerUnit();
    float shift = (float) (-tilt.origin() * tilt.binsPerUnit() - 0.5);
    for (int first = 0; first < rows; first += CHUNK) {
      int count = Math.min(CHUNK, rows - first);
      x.loadFloats(column, first, count, values);
      round(values, offsets, count, scale, shift);
      tally(offsets, count, counts);
    }
    tilt.fit(rows, memory);
    double meanBend = tilt.tabulate(table) / rows;
    double firstOrder = 0;
    for (int first = 0; first < rows; first += CHUNK) {
      int count = Math.min(CHUNK, rows - first);
      if (rows > CHUNK) {
        x.loadFloats(column, first, count, values);
      }
      firstOrder += lookUp(values, count, scale, shift, table);
      x.storeFloats(column, first, count, values);
    }
    discrepancies[column] = tilt.discrepancy(firstOrder / rows, meanBend, scale);
    meanCurvatures[column] = meanBend * scale;
  }

  /**
   * Finds the range on the raw bits, which needs no branch. Floats of one sign are ordered as their
   * bits are, and a centred column has both signs.
   */
  private int[] begin(Nd4jTensor x, int column) {
    int positive = 0;
    int negative = 0;
    int[] raw = bits;
    for (int first = 0; first < x.rows(); first += CHUNK) {
      int count = Math.min(CHUNK, x.rows() - first);
      x.loadBits(column, first, count, raw);
      raw[count] = 0;
      for (int i = 0; i < count; i += 2) {
        positive = Math.max(positive, Math.max(raw[i], raw[i + 1]));
        negative =
            Math.max(
                negative, Math.max(raw[i] ^ Integer.MIN_VALUE, raw[i + 1] ^ Integer.MIN_VALUE));
      }
    }
    return tilt.begin(-Float.intBitsToFloat(negative), Float.intBitsToFloat(positive));
  }

  private static void round(float[] values, float[] rounded, int count, float scale, float shift) {
    for (int i = 0; i < count; i++) {
      rounded[i] = values[i] * scale + shift + ROUNDER;
    }
  }

  private static void tally(float[] rounded, int count, int[] counts) {
    for (int i = 0; i < count; i++) {
      counts[Float.floatToRawIntBits(rounded[i]) & BIN_BITS]++;
    }
  }

  /** Replaces values by their scores, and returns the sum of score times offset in bins. */
  private static float lookUp(float[] values, int count, float scale, float shift, float[] table) {
    float sum = 0;
    for (int i = 0; i < count; i++) {
      float position = values[i] * scale + shift;
      float rounded = position + ROUNDER;
      int at = 2 * (Float.floatToRawIntBits(rounded) & BIN_BITS);
      float offset = position - (rounded - ROUNDER);
      float score = table[at] + table[at + 1] * offset;
      values[i] = score;
      sum += score * offset;
    }
    return sum;
  }
}
