// The penalised Poisson fit of GPois: LogDensityFit, which explains the method and its constants.
// Keep the two alike step for step: on a hard column, the result depends on the path.
// The banded recurrences are serial and a batch has thousands of columns, so a thread takes a whole
// fit. It is in double precision whatever the tensor's is, because the system is ill-conditioned.
#include "spline_system.cuh"

constexpr double LEAST_LAMBDA = 1e-6;
constexpr double MOST_LAMBDA = 1e6;
constexpr double FIRST_LAMBDA = 0.05;
constexpr double FREEDOM_TOLERANCE = 2e-3;
constexpr double ONE_MOVE_AWAY = 0.01;
constexpr double DECREMENT_TOLERANCE = 5e-5;
constexpr double WARM_DECREMENT = 0.1;
constexpr double COLD_DECREMENT = 1e300;
constexpr double SLACK = 1e-4;
constexpr int TUNED_STEPS = 30;
constexpr int MAX_STEPS = 80;
constexpr int MAX_HALVINGS = 40;
constexpr double SMOOTH_SPREAD = 6;
constexpr double WIDE_SPACING = 0.6;
constexpr double NEGLIGIBLE_LOG_DENSITY = -14;

// The integrals of exp(h) B and exp(h) B B' for the four splines of an interval. It slides along
// the grid in registers, so that each finished row is stored once.
struct Window {
  double h[4];
  double means[4];
  double band[4][4];

  __device__ void add_node(double weight, double t) {
    const double b[4] = {basis(0, t), basis(1, t), basis(2, t), basis(3, t)};
    const double mass = weight * exp((b[0] * h[0] + b[1] * h[1]) + (b[2] * h[2] + b[3] * h[3]));
#pragma unroll
    for (int i = 0; i < 4; i++) {
      means[i] += mass * b[i];
#pragma unroll
      for (int j = i; j < 4; j++) band[i][j - i] += mass * b[i] * b[j];
    }
  }

  // Adds count bins, by three nodes that match their second and fourth central moments.
  __device__ void add_gauss_rule(double first, int count, double width, double spacing) {
    const double squared = (double)count * count;
    const double offset_squared = (3 * squared - 7) / 20;
    const double total = count * width * spacing;
    const double outer = total * (squared - 1) / (24 * offset_squared);
    const double centre = first + (count - 1) * width / 2;
    const double offset = sqrt(offset_squared) * width;
#pragma unroll 1
    for (int side = -1; side <= 1; side++) {
      add_node(side == 0 ? total - 2 * outer : outer, centre + side * offset);
    }
  }

  __device__ void add_interval(SplineGrid grid, int interval, double spacing) {
    const double least = fmin(fmin(h[0], h[1]), fmin(h[2], h[3]));
    const double most = fmax(fmax(h[0], h[1]), fmax(h[2], h[3]));
    const bool smooth = most - least < SMOOTH_SPREAD || most < NEGLIGIBLE_LOG_DENSITY;
    const int count = grid.first_bin(interval + 1) - grid.first_bin(interval);
    const double first = grid.centre(grid.first_bin(interval), interval);
    const double width = grid.bin_width();
    const int parts = spacing > WIDE_SPACING ? 2 : 1;
    if (smooth && count > 3 * parts) {
      for (int part = 0; part < parts; part++) {
        const int begin = count * part / parts;
        add_gauss_rule(first + begin * width, count * (part + 1) / parts - begin, width, spacing);
      }
    } else {
      for (int bin = 0; bin < count; bin++) add_node(width * spacing, first + bin * width);
    }
  }

  __device__ void slide(double next_h) {
#pragma unroll
    for (int i = 0; i < 4; i++) {
      h[i] = i < 3 ? h[(i + 1) % 4] : next_h;
      means[i] = i < 3 ? means[(i + 1) % 4] : 0;
#pragma unroll
      for (int d = 0; d < 4; d++) band[i][d] = i + d < 3 ? band[(i + 1) % 4][d] : 0;
    }
  }
};

struct DensityFit {
  SplineGrid grid;
  SplineWork work;
  double freedom;
  double origin;
  double spacing;
  double lambda;
  double likelihood;
  double roughness;
  double last_move;
  double gain;

  __device__ double objective() const { return likelihood - lambda / 2 * roughness; }

  __device__ void update_tilt() const {
    for (int j = 0; j < work.size; j++) {
      const double x = origin + (j - 1) * spacing;
      const double gaussian = (spacing * spacing / 3 - x * x) / 2 - LOG_ROOT_TWO_PI;
      work.tilt()[j] = work.log_density()[j] - gaussian;
    }
  }

  __device__ void evaluate() {
    const Strided h = work.log_density();
    Window window = {{h[0], h[1], h[2], h[3]}, {}, {}};
    likelihood = 0;
    for (int j = 0; j < work.size; j++) {
      if (j < grid.intervals) window.add_interval(grid, j, spacing);
      work.fitted_means()[j] = window.means[0];
#pragma unroll
      for (int d = 0; d < 4; d++) work.weights()[4 * j + d] = window.band[0][d];
      likelihood += work.means()[j] * window.h[0] - window.means[0];
      window.slide(j + 4 < work.size ? h[j + 4] : 0);
    }
    update_tilt();
    roughness = roughness_of(work.tilt(), work.penalty_gradient(), work.size);
  }

