package org.lngca.internal.estimation;

import java.util.OptionalInt;

/**
 * The final estimate.
 *
 * @param fit all r directions, the sources first
 * @param stability for each source, its mean best |correlation| with a source of each start
 * @param starts how many ran
 * @param subsample how many rows they saw, if not all
 * @param sparse how many of the sources {@link SparseRefit} turned
 */
public record Estimate(Fit fit, double[] stability, int starts, OptionalInt subsample, int sparse) {
  Estimate(Fit fit, double[] stability, int starts, OptionalInt subsample) {
    this(fit, stability, starts, subsample, 0);
  }
}
