package org.lngca.internal.count;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * Raises the best merit in noise alone to what it would be beside some sources.
 *
 * <p>A direction of noise can lean a little towards a source, and gains by that as from a part of
 * one more dimension: 1/m of one, if the source's merit is m times its own. Without this allowance,
 * twelve weak sources among 16 variables are overcounted in half of all trials.
 *
 * @param sources their merits
 * @param dimensions of the noise
 * @param gaussian the discrepancy of a Gaussian, from which merits are measured here
 */
record Leeway(double[] sources, int dimensions, double gaussian) implements DoubleUnaryOperator {
  /** The best merit in d dimensions of noise grows as d plus this, or more slowly. */
  private static final int DIMENSIONS_OFFSET = 4;

  @Override
  public double applyAsDouble(double merit) {
    double height = merit - gaussian;
    return height <= 0 ? merit : merit + height * lent(height) / size(dimensions);
  }

  /** Returns what the best merit in so many dimensions of noise alone is proportional to. */
  static double size(int dimensions) {
    return dimensions + DIMENSIONS_OFFSET;
  }

  /** As {@link #size(int)}, beside the sources, for noise that scores so far above a Gaussian. */
  double size(double height) {
    return size(dimensions) + (height <= 0 ? 0 : lent(height));
  }

  private double lent(double height) {
    return Arrays.stream(sources).map(source -> height / Math.max(height, source - gaussian)).sum();
  }
}
