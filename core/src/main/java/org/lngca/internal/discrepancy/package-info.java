/**
 * The discrepancies, their scores and the GPois spline fit.
 *
 * <p>GPois bins a component over 1.2 times its range, and fits the counts as Poisson. Its g is a
 * cubic B-spline on 20 intervals, with a second-derivative penalty that is tuned to the degrees of
 * freedom. The systems are banded, and each fit starts from that of the last iteration.
 *
 * <p>The FastICA contrasts take the absolute value and not the square, so that every component has
 * the same weight. The fixed-point step is then symmetric FastICA's, and the polish climbs the
 * objective that FastICA maximises. The absolute value has a kink at the noise, where the polish
 * can stall; the sources then depend on rounding by a few degrees.
 */
@NullMarked
package org.lngca.internal.discrepancy;

import org.jspecify.annotations.NullMarked;
