/**
 * What the bindings call: settings as text, matrices as flat arrays, and a fit that can be polled.
 *
 * <p>The JVM reads a NumPy array of float32 or float64 in place, in either order, and takes one
 * copy of an R matrix. MATLAB runs {@code lngca binica} on temporary binary files instead. {@code
 * bindings/overhead/run} measures what a call from Python or R adds to a fit.
 *
 * <p>The tests have run on Python 3.11 with JPype 1.4, scikit-learn 1.2 and MNE 1.3, and on
 * conda-forge's current versions; on R 4.2 with rJava 1.0, beside fastICA 1.2; and on Octave 7.3,
 * with a mock of EEGLAB's menu.
 */
@NullMarked
package org.lngca.bindings.internal;

import org.jspecify.annotations.NullMarked;
