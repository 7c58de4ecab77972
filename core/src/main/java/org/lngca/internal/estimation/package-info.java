/** Estimating a given number of sources: Algorithms 1 and 2. */
@NullMarked
package org.lngca.internal.estimation;

import org.jspecify.annotations.NullMarked;
