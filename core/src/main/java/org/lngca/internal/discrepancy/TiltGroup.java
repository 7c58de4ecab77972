package org.lngca.internal.discrepancy;

import java.util.Arrays;
import org.lngca.internal.kernels.Kernels;
import org.lngca.internal.kernels.Products;
import org.lngca.internal.linalg.Matrices;
import org.lngca.spi.Contrast;

/**
 * GPois's spline fits for a group of columns at once. Each column takes its own steps, but their
 * sums over bins and nodes are products and exponentials with a vector across the columns. Not
 * thread-safe.
 */
public final class TiltGroup {
  /** The most columns in a group. They share each interval's choice of nodes. */
  public static final int COLUMNS = 32;

  private static final int TILE = Products.ROWS;

  /** An interval adds to this many successive entries of the band. */
  private static final int BAND_REACH = 13;

  /**
   * One interval's nodes, as the left factors of two products.
   *
   * @param basis for each node, the four splines' values
   * @param products for each node, its share of the band's entries
   */
  private record Rule(int nodes, float[] basis, float[] products) {
    static final int PRODUCTS = wholeTiles(BAND_REACH);

    static Rule of(double[] nodes) {
      int count = nodes.length / SplineGrid.NODE;
      Rule rule = new Rule(count, new float[4 * wholeTiles(count)], new float[PRODUCTS * count]);
      for (int node = 0; node < count; node++) {
        int at = node * SplineGrid.NODE;
        for (int i = 0; i < 4; i++) {
          rule.basis[4 * node + i] = (float) nodes[at + 1 + i];
          for (int j = i; j < 4; j++) {
            rule.products[PRODUCTS * node + 4 * i + j - i] =
                (float) (nodes[at] * nodes[at + 1 + i] * nodes[at + 1 + j]);
          }
        }
      }
      return rule;
    }
  }

  private final SplineGrid grid;
  private final int size;
  private final LogDensityFit[] fits = new LogDensityFit[COLUMNS];
  private final LogDensityFit[] unfinished = new LogDensityFit[COLUMNS];
  private final Rule[] coarse;
  private final Rule[] fine;

  /** For each bin: the four splines at its centre, and the weights of the two knots beside it. */
  private final float[] centres;

  /** For each interval, those six summed over the samples. */
  private final float[] sums;

  private final float[] coefficients;
  private final float[] masses;
  private final float[] band;

  /** Needs at least one bin in each interval. */
  public TiltGroup(Contrast.TiltedGaussian contrast) {
    grid = new SplineGrid(contrast.intervals(), contrast.bins());
    size = grid.size();
    Arrays.setAll(fits, j -> new LogDensityFit(size, contrast.degreesOfFreedom() + 1));
    coarse = new Rule[grid.intervals()];
    fine = new Rule[grid.intervals()];
    Arrays.setAll(coarse, i -> Rule.of(grid.gaussNodes(i, true)));
    Arrays.setAll(fine, i -> Rule.of(grid.binNodes(i)));
    centres = new float[TILE * contrast.bins()];
    for (int i = 0; i < grid.intervals(); i++) {
      for (int bin = grid.firstBin(i); bin < grid.firstBin(i + 1); bin++) {
        double t = (bin + 0.5) * grid.intervals() / contrast.bins() - i;
        System.arraycopy(fine[i].basis, 4 * (bin - grid.firstBin(i)), centres, TILE * bin, 4);
        centres[TILE * bin + 4] = (float) (1 - t);
        centres[TILE * bin + 5] = (float) t;
      }
    }
    int width = Kernels.width(COLUMNS);
    sums = new float[TILE * grid.intervals() * width];
    coefficients = new float[size * width];
    masses = new float[wholeTiles(contrast.bins() / grid.intervals() + 1) * width];
    band = new float[(4 * size + Rule.PRODUCTS) * width];
  }

  /** Returns how many numbers a column carries from one fit to the next. */
  public int memorySize() {
    return LogDensityFit.memorySize(size);
  }

  private static int wholeTiles(int rows) {
    return (rows + TILE - 1) / TILE * TILE;
  }

