package org.lngca.io.internal.table;

import com.fasterxml.jackson.core.io.NumberOutput;

/** Writes a double with the fewest digits that read back as the same, in Java's notation. */
public final class Decimals {
  /** The length of "-1.2345678901234567E-100". */
  public static final int MOST_BYTES = 24;

  private static final int FRACTION_BITS = 52;

  private Decimals() {}

  /**
   * Writes a value in ASCII, and returns the place after it. A value without an exponent takes the
   * method of Steele and White, which is exact in a long there, and five times as quick as a
   * string.
   */
  public static int write(double value, byte[] text, int start) {
    int at = start;
    double size = Math.abs(value);
    if (!(size >= 1e-3 && size < 1e7)) {
      String spelled = NumberOutput.toString(value, true);
      for (int i = 0; i < spelled.length(); i++) {
        text[at++] = (byte) spelled.charAt(i);
      }
      return at;
    }
    // The sign is as good as random, so a branch would be mispredicted. A digit overwrites it.
    text[at] = '-';
    at += (int) (Double.doubleToRawLongBits(value) >>> (Long.SIZE - 1));
    int whole = (int) size;
    int point = at + 1;
    for (int power = 10; power <= whole; power *= 10) {
      point++;
    }
    for (int i = point - 1; i >= at; i--, whole /= 10) {
      text[i] = (byte) ('0' + whole % 10);
    }
    text[point] = '.';
    return fraction(Double.doubleToRawLongBits(size), text, point + 1);
  }

  /**
   * What is left to write is rest/one, and anything within margin/one of it reads back as the same
   * double. Each digit multiplies both by 10, as 5 above the line and 1/2 below it.
   */
  private static int fraction(long bits, byte[] text, int start) {
    int at = start;
    int shift = Double.MAX_EXPONENT + FRACTION_BITS + 1 - (int) (bits >>> FRACTION_BITS);
    long mask = (1L << shift) - 1;
    long rest = (((bits & ((1L << FRACTION_BITS) - 1)) | (1L << FRACTION_BITS)) << 1) & mask;
    long margin = 1;
    do {
      rest += rest << 2;
      margin += margin << 2;
      mask >>>= 1;
      text[at++] = (byte) ('0' + (rest >>> --shift));
      rest &= mask;
    } while (rest >= margin && rest + margin <= mask + 1);
    // The last digit is rounded to the nearest, and to an even one in a tie.
    text[at - 1] += (byte) ((2 * rest + (text[at - 1] & 1) + mask) >>> (shift + 1));
    return at;
  }
}
