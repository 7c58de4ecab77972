/** The CPU backend on the project's native kernels. */
@NullMarked
package org.lngca.internal.backend.simd;

import org.jspecify.annotations.NullMarked;
