package org.lngca.bench.internal.gpu;

import java.util.List;
import java.util.stream.IntStream;
import org.lngca.Dataset;
import org.lngca.Grid;
import org.lngca.Simulation;
import org.lngca.SourceDistribution;
import org.lngca.internal.linalg.Matrices;
import org.lngca.internal.random.RandomStreams;

/** The kinds of simulated data, one for each null. */
enum Simulated {
  TABLE,
  SERIES,
  EPOCHS,
  IMAGES;

  static final double RATE = 250;

  /** The epochs, or the lines of a picture. */
  private static final int PIECES = 20;

  /** How much of a sample of noise lasts until the next. */
  private static final double MEMORY = 0.6;

  /** A step of a subject's drift, in standard deviations of the rest. */
  private static final double DRIFT = 0.05;

  /**
   * Returns sources among white noise. Without sources, the noise is coloured, except in a table.
   *
   * @param samples a multiple of 20
   */
  Dataset of(List<SourceDistribution> sources, int variables, int samples, long seed) {
    double[][] rows = Simulation.of(sources, variables, samples, seed).data();
    if (this != TABLE && sources.isEmpty()) {
      IntStream.range(1, samples).forEach(i -> Matrices.addScaled(rows[i], MEMORY, rows[i - 1]));
    }
    Dataset data = Dataset.of(rows);
    return switch (this) {
      case TABLE -> data;
      case SERIES -> data.withSamplingRate(RATE);
      case EPOCHS -> data.withSamplingRate(RATE).withEpochLength(samples / PIECES);
      case IMAGES -> data.withGrid(Grid.of(PIECES, samples / PIECES));
    };
  }

  /**
   * Returns a long recording: one source of each of the paper's 18 distributions, as far as they
   * leave room for noise. Each channel drifts, so that the host must filter it as it does real EEG.
   */
  static double[][] subject(int variables, int samples, long seed) {
    List<SourceDistribution> all = List.of(SourceDistribution.values());
    double[][] rows =
        Simulation.of(all.subList(0, Math.min(all.size(), variables / 2)), variables, samples, seed)
            .data();
    double[] drift = new double[variables];
    for (int i = 0; i < samples; i++) {
      double[] step =
          RandomStreams.fillGaussian(new double[variables], RandomStreams.child(seed, i));
      Matrices.addScaled(drift, DRIFT, step);
      Matrices.addScaled(rows[i], 1, drift);
    }
    return rows;
  }
}
