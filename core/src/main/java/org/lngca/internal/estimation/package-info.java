/**
 * Estimating a given number of sources: Algorithms 1 and 2.
 *
 * <p>The default runs up to 12 starts of 15 steps in generations of 4, pools them, and polishes the
 * best. Jarque–Bera has fewer local optima than GPois. So with fewer than 4 starts, and at least 30
 * rows for each dimension, it takes the first 7 steps of each.
 *
 * <p>Two shortcuts apply unless the starts are given. The starts end once they agree, but not below
 * 5000 rows or 100 for each dimension, where they can agree on a chance optimum. And on a long
 * recording they run on a subsample of at most a third of the rows. A shortcut is given up if the
 * polish then trades one of the agreed sources for a direction of the noise.
 *
 * <p>The sparse refit is taken only if it turns a source by more than 2.5°, and never affects the
 * count.
 */
@NullMarked
package org.lngca.internal.estimation;

import org.jspecify.annotations.NullMarked;
