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
  /** Returns how many of a fit's leading sources clear their bars. */
  private int cleared(Fit fit) {
    return (int)
        IntStream.range(0, criticalValues.length)
            .takeWhile(j -> fit.discrepancies()[j] > criticalValues[j])
            .count();
  }

  /**
   * Returns the estimate if it clears them, and otherwise climbs from the tested fit. The sources
   * that this too would trade away stay as they were tested.
   */
  public Estimate clearedBy(Estimate estimate, Problem problem, Effort effort) {
    if (cleared(estimate.fit()) == criticalValues.length) {
      return estimate;
    }
    int sources = problem.sources();
    Fit fit = tested.sortedWithin(sources);
    for (int free = sources; free > 0; ) {
      Fit settled = Polish.ofSources(problem, tested, free, effort).sortedWithin(sources);
      if (cleared(settled) == criticalValues.length) {
        fit = settled;
        break;
      }
      free = Math.min(free - 1, cleared(settled));
    }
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
