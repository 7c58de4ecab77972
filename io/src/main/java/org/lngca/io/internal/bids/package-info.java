/** What the sidecars of a BIDS dataset say of its recordings. Not API. */
@NullMarked
package org.lngca.io.internal.bids;

import org.jspecify.annotations.NullMarked;
