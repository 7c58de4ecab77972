/**
 * Samples on a grid: their neighbours, their smoothness, and random fields like them.
 *
 * <p>Fields are drawn on a box that reaches beyond the mask, so the mask's shape and edges do not
 * matter.
 *
 * <p>The kernels are widened until whitened fields are as smooth as the data. Without that, 24
 * images of FWHM 6 in 1700 voxels are overcounted in half of all trials. The smoother half of the
 * directions is matched. In a prepared run that is reduced, or has fewer than two independent
 * voxels for each dimension, the rougher half is matched, which is stricter.
 */
@NullMarked
package org.lngca.internal.space;

import org.jspecify.annotations.NullMarked;
