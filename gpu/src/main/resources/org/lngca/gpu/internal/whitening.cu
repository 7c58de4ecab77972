// The step between the cuBLAS products of whitening.
#include "block.cuh"

// A pivot below this share of its column's variance is mostly rounding error.
constexpr double LEAST_PIVOT_SHARE = SINGLE ? 1e-5 : 1e-13;
constexpr double LEAST_VARIANCE = 1e-24;

// One block for each covariance matrix C. Finds the upper triangular map T with T'CT = I, which is
// Gram-Schmidt. The work matrix holds T's unscaled columns above the diagonal, and what is left of
// C on and below it. A column that nearly depends on the earlier ones is scaled up by a bounded
// factor and kept out of the later ones, so that a second pass can finish the job.
KERNEL whitening_maps(const real* covariances, real* works, real* maps, int size) {
  const int64 leading = pitch(size);
  const real* covariance = own_matrix(covariances, size, size);
  real* work = own_matrix(works, size, size);
  real* map = own_matrix(maps, size, size);
  WARP_FOR(j, size)
    LANE_FOR(i, size) {
      work[j * leading + i] = i >= j ? covariance[j * leading + i] : 0;
    }
  for (int k = 0; k < size; k++) {
    __syncthreads();
    const real* column = work + k * leading;
    const real variance = covariance[k * leading + k];
    const real least = (real)LEAST_PIVOT_SHARE * variance;
    const bool constant = !(variance > LEAST_VARIANCE);
    const bool dependent = constant || !(column[k] > least);
    const real pivot = dependent ? least : column[k];
    const real scale = constant ? 0 : 1 / sqrt(pivot);
    BLOCK_FOR(i, size) map[k * leading + i] = i < k ? column[i] * scale : i == k ? scale : 0;
    if (dependent) continue;
    WARP_FOR(later, size - k - 1) {
      const int j = k + 1 + later;
      const real factor = column[j] / pivot;
      LANE_FOR(i, size) {
        if (i <= k || i >= j) work[j * leading + i] -= i == k ? factor : factor * column[i];
      }
    }
  }
}
