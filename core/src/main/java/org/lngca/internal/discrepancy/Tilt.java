package org.lngca.internal.discrepancy;

import org.lngca.internal.linalg.Matrices;
import org.lngca.spi.Contrast;

/** One column's GPois function g: where its bins lie, and the spline that was last fitted there. */
public class Tilt {
  /** The bins cover this multiple of the column's range. */
  public static final double WIDENING = 1.2;

  private static final double LEAST_RANGE = 1e-6;

  /** The four coefficients of g as a cubic in the position within it, for each interval in turn. */
  final double[] cubics;

  /** The mean of g″ with each sample at the centre of its bin, if a {@link TiltGroup} fitted it. */
  double meanCurvature;

  private final int bins;
  private final int intervals;
  private double origin;
  private double width;
  private double intervalsPerUnit;
  private double meanAtCentres;

  public Tilt(Contrast.TiltedGaussian contrast) {
    bins = contrast.bins();
    intervals = contrast.intervals();
    cubics = new double[4 * intervals];
  }

  /** Lays the bins over a column's range. */
  public final void layBins(double least, double most) {
    width = WIDENING * Math.max(most - least, LEAST_RANGE);
    intervalsPerUnit = intervals / width;
    origin = (least + most - width) / 2;
  }

  final void start(LogDensityFit fit, int samples, double[] memory) {
    fit.begin(samples, origin, width / intervals, memory);
  }

  final void finish(LogDensityFit fit, double[] memory) {
    double[] c = fit.finish(memory);
    meanAtCentres = Matrices.dot(c, fit.means);
    for (int i = 0; i < intervals; i++) {
      cubics[4 * i] = (c[i] + 4 * c[i + 1] + c[i + 2]) * (1.0 / 6);
      cubics[4 * i + 1] = (c[i + 2] - c[i]) / 2;
      cubics[4 * i + 2] = (c[i] + c[i + 2]) / 2 - c[i + 1];
      cubics[4 * i + 3] = (c[i + 3] - c[i]) * (1.0 / 6) + (c[i + 1] - c[i + 2]) / 2;
    }
  }

  /** Returns where the first bin begins. */
  public final double origin() {
    return origin;
  }

  public final double binsPerUnit() {
    return bins / width;
  }

  public final double intervalsPerUnit() {
    return intervalsPerUnit;
  }

  /** Returns the fitted g at a point within the bins. */
  public final double at(double x) {
    double position = (x - origin) * intervalsPerUnit();
    int i = Math.max(0, Math.min(intervals - 1, (int) position));
    double t = position - i;
    return cubics[4 * i]
        + t * (cubics[4 * i + 1] + t * (cubics[4 * i + 2] + t * cubics[4 * i + 3]));
  }

  /** Returns g″ at a knot. */
  final double bendAtKnot(int knot) {
    double half =
        knot < intervals ? cubics[4 * knot + 2] : cubics[4 * knot - 2] + 3 * cubics[4 * knot - 1];
    return 2 * half * intervalsPerUnit() * intervalsPerUnit();
  }

  /**
   * Writes g′ in each interval as the three coefficients of a quadratic in the offset from its
   * middle, which runs from −1/2 to 1/2.
   */
  public final void writeSlopes(float[] table, int first) {
    double perUnit = intervalsPerUnit();
    for (int i = 0; i < intervals; i++) {
      double square = cubics[4 * i + 2];
      double cube = cubics[4 * i + 3];
      table[first + 3 * i] = (float) (perUnit * (cubics[4 * i + 1] + square + 0.75 * cube));
      table[first + 3 * i + 1] = (float) (perUnit * (2 * square + 3 * cube));
      table[first + 3 * i + 2] = (float) (perUnit * 3 * cube);
    }
  }

  /** Returns the mean of g″, after a fit by a {@link TiltGroup}. */
  public final double meanCurvature() {
    return meanCurvature;
  }

  /**
   * Returns D, the mean of g over the samples. With d a sample's distance from the centre of its
   * bin, g(x) − g(centre) = g′(x)·d − g″·d²/2, and d² averages a twelfth of a squared bin.
   *
   * @param firstOrder the mean of g′(x)·d, with d in bins
   * @param bend the mean of g″ times the width of a bin
   */
  public final double discrepancy(double firstOrder, double bend, float binsPerUnit) {
    return meanAtCentres + (firstOrder - bend / 24) / binsPerUnit;
  }

  /** Returns whether the bins are so fine that g′ is all but straight within each. */
  public static boolean hasFineBins(Contrast.TiltedGaussian contrast) {
    return contrast.bins() >= 20 * contrast.intervals();
  }
}
