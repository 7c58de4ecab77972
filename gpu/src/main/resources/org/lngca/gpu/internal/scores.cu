// The closed-form discrepancies. Each replaces a standardised column by its score g'. A column's
// results are its D and its mean g'', side by side. Most kernels leave each slice's share in them.
#include "block.cuh"

// D = a s^2 + b k^2 for skewness s and excess kurtosis k, so that g' = 6as x^2 + 8bk x^3.
KERNEL score_moments(real* x, int rows, const double* moments, double skew_weight,
                     double kurtosis_weight, double* results) {
  const Slice slice(rows);
  const double skewness = moments[4 * slice.column + 2];
  const double kurtosis = moments[4 * slice.column + 3] - 3;
  const double quadratic = 6 * skew_weight * skewness;
  const double cubic = 8 * kurtosis_weight * kurtosis;
  slice.map(x, x,
            [&](real value) { return value * value * ((real)quadratic + (real)cubic * value); });
  if (slice.leads()) {
    results[2 * slice.column] = quadratic * skewness / 6 + cubic * kurtosis / 8;
    results[2 * slice.column + 1] = 3 * cubic;
  }
}

constexpr double LOGISTIC_RATE = 1.8137993642342178;  // pi / sqrt(3)
constexpr double LOG_LOGISTIC_RATE = 0.5954237415153453;

// g = log f - log phi, with f the logistic density of variance 1 and phi the Gaussian.
KERNEL score_logistic(real* x, int rows, double* shares) {
  const Slice slice(rows);
  const real rate = (real)LOGISTIC_RATE;
  real tilts = 0;
  real flatnesses = 0;
  slice.map(x, x, [&](real value) {
    const real distance = rate * fabs(value);
    const real decay = exp(-distance);
    const real slope = (1 - decay) / (1 + decay);
    tilts += value * value / 2 - distance - 2 * log1p(decay);
    flatnesses += 1 - slope * slope;
    return value - rate * (value < 0 ? -slope : slope);
  });
  share_of_mean(shares, 0, 2, slice, tilts, LOG_LOGISTIC_RATE + LOG_ROOT_TWO_PI);
  share_of_mean(shares, 1, 2, slice, -rate * rate / 2 * flatnesses, 1);
}

constexpr double LOG_TWO = 0.6931471805599453;

// The excess of mean G over its Gaussian value, for G = log cosh(alpha x) / alpha.
KERNEL score_logcosh(real* x, int rows, double alpha, double gaussian_mean, double* shares) {
  const Slice slice(rows);
  real logs = 0;
  real flatnesses = 0;
  slice.map(x, x, [&](real value) {
    const real distance = (real)alpha * fabs(value);
    const real decay = exp(-2 * distance);
    const real slope = (1 - decay) / (1 + decay);
    logs += distance + log1p(decay);
    flatnesses += 1 - slope * slope;
    return value < 0 ? -slope : slope;
  });
  share_of_mean(shares, 0, 2, slice, logs / (real)alpha, -LOG_TWO / alpha - gaussian_mean);
  share_of_mean(shares, 1, 2, slice, (real)alpha * flatnesses);
}

constexpr double ROOT_HALF = 0.7071067811865476;

// The same for G = -exp(-x^2 / 2).
KERNEL score_exp(real* x, int rows, double* shares) {
  const Slice slice(rows);
  real bells = 0;
  real curvatures = 0;
  slice.map(x, x, [&](real value) {
    const real bell = exp(-value * value / 2);
    bells += bell;
    curvatures += (1 - value * value) * bell;
    return value * bell;
  });
  share_of_mean(shares, 0, 2, slice, -bells, ROOT_HALF);
  share_of_mean(shares, 1, 2, slice, curvatures);
}

// Turns the score and the results of an excess into those of D = |excess|.
KERNEL take_absolute(real* x, int rows, const double* of_excess, double* results) {
  const Slice slice(rows);
  const bool negative = of_excess[2 * slice.column] < 0;
  if (negative) slice.map(x, x, [](real value) { return -value; });
  if (slice.leads()) {
    for (int64 at = 2 * slice.column; at < 2 * slice.column + 2; at++) {
      results[at] = negative ? -of_excess[at] : of_excess[at];
    }
  }
}