  /**
   * Fits some successive columns, whose bins are laid.
   *
   * @param counts a row of this width for each bin
   * @param memory what the last fit left for each column, or zeros
   * @param first a multiple of {@link #COLUMNS}
   */
  public void fit(
      float[] counts, int countsWidth, int samples, Tilt[] columns, double[][] memory, int first) {
    int count = Math.min(COLUMNS, columns.length - first);
    int width = Kernels.width(count);
    for (int i = 0; i < grid.intervals(); i++) {
      int bin = grid.firstBin(i);
      Kernels.products()
          .multiply(
              centres,
              TILE * bin,
              1,
              TILE,
              counts,
              bin * countsWidth + first,
              countsWidth,
              sums,
              TILE * i * width,
              width,
              grid.firstBin(i + 1) - bin,
              width,
              false);
    }
    for (int j = 0; j < count; j++) {
      double[] means = fits[j].means;
      Arrays.fill(means, 0);
      for (int i = 0; i < grid.intervals(); i++) {
        for (int k = 0; k < 4; k++) {
          means[i + k] += sums[(TILE * i + k) * width + j];
        }
      }
      Matrices.scale(means, 1.0 / samples);
      columns[first + j].start(fits[j], samples, memory[first + j]);
    }
    maximize(count);
    for (int j = 0; j < count; j++) {
      Tilt column = columns[first + j];
      column.finish(fits[j], memory[first + j]);
      double bends = 0;
      for (int i = 0; i < grid.intervals(); i++) {
        int at = (TILE * i + 4) * width + j;
        bends += column.bendAtKnot(i) * sums[at] + column.bendAtKnot(i + 1) * sums[at + width];
      }
      column.meanCurvature = bends / samples;
    }
  }

  private void maximize(int count) {
    System.arraycopy(fits, 0, unfinished, 0, count);
    for (int left = count; left > 0; ) {
      integrate(left);
      int before = left;
      left = 0;
      for (int j = 0; j < before; j++) {
        if (unfinished[j].advance()) {
          unfinished[left++] = unfinished[j];
        }
      }
    }
  }

  /** Does what {@link Quadrature} does, for the first so many unfinished fits. */
  private void integrate(int count) {
    int width = Kernels.width(count);
    Arrays.fill(coefficients, 0, size * width, 0);
    for (int j = 0; j < count; j++) {
      double[] logDensity = unfinished[j].logDensity;
      for (int k = 0; k < size; k++) {
        coefficients[k * width + j] = (float) logDensity[k];
      }
    }
    Arrays.fill(band, 0, (4 * size + Rule.PRODUCTS) * width, 0);
    Products products = Kernels.products();
    for (int i = 0; i < grid.intervals(); i++) {
      Rule rule = allSmooth(count, i) ? coarse[i] : fine[i];
      for (int node = 0; node < rule.nodes; node += TILE) {
        products.multiply(
            rule.basis,
            4 * node,
            4,
            1,
            coefficients,
            i * width,
            width,
            masses,
            node * width,
            width,
            4,
            width,
            false);
      }
      Kernels.maps().exp(masses, rule.nodes * width, 1, false, masses);
      for (int entry = 0; entry < BAND_REACH; entry += TILE) {
        products.multiply(
            rule.products,
            entry,
            1,
            Rule.PRODUCTS,
            masses,
            0,
            width,
            band,
            (4 * i + entry) * width,
            width,
            rule.nodes,
            width,
            true);
      }
    }
    for (int j = 0; j < count; j++) {
      deliver(unfinished[j], j, width);
    }
  }

  /** The coarse rule has three nodes in each half, so a narrow interval may spread twice as far. */
  private boolean allSmooth(int count, int interval) {
    for (int j = 0; j < count; j++) {
      LogDensityFit fit = unfinished[j];
      double spread = Quadrature.SMOOTH_SPREAD * (fit.spacing() > Quadrature.WIDE_SPACING ? 1 : 2);
      if (!Quadrature.isSmooth(fit.logDensity, interval, spread)) {
        return false;
      }
    }
    return true;
  }

  /** The splines sum to 1, so each row of B·Bᵀ sums to B. */
  private void deliver(LogDensityFit fit, int lane, int width) {
    double spacing = fit.spacing();
    double[] weights = fit.weights;
    double next = 0;
    double second = 0;
    double third = 0;
    for (int k = 0; k < size; k++) {
      int at = 4 * k * width + lane;
      double w0 = spacing * band[at];
      double w1 = spacing * band[at + width];
      double w2 = spacing * band[at + 2 * width];
      double w3 = spacing * band[at + 3 * width];
      weights[4 * k] = w0;
      weights[4 * k + 1] = w1;
      weights[4 * k + 2] = w2;
      weights[4 * k + 3] = w3;
      fit.fittedMeans[k] = next + (w0 + w1) + (w2 + w3);
      next = second + w1;
      second = third + w2;
      third = w3;
    }
  }
}
