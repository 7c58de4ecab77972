/** NumPy, MATLAB and Octave arrays. Not API. */
@NullMarked
package org.lngca.io.internal.array;

import org.jspecify.annotations.NullMarked;
