// What the JNI layer asks of one variant of the kernels: one instruction set at one precision.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// A column-major matrix. Each column starts on a cache line, and is filled up to the next with
// zeros, so that a kernel needs no special case for the last rows. Absent if it has no values.
typedef struct {
  void* values;
  long rows, columns, stride;
  bool single;
} Matrix;

enum { LINE_BYTES = 64 };

// A sweep works on so many rows at once, and its range of rows starts at a multiple of this.
enum { TILE_ROWS = 512 };

// What a sweep does with each component x. Java's Stage documents the parameters and the sums.
enum Stage { MOMENTS, RANGE, TALLY, CUBIC, SPLINE, TANH, BELL, STAGES };
enum { SUMS = 3 };

// The rows of a table, which has a column for each component: four parameters, and then the
// spline's cubics, both as a plane for each power and as a row of four for each interval.
enum { PARAMETERS = 4, PLANES = 16, PLANE = 32, CUBICS = PLANES + 4 * PLANE };

typedef struct {
  enum Stage stage;
  long first, end;
  // X = data * weights. Without them X is `kept`, and the scores replace it.
  Matrix data, weights;
  // The first rows of X, which are computed only if it is not `filled`.
  Matrix kept;
  bool filled;
  Matrix table;
  // The bins of a tally, or the intervals of a spline.
  long cells;
  // Receives the 32-bit counts of a tally, or else the transposed data times the scores.
  Matrix result;
  double* sums;
} Sweep;

typedef struct {
  long first, count, samples, bins, intervals, parts;
  double freedom;
  // The tallies of the parts follow one another.
  Matrix counts, table, memory;
} Splines;

// Those that return a bool allocate scratch memory, and return whether they got it.
typedef struct {
  bool (*multiply)(Matrix a, Matrix b, bool transposed, bool subtract, Matrix c);
  bool (*multiply_transposed)(Matrix a, Matrix b, Matrix c);
  void (*total)(Matrix parts, long count, double scale, Matrix sum);
  double (*affine)(Matrix m, double scale, double shift);
  void (*transpose)(Matrix from, Matrix to);
  void (*center)(Matrix m);
  bool (*invert_factor)(Matrix gram, Matrix inverse, double* least_pivot);
  bool (*sweep)(const Sweep* sweep);
  long (*plan_size)(long length);
  bool (*plan)(long length, void* plan);
  bool (*cosines)(const void* plan, Matrix from, const int64_t* key, Matrix to);
  // Only in double precision, for tables of either.
  bool (*fit_splines)(const Splines* splines);
} Kernels;

// Returns memory that starts on a cache line, for free(), or NULL.
void* lngca_allocate(size_t bytes);
