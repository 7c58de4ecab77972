package org.lngca.internal.estimation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.lngca.internal.linalg.Matrices;
import org.lngca.internal.tensor.Scope;

/**
 * Climbs the true max-min objective by preconditioned L-BFGS on the orthogonal group, and never
 * takes a step that lowers it. Algorithm 2 stops short of this: it raises the noise's discrepancy
 * along with the sources'.
 */
final class Polish {
  private static final int MEMORY = 7;
  private static final int MAX_HALVINGS = 6;

  /** In radians, for any one direction. */
  private static final double LONGEST_TURN = 0.4;

  /** A move, and the fall of the gradient along it. */
  private record Secant(double[] move, double[] fall, double product) {}

  private final Problem problem;
  private final MaxMinObjective objective;
  private final List<Secant> secants = new ArrayList<>();
  private final int noiseSign;

  /** The sources after so many stay as they are. */
  private final int free;

  private final int[] signs;
  private double[] charges;
  private MaxMinObjective.Point point;

  private Polish(Problem problem, Fit start, int noiseSign, int free, Scope scope) {
    this.noiseSign = noiseSign;
    this.free = free;
    this.problem = problem;
    objective = new MaxMinObjective(problem, scope);
    signs = new int[problem.rank()];
    charges = start.charges();
    point = begin(start);
  }

  /**
   * A direction that only its charge keeps out of the sources counts for nothing. To lower its
   * discrepancy, the climb would mix it with a weaker source.
   */
  private MaxMinObjective.Point begin(Fit sorted) {
    double[] discrepancies = sorted.discrepancies();
    int sources = problem.sources();
    double weakest = Arrays.stream(discrepancies, 0, sources).min().orElseThrow();
    Arrays.setAll(signs, j -> j < sources ? 1 : discrepancies[j] > weakest ? 0 : noiseSign);
    double[] directions = Matrices.flatten(sorted.directions());
    return at(directions, new double[directions.length]);
  }

  private MaxMinObjective.Point at(double[] from, double[] move) {
    MaxMinObjective.Point reached = objective.at(from, move, signs);
    int rank = problem.rank();
    for (int held = free; held < problem.sources(); held++) {
      for (int j = 0; j < rank; j++) {
        reached.gradient()[held * rank + j] = 0;
        reached.gradient()[j * rank + held] = 0;
      }
    }
    return reached;
  }

  /** Continues a sorted fit of all r directions until it has had this many iterations in all. */
  static Fit run(Problem problem, Fit start, int maxIterations, double tolerance) {
    return climb(problem, start, -1, problem.sources(), maxIterations, tolerance);
  }

  /** Raises so many leading sources, whatever becomes of the noise, and holds the other sources. */
  static Fit ofSources(Problem problem, Fit start, int free, Effort effort) {
    return climb(problem, start, 0, free, effort.iterations(), effort.tolerance());
  }

  private static Fit climb(
      Problem problem, Fit start, int noiseSign, int free, int maxIterations, double tolerance) {
    try (Scope scope = new Scope()) {
      Polish polish = new Polish(problem, start, noiseSign, free, scope);
      int iterations = start.iterations();
      boolean converged = false;
      while (iterations < maxIterations && !converged) {
        converged = polish.step(tolerance) < tolerance;
        problem.session().report("polishing", ++iterations, maxIterations);
      }
      return polish.fit(iterations, converged);
    }
  }

  /** Takes one step, and returns 1 − cos of the largest turn that a source still asks for. */
  private double step(double tolerance) {
    double[] move = direction();
    double turn = largestTurn(move, problem.rank());
    double wanted = largestTurn(move, problem.sources());
    Matrices.scale(move, Math.min(1, LONGEST_TURN / turn));
    for (int i = 0; i < MAX_HALVINGS; i++) {
      MaxMinObjective.Point next = at(point.directions(), move);
      if (next.value() > point.value()) {
        return accept(move, next) ? wanted * wanted / 2 : 1;
      }
      Matrices.scale(move, 0.4);
      // A step that moves no source by the tolerance is not worth a pass over the data.
      if (Math.pow(largestTurn(move, problem.sources()), 2) / 2 < tolerance) {
        break;
      }
    }
    // With no history left to blame, not even the gradient leads higher.
    boolean stuck = secants.isEmpty();
    secants.clear();
    return stuck ? 0 : 1;
  }

  /** Returns false if a noise direction overtook a source, and the two have changed places. */
  private boolean accept(double[] move, MaxMinObjective.Point next) {
    double[] fall = point.gradient().clone();
    Matrices.addScaled(fall, -1, next.gradient());
    double product = Matrices.dot(move, fall);
    if (product > 0) {
      secants.add(new Secant(move, fall, product));
      if (secants.size() > MEMORY) {
        secants.remove(0);
      }
    }
    point = next;
    int[] order = Matrices.fallingOrder(Fit.less(next.discrepancies(), charges));
    if (Arrays.stream(order, 0, problem.sources()).allMatch(j -> j < problem.sources())) {
      return true;
    }
    Fit sorted = fit(0, false);
    charges = sorted.charges();
    point = begin(sorted);
    secants.clear();
    return false;
  }

  /** The two-loop recursion. */
  private double[] direction() {
    double[] move = point.gradient().clone();
    double[] weights = new double[secants.size()];
    for (int i = secants.size() - 1; i >= 0; i--) {
      Secant secant = secants.get(i);
      weights[i] = Matrices.dot(secant.move(), move) / secant.product();
      Matrices.addScaled(move, -weights[i], secant.fall());
    }
    double[] curvature = point.curvature();
    Arrays.setAll(move, i -> move[i] / curvature[i]);
    for (int i = 0; i < secants.size(); i++) {
      Secant secant = secants.get(i);
      Matrices.addScaled(
          move, weights[i] - Matrices.dot(secant.fall(), move) / secant.product(), secant.move());
    }
    return move;
  }

  private double largestTurn(double[] move, int columns) {
    return Arrays.stream(Matrices.columns(move, problem.rank()), 0, columns)
        .mapToDouble(column -> Math.sqrt(Matrices.dot(column, column)))
        .max()
        .orElse(0);
  }

  private Fit fit(int iterations, boolean converged) {
    return new Fit(
            Matrices.columns(point.directions(), problem.rank()),
            point.discrepancies(),
            charges,
            iterations,
            converged)
        .sorted();
  }
}
