package org.lngca.io.internal.recording;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Optional;
import org.lngca.InvalidInputException;

/**
 * The map from an EDF signal's whole numbers to its values, with the ends of its range as the
 * header's eight characters spell them.
 */
record EdfScale(String physicalMin, String physicalMax, int digitalMin, int digitalMax) {
  static final int FIELD = 8;

  private static final int LEAST_PLAIN_DIGITS = 2;

  /** Returns the largest sample of so many bytes. */
  static int largest(int width) {
    return (1 << (Byte.SIZE * width - 1)) - 1;
  }

  /** Returns the scale on which each whole number stands for itself. */
  static EdfScale identity(int width) {
    int most = largest(width);
    return new EdfScale(Integer.toString(-most - 1), Integer.toString(most), -most - 1, most);
  }

  /**
   * Returns a scale that holds each whole number from low to high exactly, if there is one. Codes
   * of 16 bits need EDF's negative numbers too.
   */
  static Optional<EdfScale> exact(double low, double high, int width) {
    int most = largest(width);
    if (low >= -most - 1 && high <= most) {
      return Optional.of(identity(width));
    }
    return low >= 0 && high <= 2 * most + 1 && width == 2
        ? Optional.of(new EdfScale("0", Integer.toString(2 * most + 1), -most - 1, most))
        : Optional.empty();
  }

  /** Returns the finest scale that holds all values from low to high. */
  static EdfScale covering(double low, double high, int width) {
    String min = spell(low, RoundingMode.FLOOR);
    String max = spell(high > low ? high : low + Math.max(1, Math.abs(low)), RoundingMode.CEILING);
    return new EdfScale(min, max, -largest(width) - 1, largest(width));
  }

  /**
   * Returns a number in eight characters. Not all readers take an exponent, so it is a last resort.
   */
  static String spell(double value, RoundingMode rounding) {
    if (Double.isFinite(value)) {
      BigDecimal exact = BigDecimal.valueOf(value);
      for (int digits = FIELD; digits >= LEAST_PLAIN_DIGITS; digits--) {
        String plain =
            exact.round(new MathContext(digits, rounding)).stripTrailingZeros().toPlainString();
        if (plain.length() <= FIELD) {
          return plain;
        }
      }
      for (int digits = FIELD; digits > 0; digits--) {
        BigDecimal rounded = exact.round(new MathContext(digits, rounding));
        String text = rounded.unscaledValue() + "E" + -rounded.scale();
        if (text.length() <= FIELD && Double.isFinite(Double.parseDouble(text))) {
          return text;
        }
      }
    }
    throw new InvalidInputException("an EDF header cannot state the value " + value);
  }

  double gain() {
    return (Double.parseDouble(physicalMax) - Double.parseDouble(physicalMin))
        / ((double) digitalMax - digitalMin);
  }

  double shift() {
    return Double.parseDouble(physicalMin) - digitalMin * gain();
  }

  static int digital(double value, double gain, double shift) {
    return (int) Math.rint((value - shift) / gain);
  }

  /** Stores a sample of so many bytes, the lowest first. */
  static void put(byte[] bytes, int offset, int width, int digital) {
    for (int k = 0; k < width; k++) {
      bytes[offset + k] = (byte) (digital >> (Byte.SIZE * k));
    }
  }
}
