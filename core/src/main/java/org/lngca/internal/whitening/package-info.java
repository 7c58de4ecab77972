/** Rank-aware whitening. */
@NullMarked
package org.lngca.internal.whitening;

import org.jspecify.annotations.NullMarked;
