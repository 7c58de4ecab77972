package org.lngca.internal.estimation;

import java.util.Arrays;
import java.util.List;
import org.lngca.internal.linalg.Matrices;
import org.lngca.internal.tensor.Scope;
import org.lngca.internal.tensor.Step;
import org.lngca.spi.Contrast;
import org.lngca.spi.Device;
import org.lngca.spi.Pass;
import org.lngca.spi.Tensor;

/**
 * The symmetric fixed-point iteration, on a batch of starts or resamples. With n × p white data Z
 * and p × c directions W, a step is
 *
 * <pre>X = ZW,   M = Zᵀg′(X)/n − W·diag(mean g″),   W = polar(M)</pre>
 *
 * <p>With c = q this is the paper's Algorithm 1. With c = p it is Algorithm 2, whose sorting and
 * sign flips commute with the polar factor and so need only be done at the end.
 */
public final class FixedPoint {
  private static final int MOST_MOMENT_STEPS = 10;

  /** More components than this are charged in groups, so that they need no copy of their own. */
  private static final int MOST_CHARGED = 1 << 24;

  public static final Contrast JARQUE_BERA = new Contrast.Moments(1, 0.25);

  private final Device device;
  private final Runnable checkpoint;
  private final Contrast contrast;
  private final Pass pass;
  private final Step step;
  private final Tensor directions;
  private final Tensor update;
  private final int columns;
  private final double[] values;
  private final double[] curvatures;
  private final double[] changes;
  private final double[] ranking;
  private final double[][] discrepancies;
  private final int[] iterations;
  private final boolean[] converged;
  private final boolean[] running;

  /** The shape of a batch of fits of some directions to n × p data. */
  public record Shape(int batch, int samples, int variables, int columns) {}

  /** Allocates the working memory in the scope. The checkpoint runs before each step. */
  public FixedPoint(
      Device device, Contrast contrast, Shape shape, Runnable checkpoint, Scope scope) {
    this.device = device;
    this.contrast = contrast;
    this.checkpoint = checkpoint;
    int batch = shape.batch();
    columns = shape.columns();
    directions = scope.own(device.allocate(batch, shape.variables(), columns));
    update = scope.own(device.allocate(batch, shape.variables(), columns));
    pass = scope.own(device.pass(batch, shape.samples(), columns));
    step = Step.of(device, pass, batch * columns);
    values = new double[batch * columns];
    curvatures = new double[batch * columns];
    changes = new double[batch * columns];
    ranking = new double[columns];
    discrepancies = new double[batch][columns];
    iterations = new int[batch];
    converged = new boolean[batch];
    running = new boolean[batch];
  }

  /** Returns W, which the caller fills with any matrices before {@link #run}. */
  public Tensor directions() {
    return directions;
  }

  /**
   * Orthogonalises W and iterates. An entry stops once it has converged, so its result does not
   * depend on the rest of the batch.
   *
   * @param data one matrix for all entries, or one for each
   * @param effort of which this is one start
   * @param watched how many of the most non-Gaussian directions must settle
   */
  public void run(Tensor data, Effort effort, int watched) {
    int openingSteps =
        effort.momentsFirst() && contrast instanceof Contrast.TiltedGaussian
            ? Math.min(MOST_MOMENT_STEPS, effort.iterations() / 2)
            : 0;
    device.orthogonalize(directions);
    pass.reset();
    Arrays.fill(running, true);
    Arrays.fill(converged, false);
    for (int iteration = 0; ; iteration++) {
      checkpoint.run();
      boolean last = iteration == effort.iterations() || allConverged();
      Contrast current = iteration < openingSteps ? JARQUE_BERA : contrast;
      if (last) {
        pass.run(current, data, directions, null, values, curvatures);
        retire(iteration, true);
        return;
      }
      boolean watching = effort.tolerance() > 0 && iteration >= openingSteps;
      step.take(current, data, directions, update, values, watching ? changes : null);
      retire(iteration, false);
      if (watching) {
        markConverged(effort.tolerance(), watched);
      }
      device.copy(update, directions, running);
    }
  }

  private boolean allConverged() {
    for (boolean each : converged) {
      if (!each) {
        return false;
      }
    }
    return true;
  }

  /** Records the entries that end here. */
  private void retire(int iteration, boolean last) {
    for (int entry = 0; entry < running.length; entry++) {
      if (running[entry] && (last || converged[entry])) {
        running[entry] = false;
        iterations[entry] = iteration;
        System.arraycopy(values, entry * columns, discrepancies[entry], 0, columns);
      }
    }
  }

  private void markConverged(double tolerance, int watched) {
    for (int entry = 0; entry < running.length; entry++) {
      if (running[entry]) {
        int first = entry * columns;
        System.arraycopy(values, first, ranking, 0, columns);
        Arrays.sort(ranking);
        double least = watched == 0 ? Double.POSITIVE_INFINITY : ranking[columns - watched];
        converged[entry] = true;
        for (int j = first; j < first + columns; j++) {
          converged[entry] &= values[j] < least || changes[j] < tolerance;
        }
      }
    }
  }

  /** Returns every entry's discrepancies, in the order of W's columns, until the next run. */
  public double[][] discrepancies() {
    return discrepancies;
  }

  /** Evaluates another discrepancy on the columns of ZW, for every entry, after a run. */
  public double[][] evaluate(Tensor data, Contrast other) {
    pass.run(other, data, directions, null, values, curvatures);
    return Matrices.columns(values, columns);
  }

  /** Returns the charges on the discrepancies of every entry, in the order of W's columns. */
  public double[][] charges(Tensor data, List<Charge> charges, double[][] discrepancies) {
    double[] gross = Matrices.flatten(discrepancies);
    double[] merits = gross.clone();
    if ((long) data.rows() * columns <= MOST_CHARGED) {
      charges.forEach(each -> each.lower(merits, device, data, directions, pass.scratch()));
    } else if (!charges.isEmpty()) {
      int group = Math.max(2, MOST_CHARGED / 2 / data.rows());
      for (int first = 0; first < columns; first += group) {
        lower(merits, charges, data, first, Math.min(group, columns - first));
      }
    }
    return Matrices.columns(Fit.less(gross, merits), columns);
  }

  /** Charges so many columns of every entry, from the first on. */
  private void lower(double[] merits, List<Charge> charges, Tensor data, int first, int count) {
    int batch = running.length;
    int rank = directions.rows();
    double[] some = new double[batch * count];
    try (Tensor weights = device.allocate(batch, rank, count);
        Tensor scratch = device.allocate(batch, data.rows(), count)) {
      for (int e = 0; e < batch; e++) {
        weights.write(
            e, Arrays.copyOfRange(directions.read(e), first * rank, (first + count) * rank));
        System.arraycopy(merits, e * columns + first, some, e * count, count);
      }
      charges.forEach(each -> each.lower(some, device, data, weights, scratch));
    }
    for (int e = 0; e < batch; e++) {
      System.arraycopy(some, e * count, merits, e * columns + first, count);
    }
  }

  /** Copies an entry's result to the host, in the order of W's columns. */
  public Fit fit(int entry, double[] discrepancies, double[] charges) {
    return new Fit(
        Matrices.columns(directions.read(entry), directions.rows()),
        discrepancies.clone(),
        charges,
        iterations[entry],
        converged[entry]);
  }
}
