// Copies, updates, moments and random fill.
#include "block.cuh"

// Writes a block of count rows into one matrix. The target is where the first of them begins.
KERNEL write_rows(const real* block, int count, real* target, int rows) {
  const Slice slice(count);
  SLICE_FOR(i, slice) target[slice.column * pitch(rows) + i] = slice.of(block)[i];
}

KERNEL copy_chosen(const real* from, real* to, int rows, int columns, const int* chosen) {
  const Slice slice(rows);
  if (!chosen[slice.column / columns]) return;
  slice.map(from, to, [](real value) { return value; });
}

// The grid is for the target.
KERNEL reshape(const real* from, int from_rows, real* to, int rows) {
  const Slice slice(rows);
  SLICE_FOR(i, slice) {
    const int64 index = slice.column * rows + i;
    slice.of(to)[i] = from[index / from_rows * pitch(from_rows) + index % from_rows];
  }
}

// The grid is for the count leading columns of each entry.
KERNEL broadcast_columns(const real* from, real* to, int rows, int columns, int count) {
  const Slice slice(rows);
  const int64 j = slice.column % count;
  real* target = to + (slice.column / count * columns + j) * pitch(rows);
  SLICE_FOR(i, slice) target[i] = from[j * pitch(rows) + i];
}

// The columns' factors lie a stride apart.
KERNEL subtract_scaled(real* m, const real* w, int rows, const double* factors, int stride) {
  const Slice slice(rows);
  const real factor = (real)factors[slice.column * stride];
  SLICE_FOR(i, slice) slice.of(m)[i] -= factor * slice.of(w)[i];
}

// One block for each whole column, since these are directions and so are short.
KERNEL column_changes(const real* a, const real* b, int rows, double* changes) {
  real same = 0;
  real opposite = 0;
  BLOCK_FOR(i, rows) {
    const real u = own_matrix(a, rows, 1)[i];
    const real v = own_matrix(b, rows, 1)[i];
    same += (u - v) * (u - v);
    opposite += (u + v) * (u + v);
  }
  same = block_sum(same);
  opposite = block_sum(opposite);
  if (threadIdx.x == 0) changes[blockIdx.x] = fmin(same, opposite) / 2;
}

// Shares of the means of x to x^4.
KERNEL sum_powers(const real* x, int rows, double* shares) {
  const Slice slice(rows);
  real sums[4] = {};
  slice.read(x, [&](real value) {
    const real square = value * value;
    sums[0] += value;
    sums[1] += square;
    sums[2] += square * value;
    sums[3] += square * square;
  });
#pragma unroll
  for (int k = 0; k < 4; k++) share_of_mean(shares, k, 4, slice, sums[k]);
}

// One thread for each of the total means, of which each column has count.
KERNEL add_slices(const double* shares, int slices, int count, int64 total, double* means) {
  const int64 at = grid_thread();
  if (at >= total) return;
  const double* first = shares + at / count * slices * count + at % count;
  double sum = 0;
  for (int slice = 0; slice < slices; slice++) sum += first[slice * count];
  means[at] = sum;
}

KERNEL center_columns(real* x, int rows, const double* moments) {
  const Slice slice(rows);
  const real mean = (real)moments[4 * slice.column];
  slice.map(x, x, [=](real value) { return value - mean; });
}

KERNEL fill_gaussian(real* x, int rows, int columns, int first_column, const uint64* keys) {
  const Slice slice(rows);
  const int j = slice.column % columns;
  if (j < first_column) return;
  const uint64 key = child_key(keys[slice.column / columns], j);
  SLICE_FOR(i, slice) slice.of(x)[i] = gaussian(key, i);
}
