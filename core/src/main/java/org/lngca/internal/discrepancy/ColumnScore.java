package org.lngca.internal.discrepancy;

import org.lngca.internal.linalg.Matrices;
import org.lngca.spi.Contrast;

/** Evaluates a discrepancy on one column at a time, on the host. Not thread-safe. */
public abstract class ColumnScore {
  double discrepancy;
  double meanCurvature;

  ColumnScore() {}

  /** Returns a kernel for one thread. */
  public static ColumnScore of(Contrast contrast) {
    if (contrast instanceof Contrast.Moments moments) {
      return new MomentScore(moments);
    } else if (contrast instanceof Contrast.TiltedGaussian tilted) {
      return new TiltedGaussianScore(tilted);
    } else if (contrast instanceof Contrast.Logistic) {
      return new LogisticScore();
    } else if (contrast instanceof Contrast.LogCosh logCosh) {
      return new LogCoshScore(logCosh);
    } else if (contrast instanceof Contrast.Exp) {
      return new ExpScore();
    }
    return new CustomScore(((Contrast.Custom) contrast).function());
  }

  /** Returns D of the Gaussian distribution. Most discrepancies are built to make that 0. */
  public static double ofGaussian(Contrast contrast) {
    return contrast instanceof Contrast.Logistic || contrast instanceof Contrast.Custom
        ? discrepancyOf(contrast, gaussianGrid())
        : 0;
  }

  /** Returns standardised Gaussian values without chance in them: Box and Muller's, on a grid. */
  private static double[] gaussianGrid() {
    int radii = 1000;
    int angles = 20;
    double[] values = new double[radii * angles];
    for (int i = 0; i < values.length; i++) {
      int radius = i / angles;
      values[i] =
          Math.sqrt(-2 * Math.log((radius + 0.5) / radii))
              * Math.cos(Math.PI * (i % angles + 0.5) / angles);
    }
    Matrices.scale(values, Math.sqrt(values.length / Matrices.dot(values, values)));
    return values;
  }

  /** Returns D of a standardised sample. */
  public static double discrepancyOf(Contrast contrast, double[] sample) {
    ColumnScore score = of(contrast);
    score.apply(sample.clone(), new double[score.memorySize()]);
    return score.discrepancy();
  }

  /** Returns how many numbers a column carries from one iteration to the next. */
  public int memorySize() {
    return 0;
  }

  /**
   * Replaces a standardised column by its score g′.
   *
   * @param memory what the last call left for this column, or zeros at the start of a fit
   */
  public abstract void apply(double[] column, double[] memory);

  /**
   * Sets D = |excess|, given the score and the curvature of the excess itself. Unlike a square,
   * this gives all components one weight in a step, which is then FastICA's up to their signs.
   */
  final void takeAbsolute(double[] score, double excess, double curvature) {
    double sign = excess < 0 ? -1 : 1;
    for (int i = 0; i < score.length; i++) {
      score[i] *= sign;
    }
    discrepancy = sign * excess;
    meanCurvature = sign * curvature;
  }

  /** Returns D of the last column. */
  public final double discrepancy() {
    return discrepancy;
  }

  /** Returns the mean of g″ over the last column. */
  public final double meanCurvature() {
    return meanCurvature;
  }
}
