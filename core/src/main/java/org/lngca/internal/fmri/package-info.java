/** The preparation of an fMRI run: drift, and the noise level of each voxel. */
@NullMarked
package org.lngca.internal.fmri;

import org.jspecify.annotations.NullMarked;
