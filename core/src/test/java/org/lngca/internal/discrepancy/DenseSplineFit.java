package org.lngca.internal.discrepancy;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.lngca.spi.Contrast;

/** GPois the slow way, sharing no code with the real one: dense IRLS, with λ found by bisection. */
final class DenseSplineFit {
  private DenseSplineFit() {}

  static double discrepancy(Contrast.TiltedGaussian contrast, double[] x) {
    double least = Arrays.stream(x).min().orElseThrow();
    double range = Arrays.stream(x).max().orElseThrow() - least;
    double origin = least - 0.1 * range;
    double width = 1.2 * range;
    int bins = contrast.bins();
    int intervals = contrast.intervals();
    SimpleMatrix basis =
        basis(IntStream.range(0, bins).mapToDouble(b -> (b + 0.5) / bins).toArray(), intervals);
    double[] counts = new double[bins];
    Arrays.stream(x).forEach(v -> counts[(int) ((v - origin) / width * bins)]++);
    double[] offset =
        IntStream.range(0, bins)
            .mapToDouble(b -> origin + (b + 0.5) * width / bins)
            .map(v -> Math.log(x.length * width / bins / Math.sqrt(2 * Math.PI)) - v * v / 2)
            .toArray();
    SimpleMatrix penalty = penalty(intervals);
    double[] logMean = Arrays.stream(counts).map(y -> Math.log(y + 0.1)).toArray();
    SimpleMatrix c = null;
    double lambda = 0;
    for (int step = 0; step < 30; step++) {
      SimpleMatrix weighted = basis.transpose();
      SimpleMatrix response = new SimpleMatrix(bins, 1);
      SimpleMatrix residual = new SimpleMatrix(bins, 1);
      for (int b = 0; b < bins; b++) {
        double mean = Math.exp(logMean[b]);
        weighted.setColumn(b, weighted.getColumn(b).scale(mean));
        response.set(b, logMean[b] - offset[b]);
        residual.set(b, counts[b] - mean);
      }
      SimpleMatrix information = weighted.mult(basis);
      double wanted = lambda(information, penalty, contrast.degreesOfFreedom() + 1);
      lambda = step == 0 ? wanted : Math.sqrt(lambda * wanted);
      c =
          information
              .plus(lambda, penalty)
              .solve(weighted.mult(response).plus(basis.transpose().mult(residual)));
      SimpleMatrix tilt = basis.mult(c);
      Arrays.setAll(logMean, b -> offset[b] + tilt.get(b));
    }
    return basis(Arrays.stream(x).map(v -> (v - origin) / width).toArray(), intervals)
            .mult(c)
            .elementSum()
        / x.length;
  }

  private static double lambda(SimpleMatrix information, SimpleMatrix penalty, double trace) {
    double low = -20;
    double high = 20;
    while (high - low > 1e-6) {
      double middle = (low + high) / 2;
      if (information.plus(Math.exp(middle), penalty).solve(information).trace() > trace) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return Math.exp(low);
  }

  /** Second differences on a fine grid stand for the second derivative. */
  private static SimpleMatrix penalty(int intervals) {
    int points = 100 * intervals;
    SimpleMatrix fine =
        basis(
            IntStream.rangeClosed(0, points).mapToDouble(i -> (double) i / points).toArray(),
            intervals);
    SimpleMatrix second =
        fine.rows(0, points - 1).plus(-2, fine.rows(1, points)).plus(fine.rows(2, points + 1));
    return second.transpose().mult(second).scale(1e6);
  }

  private static SimpleMatrix basis(double[] fractions, int intervals) {
    SimpleMatrix basis = new SimpleMatrix(fractions.length, intervals + 3);
    for (int i = 0; i < fractions.length; i++) {
      for (int j = 0; j < intervals + 3; j++) {
        double distance = Math.abs(fractions[i] * intervals - (j - 1));
        basis.set(
            i,
            j,
            (Math.pow(Math.max(0, 2 - distance), 3) - 4 * Math.pow(Math.max(0, 1 - distance), 3))
                / 6);
      }
    }
    return basis;
  }
}
