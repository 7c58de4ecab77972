package org.lngca.internal.linalg;

import org.jtransforms.fft.DoubleFFT_1D;
import org.visnow.jlargearrays.ConcurrencyUtils;

/**
 * The orthonormal DCT-II of one length, and its inverse, in place. Not thread-safe.
 *
 * <p>It takes one real Fourier transform of that length (Makhoul, 1980), where JTransforms' own
 * takes one of twice the length unless that is a power of two.
 */
public final class CosineTransform {
  private final int n;
  private final DoubleFFT_1D fourier;

  /** The even samples and then the odd ones backwards, or the packed spectrum of those. */
  private final double[] folded;

  private final double[] cosines;
  private final double[] sines;

  public CosineTransform(int length) {
    // JTransforms would otherwise start threads of its own for long series.
    ConcurrencyUtils.setNumberOfThreads(1);
    n = length;
    fourier = new DoubleFFT_1D(n);
    folded = new double[n];
    cosines = new double[(n + 1) / 2];
    sines = new double[cosines.length];
    for (int k = 0; k < cosines.length; k++) {
      cosines[k] = Math.cos(Math.PI * k / (2.0 * n));
      sines[k] = Math.sin(Math.PI * k / (2.0 * n));
    }
  }

  public int length() {
    return n;
  }

  public void forward(double[] values) {
    for (int i = 0; i < n; i++) {
      folded[foldedIndex(i)] = values[i];
    }
    fourier.realForward(folded);
    double scale = Math.sqrt(2.0 / n);
    values[0] = folded[0] / Math.sqrt(n);
    if (n % 2 == 0) {
      values[n / 2] = folded[1] / Math.sqrt(n);
    }
    for (int k = 1; k < cosines.length; k++) {
      double real = scale * folded[2 * k];
      double imaginary = scale * folded[imaginaryIndex(k)];
      values[k] = real * cosines[k] + imaginary * sines[k];
      values[n - k] = real * sines[k] - imaginary * cosines[k];
    }
  }

  public void inverse(double[] values) {
    double scale = Math.sqrt(n / 2.0);
    folded[0] = values[0] * Math.sqrt(n);
    if (n % 2 == 0) {
      folded[1] = values[n / 2] * Math.sqrt(n);
    }
    for (int k = 1; k < cosines.length; k++) {
      folded[2 * k] = scale * (values[k] * cosines[k] + values[n - k] * sines[k]);
      folded[imaginaryIndex(k)] = scale * (values[k] * sines[k] - values[n - k] * cosines[k]);
    }
    fourier.realInverse(folded, true);
    for (int i = 0; i < n; i++) {
      values[i] = folded[foldedIndex(i)];
    }
  }

  private int foldedIndex(int sample) {
    return sample % 2 == 0 ? sample / 2 : n - 1 - sample / 2;
  }

  /** With an odd length, the last imaginary part takes the place of the Nyquist term. */
  private int imaginaryIndex(int frequency) {
    return 2 * frequency + 1 < n ? 2 * frequency + 1 : 1;
  }
}
