package org.lngca.internal.discrepancy;

import java.util.Arrays;

/** The integrals of one {@link LogDensityFit}, as sums over few nodes where h is smooth. */
final class Quadrature {
  /** Three nodes sum an interval to about 1e-4 while its coefficients differ by less than this. */
  private static final double SMOOTH_SPREAD = 6;

  /** With wider intervals the bulk lies in so few that three nodes each misjudge the freedom. */
  private static final double WIDE_SPACING = 0.6;

  private static final double NEGLIGIBLE_LOG_DENSITY = -14;

  private final SplineGrid grid;
  private final double[] masses;

  Quadrature(SplineGrid grid) {
    this.grid = grid;
    masses = new double[grid.firstBin(grid.intervals())];
  }

  void integrate(LogDensityFit fit) {
    Arrays.fill(fit.fittedMeans, 0);
    Arrays.fill(fit.weights, 0);
    boolean wide = fit.spacing() > WIDE_SPACING;
    for (int i = 0; i < grid.intervals(); i++) {
      boolean smooth = isSmooth(fit.logDensity, i);
      accumulate(fit, i, smooth ? grid.gaussNodes(i, wide) : grid.binNodes(i));
    }
  }

  /** Returns whether an interval's coefficients are close together, or give it no mass. */
  private static boolean isSmooth(double[] logDensity, int interval) {
    double least = logDensity[interval];
    double most = least;
    for (int j = interval + 1; j < interval + 4; j++) {
      least = logDensity[j] < least ? logDensity[j] : least;
      most = logDensity[j] > most ? logDensity[j] : most;
    }
    return most - least < SMOOTH_SPREAD || most < NEGLIGIBLE_LOG_DENSITY;
  }

  /** Adds one interval's share of ∫exp(h)·B and ∫exp(h)·B·Bᵀ. */
  private void accumulate(LogDensityFit fit, int interval, double[] nodes) {
    double[] logDensity = fit.logDensity;
    double c0 = logDensity[interval];
    double c1 = logDensity[interval + 1];
    double c2 = logDensity[interval + 2];
    double c3 = logDensity[interval + 3];
    int count = nodes.length / SplineGrid.NODE;
    // The exponentials come first, because a call to one spills every sum held in a register.
    for (int node = 0; node < count; node++) {
      int at = node * SplineGrid.NODE;
      masses[node] =
          Math.exp(
              (nodes[at + 1] * c0 + nodes[at + 2] * c1)
                  + (nodes[at + 3] * c2 + nodes[at + 4] * c3));
    }
    double h00 = 0;
    double h01 = 0;
    double h02 = 0;
    double h03 = 0;
    double h11 = 0;
    double h12 = 0;
    double h13 = 0;
    double h22 = 0;
    double h23 = 0;
    double h33 = 0;
    for (int node = 0; node < count; node++) {
      int at = node * SplineGrid.NODE;
      double mass = nodes[at] * fit.spacing() * masses[node];
      double b0 = nodes[at + 1];
      double b1 = nodes[at + 2];
      double b2 = nodes[at + 3];
      double b3 = nodes[at + 4];
      h00 += mass * b0 * b0;
      h01 += mass * b0 * b1;
      h02 += mass * b0 * b2;
      h03 += mass * b0 * b3;
      h11 += mass * b1 * b1;
      h12 += mass * b1 * b2;
      h13 += mass * b1 * b3;
      h22 += mass * b2 * b2;
      h23 += mass * b2 * b3;
      h33 += mass * b3 * b3;
    }
    double[] band = fit.weights;
    int row = 4 * interval;
    band[row] += h00;
    band[row + 1] += h01;
    band[row + 2] += h02;
    band[row + 3] += h03;
    band[row + 4] += h11;
    band[row + 5] += h12;
    band[row + 6] += h13;
    band[row + 8] += h22;
    band[row + 9] += h23;
    band[row + 12] += h33;
    // The splines sum to 1, so each row of B·Bᵀ sums to B.
    fit.fittedMeans[interval] += h00 + h01 + h02 + h03;
    fit.fittedMeans[interval + 1] += h01 + h11 + h12 + h13;
    fit.fittedMeans[interval + 2] += h02 + h12 + h22 + h23;
    fit.fittedMeans[interval + 3] += h03 + h13 + h23 + h33;
  }
}
