package org.lngca.inspect.internal.series;

import java.util.Arrays;
import org.jtransforms.fft.DoubleFFT_1D;
import org.lngca.internal.linalg.Matrices;

/** Welch's estimate of a spectrum, with half-overlapping Hann windows. */
public final class Welch {
  private Welch() {}

  /**
   * Returns the power at 1 to length/2 cycles in a window. White noise of variance 1 has 1.
   *
   * @param length of a window: even, and at most that of the series
   */
  public static double[] power(double[] series, int length) {
    DoubleFFT_1D plan = new DoubleFFT_1D(length);
    double[] window = new double[length];
    Arrays.setAll(window, i -> Math.pow(Math.sin(Math.PI * (i + 0.5) / length), 2));
    int segments = series.length / (length / 2) - 1;
    double[] power = new double[length / 2];
    double[] part = new double[length];
    for (int segment = 0; segment < segments; segment++) {
      System.arraycopy(series, segment * (length / 2), part, 0, length);
      Matrices.center(part);
      for (int i = 0; i < length; i++) {
        part[i] *= window[i];
      }
      plan.realForward(part);
      for (int f = 1; f < power.length; f++) {
        power[f - 1] += part[2 * f] * part[2 * f] + part[2 * f + 1] * part[2 * f + 1];
      }
      power[power.length - 1] += part[1] * part[1];
    }
    Matrices.scale(power, 1 / (segments * Matrices.dot(window, window)));
    return power;
  }
}
