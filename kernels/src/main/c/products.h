// Matrix products, and the factorisation and small steps that go between them.
#pragma once

#include "vector.h"

// These shapes take all but a few of the vector registers.
enum {
  BLOCK_LINES = VECTOR_BYTES == 64 ? 4 : 1,
  BLOCK_COLUMNS = 6,
  DOT_COLUMNS = VECTOR_BYTES == 32 ? 3 : 6,
  IN_16_BYTES = 16 / REAL_BYTES,
};

// Returns the width of the next of the fewest, equally wide strips.
INLINE long strip_width(long left, long most) {
  long strips = (left + most - 1) / most;
  return (left + strips - 1) / strips;
}

#define WITH_WIDTH(width, most, call)        \
  switch (width) {                           \
    case 1: call(1); break;                  \
    case 2: call(2); break;                  \
    case 3: call(3); break;                  \
    case 4: call((most < 4 ? 1 : 4)); break; \
    case 5: call((most < 5 ? 1 : 5)); break; \
    default: call(most);                     \
  }

// C = AB or C - AB, where entry (k, j) of B is b[k * down + j * across].
typedef struct {
  const real *a, *b;
  real* c;
  long a_stride, down, across, c_stride, inner;
  bool subtract;
} Product;

// Columns outnumber the streams that the processor follows, so it is told of the next rows.
INLINE void multiply_block(Product p, long ahead, const int lines, const int width) {
  const int height = lines * VECTORS_IN_A_LINE;
  Vector sums[BLOCK_COLUMNS][BLOCK_LINES * VECTORS_IN_A_LINE], a[BLOCK_LINES * VECTORS_IN_A_LINE];
  UNROLLED for (int j = 0; j < width; j++) {
    UNROLLED for (int i = 0; i < height; i++) sums[j][i] = splat(0);
    UNROLLED for (int i = 0; i < lines; i++) {
      __builtin_prefetch(p.c + j * p.c_stride + (4 + i) * LINE, 1, 2);
    }
  }
  for (long k = 0; k < p.inner; k++, p.a += p.a_stride, p.b += p.down) {
    __builtin_prefetch(p.a + ahead, 0, 2);
    UNROLLED for (int i = 0; i < height; i++) a[i] = AT(p.a + i * LANES);
    UNROLLED for (int j = 0; j < width; j++) {
      Vector weight = splat(p.b[j * p.across]);
      UNROLLED for (int i = 0; i < height; i++) sums[j][i] = mad(a[i], weight, sums[j][i]);
    }
  }
  UNROLLED for (int j = 0; j < width; j++) {
    real* to = p.c + j * p.c_stride;
    UNROLLED for (int i = 0; i < height; i++) {
      Vector value = sums[j][i];
      if (p.subtract) value = AT(to + i * LANES) - value;
      AT(to + i * LANES) = value;
    }
  }
}

// Apart from its caller's loops, each shape has the registers to itself.
APART void multiply_strip(const Product* p, long ahead, long lines, long width) {
#define TALL(width) multiply_block(*p, ahead, BLOCK_LINES, width)
#define HALF(width) multiply_block(*p, ahead, (BLOCK_LINES + 1) / 2, width)
#define FLAT(width) multiply_block(*p, ahead, 1, width)
  if (lines == BLOCK_LINES || BLOCK_LINES == 1) {
    WITH_WIDTH(width, BLOCK_COLUMNS, TALL)
  } else if (lines == 2) {
    WITH_WIDTH(width, BLOCK_COLUMNS, HALF)
  } else {
    WITH_WIDTH(width, BLOCK_COLUMNS, FLAT)
  }
}

// The rows are taken up to the end of their last line.
static void multiply_rows(Product all, long rows, long columns) {
  long lines = (rows + LINE - 1) / LINE;
  long strips = (columns + BLOCK_COLUMNS - 1) / BLOCK_COLUMNS;
  long narrow = strips ? columns / strips : 0, wider = columns - narrow * strips;
  for (long line = 0, taken; line < lines; line += taken) {
    taken = lines - line >= BLOCK_LINES ? BLOCK_LINES : lines - line >= 2 ? 2 : 1;
    Product p = all;
    p.a += line * LINE;
    p.c += line * LINE;
    for (long strip = 0; strip < strips; strip++) {
      long width = narrow + (strip < wider), ahead = (4 + strip % BLOCK_LINES) * LINE;
      multiply_strip(&p, ahead, taken, width);
      p.b += width * p.across;
      p.c += width * p.c_stride;
    }
  }
}

