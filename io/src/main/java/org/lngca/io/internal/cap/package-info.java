/** Files with the positions of sensors. Not API. */
@NullMarked
package org.lngca.io.internal.cap;

import org.jspecify.annotations.NullMarked;
