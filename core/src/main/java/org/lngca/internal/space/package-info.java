/** Samples on a grid: their neighbours, their smoothness, and random fields like them. */
@NullMarked
package org.lngca.internal.space;

import org.jspecify.annotations.NullMarked;