// C may be A itself, which is then copied a few rows at a time.
static bool multiply(Matrix a, Matrix b, bool transposed, bool subtract, Matrix c) {
  Product p = {
      a.values, b.values,  c.values, a.stride, transposed ? b.stride : 1, transposed ? 1 : b.stride,
      c.stride, a.columns, subtract};
  if (a.values != c.values) {
    multiply_rows(p, c.rows, c.columns);
  } else {
    enum { ROWS = 4 * LINE };
    real* copy = allocate_reals(ROWS * a.columns);
    if (!copy) return false;
    p.a = copy;
    p.a_stride = ROWS;
    for (long row = 0; row < c.rows; row += ROWS, p.c += ROWS) {
      long rows = smaller(ROWS, round_up(c.rows - row, LINE));
      for (long j = 0; j < a.columns; j++) {
        for (long i = 0; i < rows; i += LANES) AT(copy + j * ROWS + i) = AT(p.c + j * c.stride + i);
      }
      multiply_rows(p, rows, c.columns);
    }
    free(copy);
  }
  clear_padding(c);
  return true;
}

// Adds neighbouring lanes. Each 16 bytes of the result hold a's sums there, and then b's.
INLINE Vector add_pairs(Vector a, Vector b) {
#define EVEN(i) BY_PRECISION((i & ~3) + i % 2 * 2 + i / 2 % 2 * LANES, (i & ~1) + i % 2 * LANES)
#define ODD(i) (EVEN(i) + 1)
  return SHUFFLE(a, b, EVEN) + SHUFFLE(a, b, ODD);
}

// The dot products of A's columns with others, each as four partial sums: the sum across lanes is
// finished only once, by finish_dots().
typedef struct {
  real* sums;
  long height;
} Dots;

static Dots begin_dots(long rows, long columns) {
  Dots dots = {NULL, 4 * round_up(rows, 4)};
  dots.sums = allocate_reals(dots.height * columns);
  if (dots.sums) memset(dots.sums, 0, dots.height * columns * sizeof(real));
  return dots;
}

INLINE void dot_block(const real* const a[4], const real* b, long b_stride, long rows,
                      const real* const next[2], real* to, long to_stride, const int width) {
  for (int lane = 0; lane < LINE; lane += LANES) {
    Vector sums[DOT_COLUMNS][4], right[DOT_COLUMNS];
    UNROLLED for (int j = 0; j < width; j++) {
      UNROLLED for (int k = 0; k < 4; k++) sums[j][k] = splat(0);
    }
    for (long i = lane; i < rows; i += LINE) {
      __builtin_prefetch(next[0] + i, 0, 2);
      __builtin_prefetch(next[1] + i, 0, 2);
      UNROLLED for (int j = 0; j < width; j++) right[j] = AT(b + j * b_stride + i);
      UNROLLED for (int k = 0; k < 4; k++) {
        Vector left = AT(a[k] + i);
        UNROLLED for (int j = 0; j < width; j++) sums[j][k] = mad(left, right[j], sums[j][k]);
      }
    }
    UNROLLED for (int j = 0; j < width; j++) {
      real* line = to + j * to_stride + lane;
      Vector first = add_pairs(sums[j][0], sums[j][1]), second = add_pairs(sums[j][2], sums[j][3]);
      AT(line) += BY_PRECISION(add_pairs(first, second), first);
      if (REAL_BYTES == 8) AT(line + LINE) += second;
    }
  }
}

// Adds a tile's share of the dots with a strip of B, whose first column is given. Meanwhile it
// fetches a part of A's next tile, and the columns of `coming`.
static void add_dots(Dots dots, Matrix a, Matrix b, long first, Matrix coming) {
  long rows = round_up(a.rows, LINE), strip = (first + DOT_COLUMNS - 1) / DOT_COLUMNS;
  for (long k = 0; k < a.columns; k += 4) {
    const real* left[4];
    for (int i = 0; i < 4; i++) left[i] = column_of(a, smaller(k + i, a.columns - 1));
    const real* next[] = {strip < 4 ? left[strip] + rows : left[0],
                          k / 4 < coming.columns ? column_of(coming, k / 4) : left[0]};
    real* to = dots.sums + first * dots.height + 4 * k;
#define DOTS(width) dot_block(left, b.values, b.stride, rows, next, to, dots.height, width)
    WITH_WIDTH(b.columns, DOT_COLUMNS, DOTS)
  }
}

static void finish_dots(Dots dots, Matrix c) {
  typedef real Block __attribute__((vector_size(16), may_alias));
  for (long j = 0; j < c.columns; j++) {
    const Block* line = (const Block*)(dots.sums + j * dots.height);
    for (long i = 0; i < c.rows; i += IN_16_BYTES, line += 4) {
      *(Block*)(column_of(c, j) + i) = (line[0] + line[1]) + (line[2] + line[3]);
    }
  }
  clear_padding(c);
  free(dots.sums);
}

// The rows whose columns stay in the cache together.
enum { TILE = TILE_ROWS * 4 / REAL_BYTES };

// Returns as much of a block as the matrix has.
INLINE Matrix block_of(Matrix m, long row, long rows, long column, long columns) {
  return (Matrix){column_of(m, column) + row, smaller(rows, m.rows - row),
                  smaller(columns, m.columns - column), m.stride, m.single};
}

