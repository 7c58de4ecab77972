package org.lngca.bench.internal.study;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.LongFunction;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.lngca.Dataset;
import org.lngca.Simulation;
import org.lngca.SourceDistribution;
import org.lngca.internal.linalg.Matrices;
import org.lngca.internal.random.RandomStreams;
import org.lngca.internal.spans.Epochs;
import org.lngca.internal.words.Spelled;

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

  /** Returns this scene with a change to each of its recordings, which may be made in place. */
  Scene changed(String what, BiFunction<Dataset, UniformRandomProvider, Dataset> change) {
    return changed(what, 0, change);
  }

  /** The same for a change that adds so many sources. */
  Scene changed(
      String what, int added, BiFunction<Dataset, UniformRandomProvider, Dataset> change) {
    return new Scene(
        name + ", " + what,
        sources + added,
        seed ->
            change.apply(
                generator.apply(seed),
                RandomStreams.uniforms(RandomStreams.child(~seed, what.hashCode()))));
  }

  /** Returns the paper's model: independent rows of these sources and Gaussian noise. */
  static Scene table(List<SourceDistribution> sources, int variables, int samples) {
    return new Scene(
        "table of "
            + sources.size()
            + " × "
            + Spelled.word(sources.get(0))
            + " p="
            + variables
            + " n="
            + samples,
        sources.size(),
        seed -> Dataset.of(Simulation.of(sources, variables, samples, seed).data()));
  }

  /**
   * Returns 100 to 300 rows of 400 variables, which all hold up to two sources and their own noise.
   */
  static Scene wide(int sources) {
    return new Scene(
        "wide table q=" + sources,
        sources,
        seed -> {
          int samples = RandomStreams.uniforms(seed).nextInt(100, 300);
          double[][] rows =
              Matrices.columns(RandomStreams.fillGaussian(new double[400 * samples], ~seed), 400);
          double[][] latent = Simulation.of(SOURCES, SOURCES.size(), samples, seed).sources();
          for (int k = 0; k < sources; k++) {
            double[] pattern =
                RandomStreams.fillGaussian(new double[400], RandomStreams.child(seed, k));
            for (int i = 0; i < samples; i++) {
              Matrices.addScaled(rows[i], latent[i][k], pattern);
            }
          }
          return Dataset.of(rows);
        });
  }

  /** Returns a table of 3 to 20 classes, sorted by class. Their centres span so many dimensions. */
  static Scene sorted(int sources) {
    return new Scene(
        "sorted table q=" + sources,
        sources,
        seed -> {
          UniformRandomProvider random = RandomStreams.uniforms(seed);
          int classes = random.nextInt(3, 21);
          int size = random.nextInt(2000, 4000) / classes;
          Simulation noise = Simulation.of(List.of(), 8, classes * size, seed);
          double[][] rows = noise.data();
          double[][] patterns = Matrices.transpose(noise.mixing());
          for (int i = 0; i < rows.length; i++) {
            // The centres lie on a circle, and go from side to side.
            int place = i / size;
            double angle =
                2 * Math.PI * (place % 2 == 0 ? place / 2 : classes - 1 - place / 2) / classes;
            for (int k = 0; k < sources; k++) {
              Matrices.addScaled(rows[i], 8 * Math.cos(angle + k * Math.PI / 2), patterns[k]);
            }
          }
          return Dataset.of(rows);
        });
  }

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
