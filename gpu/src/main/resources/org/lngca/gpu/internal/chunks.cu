// The two ends of a product a'b whose long sum is cut into chunks. SplitProduct explains it.
#include "block.cuh"

// One thread for each of the count whole chunks of the batch. It lists where they are in a, then in
// b, then among the partial products. The strides lie between entries, which each have so many
// whole chunks and so many parts.
KERNEL point_at_chunks(real* a, int64 stride_a, real* b, int64 stride_b, real* partial,
                       int64 length, int chunk, int whole, int parts, int64 count,
                       real** pointers) {
  const int64 at = grid_thread();
  if (at >= count) return;
  const int64 entry = at / whole;
  const int64 part = at % whole;
  pointers[at] = a + entry * stride_a + part * chunk;
  pointers[count + at] = b + entry * stride_b + part * chunk;
  pointers[2 * count + at] = partial + (entry * parts + part) * length;
}

// One thread for each of the total values of c.
KERNEL add_chunks(const real* partial, int parts, double scale, real* c, int rows, int columns,
                  int64 total) {
  const int64 at = grid_thread();
  if (at >= total) return;
  const int64 length = pitch(rows) * columns;
  const int64 entry = at / rows / columns;
  const int64 within = at / rows % columns * pitch(rows) + at % rows;
  double sum = 0;
  for (int part = 0; part < parts; part++) sum += partial[(entry * parts + part) * length + within];
  c[entry * length + within] = (real)(scale * sum);
}
