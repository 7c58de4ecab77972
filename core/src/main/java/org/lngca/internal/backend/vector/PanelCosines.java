package org.lngca.internal.backend.vector;

import java.util.Arrays;
import org.lngca.internal.kernels.Kernels;
import org.lngca.internal.random.RandomStreams;
import org.lngca.spi.Device;

/**
 * The orthonormal DCT-II of one length and its inverse, for a group of columns in single precision.
 * Not thread-safe.
 *
 * <p>It takes one Fourier transform of that length (Makhoul, 1980). Two neighbouring columns go
 * through it as the real and imaginary parts of one series.
 */
final class PanelCosines {
  /** The most columns in a group. */
  static final int COLUMNS = 32;

  /** With fewer columns, most lanes would be idle. */
  private static final int LEAST_COLUMNS = 12;

  /** Keeps the working arrays of a thread below 700 MB. */
  private static final int MOST_ROWS = 1 << 21;

  final int length;
  private final MatrixFourier fourier;
  private final float[] cosines;
  private final float[] sines;

  /** Two rows of the group, with room for a partner of an odd last column. */
  private final float[] row = new float[COLUMNS];

  private final float[] mirror = new float[COLUMNS];

  PanelCosines(int length) {
    this.length = length;
    fourier = new MatrixFourier(length, Kernels.width(COLUMNS / 2));
    cosines = new float[length];
    sines = new float[length];
    for (int k = 0; k < length; k++) {
      double scale = Math.sqrt(1.0 / (2.0 * length));
      cosines[k] = (float) (scale * Math.cos(Math.PI * k / (2.0 * length)));
      sines[k] = (float) (scale * Math.sin(Math.PI * k / (2.0 * length)));
    }
  }

  /** Returns about how many floats one of this length holds. */
  static long floats(int length) {
    return length <= MOST_ROWS ? 5L * length * Kernels.width(COLUMNS / 2) : 0;
  }

  static boolean suits(int rows, int columns) {
    return columns >= LEAST_COLUMNS && rows <= MOST_ROWS && MatrixFourier.suits(rows);
  }

  /** Transforms so many columns from the first on, in place. */
  void forward(Panel[] x, int first, int count) {
    int pairs = (count + 1) / 2;
    int width = Kernels.width(pairs);
    int plane = length * width;
    float[] z = cleared(plane);
    for (int i = 0; i < length; i++) {
      load(x, i, first, count, row);
      int at = folded(i) * width;
      for (int j = 0; j < pairs; j++) {
        z[at + j] = row[2 * j];
        z[plane + at + j] = row[2 * j + 1];
      }
    }
    fourier.transform(width, -1);
    z = fourier.values;
    for (int k = 0; k < length; k++) {
      int at = k * width;
      int opposite = k == 0 ? 0 : plane - at;
      float cosine = k == 0 ? cosines[0] * (float) Math.sqrt(0.5) : cosines[k];
      for (int j = 0; j < pairs; j++) {
        float real = z[at + j];
        float imaginary = z[plane + at + j];
        float otherReal = z[opposite + j];
        float otherImaginary = z[plane + opposite + j];
        row[2 * j] = cosine * (real + otherReal) + sines[k] * (imaginary - otherImaginary);
        row[2 * j + 1] = cosine * (imaginary + otherImaginary) - sines[k] * (real - otherReal);
      }
      store(row, x, k, first, count);
    }
  }

  /** Does what {@link Device#fillSurrogates} does, for so many columns from the first on. */
  void surrogate(Panel[] spectrum, long key, Panel[] x, int first, int count) {
    int pairs = (count + 1) / 2;
    int width = Kernels.width(pairs);
    int plane = length * width;
    float[] z = cleared(plane);
    for (int k = 0; k < length; k++) {
      int opposite = k == 0 ? 0 : length - k;
      load(spectrum, k, first, count, row);
      load(spectrum, opposite, first, count, mirror);
      float own = k == 0 ? (float) Math.sqrt(2) * sign(key, k) : sign(key, k);
      float other = k == 0 ? 0 : sign(key, opposite);
      int at = k * width;
      for (int j = 0; j < pairs; j++) {
        float real = own * row[2 * j] + other * mirror[2 * j + 1];
        float imaginary = own * row[2 * j + 1] - other * mirror[2 * j];
        z[at + j] = cosines[k] * real - sines[k] * imaginary;
        z[plane + at + j] = sines[k] * real + cosines[k] * imaginary;
      }
    }
    fourier.transform(width, 1);
    z = fourier.values;
    for (int i = 0; i < length; i++) {
      int at = folded(i) * width;
      for (int j = 0; j < pairs; j++) {
        row[2 * j] = z[at + j];
        row[2 * j + 1] = z[plane + at + j];
      }
      store(row, x, i, first, count);
    }
  }

  private static float sign(long key, int frequency) {
    return (int) (RandomStreams.child(key, frequency) >> (Long.SIZE - 1)) | 1;
  }

  /** Idle lanes are zeroed, or they would grow with each transform. */
  private float[] cleared(int plane) {
    Arrays.fill(fourier.values, 0, 2 * plane, 0);
    return fourier.values;
  }

  /** The even samples come first, and then the odd ones backwards. */
  private int folded(int sample) {
    return sample % 2 == 0 ? sample / 2 : length - 1 - sample / 2;
  }

  private static void load(Panel[] x, int index, int first, int count, float[] to) {
    Panel panel = x[index / VectorTensor.PANEL_ROWS];
    to[(count - 1) | 1] = 0;
    System.arraycopy(
        FloatPanel.valuesOf(panel),
        index % VectorTensor.PANEL_ROWS * panel.width + first,
        to,
        0,
        count);
  }

  private static void store(float[] from, Panel[] x, int index, int first, int count) {
    Panel panel = x[index / VectorTensor.PANEL_ROWS];
    System.arraycopy(
        from,
        0,
        FloatPanel.valuesOf(panel),
        index % VectorTensor.PANEL_ROWS * panel.width + first,
        count);
  }
}
