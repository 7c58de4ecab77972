package org.lngca.internal.estimation;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * What each source must score to have been counted. The estimate also makes the noise Gaussian, and
 * can trade away so much of a weak source that it no longer would count.
 *
 * @param criticalValues one for each source, from the strongest
 * @param tested the sorted fit that beat them
 */
public record Bars(double[] criticalValues, Fit tested) {
  private boolean areClearedBy(Fit fit) {
    return IntStream.range(0, criticalValues.length)
        .allMatch(j -> fit.discrepancies()[j] > criticalValues[j]);
  }

  /**
   * Returns the estimate if it clears them, and otherwise the tested fit, converged if that does.
   */
  public Estimate clearedBy(Estimate estimate, Problem problem, Effort effort) {
    if (areClearedBy(estimate.fit())) {
      return estimate;
    }
    int sources = problem.sources();
    Fit settled =
        Polish.ofSources(problem, tested, effort.iterations(), effort.tolerance())
            .sortedWithin(sources);
    Fit fit = areClearedBy(settled) ? settled : tested.sortedWithin(sources);
    double[][] earlier = Arrays.copyOf(estimate.fit().directions(), sources);
    double[] stability =
        Arrays.stream(fit.directions(), 0, sources)
            .mapToDouble(
                source -> {
                  int nearest = Fit.nearest(source, earlier);
                  return estimate.stability()[nearest] * Fit.match(source, earlier[nearest]);
                })
            .toArray();
    return new Estimate(fit, stability, estimate.starts(), estimate.subsample());
  }
}