// Returns the strip that follows one of this tile.
INLINE Matrix strip_after(Matrix tile, long end) {
  return end < tile.columns ? block_of(tile, 0, TILE, end, DOT_COLUMNS)
                            : block_of(tile, TILE, TILE, 0, DOT_COLUMNS);
}

static bool multiply_transposed(Matrix a, Matrix b, Matrix c) {
  Dots dots = begin_dots(c.rows, c.columns);
  if (!dots.sums) return false;
  for (long row = 0; row < a.rows; row += TILE) {
    Matrix left = block_of(a, row, TILE, 0, a.columns),
           right = block_of(b, row, TILE, 0, b.columns);
    for (long j = 0, width; j < b.columns; j += width) {
      width = strip_width(b.columns - j, DOT_COLUMNS);
      add_dots(dots, left, block_of(right, 0, TILE, j, width), j, strip_after(right, j + width));
    }
  }
  finish_dots(dots, c);
  return true;
}

// Adds up so many matrices, which follow one another.
static void total(Matrix parts, long count, double scale, Matrix sum) {
  for (long j = 0; j < sum.columns; j++) {
    for (long i = 0; i < sum.rows; i += LANES) {
      Vector value = splat(0);
      for (long k = 0; k < count; k++) value += AT(column_of(parts, k * sum.columns + j) + i);
      AT(column_of(sum, j) + i) = value * (real)scale;
    }
  }
}

INLINE double sum_of_line(const real* line) {
  double sum = 0;
  for (int i = 0; i < LINE; i++) sum += line[i];
  return sum;
}

// Sets M = scale * M + shift * I, and returns its sum of squares.
static double affine(Matrix m, double scale, double shift) {
  Vector squares[VECTORS_IN_A_LINE] = {0};
  for (long j = 0; j < m.columns; j++) {
    real* x = column_of(m, j);
    for (long i = 0; i < m.rows; i += LANES) AT(x + i) *= (real)scale;
    if (j < m.rows) x[j] += (real)shift;
  }
  clear_padding(m);
  for (long j = 0; j < m.columns; j++) {
    Vector own[VECTORS_IN_A_LINE] = {0};
    for (const real *x = column_of(m, j), *end = x + m.rows; x < end; x += LINE) {
      UNROLLED for (int v = 0; v < VECTORS_IN_A_LINE; v++) {
        own[v] = mad(AT(x + v * LANES), AT(x + v * LANES), own[v]);
      }
    }
    UNROLLED for (int v = 0; v < VECTORS_IN_A_LINE; v++) squares[v] += own[v];
  }
  return sum_of_line((real*)squares);
}

static void transpose(Matrix from, Matrix to) {
  for (long j = 0; j < to.columns; j++) {
    for (long i = 0; i < to.rows; i++) column_of(to, j)[i] = column_of(from, i)[j];
  }
}

static void center(Matrix m) {
  for (long j = 0; j < m.columns; j++) {
    real* x = column_of(m, j);
    double sum = 0;
    for (long row = 0; row < m.rows; row += TILE) {
      Vector sums[VECTORS_IN_A_LINE] = {0};
      for (long i = row; i < smaller(row + TILE, m.rows); i += LINE) {
        UNROLLED for (int v = 0; v < VECTORS_IN_A_LINE; v++) sums[v] += AT(x + i + v * LANES);
      }
      sum += sum_of_line((real*)sums);
    }
    for (long i = 0; i < m.rows; i += LANES) AT(x + i) -= (real)(sum / m.rows);
  }
  clear_padding(m);
}

// For G = LL', finds the upper triangular inverse of L'. The column steps of Cholesky's method
// turn G into L, and so they turn an identity below G into that inverse.
static bool invert_factor(Matrix gram, Matrix inverse, double* least_pivot) {
  long size = gram.rows, half = round_up(size, LINE), stride = 2 * half + LINE;
  real* both = allocate_reals(stride * size);
  if (!both) return false;
  memset(both, 0, stride * size * sizeof(real));
  for (long j = 0; j < size; j++) {
    memcpy(both + j * stride, column_of(gram, j), size * sizeof(real));
    both[j * stride + half + j] = 1;
  }
  *least_pivot = __builtin_inf();
  for (long j = 0; j<size&& * least_pivot> 0; j++) {
    long top = j - j % LINE, rows = half + j + 1 - top, done = j % BLOCK_COLUMNS;
    long from = done ? j - done : 0;
    real* x = both + j * stride;
    const real* earlier = both + from * stride;
    Product p = {earlier + top, earlier + j, x + top, stride, stride, 1, stride, j - from, true};
    multiply_rows(p, rows, done ? 1 : smaller(BLOCK_COLUMNS, size - j));
    double pivot = x[j] > 0 ? __builtin_sqrt(x[j]) : 0;
    *least_pivot = pivot < *least_pivot ? pivot : *least_pivot;
    for (long i = top; i < top + rows; i += LANES) AT(x + i) *= (real)(1 / pivot);
    memcpy(column_of(inverse, j), x + half, size * sizeof(real));
  }
  free(both);
  return true;
}
