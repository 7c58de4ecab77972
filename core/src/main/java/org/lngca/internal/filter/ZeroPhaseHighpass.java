package org.lngca.internal.filter;

import org.lngca.internal.linalg.Matrices;
import org.lngca.internal.words.Spelled;
import uk.me.berndporr.iirj.Butterworth;
import uk.me.berndporr.iirj.DirectFormAbstract;

/**
 * A Butterworth high-pass of order 4, run forwards and then backwards. With t(f) = tan(πf/rate),
 * its gain at f is 1/(1 + (t(cutoff)/t(f))⁸), and it shifts no phase. Not for several threads.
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

  private final Butterworth filter = new Butterworth();
  private final double period;

  /** Both are in hertz, and the cutoff is below half the rate. */
  public ZeroPhaseHighpass(double cutoff, double rate) {
    // The second direct form keeps a huge inner state when the cutoff is low, and loses digits.
    filter.highPass(ORDER, rate, cutoff, DirectFormAbstract.DIRECT_FORM_I);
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
    double[] tail = new double[padding];
    for (int k = 0; k < padding; k++) {
      tail[k] = extended(series, (long) n + k, endSlope);
    }
    filter.reset();
    for (int k = -padding; k < 0; k++) {
      filter.filter(extended(series, k, startSlope));
    }
    forwards(series);
    forwards(tail);
    filter.reset();
    backwards(tail);
    backwards(series);
  }

  private void forwards(double[] values) {
    for (int i = 0; i < values.length; i++) {
      values[i] = filter.filter(values[i]);
    }
  }

  private void backwards(double[] values) {
    for (int i = values.length - 1; i >= 0; i--) {
      values[i] = filter.filter(values[i]);
    }
  }

  /** The filter removes a straight line anyway, but would ring at its start. */
  private static void detrend(double[] series) {
    double origin = series[0];
    for (int i = 0; i < series.length; i++) {
      series[i] -= origin;
    }
    double slope = slope(series, 0, series.length);
    for (int i = 0; i < series.length; i++) {
      series[i] -= slope * i;
    }
    Matrices.center(series);
  }

  /** Returns the least-squares slope of so many values, for each sample. */
  private static double slope(double[] series, int first, int count) {
    double products = 0;
    double squares = 0;
    for (int i = 0; i < count; i++) {
      double time = i - (count - 1) / 2.0;
      products += time * series[first + i];
      squares += time * time;
    }
    return squares > 0 ? products / squares : 0;
  }

  private static double extended(double[] series, long index, double slope) {
    long cycle = 2L * (series.length - 1);
    long phase = Math.floorMod(index, cycle);
    int mirrored = (int) Math.min(phase, cycle - phase);
    return series[mirrored] + slope * (double) (index - mirrored);
  }
}
