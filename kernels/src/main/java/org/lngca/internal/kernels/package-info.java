/** The inner loops of the CPU backend, which are written in C. */
@NullMarked
package org.lngca.internal.kernels;

import org.jspecify.annotations.NullMarked;
