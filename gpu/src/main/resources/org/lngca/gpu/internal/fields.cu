// The random fields of the null for images, as space.Fields draws them: a box of noise, a blur
// along each axis, and then the lattice's places with white noise added. A task is one of the count
// fields of one entry, and has a column of box values in each work tensor.
#include "block.cuh"

// The blur of one field along one axis. RandomFields lists these, for each field's three axes.
struct Axis {
  int inputs;
  int outputs;
  int taps;
  // Where its outputs' first inputs, and their weights, begin in those two tables.
  int firsts;
  int weights;
};

struct FieldTask {
  int64 entry;
  int field;

  __device__ FieldTask(int64 number, int count) : entry(number / count), field(number % count) {}

  __device__ uint64 key(const uint64* keys) const { return child_key(keys[entry], field); }

  __device__ int inputs(const Axis* axes) const {
    return axes[3 * field].inputs * axes[3 * field + 1].inputs * axes[3 * field + 2].inputs;
  }
};

KERNEL field_noise(real* work, int box, int64 first_task, int count, const Axis* axes,
                   const uint64* keys) {
  const Slice slice(box);
  const FieldTask task(first_task + slice.column, count);
  const int inputs = task.inputs(axes);
  const uint64 key = task.key(keys);
  SLICE_FOR(i, slice) {
    if (i < inputs) slice.of(work)[i] = gaussian(key, i);
  }
}

// The axes before this one have been blurred, and those after it have not.
KERNEL field_blur(const real* from, real* to, int box, int64 first_task, int count,
                  const Axis* axes, int along, const int* firsts, const real* weights) {
  const Slice slice(box);
  const Axis* own = axes + 3 * FieldTask(first_task + slice.column, count).field;
  const Axis axis = own[along];
  int inner = 1;
  int outer = 1;
  for (int k = 0; k < along; k++) inner *= own[k].outputs;
  for (int k = along + 1; k < 3; k++) outer *= own[k].inputs;
  SLICE_FOR(i, slice) {
    const int place = i / inner % axis.outputs;
    const int line = i / inner / axis.outputs;
    if (line >= outer) break;
    const real* values =
        slice.of(from) + (line * axis.inputs + firsts[axis.firsts + place]) * inner + i % inner;
    const real* taps = weights + axis.weights + place * axis.taps;
    real sum = 0;
    for (int tap = 0; tap < axis.taps; tap++) sum += taps[tap] * values[tap * inner];
    slice.of(to)[i] = sum;
  }
}

// The grid is for a column of x for each task. Each field has the deviations of its smooth part in
// every zone, and then those of its white part.
KERNEL field_samples(const real* work, int box, int64 first_task, int count, const Axis* axes,
                     const uint64* keys, const int* places, const int* zones, int zone_count,
                     const real* deviations, real* x, int rows, int columns, int first_column) {
  const Slice slice(rows);
  const FieldTask task(first_task + slice.column, count);
  const real* smooth = deviations + 2 * task.field * zone_count;
  const real* white = smooth + zone_count;
  const uint64 used = task.inputs(axes);
  const uint64 key = task.key(keys);
  const real* field = work + slice.column * pitch(box);
  real* column = x + (task.entry * columns + first_column + task.field) * pitch(rows);
  SLICE_FOR(i, slice) {
    const int zone = zones[i];
    column[i] = smooth[zone] * field[places[i]] +
                (white[zone] > 0 ? white[zone] * gaussian(key, used + i) : 0);
  }
}

// One thread for each of the batch's total rows. Gives its count fields a squared length.
KERNEL scale_rows(real* x, int rows, int columns, int first_column, int count, int64 total,
                  const real* squared_lengths) {
  const int64 at = grid_thread();
  if (at >= total) return;
  real* row = x + (at / rows * columns + first_column) * pitch(rows) + at % rows;
  real squares = 0;
  for (int j = 0; j < count; j++) squares += row[j * pitch(rows)] * row[j * pitch(rows)];
  const real factor = squares > 0 ? sqrt(squared_lengths[at % rows] / squares) : 0;
  for (int j = 0; j < count; j++) row[j * pitch(rows)] *= factor;
}
