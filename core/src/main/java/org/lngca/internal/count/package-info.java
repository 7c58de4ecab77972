/** Testing for the number of sources: Algorithm 3 and the searches. */
@NullMarked
package org.lngca.internal.count;

import org.jspecify.annotations.NullMarked;
