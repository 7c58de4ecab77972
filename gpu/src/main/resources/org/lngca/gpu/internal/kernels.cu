// Every kernel, as one translation unit. Compile with -DREAL=float or -DREAL=double.
//
// A tensor is a batch of column-major matrices whose columns lie one pitch apart, so they can be
// numbered through the batch. Unless a kernel says otherwise, one block takes one slice of one
// column, and its size is a multiple of 32 that depends on the column's length alone. That fixes
// the order of every sum. NVRTC has no standard headers, so none is used.
#include "block.cuh"
#include "chunks.cu"
#include "columns.cu"
#include "cosine.cu"
#include "fields.cu"
#include "polar.cu"
#include "scores.cu"
#include "spline_fit.cu"
#include "spline_samples.cu"
#include "whitening.cu"
