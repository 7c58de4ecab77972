package org.lngca.internal.estimation;

import java.util.Arrays;
import org.lngca.internal.tensor.Scope;
import org.lngca.spi.Device;
import org.lngca.spi.Pass;
import org.lngca.spi.Tensor;

/**
 * The max-min objective F(W) = Σ ±D(Zw) near a point. A move is a skew-symmetric r × r matrix E,
 * which takes W to polar(W + WE).
 */
final class MaxMinObjective {
  /** Keeps a pair of directions with almost no curvature from asking for a huge turn. */
  private static final double LEAST_RELATIVE_CURVATURE = 1e-3;

  /**
   * The objective at some W. Matrices are flat and r × r.
   *
   * @param gradient by E
   * @param curvature an estimate of minus the second derivative by each entry of E; positive
   */
  record Point(
      double[] directions,
      double[] discrepancies,
      double value,
      double[] gradient,
      double[] curvature) {}

  private final Problem problem;
  private final Device device;
  private final int rank;
  private final Tensor origin;
  private final Tensor directions;
  private final Tensor small;
  private final Pass pass;

  MaxMinObjective(Problem problem, Scope scope) {
    this.problem = problem;
    device = problem.session().firstDevice();
    rank = problem.rank();
    int samples = problem.data().rows();
    origin = scope.own(device.allocate(1, rank, rank));
    directions = scope.own(device.allocate(1, rank, rank));
    small = scope.own(device.allocate(1, rank, rank));
    pass = scope.own(device.pass(1, samples, rank));
  }

  /** Evaluates the objective after a move from W, with a sign of 1, 0 or −1 for each column. */
  Point at(double[] from, double[] move, int[] signs) {
    problem.session().checkpoint();
    double[] turn = move.clone();
    for (int j = 0; j < rank; j++) {
      turn[j * rank + j] = 1;
    }
    origin.write(0, from);
    small.write(0, turn);
    device.multiply(origin, small, directions);
    device.orthogonalize(directions);
    Tensor data = problem.data().on(device);
    double[] discrepancies = new double[rank];
    double[] meanCurvatures = new double[rank];
    pass.run(problem.contrast(), data, directions, small, discrepancies, meanCurvatures);
    device.multiplyTransposed(1, directions, small, origin);
    return point(directions.read(0), discrepancies, meanCurvatures, origin.read(0), signs);
  }

  /** Entry (i, j) of the slopes is the mean of component i times the score of component j. */
  private Point point(
      double[] at, double[] discrepancies, double[] meanCurvatures, double[] slopes, int[] signs) {
    double[] sharpness = new double[rank];
    Arrays.setAll(sharpness, j -> Math.abs(slopes[j * rank + j] - meanCurvatures[j]));
    double least =
        Math.max(
            Double.MIN_NORMAL, LEAST_RELATIVE_CURVATURE * Arrays.stream(sharpness).sum() / rank);
    double[] gradient = new double[rank * rank];
    double[] curvature = new double[rank * rank];
    double value = 0;
    for (int j = 0; j < rank; j++) {
      value += signs[j] * discrepancies[j];
      for (int i = 0; i < rank; i++) {
        // Each angle appears twice in E, so each entry takes half.
        gradient[j * rank + i] =
            (signs[j] * slopes[j * rank + i] - signs[i] * slopes[i * rank + j]) / 2;
        curvature[j * rank + i] = Math.max(least, (sharpness[i] + sharpness[j]) / 2);
      }
    }
    return new Point(at, discrepancies, value, gradient, curvature);
  }
}
