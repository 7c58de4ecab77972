/** How a batch runs, and what the spark module implements. It may change in any release. */
@NullMarked
package org.lngca.batch.internal;

import org.jspecify.annotations.NullMarked;
