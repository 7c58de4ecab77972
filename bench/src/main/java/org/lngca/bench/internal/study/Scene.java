package org.lngca.bench.internal.study;

import java.util.Arrays;
import java.util.List;
import java.util.function.LongFunction;
import java.util.stream.Stream;
import org.lngca.Dataset;
import org.lngca.Simulation;
import org.lngca.SourceDistribution;
import org.lngca.internal.linalg.Matrices;
import org.lngca.internal.random.RandomStreams;
import org.lngca.internal.spans.Epochs;

/**
 * A kind of recording with a known number of sources.
 *
 * @param name all its settings, from which the seeds of its trials follow
 * @param generator draws one from a seed
 */
record Scene(String name, int sources, LongFunction<Dataset> generator) {
  /** In hertz. */
  static final double RATE = 256;

  /** An artefact's variance, summed over the channels, against the noise's in one channel. */
  private static final double VARIANCE_RATIO = 4;

  private static final List<SourceDistribution> SOURCES =
      List.of(SourceDistribution.E, SourceDistribution.G);

  /** Mixes up to two sources with noise in the other dimensions, as the paper's model does. */
  static Scene mixed(Noise noise, int variables, int sources, int samples) {
    return new Scene(
        noise.name() + " p=" + variables + " q=" + sources + " n=" + samples,
        sources,
        seed -> {
          Simulation simulation =
              Simulation.of(SOURCES.subList(0, sources), variables, samples, seed);
          double[][] series = noise.generator().draw(variables - sources, samples, seed);
          for (double[] each : series) {
            Matrices.scale(each, Math.sqrt(samples / Matrices.dot(each, each)));
          }
          double[][] latent =
              Stream.of(Matrices.transpose(simulation.sources()), series)
                  .flatMap(Arrays::stream)
                  .toArray(double[][]::new);
          return Dataset.of(Matrices.transpose(Matrices.multiply(simulation.mixing(), latent)))
              .withSamplingRate(RATE)
              .withSegmentStarts(Epochs.starts(samples, samples / noise.epochs()));
        });
  }

  /**
   * Adds artefacts, each with a random pattern, to noise of full rank. At most half are sources.
   */
  static Scene added(Noise noise, int variables, int samples) {
    Artefact[] kinds = Artefact.values();
    int sources = Math.min(kinds.length, variables / 2);
    return new Scene(
        noise.name() + " p=" + variables + " added=" + sources + " n=" + samples,
        sources,
        seed -> {
          double[][] channels = noise.generator().draw(variables, samples, seed);
          Arrays.stream(channels).forEach(Matrices::center);
          double power =
              Arrays.stream(channels).mapToDouble(x -> Matrices.dot(x, x)).sum()
                  / variables
                  / samples;
          for (int k = 0; k < sources; k++) {
            long key = RandomStreams.child(~seed, k);
            double[] pattern = RandomStreams.fillGaussian(new double[variables], ~key);
            double gain = Math.sqrt(VARIANCE_RATIO * power / Matrices.dot(pattern, pattern));
            double[] series =
                kinds[Math.floorMod(seed + k, kinds.length)].draw(samples, noise.rate(), key);
            for (int j = 0; j < variables; j++) {
              Matrices.addScaled(channels[j], gain * pattern[j], series);
            }
          }
          return Dataset.of(Matrices.transpose(channels)).withSamplingRate(noise.rate());
        });
  }
}
