package org.lngca.internal.space;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A stationary Gaussian field of variance 1: smoothed noise, plus white noise.
 *
 * @param share of the variance that is smooth
 * @param blurs along x, y and z
 */
record Texture(double share, List<Blur> blurs) {
  /** The distances at which correlations are matched. Structure beyond them is left to sources. */
  static final int[] LAGS = {1, 2, 3, 5, 8};

  /**
   * Misses count relative to 1 − ρ, which is known about equally well at each lag, down to this.
   */
  private static final double LEAST_SCALE = 0.01;

  /** From none to a FWHM of about 140 steps, 6 % apart. */
  private static final List<Blur> BLURS =
      DoubleStream.concat(
              DoubleStream.of(0), DoubleStream.iterate(0.25, d -> d < 60, d -> 1.06 * d))
          .mapToObj(Blur::new)
          .toList();

  private static final double[][] CORRELATIONS =
      BLURS.stream()
          .map(blur -> Arrays.stream(LAGS).mapToDouble(blur::correlation).toArray())
          .toArray(double[][]::new);

  private static final double[] SHARES =
      DoubleStream.concat(
              DoubleStream.iterate(0.05, share -> share < 0.7, share -> share + 0.05),
              DoubleStream.iterate(0.3, white -> white > 1e-3, white -> 0.75 * white)
                  .map(white -> 1 - white))
          .toArray();

  /**
   * Returns the texture that is nearest to some correlations.
   *
   * @param correlations for each axis and each of the {@link #LAGS}; NaN where it is unknown
   */
  static Texture fitted(double[][] correlations) {
    return nearest(share -> fitted(share, correlations));
  }

  /** Returns the nearest texture that has the blurs of this fitted one. */
  Texture withShareFor(double[][] correlations) {
    List<double[]> models = blurs.stream().map(blur -> CORRELATIONS[BLURS.indexOf(blur)]).toList();
    return nearest(
        other ->
            new Candidate(
                new Texture(other, blurs),
                IntStream.range(0, Lattice.AXES)
                    .mapToDouble(axis -> miss(other, models.get(axis), correlations[axis]))
                    .sum()));
  }

  private static Texture nearest(DoubleFunction<Candidate> withShare) {
    return DoubleStream.concat(DoubleStream.of(1), Arrays.stream(SHARES))
        .mapToObj(withShare)
        .min(Comparator.comparingDouble(Candidate::miss))
        .orElseThrow()
        .texture();
  }

  private record Candidate(Texture texture, double miss) {}

  private static Candidate fitted(double share, double[][] correlations) {
    List<Blur> blurs = new ArrayList<>();
    double total = 0;
    for (double[] alongAxis : correlations) {
      int best = 0;
      double least = Double.POSITIVE_INFINITY;
      for (int k = 0; k < CORRELATIONS.length; k++) {
        double miss = miss(share, CORRELATIONS[k], alongAxis);
        if (miss < least) {
          least = miss;
          best = k;
        }
      }
      blurs.add(BLURS.get(best));
      total += least;
    }
    return new Candidate(new Texture(share, blurs), total);
  }

  private static double miss(double share, double[] model, double[] measured) {
    double sum = 0;
    for (int lag = 0; lag < model.length; lag++) {
      double error = (share * model[lag] - measured[lag]) / (1 - measured[lag] + LEAST_SCALE);
      sum += Double.isNaN(error) ? 0 : error * error;
    }
    return sum;
  }

  /** Returns a smoother one, in which neighbours differ by about this factor less in variance. */
  Texture widened(double factor) {
    return new Texture(
        factor * share / (factor * share + (1 - share)),
        blurs.stream().map(blur -> new Blur(blur.deviation() * Math.sqrt(factor))).toList());
  }

  /** Returns how many samples of a box are worth one independent one. */
  double memory(Lattice box) {
    double smooth = 1;
    for (int axis = 0; axis < Lattice.AXES; axis++) {
      smooth *= blurs.get(axis).memory(box.shape()[axis]);
    }
    return 1 + share * share * (smooth - 1);
  }
}
