/** Statistics of fitted sources, which need the data and no file. Not API. */
@NullMarked
package org.lngca.inspect.internal;

import org.jspecify.annotations.NullMarked;
