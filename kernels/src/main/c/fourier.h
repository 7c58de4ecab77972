// The complex Fourier transform of any length.
//
// A length is cut into two factors, so that vectors can run across many short transforms (Bailey's
// four steps). One with a large prime factor becomes a convolution of a better length (Bluestein).
#pragma once

#include "vector.h"

enum { LARGEST_RADIX = 61 };

typedef struct {
  Vector re, im;
} Complex;

// Arrays of real and imaginary parts, with room for a vector after their end.
typedef struct {
  real *re, *im;
} Series;

typedef struct {
  long length, padded, height, width;
  Series column_roots, row_roots, twiddles, chirp, response;
} Fourier;

// Sets entry i to scale * exp(-2 pi i k/n), by Taylor's series within an eighth of a turn.
static void set_root(Series to, long i, long k, long n, double scale) {
  long quarters = (8 * k + n) / (2 * n);
  double x = 1.5707963267948966 * (double)(4 * k - quarters * n) / n, cosine = 1, sine = 1;
  UNROLLED for (int power = BY_PRECISION(10, 16); power > 0; power -= 2) {
    cosine = 1 - cosine * (x * x * (1.0 / (power * (power - 1))));
    sine = 1 - sine * (x * x * (1.0 / (power * (power + 1))));
  }
  double turned[] = {cosine, -sine * x, -cosine, sine * x};
  to.re[i] = scale * turned[quarters % 4];
  to.im[i] = scale * turned[(quarters + 1) % 4];
}

static bool is_smooth(long length, long largest) {
  for (long factor = 2; factor <= largest; factor++) {
    while (length % factor == 0) length /= factor;
  }
  return length == 1;
}

// Hands out successive series. Without memory, it only counts.
typedef struct {
  real* memory;
  long used;
} Arena;

static Series take(Arena* arena, long length) {
  long room = round_up(length, LINE) + LINE;
  real* start = arena->memory ? arena->memory + arena->used : NULL;
  arena->used += 2 * room;
  return (Series){start, start ? start + room : NULL};
}

static Fourier lay_fourier(long length, Arena* arena) {
  Fourier f = {.length = length, .padded = length, .height = 1};
  if (!is_smooth(length, LARGEST_RADIX)) {
    f.padded = round_up(2 * length - 1, 64);
    while (!is_smooth(f.padded, 5)) f.padded += 64;
    f.chirp = take(arena, length);
    f.response = take(arena, f.padded);
  }
  for (long factor = 2; factor * factor <= f.padded; factor++) {
    if (f.padded % factor == 0) f.height = factor;
  }
  f.width = f.padded / f.height;
  f.column_roots = take(arena, f.height);
  f.row_roots = take(arena, f.width);
  f.twiddles = take(arena, f.height * round_up(f.width, LINE));
  return f;
}

INLINE Complex plus(Complex a, Complex b) { return (Complex){a.re + b.re, a.im + b.im}; }
INLINE Complex minus(Complex a, Complex b) { return (Complex){a.re - b.re, a.im - b.im}; }
INLINE Complex times_minus_i(Complex a) { return (Complex){a.im, -a.re}; }
INLINE Complex load(Series s, long i) { return (Complex){AT(s.re + i), AT(s.im + i)}; }
INLINE Complex root(Series s, long i) { return (Complex){splat(s.re[i]), splat(s.im[i])}; }
INLINE Series swapped(Series s) { return (Series){s.im, s.re}; }

INLINE void store(Series s, long i, Complex value) {
  AT(s.re + i) = value.re;
  AT(s.im + i) = value.im;
}

INLINE Complex times(Complex a, Complex b) {
  return (Complex){mad(a.re, b.re, -(a.im * b.im)), mad(a.re, b.im, a.im * b.re)};
}

INLINE Complex add_scaled(Complex sum, Complex a, real weight) {
  return (Complex){mad(a.re, splat(weight), sum.re), mad(a.im, splat(weight), sum.im)};
}

