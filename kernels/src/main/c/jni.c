// The methods of Java's Natives. Each checks all that it is given before a kernel sees it.
//
// A handle is the address of a Tensor. An entry's number picks one of its matrices, and a tensor of
// one matrix answers for every entry.
#include <jni.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

#include "kernels.h"

#define NATIVE(type, name, ...)                                          \
  JNIEXPORT type JNICALL Java_org_lngca_internal_kernels_Natives_##name( \
      JNIEnv* env, jclass owner __attribute__((unused)), __VA_ARGS__)

// Throws, and returns from the method with the value that follows, if any.
#define REQUIRE(condition, ...)                                                           \
  if (!(condition)) {                                                                     \
    fail(env, "java/lang/IllegalArgumentException", "a native kernel needs " #condition); \
    return __VA_ARGS__;                                                                   \
  }

#ifdef __aarch64__
extern const Kernels neon_4, neon_8;
static const Kernels* const VARIANTS[][2] = {{&neon_8, &neon_4}};
static int supported(void) { return 1; }
#else
extern const Kernels avx2_4, avx2_8, avx512_4, avx512_8;
static const Kernels* const VARIANTS[][2] = {{&avx2_8, &avx2_4}, {&avx512_8, &avx512_4}};
static int supported(void) {
  if (!__builtin_cpu_supports("avx2") || !__builtin_cpu_supports("fma")) return 0;
  return 1 + (__builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq") &&
              __builtin_cpu_supports("avx512vl") && __builtin_cpu_supports("avx512bw"));
}
#endif

typedef struct {
  Matrix first;
  long batch;
  int level;
  // The length of the cosine transforms, if this is their plan.
  long planned;
} Tensor;

_Static_assert(sizeof(Tensor) <= LINE_BYTES, "the values start a line after their header");

// Doubles on the way between an array and a matrix.
enum { CHUNK = 2048 };

void* lngca_allocate(size_t bytes) {
  void* memory;
  // glibc holds on to freed blocks of up to 32 MB. Larger ones it returns, and an unused end is
  // free.
  size_t asked = bytes >= 16 << 20 && bytes < 33 << 20 ? 33 << 20 : bytes;
  if (posix_memalign(&memory, LINE_BYTES, asked)) return NULL;
#ifdef MADV_HUGEPAGE
  // Every column of a long matrix lies on other pages. Large ones made a pass a sixth quicker.
  uintptr_t huge = 1 << 21, first = ((uintptr_t)memory + huge - 1) & -huge;
  uintptr_t end = ((uintptr_t)memory + bytes) & -huge;
  if (first < end) madvise((void*)first, end - first, MADV_HUGEPAGE);
#endif
  return memory;
}

static void fail(JNIEnv* env, const char* type, const char* message) {
  jclass found = (*env)->FindClass(env, type);
  if (found) (*env)->ThrowNew(env, found, message);
}

static void needs_memory(JNIEnv* env, bool got) {
  if (!got) fail(env, "java/lang/OutOfMemoryError", "the system has no more native memory");
}

static Tensor* tensor(jlong handle) { return (Tensor*)(intptr_t)handle; }
static long size_of(Matrix m) { return m.single ? sizeof(float) : sizeof(double); }
static char* at(Matrix m, long i, long j) {
  return (char*)m.values + (j * m.stride + i) * size_of(m);
}

static const Kernels* kernels(jlong handle) {
  return VARIANTS[tensor(handle)->level][tensor(handle)->first.single];
}

// These three give an absent matrix if what they are asked for does not exist.
static Matrix matrix(jlong handle, long entry) {
  const Tensor* t = tensor(handle);
  if (!t || entry < 0 || (entry >= t->batch && t->batch > 1)) return (Matrix){0};
  Matrix m = t->first;
  m.values = at(m, 0, t->batch > 1 ? entry * m.columns : 0);
  return m;
}

static Matrix some_columns(Matrix m, long first, long count) {
  if (!m.values || first < 0 || count < 0 || first + count > m.columns) return (Matrix){0};
  return (Matrix){at(m, 0, first), m.rows, count, m.stride, m.single};
}

static Matrix whole_tiles(Matrix m, long first, long end) {
  bool cut = first % TILE_ROWS || (end % TILE_ROWS && end != m.rows);
  if (!m.values || first < 0 || end <= first || end > m.rows || cut) return (Matrix){0};
  return (Matrix){at(m, first, 0), end - first, m.columns, m.stride, m.single};
}

static bool is(Matrix m, long rows, long columns, bool single) {
  return m.values && m.rows == rows && m.columns == columns && m.single == single;
}

static bool holds(JNIEnv* env, jarray array, long offset, long count) {
  return array && offset >= 0 && count >= 0 && offset + count <= (*env)->GetArrayLength(env, array);
}

JNIEXPORT jint JNICALL Java_org_lngca_internal_kernels_Natives_levels(JNIEnv* env, jclass owner) {
  (void)env, (void)owner;
  return supported();
}

NATIVE(jlong, allocate, jint level, jboolean single, jint batch, jint rows, jint columns) {
  REQUIRE(level >= 0 && level < supported() && batch > 0 && rows > 0 && columns > 0, 0);
  Matrix m = {NULL, rows, columns, 0, single != 0};
  long line = LINE_BYTES / size_of(m), lines = (rows + line - 1) / line,
       all = (long)batch * columns;
  // Columns that are an odd number of lines apart do not compete for the same sets of the cache.
  // Long ones can afford the distance that spreads their tiles best.
  m.stride = (lines > 512 ? lines + ((37 - lines) & 63) : lines | 1) * line;
  Tensor* t = (double)all * m.stride < 0x1p56
                  ? lngca_allocate(LINE_BYTES + all * m.stride * size_of(m))
                  : NULL;
  needs_memory(env, t);
  if (!t) return 0;
  m.values = (char*)t + LINE_BYTES;
  *t = (Tensor){m, batch, level, 0};
  for (long j = 0; j < all; j++) memset(at(m, rows, j), 0, (m.stride - rows) * size_of(m));
  return (intptr_t)t;
}

NATIVE(void, free, jlong handle) {
  (void)env;
  free(tensor(handle));
}

// Copies between a block of rows and its doubles, which lie by rows or by columns.
static void exchange(Matrix m, long first, long rows, bool by_rows, bool writing, double* values) {
  long down = by_rows ? m.columns : 1, across = by_rows ? 1 : rows;
#define EXCHANGE(type, step)                                              \
  for (long j = 0; j < m.columns; j++) {                                  \
    type* restrict own = (type*)at(m, first, j);                          \
    double* restrict other = values + j * across;                         \
    for (long i = 0; i < rows && writing; i++) own[i] = other[i * step];  \
    for (long i = 0; i < rows && !writing; i++) other[i * step] = own[i]; \
  }
  if (m.single && down == 1) {
    EXCHANGE(float, 1)
  } else if (m.single) {
    EXCHANGE(float, down)
  } else {
    EXCHANGE(double, down)
  }
}

// The array is copied in chunks, since pinning it would hold up the collector.
NATIVE(void, transfer, jlong handle, jint entry, jint column, jint columns, jint row, jint rows,
       jboolean by_rows, jboolean writing, jdoubleArray array, jint offset) {
  Matrix m = some_columns(matrix(handle, entry), column, columns);
  REQUIRE(m.values && row >= 0 && rows >= 0 && (long)row + rows <= m.rows);
  REQUIRE(holds(env, array, offset, (long)rows * columns));
  double chunk[CHUNK];
  long inner = by_rows ? columns : rows, outer = by_rows ? rows : columns;
  long most = inner && inner < CHUNK ? CHUNK / inner : 1;
  for (long a = 0; a < outer; a += most) {
    for (long b = 0; b < inner; b += CHUNK) {
      long many = outer - a < most ? outer - a : most, each = inner - b < CHUNK ? inner - b : CHUNK;
      long start = offset + a * inner + b;
      if (writing) (*env)->GetDoubleArrayRegion(env, array, start, many * each, chunk);
      if (by_rows) {
        exchange(some_columns(m, b, each), row + a, many, true, writing, chunk);
      } else {
        exchange(some_columns(m, a, many), row + b, each, false, writing, chunk);
      }
      if (!writing) (*env)->SetDoubleArrayRegion(env, array, start, many * each, chunk);
    }
  }
}

NATIVE(void, copy, jlong from, jint from_entry, jlong to, jint to_entry, jint columns) {
  Matrix a = some_columns(matrix(from, from_entry), 0, columns);
  Matrix b = some_columns(matrix(to, to_entry), 0, columns);
  REQUIRE(a.values && is(b, a.rows, a.columns, a.single));
  memmove(b.values, a.values, a.columns * a.stride * size_of(a));
}

NATIVE(void, multiply, jlong left, jlong right, jboolean transposed, jboolean subtract,
       jlong result, jint entry, jint first, jint end) {
  Matrix a = whole_tiles(matrix(left, entry), first, end), b = matrix(right, entry);
  Matrix c = whole_tiles(matrix(result, entry), first, end);
  REQUIRE(a.values && is(c, a.rows, c.columns, a.single) && right != result);
  REQUIRE(transposed ? is(b, c.columns, a.columns, a.single)
                     : is(b, a.columns, c.columns, a.single));
  needs_memory(env, kernels(result)->multiply(a, b, transposed, subtract, c));
}

NATIVE(void, multiplyTransposed, jlong left, jlong right, jint entry, jint first, jint end,
       jlong result, jint part) {
  Matrix a = whole_tiles(matrix(left, entry), first, end), c = matrix(result, part);
  Matrix b = whole_tiles(matrix(right, entry), first, end);
  REQUIRE(a.values && is(b, a.rows, b.columns, a.single) && is(c, a.columns, b.columns, a.single));
  needs_memory(env, kernels(result)->multiply_transposed(a, b, c));
}

NATIVE(void, total, jlong parts, jdouble scale, jlong result, jint entry) {
  Matrix a = matrix(parts, 0), c = matrix(result, entry);
  REQUIRE(a.values && is(c, a.rows, a.columns, a.single));
  kernels(result)->total(a, tensor(parts)->batch, scale, c);
}

NATIVE(jdouble, affine, jlong handle, jdouble scale, jdouble shift) {
  Matrix m = matrix(handle, 0);
  REQUIRE(m.values, 0);
  return kernels(handle)->affine(m, scale, shift);
}

NATIVE(void, transpose, jlong from, jlong to, jint entry) {
  Matrix a = matrix(from, entry), b = matrix(to, entry);
  REQUIRE(a.values && is(b, a.columns, a.rows, a.single) && from != to);
  kernels(to)->transpose(a, b);
}

NATIVE(void, center, jlong handle, jint entry, jint column) {
  Matrix m = some_columns(matrix(handle, entry), column, 1);
  REQUIRE(m.values);
  kernels(handle)->center(m);
}

NATIVE(jdouble, invertFactor, jlong gram, jlong inverse) {
  Matrix g = matrix(gram, 0), v = matrix(inverse, 0);
  REQUIRE(is(g, g.rows, g.rows, g.single) && is(v, g.rows, g.rows, g.single), 0);
  double pivot = 0;
  needs_memory(env, kernels(gram)->invert_factor(g, v, &pivot));
  return pivot;
}

// A float counts that many cells exactly.
static bool is_cell_count(long cells) { return cells > 0 && cells <= 1 << 24; }

NATIVE(void, sweep, jint stage, jlong data, jlong weights, jlong kept, jboolean filled, jint entry,
       jint first, jint end, jlong table, jint cells, jlong result, jint part, jdoubleArray sums) {
  Sweep s = {stage,
             first,
             end,
             matrix(data, entry),
             matrix(weights, entry),
             matrix(kept, entry),
             filled,
             matrix(table, 0),
             cells,
             matrix(result, part),
             NULL};
  long columns = s.table.columns;
  bool single = s.table.single;
  REQUIRE(stage >= 0 && stage < STAGES && s.table.values && s.table.rows >= PARAMETERS);
  REQUIRE(is(s.kept, s.kept.rows, columns, single) && holds(env, sums, 0, SUMS * columns));
  REQUIRE(whole_tiles(data ? s.data : s.kept, first, end).values);
  REQUIRE(data ? s.data.single == single && is(s.weights, s.data.columns, columns, single)
               : filled);
  REQUIRE(!data || (kept != data && whole_tiles(s.data, 0, s.kept.rows).values));
  REQUIRE(stage != SPLINE || (is_cell_count(cells) && s.table.rows >= CUBICS + 4L * cells));
  REQUIRE(stage == TALLY ? is_cell_count(cells) && is(s.result, cells, columns, true)
                         : !result || is(s.result, s.data.columns, columns, single));
  s.sums = malloc(SUMS * columns * sizeof(double));
  bool done = s.sums && kernels(table)->sweep(&s);
  if (done) (*env)->SetDoubleArrayRegion(env, sums, 0, SUMS * columns, s.sums);
  free(s.sums);
  needs_memory(env, done);
}

NATIVE(void, fitSplines, jlong counts, jlong table, jlong memory, jint entry, jint first,
       jint count, jint samples, jint intervals, jdouble freedom) {
  Splines s = {first,
               count,
               samples,
               0,
               intervals,
               0,
               freedom,
               matrix(counts, 0),
               matrix(table, 0),
               matrix(memory, entry)};
  REQUIRE(some_columns(s.table, first, count).values && samples > 0 && freedom > 1);
  REQUIRE(intervals > 0 && s.table.rows >= CUBICS + 4L * intervals);
  REQUIRE(is(s.counts, s.counts.rows, s.table.columns, true));
  REQUIRE(is(s.memory, intervals + 6L, s.table.columns, false));
  s.bins = s.counts.rows;
  s.parts = tensor(counts)->batch;
  needs_memory(env, kernels(memory)->fit_splines(&s));
}

NATIVE(jlong, planSize, jint length) {
  REQUIRE(length > 0 && supported(), 0);
  // Floats have the longer lines, so their count is enough for either.
  return VARIANTS[0][true]->plan_size(length);
}

NATIVE(void, plan, jlong handle, jint length) {
  Matrix m = matrix(handle, 0);
  REQUIRE(m.values && length > 0 && m.rows * m.columns >= kernels(handle)->plan_size(length));
  bool done = kernels(handle)->plan(length, m.values);
  tensor(handle)->planned = done ? length : 0;
  needs_memory(env, done);
}

NATIVE(void, cosines, jlong plan, jlong from, jboolean back, jlong key, jlong to, jint entry,
       jint first, jint count) {
  Matrix a = some_columns(matrix(from, entry), first, count), tables = matrix(plan, 0);
  Matrix b = some_columns(matrix(to, entry), first, count);
  REQUIRE(tables.values && is(a, tensor(plan)->planned, count, tables.single));
  REQUIRE(is(b, a.rows, count, a.single));
  int64_t signs = key;
  needs_memory(env, kernels(to)->cosines(tables.values, a, back ? &signs : NULL, b));
}
