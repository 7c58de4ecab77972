// GPois's spline fits, one in each lane. Java's LogDensityFit explains the method and its
// constants, and is the oracle. A lane's result does not depend on the others.
#pragma once

#include "vector.h"

#define LOG_ROOT_TWO_PI 0.9189385332046727
#define LEAST_LAMBDA 1e-6
#define MOST_LAMBDA 1e6
#define FIRST_LAMBDA 0.05
#define FREEDOM_TOLERANCE 2e-3
#define ONE_MOVE_AWAY 0.01
#define DECREMENT_TOLERANCE 5e-5
#define WARM_DECREMENT 0.1
#define SLACK 1e-4
#define LEAST_PIVOT 1e-14
#define SMOOTH_SPREAD 6.0
#define WIDE_SPACING 0.6
#define NEGLIGIBLE_LOG_DENSITY -14.0
#define TUNED_STEPS 30.0
#define MAX_STEPS 80.0
#define MAX_HALVINGS 40.0

// A band holds entry (i, i + d) of a symmetric matrix at 4i + d.
enum { BAND_REACH = 13, GAUSS_NODES = 6, ARRAYS = 16 };

// A point of an interval: its weight, and the four splines' values there.
typedef struct {
  double weight, basis[4];
} Node;

typedef struct {
  const Splines* job;
  long size;
  const Node *bin_nodes, *gauss_nodes;
  const double* penalty;
  Vector origin, spacing, lambda, last_move, gain, limit, steps, halvings, before;
  Vector *h, *gaussian, *means, *fitted, *penalty_gradient, *gradient, *step, *trial;
  Vector *weights, *factor;
} Fit;

INLINE bool any(Mask mask) {
  whole bits = 0;
  for (int i = 0; i < LANES; i++) bits |= mask[i];
  return bits;
}

static long first_bin(const Splines* job, long interval) {
  return (2 * interval * job->bins + job->intervals - 1) / (2 * job->intervals);
}

static Node node_at(double weight, double t) {
  double s = 1 - t, sixth = 1.0 / 6;
  return (Node){weight,
                {s * s * s * sixth, (4 + t * t * (3 * t - 6)) * sixth,
                 (4 + s * s * (3 * s - 6)) * sixth, t * t * t * sixth}};
}

// Three nodes with the second and fourth central moments of equally spaced points.
static void gauss_rule(double first, double count, double step, Node* nodes) {
  double squared = (3 * count * count - 7) / 20, offset = __builtin_sqrt(squared) * step;
  double outer = count * step * (count * count - 1) / (24 * squared);
  double centre = first + (count - 1) * step / 2;
  nodes[0] = node_at(outer, centre - offset);
  nodes[1] = node_at(count * step - 2 * outer, centre);
  nodes[2] = node_at(outer, centre + offset);
}

static void lay_grid(const Splines* job, Node* bins, Node* gauss, double* penalty) {
  static const double share[BAND_REACH] = {2, -3, 0, 1, 6, -3, 0, 0, 6, -3, 0, 0, 2};
  double step = (double)job->intervals / job->bins;
  memset(penalty, 0, 4 * (job->intervals + 3) * sizeof(double));
  for (long i = 0; i < job->intervals; i++, gauss += GAUSS_NODES) {
    long first = first_bin(job, i), count = first_bin(job, i + 1) - first, half = count / 2;
    double start = (first + 0.5) * step - i;
    for (long b = 0; b < count; b++) bins[first + b] = node_at(step, start + b * step);
    if (count > GAUSS_NODES) {
      gauss_rule(start, half, step, gauss);
      gauss_rule(start + half * step, count - half, step, gauss + 3);
    }
    for (int j = 0; j < BAND_REACH; j++) penalty[4 * i + j] += share[j] / 6;
  }
}

