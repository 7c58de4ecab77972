/** The default CPU backend: heap arrays, with the kernels' vectors across the components. */
@NullMarked
package org.lngca.internal.backend.vector;

import org.jspecify.annotations.NullMarked;
