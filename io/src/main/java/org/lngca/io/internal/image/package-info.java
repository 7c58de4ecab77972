/**
 * Pictures and NIfTI volumes. Not API.
 *
 * <p>Colour becomes grey as 0.299 R + 0.587 G + 0.114 B. Transparency and EXIF rotation are
 * ignored. NIfTI values are scaled by {@code scl_slope} and {@code scl_inter}. An image or mask
 * draws a warning if it lies in another space, by its sform or else its qform.
 *
 * <p>With only two or three volumes, a voxel counts as constant only if it is 0 in all of them.
 *
 * <p>A cleaned run keeps the header, its extensions, the data type and the scaling. A pair of .hdr
 * and .img becomes one file, without extensions.
 */
@NullMarked
package org.lngca.io.internal.image;

import org.jspecify.annotations.NullMarked;
