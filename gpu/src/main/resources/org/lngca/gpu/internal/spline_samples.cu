// The passes of GPois over the samples: the range and the bins before the fit, and the score after
// it. They work in the tensor's precision, since most cards take 32 to 64 times as long for
// doubles.
#include "spline.cuh"

// The bins cover this multiple of the column's range.
constexpr double WIDENING = 1.2;
constexpr double LEAST_RANGE = 1e-6;

// Leaves minus the least value of each slice, and the greatest.
KERNEL slice_ranges(const real* x, int rows, real* ranges) {
  const Slice slice(rows);
  real low = slice.of(x)[slice.first];
  real high = low;
  slice.read(x, [&](real value) {
    low = fmin(low, value);
    high = fmax(high, value);
  });
  low = block_max(-low);
  high = block_max(high);
  if (threadIdx.x == 0) {
    ranges[2 * (int64)blockIdx.x] = low;
    ranges[2 * (int64)blockIdx.x + 1] = high;
  }
}

// One block for each column. Lays its grid over its range, and empties its bins.
KERNEL begin_bins(const real* ranges, int slices, int intervals, int bins, double* works,
                  int* counts) {
  BLOCK_FOR(bin, bins) counts[(int64)blockIdx.x * bins + bin] = 0;
  if (threadIdx.x > 0) return;
  const real* own = ranges + 2 * (int64)blockIdx.x * slices;
  real least = -own[0];
  real most = own[1];
  for (int slice = 1; slice < slices; slice++) {
    least = fmin(least, -own[2 * slice]);
    most = fmax(most, own[2 * slice + 1]);
  }
  const SplineWork work = {{works + blockIdx.x, gridDim.x}, intervals + 3};
  const double width = WIDENING * fmax((double)most - least, LEAST_RANGE);
  work.origin() = ((double)least + most - width) / 2;
  work.spacing() = width / intervals;
}

// Takes an int of dynamic shared memory for each bin. Integer atomics commute, so the counts do
// not depend on the order of threads or blocks.
KERNEL bin_columns(const real* x, int rows, int64 columns, int intervals, int bins, double* works,
                   int* counts) {
  int* own = reinterpret_cast<int*>(dynamic_shared);
  const Slice slice(rows);
  const SplineWork work = {{works + slice.column, columns}, intervals + 3};
  const real origin = (real)work.origin();
  const real bins_per_unit = bins / ((real)work.spacing() * intervals);
  BLOCK_FOR(bin, bins) own[bin] = 0;
  __syncthreads();
  slice.read(x, [&](real value) {
    // Clamping keeps a value that is not finite inside the array.
    const real position = (value - origin) * bins_per_unit;
    atomicAdd(&own[(int)fmin(fmax(position, (real)0), (real)(bins - 1))], 1);
  });
  __syncthreads();
  BLOCK_FOR(bin, bins) {
    if (own[bin] > 0) atomicAdd(&counts[slice.column * bins + bin], own[bin]);
  }
}

// One block for each column. Finds each spline's mean over the binned samples.
KERNEL spline_means(const int* counts, int rows, int intervals, int bins, double* works) {
  __shared__ double shares[MAX_INTERVALS][4];
  const SplineGrid grid = {intervals, bins};
  const SplineWork work = {{works + blockIdx.x, gridDim.x}, grid.size()};
  BLOCK_FOR(task, 4 * intervals) {
    const int interval = task / 4;
    const int end = grid.first_bin(interval + 1);
    double sum = 0;
    for (int bin = grid.first_bin(interval); bin < end; bin++) {
      sum += counts[(int64)blockIdx.x * bins + bin] * basis(task % 4, grid.centre(bin, interval));
    }
    shares[interval][task % 4] = sum;
  }
  __syncthreads();
  BLOCK_FOR(j, grid.size()) {
    double sum = 0;
    for (int k = 0; k < 4; k++) {
      if (j - k >= 0 && j - k < intervals) sum += shares[j - k][k];
    }
    work.means()[j] = sum / rows;
  }
}

KERNEL score_splines(real* x, int rows, int64 columns, int intervals, double* works,
                     double* shares) {
  // The coefficients of g as a cubic on each interval. Rows by power spread a warp over the banks.
  __shared__ real cubics[4][MAX_INTERVALS];
  const Slice slice(rows);
  const SplineWork work = {{works + slice.column, columns}, intervals + 3};
  BLOCK_FOR(i, intervals) {
    const Strided c = work.tilt().from(i);
    cubics[0][i] = (real)((c[0] + 4 * c[1] + c[2]) / 6);
    cubics[1][i] = (real)((c[2] - c[0]) / 2);
    cubics[2][i] = (real)((c[0] + c[2]) / 2 - c[1]);
    cubics[3][i] = (real)((c[3] - c[0]) / 6 + (c[1] - c[2]) / 2);
  }
  __syncthreads();

  const real origin = (real)work.origin();
  const real per_unit = 1 / (real)work.spacing();
  real values = 0;
  real half_curvatures = 0;
  slice.map(x, x, [&](real value) {
    const real position = (value - origin) * per_unit;
    const int at = (int)fmin(fmax(position, (real)0), (real)(intervals - 1));
    const real t = position - at;
    // Synthetic division gives g, g' and g'' from one chain of products.
    const real cubic = t * cubics[3][at];
    const real quadratic = cubics[2][at] + cubic;
    const real linear = cubics[1][at] + t * quadratic;
    values += cubics[0][at] + t * linear;
    half_curvatures += quadratic + 2 * cubic;
    return (linear + t * (quadratic + cubic)) * per_unit;
  });
  share_of_mean(shares, 0, 2, slice, values);
  share_of_mean(shares, 1, 2, slice, 2 * half_curvatures * per_unit * per_unit);
}
