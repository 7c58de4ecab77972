package org.lngca.internal.discrepancy;

import java.util.Arrays;
import org.lngca.spi.Contrast;

/** GPois from a column's range and histogram, one column at a time. */
public final class BinnedTilt {
  /** The bins cover this multiple of the column's range. */
  public static final double WIDENING = 1.2;

  private static final double LEAST_RANGE = 1e-6;

  /** The four coefficients of g as a cubic in the position within it, for each interval in turn. */
  final double[] cubics;

  private final SplineGrid grid;
  private final LogDensityFit fit;
  private final Quadrature quadrature;
  private final int[] counts;
  private double origin;
  private double width;

  public BinnedTilt(Contrast.TiltedGaussian contrast) {
    cubics = new double[4 * contrast.intervals()];
    grid = new SplineGrid(contrast.intervals(), contrast.bins());
    fit = new LogDensityFit(grid.size(), contrast.degreesOfFreedom() + 1);
    quadrature = new Quadrature(grid);
    counts = new int[contrast.bins()];
  }

  /** Returns the width of all the bins, which are centred on a column's range. */
  public static double width(double least, double most) {
    return WIDENING * Math.max(most - least, LEAST_RANGE);
  }

  /** Returns how many numbers a column carries from one fit to the next. */
  public int memorySize() {
    return LogDensityFit.memorySize(grid.size());
  }

  /**
   * Lays the bins over a column's range, and returns their counts, zeroed, for the caller to fill.
   */
  public int[] begin(double least, double most) {
    width = width(least, most);
    origin = (least + most - width) / 2;
    Arrays.fill(counts, 0);
    return counts;
  }

  /** Fits g to the counts, starting from the memory of the last fit unless that is all zeros. */
  public void fit(int samples, double[] memory) {
    grid.basisMeans(counts, samples, fit.means);
    fit.begin(samples, origin, width / grid.intervals(), memory);
    do {
      quadrature.integrate(fit);
    } while (fit.advance());
    double[] c = fit.finish(memory);
    for (int i = 0; i < grid.intervals(); i++) {
      cubics[4 * i] = (c[i] + 4 * c[i + 1] + c[i + 2]) * (1.0 / 6);
      cubics[4 * i + 1] = (c[i + 2] - c[i]) / 2;
      cubics[4 * i + 2] = (c[i] + c[i + 2]) / 2 - c[i + 1];
      cubics[4 * i + 3] = (c[i + 3] - c[i]) * (1.0 / 6) + (c[i + 1] - c[i + 2]) / 2;
    }
  }

  /** Returns where the first bin begins. */
  public double origin() {
    return origin;
  }

  public double binsPerUnit() {
    return counts.length / width;
  }

  double intervalsPerUnit() {
    return grid.intervals() / width;
  }

  /** Returns the fitted g at a point within the bins. */
  public double at(double x) {
    double position = (x - origin) * intervalsPerUnit();
    int i = Math.max(0, Math.min(grid.intervals() - 1, (int) position));
    double t = position - i;
    return cubics[4 * i]
        + t * (cubics[4 * i + 1] + t * (cubics[4 * i + 2] + t * cubics[4 * i + 3]));
  }
}
