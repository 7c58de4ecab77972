// The kernels, compiled once for each instruction set and precision, under the name VARIANT.
#include "cosine.h"
#include "sweep.h"
#if REAL_BYTES == 8
#include "spline.h"
#endif

const Kernels VARIANT = {multiply,      multiply_transposed,
                         total,         affine,
                         transpose,     center,
                         invert_factor, sweep,
                         plan_size,     plan,
                         cosines,       BY_PRECISION(NULL, fit_splines)};
