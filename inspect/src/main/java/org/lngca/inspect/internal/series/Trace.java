package org.lngca.inspect.internal.series;

import java.util.stream.IntStream;
import org.lngca.internal.linalg.Matrices;

/** A series without drift or gaps, and the simple measures that its peaks are found with. */
public record Trace(double[] values, double rate) {
  private static final int MOST_SORTED = 2001;

  /** The median of |z| for a standard Gaussian. */
  private static final double MEDIAN_SIZE = 0.6745;

  /** Returns the number of samples in so many seconds, but at least 1. */
  public int samplesIn(double seconds) {
    return (int) Math.max(1, Math.round(seconds * rate));
  }

  public double variance() {
    return Matrices.dot(values, values) / values.length;
  }

  /** Returns the centred moving average. It halves the power at about 0.44/seconds hertz. */
  public Trace smoothed(double seconds) {
    int reach = (int) (seconds * rate / 2);
    double[] means = new double[values.length];
    double sum = 0;
    for (int i = -reach; i < values.length; i++) {
      sum += i + reach < values.length ? values[i + reach] : 0;
      sum -= i > reach ? values[i - reach - 1] : 0;
      if (i >= 0) {
        means[i] = sum / (2 * reach + 1);
      }
    }
    return new Trace(means, rate);
  }

  public Trace minus(Trace other) {
    double[] difference = values.clone();
    Matrices.addScaled(difference, -1, other.values);
    return new Trace(difference, rate);
  }

  /** Returns the series or its negative, whichever has the longer tail upwards. */
  public Trace upright() {
    double cubes = 0;
    for (double value : values) {
      cubes += value * value * value;
    }
    double[] turned = values.clone();
    Matrices.scale(turned, cubes < 0 ? -1 : 1);
    return new Trace(turned, rate);
  }

  /** Returns the standard deviation of what lies between the peaks. */
  public double noise() {
    int count = Math.min(values.length, MOST_SORTED);
    return Matrices.median(
            IntStream.range(0, count)
                .mapToDouble(i -> Math.abs(values[(int) ((long) i * values.length / count)])))
        / MEDIAN_SIZE;
  }

  /** Returns the samples of the peaks above a height. Of two that are close, the higher counts. */
  public int[] peaks(double height, double leastSecondsApart) {
    int gap = samplesIn(leastSecondsApart);
    IntStream.Builder peaks = IntStream.builder();
    int open = -1;
    for (int i = 0; i < values.length; i++) {
      if (open >= 0 && i - open >= gap) {
        peaks.add(open);
        open = -1;
      }
      if (values[i] > (open < 0 ? height : values[open])) {
        open = i;
      }
    }
    return (open < 0 ? peaks : peaks.add(open)).build().toArray();
  }
}
