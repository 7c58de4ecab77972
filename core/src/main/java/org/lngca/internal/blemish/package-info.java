/** Finds what looks like sources in imperfect data, and is none. Nothing here changes the data. */
@NullMarked
package org.lngca.internal.blemish;

import org.jspecify.annotations.NullMarked;
