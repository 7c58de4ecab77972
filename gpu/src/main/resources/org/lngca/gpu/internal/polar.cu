// The steps between the cuBLAS products of the polar factor. PolarFactor explains the method.
// One block takes one matrix.
#include "block.cuh"

constexpr real ROUNDING = SINGLE ? 2.4e-7 : 4.4e-16;

// A column below this share of the matrix counts as zero.
constexpr real NEGLIGIBLE_COLUMN = 1e-13;

// Within this Frobenius distance of X'X from I, one more step is enough, since it squares that.
constexpr real LAST_DISTANCE = SINGLE ? 2e-3 : 1e-7;

// Lifts a small singular value 2.4 times. A larger scale would take 1 near 0, which loses digits.
constexpr real MOST_SCALE = 1.6;

// Scales the matrix to Frobenius norm 1, and shakes each column by about its rounding error. That
// makes a singular matrix regular, so that it too converges. The target may be the source.
KERNEL polar_start(const real* from, real* to, int rows, int columns, double* steps) {
  const real* matrix = own_matrix(from, rows, columns);
  const int64 leading = pitch(rows);
  real largest = 0;
  WARP_FOR(j, columns)
    LANE_FOR(i, rows) largest = fmax(largest, fabs(matrix[j * leading + i]));
  largest = block_max(largest);
  // Dividing by this first keeps the squares from overflowing or vanishing.
  const real unit = largest > 0 ? largest : 1;
  real squares = 0;
  WARP_FOR(j, columns)
    LANE_FOR(i, rows) {
      const real value = matrix[j * leading + i] / unit;
      squares += value * value;
    }
  const real norm = fmax(sqrt(block_sum(squares)), (real)1);

  WARP_FOR(j, columns) {
    real own = 0;
    LANE_FOR(i, rows) {
      const real value = matrix[j * leading + i] / unit / norm;
      own += value * value;
    }
    own = sqrt(warp_reduce(own, Sum()));
    const real shake = ROUNDING * (own > NEGLIGIBLE_COLUMN ? own : 1) / sqrt((real)rows);
    LANE_FOR(i, rows) {
      const real chance = 2 * uniform(child_key(child_key(0, j), i)) - 1;
      own_matrix(to, rows, columns)[j * leading + i] =
          matrix[j * leading + i] / unit / norm + shake * chance;
    }
  }
  if (threadIdx.x == 0) steps[blockIdx.x] = 0;
}

// Returns a bound on the eigenvalues of the symmetric matrix g, which are known to be at most 1. A
// thread takes a row, so that neighbours read neighbouring values.
__device__ inline real eigenvalue_bound(const real* g, int size) {
  real widest = 0;
  real squares = 0;
  BLOCK_FOR(i, size) {
    real width = 0;
    for (int j = 0; j < size; j++) {
      const real value = g[j * pitch(size) + i];
      width += fabs(value);
      squares += value * value;
    }
    widest = fmax(widest, width);
  }
  widest = block_max(widest);
  return fmin(fmin(widest, sqrt(block_sum(squares))), (real)1);
}

// Replaces G = X'X by the factor of X's next step. If that is its last, steps gets the step's
// number, and all later factors are I.
KERNEL polar_step(real* grams, int size, int number, double* steps) {
  real* g = own_matrix(grams, size, size);
  const bool finished = steps[blockIdx.x] > 0;
  real diagonal = 1;
  real weight = 0;
  if (!finished) {
    const real bound = eigenvalue_bound(g, size);
    const real inverse = 1 / bound;
    // One step of the power method on E = I - G / bound, from each unit vector, finds a gap that
    // is at most E's largest eigenvalue.
    real squares = 0;
    real gap = 0;
    BLOCK_FOR(i, size) {
      real own = 0;
      for (int j = 0; j < size; j++) {
        const real e = (i == j ? 1 : 0) - g[j * pitch(size) + i] * inverse;
        own += e * e;
      }
      squares += own;
      gap = fmax(gap, own / fmax(1 - g[i * pitch(size) + i] * inverse, 10 * ROUNDING));
    }
    const real distance = sqrt(block_sum(squares));
    const real least = sqrt(1 - fmin(fmin(block_max(gap), distance), (real)1));
    // NaN counts as finished: no step would mend it.
    const bool last = !(distance > LAST_DISTANCE);
    // This scale is the best for singular values between least and 1.
    const real best = last ? 1 : fmin(sqrt(3 / (1 + least + least * least)), MOST_SCALE);
    const real scale = best * sqrt(inverse);
    diagonal = 3 * scale / 2;
    weight = -scale * scale * scale / 2;
    if (last && threadIdx.x == 0) steps[blockIdx.x] = number;
  }
  WARP_FOR(j, size)
    LANE_FOR(i, size) {
      real& value = g[j * pitch(size) + i];
      value = (i == j ? diagonal : 0) + (finished ? 0 : weight * value);
    }
}
