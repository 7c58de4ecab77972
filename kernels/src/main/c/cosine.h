// The orthonormal DCT-II and its inverse, by one Fourier transform of the same length (Makhoul,
// 1980). Two columns go through it at once, as the real and the imaginary part.
#pragma once

#include "fourier.h"

typedef struct {
  Fourier fourier;
  Series turns;
} Cosines;

static Cosines lay_cosines(long length, Arena* arena) {
  Cosines c = {.fourier = lay_fourier(length, arena)};
  c.turns = take(arena, length);
  return c;
}

static long plan_size(long length) {
  Arena arena = {0};
  lay_cosines(length, &arena);
  return arena.used;
}

static bool plan(long length, void* memory) {
  Arena arena = {memory, 0};
  Cosines c = lay_cosines(length, &arena);
  memset(memory, 0, arena.used * sizeof(real));
  double scale = __builtin_sqrt(0.5 / length);
  for (long k = 0; k < length; k++) set_root(c.turns, k, k, 4 * length, scale);
  return fill_fourier(&c.fourier);
}

// The even samples come first, and then the odd ones backwards.
APART void fold(const real* restrict x, real* restrict z, long n) {
  for (long i = 0; i < n / 2; i++) {
    z[i] = x[2 * i];
    z[n - 1 - i] = x[2 * i + 1];
  }
  if (n % 2) z[n / 2] = x[n - 1];
}

APART void unfold(const real* restrict z, real* restrict x, long n) {
  for (long i = 0; i < n / 2; i++) {
    x[2 * i] = z[i];
    x[2 * i + 1] = z[n - 1 - i];
  }
  if (n % 2) x[n - 1] = z[n / 2];
}

// Takes the cosines of the first column from the transform, or with `side` -1 of the second.
APART void separate(Series turns, const real* restrict own, const real* restrict other, real side,
                    real* restrict x, long n) {
  x[0] = (real)1.4142135623730951 * turns.re[0] * own[0];
  for (long k = 1; k < n; k++) {
    x[k] = turns.re[k] * (own[k] + own[n - k]) - side * turns.im[k] * (other[k] - other[n - k]);
  }
}

APART void combine(Series turns, const real* restrict signs, const real* restrict x,
                   const real* restrict y, real* restrict re, real* restrict im, long n) {
  re[0] = (real)1.4142135623730951 * turns.re[0] * signs[0] * x[0];
  im[0] = (real)1.4142135623730951 * turns.re[0] * signs[0] * y[0];
  for (long k = 1; k < n; k++) {
    real first = signs[k] * x[k] + signs[n - k] * y[n - k];
    real second = signs[k] * y[k] - signs[n - k] * x[n - k];
    re[k] = turns.re[k] * first + turns.im[k] * second;
    im[k] = turns.re[k] * second - turns.im[k] * first;
  }
}

// The signs of SplitMix64's outputs.
static void draw_signs(uint64_t key, real* signs, long n) {
  for (long k = 0; k < n; k++) {
    uint64_t z = key += 0x9e3779b97f4a7c15u;
    z = (z ^ z >> 30) * 0xbf58476d1ce4e5b9u;
    z = (z ^ z >> 27) * 0x94d049bb133111ebu;
    signs[k] = 1 - 2 * (int)(z >> 63);
  }
}

// Transforms each column, or with a key changes its signs and transforms it back. The two matrices
// may be the same.
static bool cosines(const void* memory, Matrix from, const int64_t* key, Matrix to) {
  long n = to.rows;
  Arena arena = {(real*)memory, 0};
  Cosines c = lay_cosines(n, &arena);
  Workspace w = open_workspace(&c.fourier);
  real* signs = allocate_reals(key ? n : 1);
  bool allocated = w.values.re && signs;
  if (allocated && key) draw_signs(*key, signs, n);
  for (long j = 0; allocated && j < to.columns; j += 2) {
    long partner = smaller(j + 1, to.columns - 1);
    const real *x = column_of(from, j), *y = column_of(from, partner);
    Series z = w.values;
    if (key) {
      combine(c.turns, signs, x, y, z.re, z.im, n);
      transform(&c.fourier, &w, swapped(z));
      unfold(z.im, column_of(to, partner), n);
      unfold(z.re, column_of(to, j), n);
    } else {
      fold(x, z.re, n);
      fold(y, z.im, n);
      transform(&c.fourier, &w, z);
      separate(c.turns, z.im, z.re, -1, column_of(to, partner), n);
      separate(c.turns, z.re, z.im, 1, column_of(to, j), n);
    }
  }
  free(signs);
  free(w.values.re);
  return allocated;
}
