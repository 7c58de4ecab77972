package org.lngca.internal.estimation;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.lngca.internal.linalg.Matrices;
import org.lngca.internal.tensor.Scope;
import org.lngca.internal.tensor.SharedMatrix;
import org.lngca.spi.Contrast;
import org.lngca.spi.Device;
import org.lngca.spi.Pass;
import org.lngca.spi.Tensor;

/**
 * Separates very sparse sources from one another. GPois finds their span, but its spline cannot
 * resolve a peak that is a hundredth of the range wide, so within that span a mixture can score as
 * high as a source. The logistic discrepancy needs no bins, and suits just such sources.
 */
public final class SparseRefit {
  private static final Contrast LOGISTIC = new Contrast.Logistic();

  /**
   * The logistic discrepancy is at most 0.63, for a source that is 0 nearly everywhere. A Laplace
   * source has 0.05, and a t(3) one 0.14.
   */
  private static final double SPARSE = 0.25;

  /** If every source correlates with a refitted one by this much, GPois has not mixed them. */
  private static final double SAME = 0.999;

  private static final int STARTS = 4;

  private SparseRefit() {}

  /** Returns the estimate with its sparse sources turned, if GPois has mixed them. */
  public static Estimate of(Problem problem, Estimate estimate, long seed, Effort effort) {
    if (!(problem.contrast() instanceof Contrast.TiltedGaussian) || problem.sources() < 2) {
      return estimate;
    }
    double[][] all = estimate.fit().directions();
    double[] sparseness = evaluate(problem, LOGISTIC, Arrays.copyOf(all, problem.sources()));
    int[] sparse =
        IntStream.range(0, sparseness.length).filter(j -> sparseness[j] > SPARSE).toArray();
    if (sparse.length < 2) {
      return estimate;
    }
    double[][] span = Arrays.stream(sparse).mapToObj(j -> all[j]).toArray(double[][]::new);
    Estimate within = within(problem, span, seed, effort);
    double[][] turn = within.fit().directions();
    if (Arrays.stream(turn).allMatch(row -> Arrays.stream(row).anyMatch(x -> Math.abs(x) > SAME))) {
      return estimate;
    }
    return replaced(problem, estimate, sparse, Matrices.multiply(turn, span), within);
  }

  private static double[] evaluate(Problem problem, Contrast contrast, double[][] directions) {
    Device device = problem.session().firstDevice();
    double[] values = new double[directions.length];
    try (Tensor weights = device.allocate(1, problem.rank(), values.length);
        Pass pass = device.pass(1, problem.data().rows(), values.length)) {
      weights.write(0, Matrices.flatten(directions));
      pass.run(
          contrast, problem.data().on(device), weights, null, values, new double[values.length]);
    }
    return values;
  }

  /** Returns the logistic fit to the components along some directions, as weights of those. */
  private static Estimate within(Problem problem, double[][] span, long seed, Effort effort) {
    try (Scope scope = new Scope()) {
      SharedMatrix components = problem.data().components(problem.session(), span, scope);
      Problem small = new Problem(problem.session(), components, LOGISTIC, span.length, List.of());
      return MultiStart.maxMin(
          small,
          new Starts(seed, Matrices.identity(span.length)),
          new Effort(STARTS, effort.iterations(), effort.tolerance()),
          span.length);
    }
  }

  private static Estimate replaced(
      Problem problem, Estimate estimate, int[] sparse, double[][] turned, Estimate within) {
    Fit old = estimate.fit();
    double[][] directions = old.directions().clone();
    double[] discrepancies = old.discrepancies().clone();
    double[] stability = estimate.stability().clone();
    double[] values = evaluate(problem, problem.contrast(), turned);
    for (int k = 0; k < sparse.length; k++) {
      directions[sparse[k]] = turned[k];
      discrepancies[sparse[k]] = values[k];
      stability[sparse[k]] = within.stability()[k];
    }
    int[] order = Matrices.fallingOrder(Arrays.copyOf(discrepancies, stability.length));
    boolean converged = old.converged() && within.fit().converged();
    return new Estimate(
        new Fit(directions, discrepancies, old.charges(), old.iterations(), converged)
            .sortedWithin(stability.length),
        Arrays.stream(order).mapToDouble(j -> stability[j]).toArray(),
        estimate.starts(),
        estimate.subsample(),
        sparse.length);
  }
}