  // Factors the system, moving lambda towards the wanted freedom, and returns whether it is there.
  __device__ bool tune(bool may_move) {
    factorize(work, lambda);
    const double found = may_move ? smoother_trace(work) : freedom;
    const double miss = fabs(found - freedom);
    const bool at_limit = found < freedom ? lambda <= LEAST_LAMBDA : lambda >= MOST_LAMBDA;
    if (miss < FREEDOM_TOLERANCE || at_limit) return true;
    const double move = 4 * log(fmax(found - 1, 0.1) / (freedom - 1));
    if (move * last_move < -last_move * last_move / 2) gain /= 2;
    last_move = move;
    lambda = clamped(lambda * exp(gain * clamped(move, -3, 3)), LEAST_LAMBDA, MOST_LAMBDA);
    factorize(work, lambda);
    return miss < ONE_MOVE_AWAY;
  }

  // Adds a multiple of the Newton step to h, and returns the largest rise of a coefficient.
  __device__ double advance(double multiple) const {
    double rise = 0;
    for (int j = 0; j < work.size; j++) {
      const double change = multiple * work.step()[j];
      work.log_density()[j] += change;
      rise = fmax(rise, change);
    }
    return rise;
  }

  // Returns false if the start is so far off that a decrement exceeds the limit.
  __device__ bool maximize(double decrement_limit) {
    evaluate();
    last_move = 0;
    gain = 1;
    for (int steps = 0; steps < MAX_STEPS; steps++) {
      const bool tuned = tune(steps < TUNED_STEPS);
      for (int j = 0; j < work.size; j++) {
        work.step()[j] =
            work.means()[j] - work.fitted_means()[j] - lambda * work.penalty_gradient()[j];
      }
      const double decrement = solve(work, work.step());
      if (!(decrement < decrement_limit)) return false;
      const double before = objective();
      const double rise = advance(1);
      if (tuned && decrement < DECREMENT_TOLERANCE && rise <= 1) {
        for (int j = 0; j < work.size; j++) work.log_density()[j] -= decrement / 2;
        break;
      }
      double taken = 1;
      for (int halvings = 0;; halvings++) {
        evaluate();
        if (objective() >= before - SLACK || halvings == MAX_HALVINGS) break;
        taken /= 2;
        advance(-taken);
      }
    }
    return true;
  }

  // Moves the last fit onto today's knots, by an interpolation that is exact for a Gaussian.
  __device__ void resume(Strided memory) {
    const int size = work.size;
    const double stretch = spacing / memory[size + 2];
    const double shift = (origin - memory[size + 1]) / memory[size + 2] + 1 - stretch;
    for (int j = 0; j < size; j++) {
      const double position = shift + j * stretch;
      const int near = (int)clamped(position + 0.5, 1, size - 2);
      const double t = position - near;
      const double slope = (memory[near + 1] - memory[near - 1]) / 2;
      const double bend = (memory[near + 1] + memory[near - 1]) / 2 - memory[near];
      work.log_density()[j] = memory[near] + t * (slope + t * bend);
    }
    lambda = fmax(LEAST_LAMBDA, memory[size] / (stretch * stretch * stretch));
  }

  __device__ void start_from_histogram(int samples) {
    for (int j = 0; j < work.size; j++) {
      work.log_density()[j] = log((work.means()[j] + 0.02 / samples) / spacing);
    }
    lambda = FIRST_LAMBDA;
  }
};

// One thread for each column, in blocks of at most 64. The freedom counts the intercept. A column's
// memory holds the coefficients of h, lambda, the origin and the spacing; it is read only if warm.
// Without the second bound, nvcc stops at 128 registers and spills.
extern "C" __global__ void __launch_bounds__(64, 1)
    fit_splines(double* works, double* memories, int64 columns, int samples, int intervals,
                int bins, double freedom, int warm) {
  const int64 column = grid_thread();
  if (column >= columns) return;
  const int size = intervals + 3;
  const SplineWork work = {{works + column, columns}, size};
  const Strided memory = {memories + column, columns};
  DensityFit fit = {{intervals, bins}, work, freedom, work.origin(), work.spacing(), 0, 0, 0, 0, 1};
  // A loop, so that the solver is inlined once.
  for (bool resuming = warm;; resuming = false) {
    if (resuming) {
      fit.resume(memory);
    } else {
      fit.start_from_histogram(samples);
    }
    if (fit.maximize(resuming ? WARM_DECREMENT : COLD_DECREMENT) || !resuming) break;
  }
  fit.update_tilt();
  for (int j = 0; j < size; j++) memory[j] = work.log_density()[j];
  memory[size] = fit.lambda;
  memory[size + 1] = fit.origin;
  memory[size + 2] = fit.spacing;
}
