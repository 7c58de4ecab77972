package org.lngca.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Base64;

/**
 * Many numbers as short text, which numbers.js reads: a kind, a scale and Base64, between colons.
 * The least code stands for NaN.
 */
final class Packed {
  private Packed() {}

  /**
   * Takes a byte for each value. The steps are even in asinh(value), so for a series of variance 1
   * they are fine near 0, and a large spike does not coarsen the rest.
   */
  static String coarse(double[] values) {
    double scale = asinh(largest(values)) / Byte.MAX_VALUE;
    byte[] codes = new byte[values.length];
    for (int i = 0; i < codes.length; i++) {
      codes[i] =
          Double.isNaN(values[i]) ? Byte.MIN_VALUE : (byte) Math.round(asinh(values[i]) / scale);
    }
    return text("coarse", scale, codes);
  }

  /** Takes two bytes for each value, in even steps. */
  static String fine(double[] values) {
    double scale = largest(values) / Short.MAX_VALUE;
    ByteBuffer codes = ByteBuffer.allocate(2 * values.length).order(ByteOrder.LITTLE_ENDIAN);
    for (double value : values) {
      codes.putShort(Double.isNaN(value) ? Short.MIN_VALUE : (short) Math.round(value / scale));
    }
    return text("fine", scale, codes.array());
  }

  /** It is rounded up to a few digits, so that the last bits of a sum do not change the page. */
  private static double largest(double[] values) {
    double largest = Double.MIN_NORMAL;
    for (double value : values) {
      largest = Math.abs(value) > largest ? Math.abs(value) : largest;
    }
    return new BigDecimal(largest).round(new MathContext(3, RoundingMode.UP)).doubleValue();
  }

  private static double asinh(double value) {
    return Math.copySign(Math.log(Math.abs(value) + Math.sqrt(value * value + 1)), value);
  }

  private static String text(String kind, double scale, byte[] codes) {
    return kind + ":" + scale + ":" + Base64.getEncoder().withoutPadding().encodeToString(codes);
  }
}
