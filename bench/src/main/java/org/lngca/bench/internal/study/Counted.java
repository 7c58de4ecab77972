package org.lngca.bench.internal.study;

import java.util.function.UnaryOperator;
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
  /** Counts a trial with the defaults. */
  static Counted of(Scene scene, int trial) {
    return of(scene, trial, UnaryOperator.identity());
  }

  static Counted of(Scene scene, int trial, UnaryOperator<Lngca> change) {
    long seed = Study.seed(scene.name(), trial);
    Lngca lngca = change.apply(Study.counter(seed));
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
