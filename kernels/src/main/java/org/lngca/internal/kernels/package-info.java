/** The inner loops of the CPU backend: once in vector instructions, and once in plain Java. */
@NullMarked
package org.lngca.internal.kernels;

import org.jspecify.annotations.NullMarked;
