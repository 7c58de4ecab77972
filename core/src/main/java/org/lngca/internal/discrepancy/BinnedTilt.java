package org.lngca.internal.discrepancy;

import java.util.Arrays;
import org.lngca.spi.Contrast;

/** GPois from a column's range and histogram, one column at a time. */
public final class BinnedTilt extends Tilt {
  private final SplineGrid grid;
  private final LogDensityFit fit;
  private final Quadrature quadrature;
  private final int[] counts;

  public BinnedTilt(Contrast.TiltedGaussian contrast) {
    super(contrast);
    grid = new SplineGrid(contrast.intervals(), contrast.bins());
    fit = new LogDensityFit(grid.size(), contrast.degreesOfFreedom() + 1);
    quadrature = new Quadrature(grid);
    counts = new int[contrast.bins()];
  }

  /** Returns how many numbers a column carries from one fit to the next. */
  public int memorySize() {
    return LogDensityFit.memorySize(grid.size());
  }

  /**
   * Lays the bins over a column's range, and returns their counts, zeroed, for the caller to fill.
   */
  public int[] begin(double least, double most) {
    layBins(least, most);
    Arrays.fill(counts, 0);
    return counts;
  }

  /** Fits g to the counts, starting from the memory of the last fit unless that is all zeros. */
  public void fit(int samples, double[] memory) {
    grid.basisMeans(counts, samples, fit.means);
    start(fit, samples, memory);
    do {
      quadrature.integrate(fit);
    } while (fit.advance());
    finish(fit, memory);
  }

  /**
   * Writes g′ at the centre of each bin, and g″ there times the bin width, at twice the bin's
   * index. Returns the sum of that second value over the samples.
   */
  public double tabulate(float[] table) {
    double perUnit = intervalsPerUnit();
    double step = (double) grid.intervals() / counts.length;
    double total = 0;
    for (int i = 0; i < grid.intervals(); i++) {
      int first = grid.firstBin(i);
      int end = grid.firstBin(i + 1);
      double t = (first + 0.5) * step - i;
      double a2 = 2 * cubics[4 * i + 2] * perUnit;
      double a3 = 3 * cubics[4 * i + 3] * perUnit;
      double slope = cubics[4 * i + 1] * perUnit + t * (a2 + t * a3);
      double bend = (a2 + 2 * t * a3) * step;
      double halfChange = a3 * step * step;
      for (int bin = first; bin < end; bin++) {
        table[2 * bin] = (float) slope;
        table[2 * bin + 1] = (float) bend;
        total += counts[bin] * bend;
        slope += bend + halfChange;
        bend += 2 * halfChange;
      }
    }
    return total;
  }
}
