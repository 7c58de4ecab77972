/**
 * NumPy, MATLAB and Octave arrays, in either byte order. Not API.
 *
 * <ul>
 *   <li>.npy: versions 1 to 3, in C or Fortran order. A .npz file may be compressed or not.
 *   <li>.mat: versions 5 to 7.3, Octave's text format, and the output of {@code save -ascii}.
 *       Version 4 is not read. A compressed variable of version 7.3 counts whole in the memory
 *       check.
 * </ul>
 *
 * <p>A cleaned .mat file keeps all its other variables and fields, including those of FieldTrip's
 * structure. Version 7.3 is written as version 5, with {@code []} and a warning in place of objects
 * and of sparse and complex arrays.
 */
@NullMarked
package org.lngca.io.internal.array;

import org.jspecify.annotations.NullMarked;