// Sums the density times the splines' products over some nodes, in the chosen lanes.
INLINE void integrate_nodes(Fit* f, long interval, const Node* node, long count, Mask lanes) {
  const Vector* h = f->h + interval;
  Vector sums[BAND_REACH] = {0};
  for (; count > 0; count--, node++) {
    Vector mass = splat(0);
    UNROLLED for (int k = 0; k < 4; k++) mass = mad(h[k], splat(node->basis[k]), mass);
    mass = exponential(mass) * node->weight;
    UNROLLED for (int k = 0; k < 4; k++) {
      UNROLLED for (int d = 0; d < 4 - k; d++) {
        sums[4 * k + d] = mad(mass * node->basis[k], splat(node->basis[k + d]), sums[4 * k + d]);
      }
    }
  }
  UNROLLED for (int k = 0; k < BAND_REACH; k++) {
    f->weights[4 * interval + k] += choose(lanes, sums[k] * f->spacing, splat(0));
  }
}

// Six nodes serve an interval where the density is smooth or negligible, and else all its bins.
static void integrate(Fit* f, Mask running) {
  Vector spread = choose(f->spacing > WIDE_SPACING, splat(1), splat(2)) * SMOOTH_SPREAD;
  memset(f->weights, 0, 4 * f->size * sizeof(Vector));
  for (long i = 0, first = 0, end; i < f->job->intervals; i++, first = end) {
    end = first_bin(f->job, i + 1);
    const Vector* h = f->h + i;
    Vector least = lesser(lesser(h[0], h[1]), lesser(h[2], h[3]));
    Vector most = greater(greater(h[0], h[1]), greater(h[2], h[3]));
    Mask smooth = (most - least < spread) | (most < NEGLIGIBLE_LOG_DENSITY);
    if (end - first <= GAUSS_NODES) smooth = (Mask){0};
    if (any(running & smooth)) {
      integrate_nodes(f, i, f->gauss_nodes + GAUSS_NODES * i, GAUSS_NODES, smooth);
    }
    if (any(running & ~smooth)) integrate_nodes(f, i, f->bin_nodes + first, end - first, ~smooth);
  }
  // The splines sum to 1, so each row of their products sums to one spline's integral.
  Vector next = {0}, second = {0}, third = {0};
  for (long j = 0; j < f->size; j++) {
    const Vector* w = f->weights + 4 * j;
    f->fitted[j] = next + (w[0] + w[1]) + (w[2] + w[3]);
    next = second + w[1];
    second = third + w[2];
    third = w[3];
  }
}

// Sets the penalty's gradient, and returns the integral of the tilt's squared second derivative.
static Vector roughness(Fit* f) {
  Vector total = {0}, *tilt = f->trial, *product = f->penalty_gradient;
  for (long j = 0; j < f->size; j++) {
    tilt[j] = f->h[j] - f->gaussian[j];
    product[j] = splat(0);
  }
  Vector left = tilt[0] - 2 * tilt[1] + tilt[2];
  for (long i = 0; i < f->size - 3; i++) {
    Vector right = tilt[i + 1] - 2 * tilt[i + 2] + tilt[i + 3];
    Vector by_left = (2 * left + right) * (1.0 / 6), by_right = (left + 2 * right) * (1.0 / 6);
    product[i] += by_left;
    product[i + 1] += by_right - 2 * by_left;
    product[i + 2] += by_left - 2 * by_right;
    product[i + 3] += by_right;
    total += left * by_left + right * by_right;
    left = right;
  }
  return total;
}

// Factors the penalised system as LDL', with the reciprocal of D on the diagonal.
static void factorize(Fit* f) {
  Vector next[3] = {0}, second[2] = {0}, third = {0};
  for (long at = 0; at < 4 * f->size; at += 4) {
    Vector a[4], *l = f->factor + at;
    UNROLLED for (int d = 0; d < 4; d++) {
      a[d] = mad(f->lambda, splat(f->penalty[at + d]), f->weights[at + d]);
      if (d < 3) a[d] -= next[d];
    }
    l[0] = 1 / choose(a[0] > LEAST_PIVOT, a[0], splat(LEAST_PIVOT));
    UNROLLED for (int d = 1; d < 4; d++) l[d] = a[d] * l[0];
    next[0] = mad(l[1], a[1], second[0]);
    next[1] = mad(l[1], a[2], second[1]);
    next[2] = l[1] * a[3];
    second[0] = mad(l[2], a[2], third);
    second[1] = l[2] * a[3];
    third = l[3] * a[3];
  }
}

