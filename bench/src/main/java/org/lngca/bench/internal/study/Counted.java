package org.lngca.bench.internal.study;

import org.lngca.InvalidInputException;
import org.lngca.Lngca;
import org.lngca.LngcaResult;

/**
 * How one count went.
 *
 * @param error the count less the true one. A refusal counts too few.
 * @param work the rows of all the resamples behind its tests
 */
record Counted(int error, double work) {
  static Counted of(Lngca lngca, Scene scene, long seed) {
    try {
      LngcaResult result = lngca.fit(scene.generator().apply(seed));
      return new Counted(
          result.components() - scene.sources(),
          result.tests().stream()
              .mapToDouble(test -> (double) test.resamples() * test.resampledSamples())
              .sum());
    } catch (InvalidInputException refused) {
      return new Counted(-Math.max(1, scene.sources()), 0);
    }
  }

  /** Returns 1 or 0 for too many, for exact and for too few, and then the work. */
  double[] row() {
    return new double[] {error > 0 ? 1 : 0, error == 0 ? 1 : 0, error < 0 ? 1 : 0, work};
  }
}
