/**
 * The suite that a backend must pass.
 *
 * @since 0.2.0
 */
@NullMarked
package org.lngca.spi.conformance;

import org.jspecify.annotations.NullMarked;
