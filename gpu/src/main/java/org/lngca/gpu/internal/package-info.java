/**
 * The CUDA backend. Its kernels are the CUDA sources among this package's resources. gpu/README.md
 * says how it works and how it is tested.
 */
@NullMarked
package org.lngca.gpu.internal;

import org.jspecify.annotations.NullMarked;
