package org.lngca.inspect.internal.series;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.lngca.Dataset;
import org.lngca.internal.filter.ZeroPhaseHighpass;
import org.lngca.internal.spans.Spans;

/** The joins and bad spans that all series of one recording have. */
public final class TimeAxis {
  private static final int LEAST_EPOCHS = 3;

  private final int samples;
  private final BitSet bad;

  /** The rows that begin a stretch or a bad span, and n. */
  private final BitSet edges;

  /** Rows count from 0. */
  public TimeAxis(int samples, List<Integer> segmentStarts, BitSet bad) {
    this.samples = samples;
    this.bad = bad;
    edges = Spans.edges(bad);
    segmentStarts.forEach(edges::set);
    edges.set(0);
    edges.set(samples);
  }

  public static TimeAxis of(Dataset data) {
    return new TimeAxis(data.samples(), data.segmentStarts(), data.badRows());
  }

  public int samples() {
    return samples;
  }

  /** Filters a series in place, as a fit's data is: each stretch by itself. */
  public void highpass(double[] series, double cutoff, double rate) {
    ZeroPhaseHighpass filter = new ZeroPhaseHighpass(cutoff, rate);
    for (int first = 0; first < samples; first = edges.nextSetBit(first + 1)) {
      double[] stretch = Arrays.copyOfRange(series, first, edges.nextSetBit(first + 1));
      filter.apply(stretch);
      System.arraycopy(stretch, 0, series, first, stretch.length);
    }
  }

  /** Returns a copy of a series without the bad spans. */
  public double[] good(double[] series) {
    double[] good = new double[samples - bad.cardinality()];
    for (int first = 0, done = 0; first < samples; first = edges.nextSetBit(first + 1)) {
      int length = bad.get(first) ? 0 : edges.nextSetBit(first + 1) - first;
      System.arraycopy(series, first, good, done, length);
      done += length;
    }
    return good;
  }

  /** Returns a copy of a series with NaN in the bad spans. */
  public double[] withGaps(double[] series) {
    double[] copy = series.clone();
    bad.stream().forEach(row -> copy[row] = Double.NaN);
    return copy;
  }

  /** Returns the length of the epochs, if a stretch begins at every multiple of some length. */
  public OptionalInt epochLength() {
    return edges.stream()
        .filter(length -> length > 1 && samples % length == 0 && samples / length >= LEAST_EPOCHS)
        .filter(length -> IntStream.range(0, samples / length).allMatch(k -> edges.get(k * length)))
        .findFirst();
  }
}