// Returns the smoother's trace, from the band of the inverse (Takahashi's recurrence).
static Vector freedom_of(const Fit* f) {
  Vector s11 = {0}, s12 = {0}, s13 = {0}, s22 = {0}, s23 = {0}, s33 = {0}, trace = {0};
  for (long at = 4 * f->size - 4; at >= 0; at -= 4) {
    const Vector *l = f->factor + at, *w = f->weights + at;
    Vector s01 = -mad(l[1], s11, mad(l[2], s12, l[3] * s13));
    Vector s02 = -mad(l[1], s12, mad(l[2], s22, l[3] * s23));
    Vector s03 = -mad(l[1], s13, mad(l[2], s23, l[3] * s33));
    Vector s00 = l[0] - mad(l[1], s01, mad(l[2], s02, l[3] * s03));
    trace += s00 * w[0] + 2 * (s01 * w[1] + s02 * w[2] + s03 * w[3]);
    s33 = s22, s23 = s12, s22 = s11, s13 = s02, s12 = s01, s11 = s00;
  }
  return trace;
}

// Sets the trial step to Newton's, and returns its decrement.
static Vector solve(Fit* f) {
  Vector next = {0}, second = {0}, third = {0}, decrement = {0};
  for (long j = 0; j < f->size; j++) {
    const Vector* l = f->factor + 4 * j;
    f->gradient[j] = f->means[j] - f->fitted[j] - f->lambda * f->penalty_gradient[j];
    Vector y = f->gradient[j] - next;
    next = mad(l[1], y, second);
    second = mad(l[2], y, third);
    third = l[3] * y;
    f->trial[j] = y * l[0];
  }
  next = second = third = splat(0);
  for (long j = f->size - 1; j >= 0; j--) {
    const Vector* l = f->factor + 4 * j;
    f->trial[j] -= mad(l[1], next, mad(l[2], second, l[3] * third));
    third = second, second = next, next = f->trial[j];
    decrement += f->gradient[j] * next;
  }
  return decrement;
}

// Factors the system, moving lambda towards the wanted freedom, and returns where it is there.
static Mask tune(Fit* f, Mask stepping) {
  double freedom = f->job->freedom;
  factorize(f);
  Vector found = choose(f->steps < TUNED_STEPS, freedom_of(f), splat(freedom));
  Vector miss = magnitude(found - freedom);
  Mask low = found < freedom;
  Mask settled = (miss < FREEDOM_TOLERANCE) | (low & (f->lambda <= LEAST_LAMBDA)) |
                 (~low & (f->lambda >= MOST_LAMBDA));
  Mask moving = stepping & ~settled;
  if (any(moving)) {
    Vector move = 4 * logarithm(greater(found - 1, splat(0.1)) / (freedom - 1));
    Mask swings = move * f->last_move < -f->last_move * f->last_move / 2;
    f->gain = choose(moving & swings, f->gain / 2, f->gain);
    f->last_move = choose(moving, move, f->last_move);
    Vector moved = f->lambda * exponential(f->gain * clamp(move, -3, 3));
    f->lambda = choose(moving, clamp(moved, LEAST_LAMBDA, MOST_LAMBDA), f->lambda);
    factorize(f);
  }
  return settled | (miss < ONE_MOVE_AWAY);
}

static void start(Fit* f, Mask lanes, double limit) {
  f->limit = choose(lanes, splat(limit), f->limit);
  f->last_move = choose(lanes, splat(0), f->last_move);
  f->gain = choose(lanes, splat(1), f->gain);
  f->steps = choose(lanes, splat(0), f->steps);
  f->halvings = choose(lanes, splat(MAX_HALVINGS), f->halvings);
}

