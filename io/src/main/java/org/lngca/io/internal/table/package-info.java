/** Text tables. Not API. */
@NullMarked
package org.lngca.io.internal.table;

import org.jspecify.annotations.NullMarked;
