package org.lngca.internal.discrepancy;

import org.lngca.internal.linalg.Matrices;

/**
 * Fits bin counts as Poisson with density exp(h), h = log φ + g, by damped Newton steps on
 *
 * <pre>mean h(x) − ∫exp(h) − λ/2 · ∫g″²</pre>
 *
 * <p>while λ is tuned to the wanted degrees of freedom. The intercept is free, so ∫φ·exp(g) = 1 at
 * the optimum. log φ is itself a spline; working with h keeps far outliers from underflowing it.
 *
 * <p>The caller does the integrals between the steps.
 */
final class LogDensityFit {
  private static final double LOG_ROOT_TWO_PI = 0.5 * Math.log(2 * Math.PI);

  /** Keeps a peak about a bin wide when the data has too few values for the wanted freedom. */
  private static final double LEAST_LAMBDA = 1e-6;

  private static final double MOST_LAMBDA = 1e6;
  private static final double FIRST_LAMBDA = 0.05;
  private static final double FREEDOM_TOLERANCE = 2e-3;

  /** A move leaves about a tenth of the miss, so from here it needs no second look. */
  private static final double ONE_MOVE_AWAY = 0.01;

  /** The step that follows this Newton decrement leaves an error of about its square. */
  private static final double DECREMENT_TOLERANCE = 5e-5;

  /** Beyond this decrement, the histogram is a better start than the last iteration's fit. */
  private static final double WARM_DECREMENT = 0.1;

  /** Covers the jump in the objective when an interval changes its quadrature rule. */
  private static final double SLACK = 1e-4;

  private static final int TUNED_STEPS = 30;
  private static final int MAX_STEPS = 80;
  private static final int MAX_HALVINGS = 40;

  /** The coefficients of h, at which the integrals are wanted. */
  final double[] logDensity;

  /** ∫exp(h)·B, for the caller to fill. */
  final double[] fittedMeans;

  /** The band of ∫exp(h)·B·Bᵀ, for the caller to fill. */
  final double[] weights;

  /** Each spline's mean over the binned samples, which the caller fills before a fit. */
  final double[] means;

  private final double freedom;
  private final int size;
  private final PenalizedSystem system;
  private final double[] gaussian;
  private final double[] tilt;
  private final double[] penaltyGradient;
  private final double[] gradient;
  private final double[] step;
  private int samples;
  private double origin;
  private double spacing;
  private double lambda;
  private double lastMove;
  private double gain;
  private double likelihood;
  private double roughness;
  private double objectiveBeforeStep;
  private double decrementLimit;
  private int steps;
  private int halvings;

  /** The freedom is the trace of the smoother, which counts the intercept. */
  LogDensityFit(int size, double freedom) {
    this.freedom = freedom;
    this.size = size;
    system = new PenalizedSystem(size);
    logDensity = new double[size];
    gaussian = new double[size];
    tilt = new double[size];
    fittedMeans = new double[size];
    penaltyGradient = new double[size];
    gradient = new double[size];
    step = new double[size];
    means = new double[size];
    weights = system.weights;
  }

  /** The memory holds the coefficients of h, then λ, the origin and the spacing. */
  static int memorySize(int size) {
    return size + 3;
  }

  /** Returns the length of an interval. */
  double spacing() {
    return spacing;
  }

  /**
   * Begins a fit, from the memory of the last unless that is all zeros. The integrals are due next.
   *
   * @param firstKnot where the first interval begins
   * @param knotSpacing the length of an interval
   */
  void begin(int sampleCount, double firstKnot, double knotSpacing, double[] memory) {
    samples = sampleCount;
    origin = firstKnot;
    spacing = knotSpacing;
    for (int j = 0; j < size; j++) {
      double x = origin + (j - 1) * spacing;
      gaussian[j] = (spacing * spacing / 3 - x * x) / 2 - LOG_ROOT_TWO_PI;
    }
    if (memory[size] == 0) {
      startFromHistogram();
    } else {
      resume(memory);
      start(WARM_DECREMENT);
    }
  }

  private void startFromHistogram() {
    for (int j = 0; j < size; j++) {
      logDensity[j] = Math.log((means[j] + 0.02 / samples) / spacing);
    }
    lambda = FIRST_LAMBDA;
    start(Double.POSITIVE_INFINITY);
  }

