package org.lngca.internal.backend.host;

import org.lngca.Precision;

/**
 * The orthogonal polar factor by iterations that push every singular value to 1. A subclass holds
 * the iterate X and the matrix G, and does the arithmetic.
 *
 * <p>While the smallest is far off it takes weighted Halley steps (Nakatsukasa, Bai and Gygi,
 * 2010), then scaled Newton–Schulz steps (Chen and Chow, 2014). Both multiply from the right by a
 * function of XᵀX, so columns of very different sizes each keep their relative accuracy.
 */
public abstract class PolarIteration {
  private static final int MAX_STEPS = 40;

  /** A Halley step costs 1.5 Newton–Schulz steps, and below this does the work of two or more. */
  private static final double HALLEY_BELOW = 0.85;

  /** Within this Frobenius distance of XᵀX from I, the next step may be the last. */
  private static final double NEAR = 0.1;

  /** A Halley step aimed lower solves a system that is too ill-conditioned. */
  private static final double LOWEST_AIM = 1e-3;

  /** The guess at a singular value that is too small to estimate. */
  protected final double unresolved;

  private final double lastStepError;

  protected PolarIteration(Precision precision) {
    // A step squares the error of XᵀX.
    lastStepError = precision == Precision.SINGLE ? 6e-3 : 1e-7;
    unresolved = precision == Precision.SINGLE ? 1e-4 : 1e-8;
  }

  /** Sets G = XᵀX. */
  protected abstract void updateGram();

  /** Adds a multiple of the identity to G. */
  protected abstract void shiftGram(double value);

  /** Returns the Frobenius norm of G. */
  protected abstract double gramNorm();

  /** Estimates that of X, from G = XᵀX. A wrong estimate costs steps, not accuracy. */
  protected abstract double smallestSingularValue();

  /** Estimates that of G, in size and generously. */
  protected abstract double largestEigenvalue();

  /** Sets X = scale·X·G⁻¹ + kept·X, or returns false if G is not positive definite. */
  protected abstract boolean divideByGram(double scale, double kept);

  /** Sets X = scale·X·G. */
  protected abstract void multiplyByGram(double scale);

  /**
   * Turns X into its polar factor, or returns false if it is singular. At the start G = XᵀX, and no
   * singular value is above 1.
   *
   * @param smallest an estimate of the smallest
   */
  protected final boolean iterate(double smallest) {
    double least = smallest;
    for (int step = 0; step < MAX_STEPS; step++) {
      if (least < HALLEY_BELOW) {
        least = halleyStep(least);
      } else {
        shiftGram(-1);
        double error = gramNorm();
        if (error >= lastStepError && error < NEAR) {
          error = Math.min(error, largestEigenvalue());
          least = 0;
        }
        if (error < lastStepError) {
          newtonSchulzStep(Math.sqrt(1 - error));
          return true;
        }
        if (least > 0.99 && error > 0.5) {
          // The estimate was too high, and a singular value has been left behind.
          shiftGram(1);
          least = Math.min(0.9, smallestSingularValue());
          continue;
        }
        least = newtonSchulzStep(Math.max(least, Math.sqrt(Math.max(0, 1 - error))));
      }
      if (Double.isNaN(least)) {
        return false;
      }
      updateGram();
    }
    return false;
  }

  /** Sets X = X·(aI + b·G)(I + c·G)⁻¹, and returns the new least singular value. */
  private double halleyStep(double least) {
    double aim = Math.max(least, LOWEST_AIM);
    double square = aim * aim;
    double d = Math.cbrt(4 * (1 - square) / (square * square));
    double root = Math.sqrt(1 + d);
    double a = root + Math.sqrt(8 - 4 * d + 8 * (2 - square) / (square * root)) / 2;
    double b = (a - 1) * (a - 1) / 4;
    double c = a + b - 1;
    shiftGram(1 / c);
    if (!divideByGram((a - b / c) / c, b / c)) {
      return Double.NaN;
    }
    return least * (a + b * least * least) / (1 + c * least * least);
  }

  /** Sets X = s·X·(3I − s²·XᵀX)/2, given G = XᵀX − I, and returns the new least singular value. */
  private double newtonSchulzStep(double least) {
    double square = 3 / (1 + least + least * least);
    double s = Math.sqrt(square);
    shiftGram(1 - 3 / square);
    multiplyByGram(-s * square / 2);
    return Math.min(1, s * least * (3 - square * least * least) / 2);
  }
}
