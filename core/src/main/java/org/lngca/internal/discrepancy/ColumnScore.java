package org.lngca.internal.discrepancy;

/** Evaluates a discrepancy on one column at a time, on the host. Not thread-safe. */
public abstract class ColumnScore {
  double discrepancy;
  double meanCurvature;

  ColumnScore() {}

  /** Returns D of a standardised sample. */
  public static double discrepancyOf(Contrast contrast, double[] sample) {
    ColumnScore score = contrast.newScore();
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
