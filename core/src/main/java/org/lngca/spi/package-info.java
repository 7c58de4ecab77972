/**
 * The tensor interface, for tools that call it and for backends that implement it.
 *
 * <p>A {@link org.lngca.spi.BackendProvider} loads a {@link org.lngca.spi.Backend}, which opens
 * {@link org.lngca.spi.Device}s, which compute on {@link org.lngca.spi.Tensor}s. Later releases add
 * only methods that have defaults.
 *
 * @since 0.2.0
 */
@NullMarked
package org.lngca.spi;

import org.jspecify.annotations.NullMarked;
