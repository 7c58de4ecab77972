// The butterflies of an FFT whose length is a power of two, on a tile in shared memory. The forward
// ones leave their output in bit-reversed order and the inverse ones take it so, which saves
// reordering. Twiddles are computed, since a table of them would be most of the traffic.
#ifndef LNGCA_FOURIER_CUH
#define LNGCA_FOURIER_CUH
#include "block.cuh"

struct alignas(2 * sizeof(real)) Complex {
  real re;
  real im;
};

__device__ inline Complex operator+(Complex a, Complex b) { return {a.re + b.re, a.im + b.im}; }

__device__ inline Complex operator-(Complex a, Complex b) { return {a.re - b.re, a.im - b.im}; }

__device__ inline Complex conjugate(Complex a) { return {a.re, -a.im}; }

__device__ inline Complex times_i(Complex a) { return {-a.im, a.re}; }

__device__ inline Complex operator*(Complex a, Complex b) {
  return {a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re};
}

// The values that meet in some successive stages of an FFT: 2^point_bits points that lie a stride
// apart. It holds 2^width_bits neighbouring such sets, so that global memory is read in runs.
struct Tile {
  Complex* values;
  int point_bits;
  int width_bits;
  int64 stride;
  // Where the tile begins in the array, and in its group of points * stride values.
  int64 start;
  int64 offset;

  __device__ Tile(int64 number, int points, int width, int stride_bits)
      : values(reinterpret_cast<Complex*>(dynamic_shared)),
        point_bits(points),
        width_bits(width),
        stride(1ll << stride_bits) {
    offset = (number << width) & (stride - 1);
    start = (number >> (stride_bits - width) << (stride_bits + points)) + offset;
  }

  __device__ int size() const { return 1 << (point_bits + width_bits); }

  // Returns how far value t lies in the array from value 0.
  __device__ int64 distance(int t) const {
    return (t >> width_bits) * stride + (t & ((1 << width_bits) - 1));
  }

  // Returns the factor for value t of the lower half of a butterfly that spans 2 * half values.
  __device__ Complex twiddle(int t, int half) const {
    Complex w;
    sincospi(-(real)(offset + distance(t)) / (real)distance(half), &w.im, &w.re);
    return w;
  }

  template <bool INVERSE>
  __device__ void one_stage(int half) const {
    __syncthreads();
    BLOCK_FOR(pair, size() / 2) {
      const int t = pair & (half - 1);
      Complex* x = values + 2 * pair - t;
      const Complex w = twiddle(t, half);
      const Complex a = x[0];
      const Complex b = INVERSE ? x[half] * conjugate(w) : x[half];
      x[0] = a + b;
      x[half] = INVERSE ? a - b : (a - b) * w;
    }
  }

  // The stages with halves of 2q and q at once.
  template <bool INVERSE>
  __device__ void two_stages(int q) const {
    __syncthreads();
    BLOCK_FOR(quad, size() / 4) {
      const int t = quad & (q - 1);
      Complex* x = values + 4 * (quad - t) + t;
      const Complex w = INVERSE ? conjugate(twiddle(t, 2 * q)) : twiddle(t, 2 * q);
      const Complex square = w * w;
      const Complex a = x[0], b = x[q], c = x[2 * q], d = x[3 * q];
      if (INVERSE) {
        const Complex near = b * square, far = d * square;
        const Complex even = (c + far) * w, odd = times_i((c - far) * w);
        x[0] = a + near + even, x[q] = a - near + odd;
        x[2 * q] = a + near - even, x[3 * q] = a - near - odd;
      } else {
        const Complex even = (a - c) * w, odd = times_i((d - b) * w);
        x[0] = (a + c) + (b + d), x[q] = ((a + c) - (b + d)) * square;
        x[2 * q] = even + odd, x[3 * q] = (even - odd) * square;
      }
    }
  }

  // Runs all its stages. It begins and ends with a barrier.
  template <bool INVERSE>
  __device__ void transform() const {
    const int odd = point_bits % 2;
    if (INVERSE && odd) one_stage<true>(1 << width_bits);
    for (int k = 0; k < point_bits / 2; k++) {
      two_stages<INVERSE>(1 << (width_bits + (INVERSE ? odd + 2 * k : point_bits - 2 - 2 * k)));
    }
    if (!INVERSE && odd) one_stage<false>(1 << width_bits);
    __syncthreads();
  }
};

#endif
