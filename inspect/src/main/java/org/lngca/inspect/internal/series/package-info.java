/** A source as a time series: its values, spectrum and peaks. Not API. */
@NullMarked
package org.lngca.inspect.internal.series;

import org.jspecify.annotations.NullMarked;