  private void start(double limit) {
    decrementLimit = limit;
    lastMove = 0;
    gain = 1;
    steps = 0;
    halvings = MAX_HALVINGS;
  }

  /** Ends the fit, and returns the coefficients of g, which are valid until the next. */
  double[] finish(double[] memory) {
    System.arraycopy(logDensity, 0, memory, 0, size);
    memory[size] = lambda;
    memory[size + 1] = origin;
    memory[size + 2] = spacing;
    updateTilt();
    return tilt;
  }

  /** Moves the last fit onto today's knots, by an interpolation that is exact for a Gaussian. */
  private void resume(double[] memory) {
    double oldSpacing = memory[size + 2];
    double stretch = spacing / oldSpacing;
    double shift = (origin - memory[size + 1]) / oldSpacing + 1 - stretch;
    for (int j = 0; j < size; j++) {
      double position = shift + j * stretch;
      int near = Math.max(1, Math.min(size - 2, (int) (position + 0.5)));
      double t = position - near;
      double slope = (memory[near + 1] - memory[near - 1]) / 2;
      double bend = (memory[near + 1] + memory[near - 1]) / 2 - memory[near];
      logDensity[j] = memory[near] + t * (slope + t * bend);
    }
    lambda = Math.max(LEAST_LAMBDA, memory[size] / (stretch * stretch * stretch));
  }

  /** Takes a step, or half of the last one back, and returns whether new integrals are due. */
  boolean advance() {
    likelihood = 0;
    for (int j = 0; j < size; j++) {
      likelihood += means[j] * logDensity[j] - fittedMeans[j];
    }
    updateTilt();
    roughness = system.roughness(tilt, penaltyGradient);
    if (halvings < MAX_HALVINGS && !(objective() >= objectiveBeforeStep - SLACK)) {
      halvings++;
      Matrices.scale(step, 0.5);
      Matrices.addScaled(logDensity, -1, step);
      return true;
    }
    return steps < MAX_STEPS && takeStep();
  }

  private boolean takeStep() {
    boolean tuned = tune(steps++ < TUNED_STEPS);
    for (int j = 0; j < size; j++) {
      gradient[j] = means[j] - fittedMeans[j] - lambda * penaltyGradient[j];
    }
    system.solve(gradient, step);
    double decrement = Matrices.dot(gradient, step);
    if (!(decrement < decrementLimit)) {
      boolean resumed = decrementLimit == WARM_DECREMENT;
      if (resumed) {
        startFromHistogram();
      }
      return resumed;
    }
    objectiveBeforeStep = objective();
    halvings = 0;
    Matrices.addScaled(logDensity, 1, step);
    if (tuned && decrement < DECREMENT_TOLERANCE && isShort(step)) {
      // A Newton step overshoots the total mass by about half its decrement.
      for (int j = 0; j < size; j++) {
        logDensity[j] -= decrement / 2;
      }
      return false;
    }
    return true;
  }

  /** A small decrement can hide a long step where the density is still near zero. */
  private static boolean isShort(double[] step) {
    for (double change : step) {
      if (change > 1) {
        return false;
      }
    }
    return true;
  }

  /**
   * Factors the system, moving λ towards the wanted freedom, and returns whether it is there. For a
   * smoothing spline, freedom − 1 goes about as λ^(−1/4).
   */
  private boolean tune(boolean mayMove) {
    system.factorize(lambda);
    double found = mayMove ? system.trace() : freedom;
    double miss = Math.abs(found - freedom);
    if (miss < FREEDOM_TOLERANCE
        || (found < freedom ? lambda <= LEAST_LAMBDA : lambda >= MOST_LAMBDA)) {
      return true;
    }
    double move = 4 * Math.log(Math.max(found - 1, 0.1) / (freedom - 1));
    if (move * lastMove < -lastMove * lastMove / 2) {
      // An outlier's leverage follows its fitted mass, which can set λ swinging.
      gain /= 2;
    }
    lastMove = move;
    lambda *= Math.exp(gain * Math.max(-3, Math.min(3, move)));
    lambda = Math.max(LEAST_LAMBDA, Math.min(MOST_LAMBDA, lambda));
    system.factorize(lambda);
    return miss < ONE_MOVE_AWAY;
  }

  private double objective() {
    return likelihood - lambda / 2 * roughness;
  }

  private void updateTilt() {
    for (int j = 0; j < size; j++) {
      tilt[j] = logDensity[j] - gaussian[j];
    }
  }
}
