package org.lngca.report;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jtransforms.fft.DoubleFFT_1D;
import org.lngca.internal.discrepancy.BinnedTilt;
import org.lngca.internal.linalg.Matrices;
import org.lngca.spi.Contrast;

/** The numbers behind one source's charts, as JSON, in a size that does not grow with n. */
record SourceCharts(double[] source) {
  private static final int MOST_POINTS = 1200;
  private static final int BARS = 50;
  private static final int FIT_BINS = 10 * BARS;
  private static final int LEAST_SEGMENT = 256;
  private static final int MOST_SEGMENT = 1024;
  private static final double LEAST_DECIBELS = -200;

  /**
   * A long series keeps the two extremes of each stretch, in their order, so no spike is lost. NaN
   * leaves a gap.
   */
  String course() {
    if (source.length <= MOST_POINTS) {
      return Figures.array(source, 2);
    }
    double[] points = new double[MOST_POINTS];
    for (int at = 0; at < MOST_POINTS; at += 2) {
      int low = (int) ((long) at * source.length / MOST_POINTS);
      int high = low;
      for (int i = low; i < (at + 2L) * source.length / MOST_POINTS; i++) {
        low = source[i] < source[low] || Double.isNaN(source[low]) ? i : low;
        high = source[i] > source[high] || Double.isNaN(source[high]) ? i : high;
      }
      points[at] = source[Math.min(low, high)];
      points[at + 1] = source[Math.max(low, high)];
    }
    return Figures.array(points, 2);
  }

  /** Returns the bars' centres, their density, the Gaussian's, and GPois's fitted one. */
  String histogram() {
    DoubleSummaryStatistics range = Arrays.stream(source).summaryStatistics();
    BinnedTilt tilt = new BinnedTilt(new Contrast.TiltedGaussian(6, FIT_BINS));
    int[] counts = tilt.begin(range.getMin(), range.getMax());
    double barsPerUnit = tilt.binsPerUnit() * BARS / FIT_BINS;
    double[][] series = new double[4][BARS];
    for (double value : source) {
      int bin =
          Math.max(0, Math.min(FIT_BINS - 1, (int) ((value - tilt.origin()) * tilt.binsPerUnit())));
      counts[bin]++;
      series[1][bin * BARS / FIT_BINS] += barsPerUnit / source.length;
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
   * Returns Welch's estimate with half-overlapping Hann windows, from the first frequency above 0
   * to half the sampling rate, in decibels over white noise of variance 1.
   */
  String spectrum() {
    int wanted = Math.max(LEAST_SEGMENT, Math.min(MOST_SEGMENT, source.length / 32));
    int length = Math.min(source.length / 2 * 2, Integer.highestOneBit(wanted));
    DoubleFFT_1D plan = new DoubleFFT_1D(length);
    double[] window = new double[length];
    Arrays.setAll(window, i -> Math.pow(Math.sin(Math.PI * (i + 0.5) / length), 2));
    int segments = 2 * source.length / length - 1;
    double[] power = new double[length / 2];
    for (int segment = 0; segment < segments; segment++) {
      double[] part =
          Arrays.copyOfRange(source, segment * (length / 2), (segment + 2) * (length / 2));
      Matrices.center(part);
      Arrays.setAll(part, i -> part[i] * window[i]);
      plan.realForward(part);
      for (int f = 1; f < power.length; f++) {
        power[f - 1] += part[2 * f] * part[2 * f] + part[2 * f + 1] * part[2 * f + 1];
      }
      power[power.length - 1] += part[1] * part[1];
    }
    double scale = segments * Matrices.dot(window, window);
    Arrays.setAll(power, f -> Math.max(LEAST_DECIBELS, 10 * Math.log10(power[f] / scale)));
    return Figures.array(power, 1);
  }
}
