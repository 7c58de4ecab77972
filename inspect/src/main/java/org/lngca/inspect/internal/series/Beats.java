package org.lngca.inspect.internal.series;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.lngca.internal.linalg.Matrices;

/** Sharp peaks of like height that recur about once a second, as the R waves of a heart do. */
public final class Beats {
  private static final int LEAST = 8;

  /** The highest value in 2 s of Gaussian noise is about 2.5 deviations. */
  private static final double LEAST_HEIGHT = 4;

  /** This long holds a beat at any pulse above 30. */
  private static final double WINDOW_SECONDS = 2;

  /** The T wave comes sooner than this, and the next beat later at any pulse below 180. */
  private static final double LEAST_SECONDS_APART = 0.33;

  /** The QRS complex, and what the band-pass adds to it, lies within this of the R wave. */
  private static final double REACH_SECONDS = 0.15;

  private static final double REGULAR_WITHIN = 0.2;

  private final int[] samples;
  private final double rate;

  private Beats(int[] samples, double rate) {
    this.samples = samples;
    this.rate = rate;
  }

  /** Returns about 5 to 25 Hz of a series, where the QRS complex stands out. */
  public static Trace band(Trace series) {
    return series.smoothed(0.02).minus(series.smoothed(0.12));
  }

  /** Returns the beats in a {@link #band}, if there are any. */
  public static Optional<Beats> in(Trace band) {
    Trace upright = band.upright();
    int window = band.samplesIn(WINDOW_SECONDS);
    double[] highest = new double[band.values().length / window];
    for (int i = 0; i < highest.length * window; i++) {
      highest[i / window] = Math.max(highest[i / window], upright.values()[i]);
    }
    double typical = Matrices.median(Arrays.stream(highest));
    return Optional.of(upright)
        .filter(trace -> typical >= LEAST_HEIGHT * trace.noise())
        .map(trace -> new Beats(trace.peaks(0.6 * typical, LEAST_SECONDS_APART), band.rate()))
        .filter(beats -> beats.count() >= LEAST);
  }

  public int count() {
    return samples.length;
  }

  public double perMinute() {
    return 60 * rate / Matrices.median(intervals());
  }

  /** Returns the share of the intervals that are within 20 % of the median one. */
  public double regularShare() {
    double usual = Matrices.median(intervals());
    return intervals().filter(each -> Math.abs(each / usual - 1) <= REGULAR_WITHIN).count()
        / (count() - 1.0);
  }

  /**
   * Returns the share of another {@link #band}'s power that is the same at each of these beats. It
   * is 0 on average for a series that has nothing to do with them.
   */
  public double lockedShare(Trace band) {
    int reach = band.samplesIn(REACH_SECONDS);
    double[] values = band.values();
    double[] sum = new double[2 * reach + 1];
    double own = 0;
    for (int beat : samples) {
      for (int i = Math.max(0, beat - reach); i <= beat + reach && i < values.length; i++) {
        sum[i - beat + reach] += values[i];
        own += values[i] * values[i];
      }
    }
    // Only products of two different beats remain, so that no single large event counts.
    return (Matrices.dot(sum, sum) - own) / (count() - 1) / Matrices.dot(values, values);
  }

  private DoubleStream intervals() {
    return IntStream.range(1, samples.length).mapToDouble(k -> samples[k] - samples[k - 1]);
  }
}
