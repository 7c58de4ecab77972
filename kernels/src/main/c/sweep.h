// One sweep over the rows, a tile at a time: the first product, a stage on each component, and the
// second product, all within the cache.
#pragma once

#include "products.h"

// Returns the cell of each position. Even a NaN gets one that exists.
INLINE Indices cell_of(Vector position, long cells) {
#ifdef __aarch64__
  Vector within = lesser(greater(position, splat(0)), splat(cells - 1));  // A NaN converts to 0.
#else
  Vector within = greater(lesser(position, splat(cells - 1)), splat(0));
#endif
  return __builtin_convertvector(within, Indices);
}

// Each line's cells are found some lines before they are counted, so that neither waits.
static void tally(const real* x, long rows, const real* table, long bins, int32_t* counts) {
  enum { LAG = 4 * LINE, RING = 2 * LAG };
  int32_t cells[RING];
  Vector scale = splat(table[2]), shift = splat(table[3]);
  long counted = 0;
  for (long i = 0; i < rows; i += LINE) {
    __builtin_prefetch(x + i + TILE / 2);
    UNROLLED for (int k = 0; k < LINE; k += LANES) {
      *(Indices*)(cells + (i & (RING - 1)) + k) = cell_of(mad(AT(x + i + k), scale, shift), bins);
    }
    if (i >= LAG) {
      const int32_t* due = cells + (counted & (RING - 1));
      UNROLLED for (int k = 0; k < LINE; k++) counts[(uint32_t)due[k]]++;
      counted += LINE;
    }
  }
  for (; counted < rows; counted++) counts[cells[counted & (RING - 1)]]++;
}

// Fetches the four coefficients of each lane's cubic, without gathers, which many processors run
// slowly: from registers if the table fits there, and else as rows that are then transposed.
INLINE void look_up(const real* table, Indices cell, const bool in_registers, Vector c[4]) {
  const real* rows = table + CUBICS;
#if VECTOR_BYTES == 64
  if (in_registers) {
    __m512i index = (__m512i) __builtin_convertvector(cell, Mask);
    UNROLLED for (int k = 0; k < 4; k++) {
      const real* plane = table + PLANES + k * PLANE;
      c[k] = INTRINSIC(permutex2var, )(AT(plane), index, AT(plane + LANES));
#if REAL_BYTES == 8
      __mmask8 high = _mm512_test_epi64_mask(index, _mm512_set1_epi64(2 * LANES));
      c[k] = _mm512_mask_permutexvar_pd(c[k], high, index, AT(plane + 2 * LANES));
#endif
    }
    return;
  }
#endif
  (void)in_registers;
#if VECTOR_BYTES == 64 || LANES == 2
#define COEFFICIENT(lane) rows[4 * cell[lane] + k]
  UNROLLED for (int k = 0; k < 4; k++) c[k] = (Vector){EACH_LANE(COEFFICIENT)};
#else
  volatile Indices offsets = 4 * cell;  // Loads are cheaper than taking lanes out of a register.
  const volatile int32_t* at = (const volatile int32_t*)&offsets;
  UNROLLED for (int k = 0; k < 4; k++) {
#if LANES == 8
    c[k] = _mm256_insertf128_ps(_mm256_castps128_ps256(_mm_loadu_ps(rows + at[k])),
                                _mm_loadu_ps(rows + at[k + 4]), 1);
#else
    c[k] = AT(rows + at[k]);
#endif
  }
#define LOW_OF_FOUR(i) ((i & ~3) + i % 4 / 2 + i % 2 * LANES)
#define HIGH_OF_FOUR(i) (LOW_OF_FOUR(i) + 2)
  UNROLLED for (int round = 0; round < 2; round++) {
    Vector before[] = {c[0], c[1], c[2], c[3]};
    UNROLLED for (int k = 0; k < 2; k++) {
      c[2 * k] = SHUFFLE(before[k], before[k + 2], LOW_OF_FOUR);
      c[2 * k + 1] = SHUFFLE(before[k], before[k + 2], HIGH_OF_FOUR);
    }
  }
#endif
}