static void start_from_histogram(Fit* f, Mask lanes) {
  if (!any(lanes)) return;
  for (long j = 0; j < f->size; j++) {
    Vector density = (f->means[j] + 0.02 / f->job->samples) / f->spacing;
    f->h[j] = choose(lanes, logarithm(density), f->h[j]);
  }
  f->lambda = choose(lanes, splat(FIRST_LAMBDA), f->lambda);
  start(f, lanes, __builtin_inf());
}

// Each running lane takes a step, or half of its last one back. Returns those that go on.
static Mask advance(Fit* f, Mask running) {
  Vector likelihood = {0}, rough = roughness(f);
  for (long j = 0; j < f->size; j++) likelihood += f->means[j] * f->h[j] - f->fitted[j];
  Mask risen = likelihood - f->lambda / 2 * rough >= f->before - SLACK;
  Mask halving = running & (f->halvings < MAX_HALVINGS) & ~risen;
  Mask stepping = running & ~halving & (f->steps < MAX_STEPS);
  Mask done = tune(f, stepping);
  Vector decrement = solve(f);
  Mask taken = stepping & (decrement < f->limit);
  Mask restarting = stepping & ~taken & (f->limit == WARM_DECREMENT);
  done &= taken & (decrement < DECREMENT_TOLERANCE);
  for (long j = 0; j < f->size; j++) done &= f->trial[j] <= 1.0;
  for (long j = 0; j < f->size; j++) {
    f->step[j] = choose(taken, f->trial[j], f->step[j] / 2);
    f->h[j] += choose(taken, f->step[j], choose(halving, -f->step[j], splat(0)));
    f->h[j] -= choose(done, decrement / 2, splat(0));
  }
  f->steps = choose(stepping, f->steps + 1, f->steps);
  f->halvings = choose(taken, splat(0), f->halvings + 1);
  f->before = choose(taken, likelihood - f->lambda / 2 * rough, f->before);
  start_from_histogram(f, restarting);
  return halving | restarting | (taken & ~done);
}

static double entry_of(Matrix m, long i, long j) {
  return m.single ? ((float*)m.values)[j * m.stride + i] : column_of(m, j)[i];
}

static void set_entry(Matrix m, long i, long j, double value) {
  if (m.single) {
    ((float*)m.values)[j * m.stride + i] = (float)value;
  } else {
    column_of(m, j)[i] = value;
  }
}

// Moves a column's last fit onto today's knots. Its memory is h, lambda, the origin and the
// spacing.
static void resume(Fit* f, int lane, const double* memory) {
  long size = f->size;
  double stretch = f->spacing[lane] / memory[size + 2];
  double shift = (f->origin[lane] - memory[size + 1]) / memory[size + 2] + 1 - stretch;
  for (long j = 0; j < size; j++) {
    double position = shift + j * stretch;
    long near = position > size - 2 ? size - 2 : position > 1 ? (long)(position + 0.5) : 1;
    double t = position - near, slope = (memory[near + 1] - memory[near - 1]) / 2;
    double bend = (memory[near + 1] + memory[near - 1]) / 2 - memory[near];
    f->h[j][lane] = memory[near] + t * (slope + t * bend);
  }
  double lambda = memory[size] / (stretch * stretch * stretch);
  f->lambda[lane] = lambda > LEAST_LAMBDA ? lambda : LEAST_LAMBDA;
}

// Adds a column's tallies to the first, and returns that one.
static const int32_t* merged_counts(const Splines* job, long column) {
  int32_t* restrict counts = (int32_t*)job->counts.values + column * job->counts.stride;
  for (long part = 1; part < job->parts; part++) {
    const int32_t* restrict more = counts + part * job->counts.columns * job->counts.stride;
    for (long b = 0; b < job->bins; b++) counts[b] += more[b];
  }
  return counts;
}

