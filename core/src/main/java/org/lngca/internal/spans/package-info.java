/** Runs of rows, and the rows that hold no measurement. */
@NullMarked
package org.lngca.internal.spans;

import org.jspecify.annotations.NullMarked;
