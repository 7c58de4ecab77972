/** Where sensors lie on the head. Not API. */
@NullMarked
package org.lngca.io.internal.scalp;

import org.jspecify.annotations.NullMarked;
