package org.lngca.report;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lngca.inspect.internal.series.Welch;
import org.lngca.internal.discrepancy.BinnedTilt;
import org.lngca.spi.Contrast;

/** The numbers behind one source's charts, in a size that does not grow with n. */
record SourceCharts(double[] source) {
  /** The dots in a plot of two sources. */
  static final int MOST_PAIRS = 2000;

  /** What the time courses of a page may hold together. A value takes 4/3 of a byte. */
  private static final int COURSE_VALUES = 1_300_000;

  private static final int MOST_POINTS = 200_000;
  private static final int EPOCH_VALUES = 400_000;
  private static final int MOST_IMAGE_SIDE = 200;
  private static final int BARS = 50;
  private static final int FIT_BINS = 10 * BARS;
  private static final int LEAST_SEGMENT = 256;
  private static final int MOST_SEGMENT = 1024;
  private static final double LEAST_DECIBELS = -200;

  /**
   * Returns the time course, packed. One that is too long for its part of the page keeps the two
   * extremes of each stretch, in their order, so no spike is lost. NaN leaves a gap.
   *
   * @param sources how many the page shows
   */
  String course(int sources) {
    return Packed.coarse(extremes(Math.min(MOST_POINTS, COURSE_VALUES / sources) / 2 * 2));
  }

  /** Returns evenly spaced values, packed. They are from the same rows for every source. */
  String evenRows() {
    double[] values = new double[Math.min(MOST_PAIRS, source.length)];
    Arrays.setAll(values, i -> source[(int) ((long) i * source.length / values.length)]);
    return Packed.fine(values);
  }

  double[] extremes(int most) {
    if (source.length <= most) {
      return source;
    }
    double[] points = new double[most];
    for (int at = 0; at < most; at += 2) {
      int low = (int) ((long) at * source.length / most);
      int high = low;
      for (int i = low; i < (at + 2L) * source.length / most; i++) {
        low = source[i] < source[low] || Double.isNaN(source[low]) ? i : low;
        high = source[i] > source[high] || Double.isNaN(source[high]) ? i : high;
      }
      points[at] = source[Math.min(low, high)];
      points[at + 1] = source[Math.max(low, high)];
    }
    return points;
  }

  /**
   * Returns an image with the epochs in rows. Where they are too many or too long for their part of
   * the page, a cell is the mean of several. NaN is left out.
   *
   * @param sources how many the page shows
   */
  Map<String, Object> epochs(int length, int sources) {
    int count = source.length / length;
    int cells = EPOCH_VALUES / sources;
    int rows = Math.min(count, Math.min(MOST_IMAGE_SIDE, (int) Math.sqrt(cells / 2.0) + 1));
    int columns = Math.min(length, Math.min(2 * MOST_IMAGE_SIDE, cells / rows + 1));
    double[] means = new double[rows * columns];
    int[] counts = new int[means.length];
    for (int i = 0; i < source.length; i++) {
      if (!Double.isNaN(source[i])) {
        int row = (int) ((long) (i / length) * rows / count);
        int cell = row * columns + (int) ((long) (i % length) * columns / length);
        means[cell] += source[i];
        counts[cell]++;
      }
    }
    Arrays.setAll(means, cell -> means[cell] / counts[cell]);
    return Map.of(
        "cells", Packed.coarse(means), "columns", columns, "length", length, "epochCount", count);
  }

  /** Returns JSON with the bars' centres, their density, the Gaussian's, and GPois's fitted one. */
  String histogram() {
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;
    for (double value : source) {
      least = value < least ? value : least;
      most = value > most ? value : most;
    }
    BinnedTilt tilt = new BinnedTilt(new Contrast.TiltedGaussian(6, FIT_BINS));
    int[] counts = tilt.begin(least, most);
    double barsPerUnit = tilt.binsPerUnit() * BARS / FIT_BINS;
    double[][] series = new double[4][BARS];
    for (double value : source) {
      counts[
          Math.max(
              0, Math.min(FIT_BINS - 1, (int) ((value - tilt.origin()) * tilt.binsPerUnit())))]++;
    }
    for (int bin = 0; bin < FIT_BINS; bin++) {
      series[1][bin * BARS / FIT_BINS] += counts[bin] * barsPerUnit / source.length;
    }
    tilt.fit(source.length, new double[tilt.memorySize()]);
    for (int bar = 0; bar < BARS; bar++) {
      double x = tilt.origin() + (bar + 0.5) / barsPerUnit;
      double logGaussian = -x * x / 2 - Math.log(2 * Math.PI) / 2;
      series[0][bar] = x;
      series[2][bar] = Math.exp(logGaussian);
      series[3][bar] = Math.exp(logGaussian + tilt.at(x));
    }
    return Stream.of(series)
        .map(values -> Figures.array(values, 3))
        .collect(Collectors.joining(",", "[", "]"));
  }

  /**
   * Returns Welch's estimate, packed, from the first frequency above 0 to half the sampling rate,
   * in decibels over white noise of variance 1.
   */
  String spectrum() {
    int wanted = Math.max(LEAST_SEGMENT, Math.min(MOST_SEGMENT, source.length / 32));
    int length = Math.min(source.length / 2 * 2, Integer.highestOneBit(wanted));
    double[] power = Welch.power(source, length);
    Arrays.setAll(power, f -> Math.max(LEAST_DECIBELS, 10 * Math.log10(power[f])));
    return Packed.fine(power);
  }
}
