package org.lngca.internal.estimation;

import java.util.OptionalInt;

/**
 * The final estimate.
 *
 * @param fit all r directions, the sources first
 * @param stability for each source, its mean best |correlation| with a source of each start
 * @param starts how many ran
 * @param subsample how many rows they saw, if not all
 */
public record Estimate(Fit fit, double[] stability, int starts, OptionalInt subsample) {}
