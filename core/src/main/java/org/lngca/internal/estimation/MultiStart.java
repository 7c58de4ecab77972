package org.lngca.internal.estimation;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.lngca.internal.linalg.Decompositions;
import org.lngca.internal.linalg.Matrices;

/** The paper's estimators: the best of several starts of Algorithm 1 or Algorithm 2. */
public final class MultiStart {
  private static final int MAX_EXCHANGES = 5;

  private final Problem problem;
  private final StartRecord record;
  private @Nullable Fit best;
  private int bestNumber;
  private int done;

  private MultiStart(Problem problem) {
    this.problem = problem;
    record = new StartRecord(problem.sources());
  }

  /**
   * Algorithm 2.
   *
   * @param watched how many of the leading directions must settle for a start to end
   */
  public static Estimate maxMin(Problem problem, Starts starts, Effort effort, int watched) {
    MultiStart search = new MultiStart(problem);
    return search.record.estimate(search.run(starts, effort, problem.rank(), watched));
  }

  /**
   * Algorithm 1, with an arbitrary basis of the complement after the sources.
   *
   * @param exchange whether to start again from a direction of the complement that beats a source
   */
  public static Estimate max(Problem problem, Starts starts, Effort effort, boolean exchange) {
    int sources = problem.sources();
    if (sources == 0 || sources == problem.rank()) {
      return maxMin(problem, starts, effort, sources);
    }
    MultiStart search = new MultiStart(problem);
    Fit fit = search.completed(search.run(starts, effort, sources, sources));
    for (int round = 0; exchange && fit.merits()[sources] > fit.merits()[sources - 1]; round++) {
      fit = fit.sorted();
      double[][] leading = Arrays.copyOf(fit.directions(), sources);
      fit =
          round < MAX_EXCHANGES
              ? search.completed(problem.fitOne(leading, effort.iterations(), effort.tolerance()))
              : new Fit(
                  fit.directions(), fit.discrepancies(), fit.charges(), fit.iterations(), false);
    }
    return search.record.estimate(fit);
  }

  private Fit run(Starts starts, Effort effort, int columns, int watched) {
    problem.session().report("estimating", 0, effort.starts());
    problem.fitAll(
        effort,
        columns,
        watched,
        index -> starts.draw(index, columns, problem.rank()),
        (index, fit) -> {
          offer(index, fit);
          problem.session().report("estimating", ++done, effort.starts());
        });
    return Objects.requireNonNull(best);
  }

  /** Ties go to the lower number, so that the order of arrival does not matter. */
  private void offer(int number, Fit fit) {
    record.add(number, fit);
    int order = best == null ? 1 : Double.compare(objective(fit), objective(best));
    if (order > 0 || (order == 0 && number < bestNumber)) {
      best = fit;
      bestNumber = number;
    }
  }

  private double objective(Fit fit) {
    return Fit.maxMin(fit.merits(), problem.sources());
  }

  private Fit completed(Fit fit) {
    int rank = problem.rank();
    int sources = problem.sources();
    double[] basis = Decompositions.completeBasis(Matrices.flatten(fit.directions()), rank);
    double[][] directions = Matrices.columns(basis, rank);
    Fit noise = problem.fitOne(Arrays.copyOfRange(directions, sources, rank), 0, 0);
    System.arraycopy(noise.directions(), 0, directions, sources, rank - sources);
    return new Fit(
        directions,
        joined(fit.discrepancies(), noise.discrepancies()),
        joined(fit.charges(), noise.charges()),
        fit.iterations(),
        fit.converged());
  }

  private static double[] joined(double[] first, double[] second) {
    return DoubleStream.concat(Arrays.stream(first), Arrays.stream(second)).toArray();
  }
}
