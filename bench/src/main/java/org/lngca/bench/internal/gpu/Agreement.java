package org.lngca.bench.internal.gpu;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.lngca.LngcaResult;
import org.lngca.internal.linalg.Assignment;
import org.lngca.internal.linalg.Matrices;

/**
 * How alike two fits of the same data are.
 *
 * @param correlations of the sources that both have, paired one to one, in rising order
 */
record Agreement(int countGap, double[] correlations) {
  static Agreement of(LngcaResult one, LngcaResult other, double[][] rows) {
    double[][] first = sources(one, rows);
    double[][] second = sources(other, rows);
    int size = Math.max(first.length, second.length);
    double[][] cost = new double[size][size];
    for (int i = 0; i < first.length; i++) {
      for (int j = 0; j < second.length; j++) {
        cost[i][j] = -Math.abs(Matrices.dot(first[i], second[j]));
      }
    }
    int[] match = Assignment.cheapest(cost);
    return new Agreement(
        Math.abs(first.length - second.length),
        IntStream.range(0, first.length)
            .filter(i -> match[i] < second.length)
            .mapToDouble(i -> -cost[i][match[i]])
            .sorted()
            .toArray());
  }

  /** Returns one in each row, centred and of length 1. */
  private static double[][] sources(LngcaResult result, double[][] rows) {
    if (result.components() == 0) {
      return new double[0][];
    }
    double[][] sources = Matrices.transpose(result.model().transform(rows));
    Arrays.stream(sources).forEach(Matrices::center);
    return Arrays.stream(sources).map(Matrices::unit).toArray(double[][]::new);
  }

  /** Returns the correlation that a share of the pairs are below, or 1 if there is no pair. */
  double quantile(double share) {
    return correlations.length == 0 ? 1 : correlations[(int) (share * (correlations.length - 1))];
  }

  @Override
  public String toString() {
    return correlations.length == 0
        ? "no source to compare"
        : String.format("correlations of %.4f or more, median %.4f", quantile(0), quantile(0.5));
  }
}
