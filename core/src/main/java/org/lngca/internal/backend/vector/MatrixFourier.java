package org.lngca.internal.backend.vector;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.lngca.internal.kernels.Kernels;
import org.lngca.internal.kernels.Products;

/**
 * Fourier transforms of one length, for several complex series side by side. Not thread-safe.
 *
 * <p>Each stage of Stockham's algorithm is a small matrix product, with its twiddle factors in the
 * matrix. That is more arithmetic than butterflies take, but it runs on the product kernel, and it
 * suits any factor of the length.
 */
final class MatrixFourier {
  /** A larger prime factor costs more than Bluestein's algorithm does. */
  private static final int LARGEST_PRIME = 200;

  /** Small primes are joined up to this radix, which fills two tiles. */
  private static final int JOINED_RADIX = 12;

  private static final int TILE = Products.ROWS;

  /** A row for each real part, and then a row for each imaginary part. */
  float[] values;

  private final int length;
  private final int[] radices;
  private final float[] cosines;
  private final float[] sines;
  private final float[] matrix;
  private float[] spare;

  /** Makes room for series of a length that {@link #suits}, in rows of up to this width. */
  MatrixFourier(int length, int width) {
    this.length = length;
    radices = radices(length);
    cosines = new float[length];
    sines = new float[length];
    for (int k = 0; k < length; k++) {
      cosines[k] = (float) Math.cos(2 * Math.PI * k / length);
      sines[k] = (float) Math.sin(2 * Math.PI * k / length);
    }
    int largest = Arrays.stream(radices).max().orElse(1);
    matrix = new float[2 * largest * largest + TILE];
    // A stage's last tile can reach past the last row. The largest radix comes last.
    int rows = 2 * length + (TILE - 1) * (length / largest);
    values = new float[Math.multiplyExact(rows, width)];
    spare = new float[values.length];
  }

  static boolean suits(int length) {
    return Arrays.stream(radices(length)).allMatch(radix -> radix <= LARGEST_PRIME);
  }

  /** Returns factors of the length, in rising order. */
  private static int[] radices(int length) {
    IntStream.Builder radices = IntStream.builder();
    for (int rest = length; rest > 1; ) {
      int radix = Math.min(rest, JOINED_RADIX);
      while (rest % radix != 0) {
        radix--;
      }
      for (int prime = JOINED_RADIX + 1; radix == 1; prime++) {
        radix = rest % prime == 0 ? prime : prime > LARGEST_PRIME ? rest : 1;
      }
      radices.add(radix);
      rest /= radix;
    }
    return radices.build().sorted().toArray();
  }

  /** Replaces the values by their sums with exp(sign · 2πi·jk/n). */
  void transform(int width, int sign) {
    int done = 1;
    for (int radix : radices) {
      stage(radix, done, width, sign);
      float[] result = spare;
      spare = values;
      values = result;
      done *= radix;
    }
  }

  /**
   * A tile that overhangs the radix spills into rows that are written later. So all real parts are
   * written before the imaginary ones.
   */
  private void stage(int radix, int done, int width, int sign) {
    int groups = length / done / radix;
    int run = done * width;
    Products products = Kernels.products();
    for (int imaginary = 0; imaginary < 2; imaginary++) {
      for (int q = 0; q < groups; q++) {
        fillMatrix(radix, q * done, sign, imaginary == 1);
        for (int t = 0; t < radix; t += TILE) {
          int at = (q * radix + t) * run + imaginary * length * width;
          products.multiply(
              matrix,
              t,
              1,
              radix,
              values,
              q * run,
              groups * run,
              spare,
              at,
              run,
              2 * radix,
              run,
              false);
        }
      }
    }
  }

  /**
   * Output t takes input u times the root of unity of index t · (first + u · n/radix). The matrix
   * gets the weights of the real inputs, and then of the imaginary ones, in one part of the
   * outputs.
   */
  private void fillMatrix(int radix, int first, int sign, boolean imaginary) {
    int ofCosine = imaginary ? radix * radix : 0;
    int ofSine = radix * radix - ofCosine;
    float sineSign = imaginary ? sign : -sign;
    for (int u = 0; u < radix; u++) {
      int step = first + u * (length / radix);
      int index = 0;
      for (int at = u * radix; at < (u + 1) * radix; at++) {
        matrix[ofCosine + at] = cosines[index];
        matrix[ofSine + at] = sineSign * sines[index];
        index += step - length;
        index += length & (index >> (Integer.SIZE - 1));
      }
    }
  }
}
