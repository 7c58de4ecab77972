package org.lngca.internal.estimation;

/**
 * How hard to optimise.
 *
 * @param iterations the most for each start
 * @param tolerance on 1 − |cos| between successive directions; 0 runs every iteration
 * @param momentsFirst whether GPois leaves the first half of its steps, up to 10, to Jarque–Bera.
 *     From a random start it settles on chance bumps in the noise, and misses one of six clear
 *     sources in up to a quarter of fits. Moments have far fewer such optima, if samples are many.
 */
public record Effort(int starts, int iterations, double tolerance, boolean momentsFirst) {
  /**
   * Samples are few below this many for each dimension. In independent noise the largest GPois that
   * a fit finds is about 1.1(r + 4)/n, and that is then over half of a Laplace source's.
   */
  public static final int SAMPLES_PER_DIMENSION = 30;

  public Effort(int starts, int iterations, double tolerance) {
    this(starts, iterations, tolerance, false);
  }

  /**
   * Returns whether moments should go first. With fewer independent samples, they lead to single
   * outliers and chance swings, and away from sources.
   */
  public static boolean suitsMoments(double independentSamples, int rank) {
    return independentSamples >= (double) SAMPLES_PER_DIMENSION * rank;
  }
}
