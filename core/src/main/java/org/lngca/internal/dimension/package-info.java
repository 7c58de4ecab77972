/**
 * Testing for the number of sources: Algorithm 3 and the searches.
 *
 * <p>A step of the step-down search gives up once b resamples have αb + 1 hits. It rejects once one
 * more hit would still leave p ≤ α, which at 5 % is with no hit in 39 resamples, or one in 59.
 * Together these two rules have a type I error of 4.8 %. A step also rejects after 19 resamples if
 * the data lies further above their largest than that lies above their median. The steps on a
 * subsample count only what passes this last rule.
 *
 * <p>The test's fit opens with Jarque–Bera only if there are 30 independent samples for each
 * dimension, since with fewer, moments chase single outliers. Under the spectral null, n samples
 * are worth n(1 − ρ²)/(1 + ρ²), for the median lag-1 autocorrelation ρ of the time axes. Those axes
 * are also the first start of the data and of every resample, and the data's fit is then the first
 * start of the estimate.
 */
@NullMarked
package org.lngca.internal.dimension;

import org.jspecify.annotations.NullMarked;
