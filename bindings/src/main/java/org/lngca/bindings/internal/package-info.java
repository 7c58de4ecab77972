/**
 * What the bindings call: settings as text, matrices as flat arrays, and a fit that can be polled.
 *
 * <p>The JVM reads a NumPy array of float32 or float64 in place, in either order, and takes one
 * copy of an R matrix. MATLAB runs {@code lngca binica} on temporary binary files instead. {@code
 * bindings/overhead/run} measures what a call from Python or R adds to a fit.
 */
@NullMarked
package org.lngca.bindings.internal;

import org.jspecify.annotations.NullMarked;
