/**
 * Rank-aware whitening.
 *
 * <p>The rank leaves out the eigenvalues of the correlation matrix that are below 10⁻¹² of the
 * largest, or below 1.5 times what rounding would put there. The rounding step comes from the file,
 * or else from the values. An average reference that was formed with few digits leaves more error
 * than that. So unless a rank is given, the weakest direction goes too if it is the plain sum of
 * three or more channels and has 1000 times less variance than the next.
 *
 * <p>Any other doubt draws a warning. A ratio above 10⁵ between successive eigenvalues usually
 * means filtering after rounding, or corrupt values if it closes without a few samples. If the
 * first and the last eighth lack different directions, runs with different head positions were
 * probably joined. If one eighth alone lacks a direction, a channel was flat or interpolated for a
 * while.
 */
@NullMarked
package org.lngca.internal.whitening;

import org.jspecify.annotations.NullMarked;