// Transforms the inputs x[u * apart], for a radix of 2, 4 or any odd number.
INLINE void butterfly(const Complex* x, long apart, Series roots, const int radix, Complex* y) {
  if (radix == 2) {
    y[0] = plus(x[0], x[apart]);
    y[1] = minus(x[0], x[apart]);
  } else if (radix == 4) {
    Complex a = plus(x[0], x[2 * apart]), b = minus(x[0], x[2 * apart]);
    Complex c = plus(x[apart], x[3 * apart]), d = times_minus_i(minus(x[apart], x[3 * apart]));
    y[0] = plus(a, c), y[1] = plus(b, d), y[2] = minus(a, c), y[3] = minus(b, d);
  } else {
    Complex sums[LARGEST_RADIX / 2], differences[LARGEST_RADIX / 2];
    y[0] = x[0];
    for (int u = 1; u <= radix / 2; u++) {
      sums[u - 1] = plus(x[u * apart], x[(radix - u) * apart]);
      differences[u - 1] = minus(x[u * apart], x[(radix - u) * apart]);
      y[0] = plus(y[0], sums[u - 1]);
    }
    for (int t = 1; t <= radix / 2; t++) {
      Complex even = x[0], odd = {{0}, {0}};
      for (int u = 0, turn = t; u < radix / 2; u++, turn += turn + t < radix ? t : t - radix) {
        even = add_scaled(even, sums[u], roots.re[turn * apart]);
        odd = add_scaled(odd, differences[u], roots.im[turn * apart]);
      }
      y[t] = minus(even, times_minus_i(odd));
      y[radix - t] = plus(even, times_minus_i(odd));
    }
  }
}

// A stage of Stockham's algorithm, after stages whose radices multiply to `done`.
INLINE void stage(const Complex* restrict x, Complex* restrict y, long n, long done, Series roots,
                  const int radix) {
  long apart = n / radix;
  for (long first = 0; first < apart; first += done) {
    for (long k = 0; k < done; k++) {
      Complex out[LARGEST_RADIX], *to = y + radix * first + k;
      butterfly(x + first + k, apart, roots, radix, out);
      to[0] = out[0];
      for (int t = 1; t < radix; t++) {
        to[t * done] = first ? times(out[t], root(roots, first * t)) : out[t];
      }
    }
  }
}

// Transforms a series in each lane, and returns whichever of the two arrays holds the result.
static Complex* transform_lanes(Complex* x, Complex* spare, long n, Series roots) {
  for (int left = n, radix; left > 1; left /= radix) {
    radix = left % 4 ? 2 : 4;
    while (left % radix) radix++;
    switch (radix) {
      case 2: stage(x, spare, n, n / left, roots, 2); break;
      case 3: stage(x, spare, n, n / left, roots, 3); break;
      case 4: stage(x, spare, n, n / left, roots, 4); break;
      case 5: stage(x, spare, n, n / left, roots, 5); break;
      default: stage(x, spare, n, n / left, roots, radix);
    }
    Complex* result = spare;
    spare = x;
    x = result;
  }
  return x;
}

// Writes every other vector of an array, transposed, as the rows of a square.
INLINE void store_transposed(const Vector* from, real* to, long stride) {
  Vector rows[LANES], before[LANES];
  UNROLLED for (int i = 0; i < LANES; i++) rows[i] = from[2 * i];
#define LOW(i) (i / 2 + i % 2 * LANES)
#define HIGH(i) (LOW(i) + LANES / 2)
  UNROLLED for (int round = 0; round < __builtin_ctz(LANES); round++) {
    UNROLLED for (int i = 0; i < LANES; i++) before[i] = rows[i];
    UNROLLED for (int i = 0; i < LANES / 2; i++) {
      rows[2 * i] = SHUFFLE(before[i], before[i + LANES / 2], LOW);
      rows[2 * i + 1] = SHUFFLE(before[i], before[i + LANES / 2], HIGH);
    }
  }
  UNROLLED for (int i = 0; i < LANES; i++) AT(to + i * stride) = rows[i];
}

typedef struct {
  Series values, turned;
  Complex *lanes, *spare;
} Workspace;

