// The grid of GPois, and the memory through which its kernels talk.
#ifndef LNGCA_SPLINE_CUH
#define LNGCA_SPLINE_CUH
#include "block.cuh"

constexpr int MAX_INTERVALS = 48;

// Uniform cubic B-splines over a row of equal bins, with the knots one unit apart. Interval i
// carries the splines i to i + 3.
struct SplineGrid {
  int intervals;
  int bins;

  __device__ int size() const { return intervals + 3; }
  __device__ double bin_width() const { return (double)intervals / bins; }

  // A bin belongs to the interval that holds its centre.
  __device__ int first_bin(int interval) const {
    return (2 * interval * bins + intervals - 1) / (2 * intervals);
  }

  // Returns how far into an interval a bin's centre lies.
  __device__ double centre(int bin, int interval) const {
    return (bin + 0.5) * bin_width() - interval;
  }
};

// Returns the value of an interval's k-th spline at t, between 0 and 1.
__device__ inline double basis(int k, double t) {
  const double u = k % 2 == 0 ? 1 - t : t;
  return (k == 0 || k == 3 ? u * u * u : 4 - 6 * u * u + 3 * u * u * u) * (1.0 / 6);
}

// One column's vector, interleaved with the other columns' so that a warp which fits 32 of them
// reads consecutive addresses.
struct Strided {
  double* first;
  int64 stride;

  __device__ double& operator[](int i) const { return first[i * stride]; }
  __device__ Strided from(int i) const { return {first + i * stride, stride}; }
};

// One column's share of the work memory: 2 + 14 * size values. SplineScorer allocates it.
struct SplineWork {
  Strided all;
  int size;

  __device__ double& origin() const { return all[0]; }
  __device__ double& spacing() const { return all[1]; }

  // Each spline's mean over the binned samples: all that the likelihood needs of them.
  __device__ Strided means() const { return vector(0); }

  // The coefficients of h = log phi + g.
  __device__ Strided log_density() const { return vector(1); }
  __device__ Strided fitted_means() const { return vector(2); }
  __device__ Strided penalty_gradient() const { return vector(3); }
  __device__ Strided step() const { return vector(4); }

  // The coefficients of g.
  __device__ Strided tilt() const { return vector(5); }

  // Bands, with entry (i, i + d) at 4i + d: the Hessian H, and the factors of H + lambda Omega.
  __device__ Strided weights() const { return vector(6); }
  __device__ Strided factor() const { return vector(10); }

  __device__ Strided vector(int number) const { return all.from(2 + number * size); }
};

#endif
