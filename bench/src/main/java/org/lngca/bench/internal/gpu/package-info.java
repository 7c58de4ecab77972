/** The stages of gpu-check, which prove and time a backend on the card at hand. */
@NullMarked
package org.lngca.bench.internal.gpu;

import org.jspecify.annotations.NullMarked;