// Returns one with zeros, whose `values.re` must be freed; that is NULL if there is no memory.
static Workspace open_workspace(const Fourier* f) {
  Workspace w = {0};
  Arena arena = {0};
  for (int pass = 0; pass < 2 && (pass == 0 || arena.memory); pass++) {
    arena.used = 0;
    w.values = take(&arena, f->padded);
    w.turned = take(&arena, round_up(f->width, LINE) * round_up(f->height, LINE));
    w.lanes = (Complex*)take(&arena, (f->width + LINE) * LINE).re;
    w.spare = (Complex*)take(&arena, (f->width + LINE) * LINE).re;
    if (pass == 0) arena.memory = allocate_reals(arena.used);
  }
  if (arena.memory) memset(arena.memory, 0, arena.used * sizeof(real));
  return w;
}

static void transform_padded(const Fourier* f, const Workspace* w, Series z) {
  long height = f->height, width = f->width, stride = round_up(height, LINE);
  for (long j = 0; j < width; j += LANES) {
    for (long i = 0; i < height; i++) w->lanes[i] = load(z, i * width + j);
    Complex* done = transform_lanes(w->lanes, w->spare, height, f->column_roots);
    for (long i = 0; i < height; i++) {
      done[i] = times(done[i], load(f->twiddles, i * round_up(width, LINE) + j));
    }
    memset(done + height, 0, (stride - height) * sizeof(Complex));
    for (long i = 0; i < height; i += LANES) {
      store_transposed(&done[i].re, w->turned.re + j * stride + i, stride);
      store_transposed(&done[i].im, w->turned.im + j * stride + i, stride);
    }
  }
  // The last lanes spill into the next row, so they go first and are written over.
  for (long i = round_up(height, LANES) - LANES; i >= 0; i -= LANES) {
    for (long j = 0; j < width; j++) w->lanes[j] = load(w->turned, j * stride + i);
    const Complex* done = transform_lanes(w->lanes, w->spare, width, f->row_roots);
    for (long j = 0; j < width; j++) store(z, j * height + i, done[j]);
  }
}

static void multiply_series(Series z, Series factors, long length) {
  for (long i = 0; i < length; i += LANES) store(z, i, times(load(z, i), load(factors, i)));
}

// Replaces z by its sums with exp(-2 pi i jk/n). With the parts swapped, the sign is the other.
static void transform(const Fourier* f, const Workspace* w, Series z) {
  if (f->padded > f->length) {
    multiply_series(z, f->chirp, f->length);
    memset(z.re + f->length, 0, (f->padded - f->length) * sizeof(real));
    memset(z.im + f->length, 0, (f->padded - f->length) * sizeof(real));
    transform_padded(f, w, z);
    multiply_series(z, f->response, f->padded);
    transform_padded(f, w, swapped(z));
    multiply_series(z, f->chirp, f->length);
  } else {
    transform_padded(f, w, z);
  }
}

// Fills the tables, which are zeros so far.
static bool fill_fourier(const Fourier* f) {
  for (long k = 0; k < f->width; k++) set_root(f->row_roots, k, k, f->width, 1);
  for (long i = 0; i < f->height; i++) {
    set_root(f->column_roots, i, i, f->height, 1);
    for (long j = 0; j < f->width; j++) {
      set_root(f->twiddles, i * round_up(f->width, LINE) + j, i * j, f->padded, 1);
    }
  }
  if (f->padded == f->length) return true;
  for (long k = 0; k < f->length; k++) {
    set_root(f->chirp, k, k * k % (2 * f->length), 2 * f->length, 1);
    long opposite = k ? f->padded - k : 0;
    f->response.re[k] = f->response.re[opposite] = f->chirp.re[k] / f->padded;
    f->response.im[k] = f->response.im[opposite] = -f->chirp.im[k] / f->padded;
  }
  Workspace w = open_workspace(f);
  if (!w.values.re) return false;
  transform_padded(f, &w, f->response);
  free(w.values.re);
  return true;
}