// What a stage knows of one component. The constants are constant for the compiler too.
typedef struct {
  enum Stage stage;
  bool in_registers;
  const real* table;
  long cells;
  Vector a, b, c;
} Rule;

// Adds to the sums, and returns the score. But for the spline's, a term is 0 where x is.
INLINE Vector apply(const Rule rule, Vector x, Vector sums[SUMS + 1]) {
  Vector square = x * x;
  switch (rule.stage) {
    case MOMENTS:
      sums[0] = mad(square, x, sums[0]);
      sums[1] = mad(square, square, sums[1]);
      return x;
    case RANGE:
      sums[0] = lesser(sums[0], x);
      sums[1] = greater(sums[1], x);
      return x;
    case CUBIC: return square * mad(rule.b, x, rule.a);
    case SPLINE: {
      Vector position = mad(x, rule.a, rule.b), c[4];
      Indices cell = cell_of(position, rule.cells);
      look_up(rule.table, cell, rule.in_registers, c);
      // Synthetic division gives the cubic and its two derivatives from one chain of products.
      Vector t = position - __builtin_convertvector(cell, Vector);
      Vector quadratic = mad(t, c[3], c[2]), linear = mad(t, quadratic, c[1]);
      sums[0] += mad(t, linear, c[0]);
      quadratic = mad(t, c[3], quadratic);
      sums[1] += mad(t, c[3], quadratic);
      return mad(t, quadratic, linear) * rule.a;
    }
    case TANH: {
      // log cosh y = |y| + log((1 + exp(-2|y|))/2), and the logarithm is taken of a product.
      Vector distance = magnitude(x) * rule.c, decay = exponential(-2 * distance);
      Vector tanh = (1 - decay) / (1 + decay);
      sums[0] += distance;
      sums[1] = mad(tanh, tanh, sums[1]);
      sums[2] += square;
      sums[SUMS] *= mad(decay, splat(0.5), splat(0.5));
      return mad(rule.a, x, rule.b * (Vector)((Mask)tanh ^ sign_of(x)));
    }
    default: {
      Vector bell = exponential((real)-0.5 * square);
      sums[0] += bell - 1;
      sums[1] = mad(square, bell, sums[1]);
      return x * bell;
    }
  }
}

// Applies a rule to a tile of one component. Each of its sums is a line, which goes on growing.
INLINE void apply_to_tile(const Rule rule, const real* x, long rows, real* scores, real* lines) {
  Vector sums[VECTORS_IN_A_LINE][SUMS + 1] = {0};
  UNROLLED for (int v = 0; v < VECTORS_IN_A_LINE; v++) sums[v][SUMS] = splat(1);
  long i = 0;
  for (; i + (rule.stage == SPLINE ? LINE - 1 : 0) < rows; i += LINE) {
    UNROLLED for (int v = 0; v < VECTORS_IN_A_LINE; v++) {
      Vector score = apply(rule, AT(x + i + v * LANES), sums[v]);
      if (rule.stage >= CUBIC) AT(scores + i + v * LANES) = score;
    }
  }
  UNROLLED for (int v = 0; v < VECTORS_IN_A_LINE; v++) {
    if (rule.stage == SPLINE && i < rows) {
#define ITSELF(i) i
      Mask inside = (Mask){EACH_LANE(ITSELF)} < (whole)(rows - i - v * LANES);
      Vector terms[SUMS + 1] = {0};
      AT(scores + i + v * LANES) = apply(rule, AT(x + i + v * LANES), terms);
      UNROLLED for (int k = 0; k < 2; k++) sums[v][k] += choose(inside, terms[k], splat(0));
    }
    if (rule.stage == TANH) sums[v][0] += logarithm(sums[v][SUMS]);
    real* to = lines + v * LANES;
    if (rule.stage == RANGE) {
      AT(to) = lesser(AT(to), sums[v][0]);
      AT(to + LINE) = greater(AT(to + LINE), sums[v][1]);
    } else if (rule.stage != CUBIC) {
      UNROLLED for (int k = 0; k < SUMS; k++) AT(to + k * LINE) += sums[v][k];
    }
  }
}

