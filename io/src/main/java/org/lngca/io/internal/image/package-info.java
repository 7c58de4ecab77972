/** Pictures and NIfTI volumes. Not API. */
@NullMarked
package org.lngca.io.internal.image;

import org.jspecify.annotations.NullMarked;
