/** The null models, one class each: what Gaussian noise is taken to look like. */
@NullMarked
package org.lngca.internal.nulls;

import org.jspecify.annotations.NullMarked;
