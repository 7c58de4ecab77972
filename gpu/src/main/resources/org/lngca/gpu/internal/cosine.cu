// The orthonormal cosine transform of any length n, as Bluestein's convolution. With the chirp
// c(k) = exp(-i pi k^2 / 2n), and d(f) = c(f) exp(-i pi f / 2n) times the norm of cosine f,
//
//   X(f) = Re d(f) sum_t x(t) c(t) conj c(f - t),    x(t) = Re c(t) sum_f X(f) d(f) conj c(t - f).
//
// The convolution is a pair of FFTs whose length is a power of two, at least 2n - 1.
#include "fourier.cuh"

// Returns radius * exp(-i pi numerator / denominator). Reducing in integers keeps the phase exact.
__device__ inline Complex phasor(double radius, int64 numerator, int64 denominator) {
  double sine, cosine;
  sincospi((double)(numerator % (2 * denominator)) / (double)denominator, &sine, &cosine);
  return {(real)(radius * cosine), (real)(-radius * sine)};
}

// One thread for each of length values. The chirps are c and then d. The filter is still to be
// transformed.
KERNEL cosine_tables(Complex* chirps, Complex* filter, int64 n, int64 length) {
  const int64 k = grid_thread();
  if (k >= length) return;
  if (k < n) {
    chirps[k] = phasor(1, k * k, 2 * n);
    chirps[n + k] = phasor(sqrt((k == 0 ? 1.0 : 2.0) / n), k * k + k, 2 * n);
  }
  const int64 lag = k < length - k ? k : length - k;
  filter[k] = lag < n ? conjugate(phasor(1.0 / length, lag * lag, 2 * n)) : Complex{0, 0};
}

// Takes tiles through some stages: forward, inverse, or both with the filter between. A block has a
// tile, and its dynamic shared memory holds that. Each task has a work array, and is one of the
// columns of x from first_column on, counted through the batch.
//
// The first stages read x in place of the work array, or the spectra with the keys' signs if there
// are any. The last ones write x. Without an x, the work array is simply transformed.
KERNEL cosine_stages(Complex* works, int length_bits, int point_bits, int width_bits,
                     int stride_bits, int forward, int inverse, const Complex* chirps,
                     const Complex* filter, real* x, int n, int columns, int first_column,
                     int64 first_task, const real* spectra, const uint64* keys) {
  const int tile_bits = length_bits - point_bits - width_bits;
  const int64 own = blockIdx.x >> tile_bits;
  const Tile tile(blockIdx.x - (own << tile_bits), point_bits, width_bits, stride_bits);
  const int64 entry = (first_task + own) / (columns - first_column);
  const int64 j = first_column + (first_task + own) % (columns - first_column);
  const int64 column = (entry * columns + j) * pitch(n);
  const bool outermost = x && point_bits + stride_bits == length_bits;

  BLOCK_FOR(t, tile.size()) {
    const int64 k = tile.start + tile.distance(t);
    if (!(forward && outermost)) {
      tile.values[t] = works[(own << length_bits) + k];
    } else if (k >= n) {
      tile.values[t] = {0, 0};
    } else if (keys) {
      const real value = spectra[j * pitch(n) + k];
      tile.values[t] = Complex{child_key(keys[entry], k) >> 63 ? -value : value, 0} * chirps[n + k];
    } else {
      tile.values[t] = Complex{x[column + k], 0} * chirps[k];
    }
  }
  if (forward) tile.transform<false>();
  if (forward && inverse) {
    BLOCK_FOR(t, tile.size()) tile.values[t] = tile.values[t] * filter[tile.start + t];
  }
  if (inverse) tile.transform<true>();
  BLOCK_FOR(t, tile.size()) {
    const int64 k = tile.start + tile.distance(t);
    if (!(inverse && outermost)) {
      works[(own << length_bits) + k] = tile.values[t];
    } else if (k < n) {
      x[column + k] = (tile.values[t] * chirps[keys ? k : n + k]).re;
    }
  }
}
