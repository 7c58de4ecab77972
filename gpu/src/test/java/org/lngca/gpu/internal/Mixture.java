package org.lngca.gpu.internal;

import java.util.List;
import org.lngca.Discrepancy;
import org.lngca.Lngca;
import org.lngca.Simulation;
import org.lngca.SourceDistribution;

/** A small problem whose two sources stand far out of the noise for every discrepancy. */
final class Mixture {
  static final int SAMPLES = 600;
  static final int VARIABLES = 4;
  static final double[][] DATA =
      Simulation.of(List.of(SourceDistribution.E, SourceDistribution.E), VARIABLES, SAMPLES, 1)
          .data();

  /** One hypothesis with this is 24 short fits. */
  static final Lngca QUICK =
      Lngca.withDefaults()
          .withBackend("cuda")
          .withResamples(24)
          .withEarlyStopping(false)
          .withTestIterations(3);

  /** Large enough for "auto" to take a GPU, by its many variables. */
  static final double[][] WIDE =
      Simulation.of(List.of(SourceDistribution.E), 100, SAMPLES, 1).data();

  /** One hypothesis with this is 19 very short fits. */
  static final Lngca AUTO =
      Lngca.withDefaults()
          .withDiscrepancy(Discrepancy.jarqueBera())
          .withResamples(19)
          .withTestIterations(1);

  private Mixture() {}

  static double[] resampled(Lngca lngca) {
    return lngca.test(DATA, 2).resampledStatistics();
  }
}
