/** Fits many inputs, and resumes where it stopped. Start at {@link org.lngca.batch.Batch}. */
@NullMarked
package org.lngca.batch;

import org.jspecify.annotations.NullMarked;
