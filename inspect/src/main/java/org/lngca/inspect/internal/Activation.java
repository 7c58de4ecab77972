package org.lngca.inspect.internal;

import java.util.Arrays;
import org.lngca.internal.linalg.Matrices;

/**
 * The values of a map that are more likely active than not, as MELODIC defines them: by a mixture
 * of a Gaussian background and a gamma distribution in each tail.
 *
 * @param low the values below this are active
 * @param high the values above this are too
 */
public record Activation(double low, double high) {
  /** The map is binned around its median, in deviations of its bulk. */
  private static final int BINS_EACH_SIDE = 1000;

  private static final double BIN = 0.05;
  private static final double MAD_OF_GAUSSIAN = 0.6745;
  private static final int ROUNDS = 40;

  /** A tail may not pose as the background: its mean and its shape are at least these. */
  private static final double LEAST_MEAN = 3;

  private static final double LEAST_SHAPE = 2;

  /** Fits the mixture. */
  public static Activation of(double[] map) {
    double centre = Matrices.median(Arrays.stream(map));
    double unit =
        Matrices.median(Arrays.stream(map).map(value -> Math.abs(value - centre)))
            / MAD_OF_GAUSSIAN;
    if (!(unit > 0)) {
      return new Activation(centre, centre);
    }
    double[] counts = new double[2 * BINS_EACH_SIDE];
    for (double value : map) {
      double bin = Math.floor((value - centre) / unit / BIN) + BINS_EACH_SIDE;
      counts[(int) Math.max(0, Math.min(counts.length - 1, bin))]++;
    }
    double[][] shares = new double[3][counts.length];
    for (int bin = 0; bin < counts.length; bin++) {
      shares[Math.abs(at(bin)) < LEAST_MEAN ? 0 : at(bin) < 0 ? 1 : 2][bin] = 1;
    }
    for (int round = 0; round < ROUNDS; round++) {
      shares = refitted(counts, shares);
    }
    return new Activation(centre + unit * edge(shares[1], -1), centre + unit * edge(shares[2], 1));
  }

  private static double at(int bin) {
    return (bin - BINS_EACH_SIDE + 0.5) * BIN;
  }

  /** One step of EM, by moments. Takes and returns each part's share of each bin. */
  private static double[][] refitted(double[] counts, double[][] shares) {
    double[][] expected = {
      part(counts, shares[0], 0), part(counts, shares[1], -1), part(counts, shares[2], 1)
    };
    for (int bin = 0; bin < counts.length; bin++) {
      // Where all three vanish, the value is far out, and belongs to the tail.
      expected[at(bin) < 0 ? 1 : 2][bin] += Double.MIN_NORMAL;
      double total = expected[0][bin] + expected[1][bin] + expected[2][bin];
      for (double[] part : expected) {
        part[bin] /= total;
      }
    }
    return expected;
  }

  /** Returns the counts that the background (side 0) or a tail gives. It has at least one value. */
  private static double[] part(double[] counts, double[] shares, int side) {
    double[] sums = {1, side * LEAST_MEAN, 1 + Math.abs(side) * LEAST_MEAN * LEAST_MEAN};
    for (int bin = 0; bin < counts.length; bin++) {
      sums[0] += counts[bin] * shares[bin];
      sums[1] += counts[bin] * shares[bin] * at(bin);
      sums[2] += counts[bin] * shares[bin] * at(bin) * at(bin);
    }
    double mean = sums[1] / sums[0];
    double variance = Math.max(side == 0 ? BIN : 1, sums[2] / sums[0] - mean * mean);
    double[] density = new double[counts.length];
    Arrays.setAll(
        density,
        bin ->
            side == 0
                ? Math.exp(-Math.pow(at(bin) - mean, 2) / (2 * variance))
                : gamma(side * at(bin), Math.max(LEAST_MEAN, side * mean), variance));
    Matrices.scale(density, sums[0] / Arrays.stream(density).sum());
    return density;
  }

  /** Relative to the density at the mean. */
  private static double gamma(double x, double mean, double variance) {
    double shape = Math.max(LEAST_SHAPE, mean * mean / variance);
    return x <= 0 ? 0 : Math.exp((shape - 1) * Math.log(x / mean) - shape * (x / mean - 1));
  }

  /** Returns where a tail first has most of a bin, going out from the median. */
  private static double edge(double[] shares, int side) {
    int bin = side < 0 ? BINS_EACH_SIDE - 1 : BINS_EACH_SIDE;
    while (bin > 0 && bin < shares.length - 1 && shares[bin] <= 0.5) {
      bin += side;
    }
    return at(bin) - side * BIN / 2;
  }

  public boolean holds(double value) {
    return value < low || value > high;
  }
}
