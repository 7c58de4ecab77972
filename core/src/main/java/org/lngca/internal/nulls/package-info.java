/**
 * The null models, one class each: what Gaussian noise is taken to look like.
 *
 * <p>The rule for edges is needed even without a transient that stands out. With more channels than
 * 2 × bandwidth × duration, some combinations of filtered channels cancel everywhere but at the
 * ends. Blended epochs share their edges with the resamples, so there only the recording's two ends
 * count as edges.
 *
 * <p>A component is listed as set aside if it scores twice the critical value, and the penalties
 * for tones and edges take over half of that. The larger penalty names its kind.
 */
@NullMarked
package org.lngca.internal.nulls;

import org.jspecify.annotations.NullMarked;