static void begin(Fit* f, long first, int count) {
  const Splines* job = f->job;
  const int32_t* counts[LANES];
  Mask cold = ~(Mask){0};
  memset(f->h, 0, ARRAYS * f->size * sizeof(Vector));
  for (int lane = 0; lane < LANES; lane++) {
    long column = first + smaller(lane, count - 1);
    counts[lane] = lane < count ? merged_counts(job, column) : counts[count - 1];
    f->spacing[lane] = 1 / entry_of(job->table, 0, column);
    f->origin[lane] = -entry_of(job->table, 1, column) * f->spacing[lane];
    if (column_of(job->memory, column)[f->size] != 0) {
      resume(f, lane, column_of(job->memory, column));
      cold[lane] = 0;
    }
  }
  for (long i = 0, bin = 0; i < job->intervals; i++) {
    Vector sums[4] = {0};
    for (long end = first_bin(job, i + 1); bin < end; bin++) {
#define COUNT_OF(lane) counts[lane][bin]
      Vector here = __builtin_convertvector((Indices){EACH_LANE(COUNT_OF)}, Vector);
      UNROLLED for (int k = 0; k < 4; k++) {
        sums[k] = mad(here, splat(f->bin_nodes[bin].basis[k]), sums[k]);
      }
    }
    UNROLLED for (int k = 0; k < 4; k++) f->means[i + k] += sums[k] * (1.0 / job->samples);
  }
  for (long j = 0; j < f->size; j++) {
    Vector x = f->origin + (double)(j - 1) * f->spacing;
    f->gaussian[j] = (f->spacing * f->spacing * (1.0 / 3) - x * x) / 2 - LOG_ROOT_TWO_PI;
  }
  start(f, ~cold, WARM_DECREMENT);
  start_from_histogram(f, cold);
}

static void finish(const Fit* f, long first, int count) {
  const Splines* job = f->job;
  for (int lane = 0; lane < count; lane++) {
    double* memory = column_of(job->memory, first + lane);
    for (long j = 0; j < f->size; j++) memory[j] = f->h[j][lane];
    memory[f->size] = f->lambda[lane];
    memory[f->size + 1] = f->origin[lane];
    memory[f->size + 2] = f->spacing[lane];
  }
  for (long i = 0; i < job->intervals; i++) {
    Vector c[4];
    for (int k = 0; k < 4; k++) c[k] = f->h[i + k] - f->gaussian[i + k];
    Vector cubic[] = {(c[0] + 4 * c[1] + c[2]) * (1.0 / 6), (c[2] - c[0]) / 2,
                      (c[0] + c[2]) / 2 - c[1], (c[3] - c[0]) * (1.0 / 6) + (c[1] - c[2]) / 2};
    for (int lane = 0; lane < count; lane++) {
      for (int k = 0; k < 4; k++) {
        set_entry(job->table, CUBICS + 4 * i + k, first + lane, cubic[k][lane]);
        if (i < PLANE) set_entry(job->table, PLANES + k * PLANE + i, first + lane, cubic[k][lane]);
      }
    }
  }
}

static bool fit_splines(const Splines* job) {
  long size = job->intervals + 3, nodes = job->bins + GAUSS_NODES * job->intervals;
  Vector* arrays = lngca_allocate(ARRAYS * size * sizeof(Vector) + nodes * sizeof(Node) +
                                  4 * size * sizeof(double));
  if (!arrays) return false;
  Node* bins = (Node*)(arrays + ARRAYS * size);
  double* penalty = (double*)(bins + nodes);
  lay_grid(job, bins, bins + job->bins, penalty);
  Fit f = {.job = job,
           .size = size,
           .bin_nodes = bins,
           .gauss_nodes = bins + job->bins,
           .penalty = penalty,
           .weights = arrays + 8 * size,
           .factor = arrays + 12 * size};
  Vector** named[] = {&f.h,        &f.gaussian, &f.means, &f.fitted, &f.penalty_gradient,
                      &f.gradient, &f.step,     &f.trial};
  for (int k = 0; k < 8; k++) *named[k] = arrays + k * size;
  for (long first = job->first, end = first + job->count; first < end; first += LANES) {
    begin(&f, first, smaller(LANES, end - first));
    for (Mask running = ~(Mask){0}; any(running); running = advance(&f, running)) {
      integrate(&f, running);
    }
    finish(&f, first, smaller(LANES, end - first));
  }
  free(arrays);
  return true;
}
