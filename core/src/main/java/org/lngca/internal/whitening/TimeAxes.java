package org.lngca.internal.whitening;

import org.lngca.internal.linalg.Decompositions;
import org.lngca.internal.linalg.Matrices;

/**
 * The axes of a white series that differ most in how fast they change: the eigenvectors of the
 * covariance of its steps. They part slow noise from whatever is faster or slower than it.
 *
 * @param steps r × r, that covariance
 */
public record TimeAxes(double[][] steps) {
  /**
   * Returns the axes within the span of some orthonormal directions, as weights of those. Both are
   * one in each row.
   */
  public double[][] within(double[][] directions) {
    return Decompositions.eigensystemWithin(steps, directions).vectors();
  }

  /** Returns how many successive samples are worth one, for an AR(1) like the median axis. */
  public double memory() {
    double[] variances =
        Decompositions.symmetricEigensystem(Matrices.flatten(steps), steps.length).values();
    double autocorrelation = 1 - variances[variances.length / 2] / 2;
    return (1 + autocorrelation * autocorrelation) / (1 - autocorrelation * autocorrelation);
  }
}
