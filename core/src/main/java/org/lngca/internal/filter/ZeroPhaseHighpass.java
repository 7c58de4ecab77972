package org.lngca.internal.filter;

import java.util.Arrays;
import org.lngca.internal.words.Spelled;

/**
 * A Butterworth high-pass of order 4, run forwards and then backwards. With t(f) = tan(πf/rate),
 * its gain at f is 1/(1 + (t(cutoff)/t(f))⁸), and it shifts no phase.
 *
 * <p>Beyond each end, the series goes on along its local trend, with the departures from that trend
 * mirrored. A plain mirror would put a kink into a drift, and a point reflection would shift the
 * whole extension by the noise of the last sample. Either transient would pass for a source.
 */
public final class ZeroPhaseHighpass {
  private static final int ORDER = 4;

  /** In this many periods of the cutoff, the slowest pole decays to 5e-7. */
  private static final double SETTLING_PERIODS = 6;

  static final double TREND_PERIODS = 2;

  /** Bounds the work for an epoch that is much shorter than a period of the cutoff. */
  private static final long MOST_MIRRORS = 10;

  /** The coefficients of y[i−1] and y[i−2] in the two sections. Both have their zeros at 0 Hz. */
  private final double[] feedback = new double[ORDER];

  private final double gain;
  private final double period;

  /** Both are in hertz, and the cutoff is below half the rate. */
  public ZeroPhaseHighpass(double cutoff, double rate) {
    double t = Math.tan(Math.PI * cutoff / rate);
    double product = 1;
    // The bilinear transform of s² / (s² + damping · s + 1).
    for (int k = 0; k < ORDER; k += 2) {
      double damping = 2 * Math.sin(Math.PI * (k + 1) / (2 * ORDER));
      double leading = 1 + damping * t + t * t;
      feedback[k] = 2 * (1 - t * t) / leading;
      feedback[k + 1] = -(1 - damping * t + t * t) / leading;
      product /= leading;
    }
    gain = product;
    // A cutoff just below half the rate rings as long as one just above 0.
    period = rate / Math.min(cutoff, rate / 2 - cutoff);
  }

  /** Returns a cutoff as a user would type it. */
  public static String text(double hertz) {
    return Spelled.number(hertz, 6);
  }

  /** Filters one unbroken stretch in place. A constant one becomes exactly 0. */
  public void apply(double[] series) {
    int n = series.length;
    detrend(series);
    if (n < 2) {
      return;
    }
    int window = (int) Math.min(n, Math.ceil(TREND_PERIODS * period));
    double startSlope = slope(series, 0, window);
    double endSlope = slope(series, n - window, window);
    int padding = (int) Math.min(Math.ceil(SETTLING_PERIODS * period), (double) (MOST_MIRRORS * n));
    double[] tail = extended(series, n, padding, endSlope);
    double[] state = new double[ORDER + 2];
    run(extended(series, -padding, padding, startSlope), 1, state);
    run(series, 1, state);
    run(tail, 1, state);
    Arrays.fill(state, 0);
    run(tail, -1, state);
    run(series, -1, state);
  }

  /**
   * Filters in place, in the first direct form. The second keeps a huge inner state when the cutoff
   * is low, and loses digits.
   *
   * @param step 1 for forwards, and −1 for backwards
   * @param state the last two inputs, and the last two outputs of each section
   */
  private void run(double[] values, int step, double[] state) {
    double x1 = state[0];
    double x2 = state[1];
    double y1 = state[2];
    double y2 = state[3];
    double z1 = state[4];
    double z2 = state[5];
    double a1 = feedback[0];
    double a2 = feedback[1];
    double b1 = feedback[2];
    double b2 = feedback[3];
    for (int i = step > 0 ? 0 : values.length - 1; i >= 0 && i < values.length; i += step) {
      double x = values[i];
      double y = (x - x1 - (x1 - x2)) + a2 * y2 + a1 * y1;
      double z = (y - y1 - (y1 - y2)) + b2 * z2 + b1 * z1;
      values[i] = gain * z;
      x2 = x1;
      x1 = x;
      y2 = y1;
      y1 = y;
      z2 = z1;
      z1 = z;
    }
    System.arraycopy(new double[] {x1, x2, y1, y2, z1, z2}, 0, state, 0, state.length);
  }

  /** The filter removes a straight line anyway, but would ring at its start. */
  private static void detrend(double[] series) {
    double origin = series[0];
    double sum = 0;
    for (int i = 0; i < series.length; i++) {
      series[i] -= origin;
      sum += series[i];
    }
    double mean = sum / series.length;
    double slope = slope(series, 0, series.length);
    double time = -(series.length - 1) / 2.0;
    for (int i = 0; i < series.length; i++, time++) {
      series[i] -= mean + slope * time;
    }
  }

  /** Returns the least-squares slope of so many values, for each sample. */
  private static double slope(double[] series, int first, int count) {
    double products = 0;
    double time = -(count - 1) / 2.0;
    for (int i = first; i < first + count; i++, time++) {
      products += time * series[i];
    }
    return count > 1 ? products / (count * ((double) count * count - 1) / 12) : 0;
  }

  /** Returns so many values of the series' extension, from an index on. */
  private static double[] extended(double[] series, int first, int count, double slope) {
    double[] values = new double[count];
    long cycle = 2L * (series.length - 1);
    long phase = Math.floorMod(first, cycle);
    double index = first;
    for (int k = 0; k < count; k++, index++) {
      int mirrored = (int) (phase < series.length ? phase : cycle - phase);
      values[k] = series[mirrored] + slope * (index - mirrored);
      phase = phase + 1 < cycle ? phase + 1 : 0;
    }
    return values;
  }
}
