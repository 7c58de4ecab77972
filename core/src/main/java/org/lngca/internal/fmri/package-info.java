/**
 * The preparation of an fMRI run: drift, and the noise level of each voxel.
 *
 * <p>Activity is sought among up to 30 leading principal maps. MELODIC sets aside every value above
 * 2.3 in those maps. That also cuts the tails of noise, in some directions and not in others, and
 * leaves a voxel of high variance too large. A count cannot tell either from a source. With the
 * method here, a voxel's own scale drops out.
 */
@NullMarked
package org.lngca.internal.fmri;

import org.jspecify.annotations.NullMarked;
