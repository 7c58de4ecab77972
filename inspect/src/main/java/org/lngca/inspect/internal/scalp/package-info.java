/** Where sensors lie on the head. Not API. */
@NullMarked
package org.lngca.inspect.internal.scalp;

import org.jspecify.annotations.NullMarked;
