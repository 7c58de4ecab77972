// Vectors of the width and precision that this variant is compiled for.
//
// Every variant of one precision gives the same bits. A sum keeps one term for each value of a
// cache line, however many vectors that takes, and products are fused only where mad() says so.
#pragma once

#include <stdlib.h>
#include <string.h>

#include "kernels.h"

#if REAL_BYTES == 4
typedef float real;
typedef int32_t whole;
#define BY_PRECISION(single, full) single
#else
typedef double real;
typedef int64_t whole;
#define BY_PRECISION(single, full) full
#endif

#if defined(__AVX512F__)
#include <immintrin.h>
#define VECTOR_BYTES 64
#define INTRINSIC(x86, arm) BY_PRECISION(_mm512_##x86##_ps, _mm512_##x86##_pd)
#elif defined(__AVX2__)
#include <immintrin.h>
#define VECTOR_BYTES 32
#define INTRINSIC(x86, arm) BY_PRECISION(_mm256_##x86##_ps, _mm256_##x86##_pd)
#else
#include <arm_neon.h>
#define VECTOR_BYTES 16
#define INTRINSIC(x86, arm) BY_PRECISION(v##arm##q_f32, v##arm##q_f64)
#endif

#define LANES (VECTOR_BYTES / REAL_BYTES)
enum { LINE = LINE_BYTES / REAL_BYTES, VECTORS_IN_A_LINE = LINE / LANES };

typedef real Vector __attribute__((vector_size(VECTOR_BYTES)));
typedef real Unaligned __attribute__((vector_size(VECTOR_BYTES), aligned(REAL_BYTES), may_alias));
typedef whole Mask __attribute__((vector_size(VECTOR_BYTES)));
typedef int32_t Indices __attribute__((vector_size(4 * LANES), aligned(4), may_alias));

#define INLINE static inline __attribute__((always_inline))
#define APART static __attribute__((noinline))
#define UNROLLED _Pragma("GCC unroll 16")
#define AT(address) (*(Unaligned*)(address))

#if LANES == 2
#define EACH_LANE(f) f(0), f(1)
#elif LANES == 4
#define EACH_LANE(f) f(0), f(1), f(2), f(3)
#elif LANES == 8
#define EACH_LANE(f) f(0), f(1), f(2), f(3), f(4), f(5), f(6), f(7)
#else
#define EACH_LANE(f)                                                                             \
  f(0), f(1), f(2), f(3), f(4), f(5), f(6), f(7), f(8), f(9), f(10), f(11), f(12), f(13), f(14), \
      f(15)
#endif

// Lane i of the result is lane f(i) of a followed by b.
#ifdef __clang__
#define SHUFFLE(a, b, f) __builtin_shufflevector(a, b, EACH_LANE(f))
#else
#define SHUFFLE(a, b, f) __builtin_shuffle(a, b, (Mask){EACH_LANE(f)})
#endif

INLINE Vector splat(real value) { return value - (Vector){0}; }

// Returns a * b + c, rounded once.
INLINE Vector mad(Vector a, Vector b, Vector c) {
#ifdef __aarch64__
  return INTRINSIC(fmadd, fma)(c, a, b);
#else
  return INTRINSIC(fmadd, fma)(a, b, c);
#endif
}

// A NaN in b is kept.
INLINE Vector lesser(Vector a, Vector b) { return INTRINSIC(min, min)(a, b); }
INLINE Vector greater(Vector a, Vector b) { return INTRINSIC(max, max)(a, b); }

INLINE Vector clamp(Vector x, real least, real most) {
  return lesser(splat(most), greater(splat(least), x));
}

INLINE Vector choose(Mask mask, Vector yes, Vector no) {
  return (Vector)((mask & (Mask)yes) | (~mask & (Mask)no));
}

INLINE Mask sign_of(Vector x) { return (Mask)x & (Mask)splat(-0.0); }
INLINE Vector magnitude(Vector x) { return (Vector)((Mask)x ^ sign_of(x)); }

INLINE long smaller(long a, long b) { return a < b ? a : b; }
INLINE long round_up(long count, long unit) { return (count + unit - 1) / unit * unit; }
INLINE real* column_of(Matrix m, long j) { return (real*)m.values + j * m.stride; }
INLINE real* allocate_reals(long count) { return lngca_allocate(count * sizeof(real)); }

INLINE void clear_padding(Matrix m) {
  for (long j = 0; j < m.columns && m.rows % LINE; j++) {
    memset(column_of(m, j) + m.rows, 0, (LINE - m.rows % LINE) * sizeof(real));
  }
}

#define MANTISSA BY_PRECISION(23, 52)
#define LOG_TWO 0.6931471805599453

// Adding this to a small number leaves it, rounded, in the low bits.
#define ROUNDER BY_PRECISION(0x1.8p23f, 0x1.8p52)

// The lower bound keeps products of the result from becoming subnormal, which is slow.
INLINE Vector exponential(Vector x) {
  x = clamp(x, BY_PRECISION(-60, -200), BY_PRECISION(80, 600));
  Vector rounded = mad(x, splat(1 / LOG_TWO), splat(ROUNDER));
  Vector twos = rounded - ROUNDER;
  x = mad(twos, splat(0.693359375 - LOG_TWO), mad(twos, splat(-0.693359375), x));
  static const double series[] = {1.0,
                                  1.0,
                                  1.0 / 2,
                                  1.0 / 6,
                                  1.0 / 24,
                                  1.0 / 120,
                                  1.0 / 720,
                                  1.0 / 5040,
                                  1.0 / 40320,
                                  1.0 / 362880,
                                  1.0 / 3628800,
                                  1.0 / 39916800,
                                  1.0 / 479001600};
  Vector sum = splat(series[BY_PRECISION(7, 12)]);
  UNROLLED for (int k = BY_PRECISION(6, 11); k >= 0; k--) sum = mad(sum, x, splat(series[k]));
  return sum * (Vector)((((Mask)rounded - (Mask)splat(ROUNDER)) << MANTISSA) + (Mask)splat(1));
}

// For positive x.
INLINE Vector logarithm(Vector x) {
  Mask twos = ((Mask)x - (Mask)splat(0.7071067811865476)) >> MANTISSA;
  x = (Vector)((Mask)x - (twos << MANTISSA));
  Vector ratio = (x - 1) / (x + 1), sum = splat(0);
  UNROLLED for (int k = BY_PRECISION(9, 19); k > 0; k -= 2) {
    sum = mad(sum, ratio * ratio, splat(2.0 / k));
  }
  return mad((Vector)(twos + (Mask)splat(ROUNDER)) - ROUNDER, splat(LOG_TWO), sum * ratio);
}