static void run_stage(const Sweep* s, long j, const real* x, long rows, real* scores, real* lines) {
  const real* table = column_of(s->table, j);
#define APPLY(stage, in_registers)                                                             \
  apply_to_tile((Rule){stage, in_registers, table, s->cells, splat(table[0]), splat(table[1]), \
                       splat(table[2])},                                                       \
                x, rows, scores, lines + j * SUMS * LINE)
  switch (s->stage) {
    case MOMENTS: APPLY(MOMENTS, false); break;
    case RANGE: APPLY(RANGE, false); break;
    case CUBIC: APPLY(CUBIC, false); break;
    case TANH: APPLY(TANH, false); break;
    case BELL: APPLY(BELL, false); break;
    default:
      if (VECTOR_BYTES == 64 && s->cells <= 24) {
        APPLY(SPLINE, true);
      } else {
        APPLY(SPLINE, false);
      }
  }
}

static void report(const Sweep* s, const real* lines) {
  for (long k = 0; k < SUMS * s->table.columns; k++, lines += LINE) {
    s->sums[k] = s->stage == RANGE ? 0 : sum_of_line(lines);
    for (int i = 0; i < LINE && s->stage == RANGE; i++) {
      if (k % SUMS ? lines[i] > s->sums[k] : lines[i] < s->sums[k]) s->sums[k] = lines[i];
    }
  }
}

// Returns a tile of the components: the kept one, or else the spare.
static Matrix components(const Sweep* s, long row, long rows, Matrix spare) {
  bool kept = row + rows <= s->kept.rows;
  Matrix x = block_of(kept ? s->kept : spare, kept ? row : 0, rows, 0, spare.columns);
  if (!(kept && s->filled)) {
    multiply(block_of(s->data, row, rows, 0, s->data.columns), s->weights, false, false, x);
  }
  return x;
}

static bool sweep(const Sweep* s) {
  long columns = s->table.columns, stride = TILE + LINE;
  bool sloped = s->stage >= CUBIC && s->result.values, in_place = !s->data.values;
  real* lines = allocate_reals(columns * SUMS * LINE + (DOT_COLUMNS + columns) * stride);
  Dots dots = begin_dots(sloped ? s->data.columns : 1, columns);
  if (!lines || !dots.sums) {
    free(lines);
    free(dots.sums);
    return false;
  }
  memset(lines, 0, columns * SUMS * LINE * sizeof(real));
  if (s->stage == TALLY) memset(s->result.values, 0, columns * s->result.stride * sizeof(int32_t));
  Matrix scores = {lines + columns * SUMS * LINE, TILE, DOT_COLUMNS, stride, s->table.single};
  Matrix spare = {column_of(scores, DOT_COLUMNS), TILE, columns, stride, s->table.single};
  // A tally of kept rows takes whole columns, so that each one's counts stay in the cache.
  long height = s->stage == TALLY && s->filled && s->end <= s->kept.rows ? s->end : TILE;
  for (long row = s->first; row < s->end; row += height) {
    Matrix x = components(s, row, smaller(height, s->end - row), spare);
    for (long j = 0; j < columns; j += scores.columns) {
      scores.columns = strip_width(columns - j, DOT_COLUMNS);
      for (long k = 0; k < scores.columns; k++) {
        real* own = column_of(x, j + k);
        if (s->stage == TALLY) {
          int32_t* counts = (int32_t*)s->result.values + (j + k) * s->result.stride;
          tally(own, x.rows, column_of(s->table, j + k), s->cells, counts);
        } else {
          run_stage(s, j + k, own, x.rows, in_place ? own : column_of(scores, k), lines);
        }
      }
      if (sloped) {
        Matrix data = block_of(s->data, row, x.rows, 0, s->data.columns);
        add_dots(dots, data, scores, j, strip_after(x, j + scores.columns));
      }
    }
    if (in_place) clear_padding(x);
  }
  finish_dots(dots, sloped ? s->result : (Matrix){0});
  report(s, lines);
  free(lines);
  return true;
}
