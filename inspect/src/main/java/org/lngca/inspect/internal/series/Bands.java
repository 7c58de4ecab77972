package org.lngca.inspect.internal.series;

import java.util.Arrays;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.lngca.internal.linalg.Matrices;

/** How a series' power is spread over the frequencies from 1 Hz up. */
public final class Bands {
  /** The top of the EEG's own range, which stays clear of the mains. */
  private static final double TOP = 45;

  private static final double SLOW = 5;
  private static final double SLOPE_FROM = 7;

  private final double[] power;
  private final double step;

  /** The series must last at least 2 s, which gives steps of at most 1 Hz. */
  public Bands(double[] series, double rate) {
    int length = Integer.highestOneBit((int) (2 * rate));
    power = Welch.power(series, length);
    step = rate / length;
  }

  /** Returns the share of the power up to 45 Hz that lies below 5 Hz. */
  public double slowShare() {
    return sum(hertz -> hertz <= SLOW) / sum(hertz -> hertz <= TOP);
  }

  /** Returns the share of the power that lies at a frequency or one of its multiples. */
  public double toneShare(double tone) {
    return sum(hertz -> hertz > tone / 2 && Math.abs(Math.IEEEremainder(hertz, tone)) <= 2 * step)
        / sum(hertz -> true);
  }

  /** Returns the slope of log power on log frequency at 7 to 45 Hz, or NaN at too low a rate. */
  public double slope() {
    if (power.length * step <= TOP) {
      return Double.NaN;
    }
    int[] bins = bins(hertz -> hertz >= SLOPE_FROM && hertz <= TOP).toArray();
    double[] x = Arrays.stream(bins).mapToDouble(bin -> Math.log(bin + 1)).toArray();
    double[] y = Arrays.stream(bins).mapToDouble(bin -> Math.log(power[bin])).toArray();
    Matrices.center(x);
    return Matrices.dot(x, y) / Matrices.dot(x, x);
  }

  private double sum(DoublePredicate chosen) {
    return bins(chosen).mapToDouble(bin -> power[bin]).sum();
  }

  private IntStream bins(DoublePredicate chosen) {
    return IntStream.range(0, power.length)
        .filter(bin -> (bin + 1) * step >= 1 && chosen.test((bin + 1) * step));
  }
}
