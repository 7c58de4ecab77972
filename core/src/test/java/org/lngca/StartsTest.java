package org.lngca;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lngca.SourceDistribution.B;
import static org.lngca.SourceDistribution.C;
import static org.lngca.SourceDistribution.E;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lngca.internal.linalg.Matrices;
import org.lngca.internal.random.RandomStreams;

/** When the default estimator ends its starts early, and when it opens on a subsample. */
class StartsTest {
  private static final Lngca TWO = Lngca.withDefaults().withComponents(2);

  private static double[][] sources(Lngca lngca, double[][] data) {
    return lngca.fit(data).model().transform(data);
  }

  @Test
  void clearSourcesNeedOneGenerationAndChanceOptimaAllThree() {
    assertThat(TWO.fit(Simulation.of(List.of(E, C), 3, 6000, 1).data()).settings())
        .containsEntry("starts", 4)
        .doesNotContainKey("startSamples");
    assertThat(TWO.fit(Simulation.of(List.of(), 24, 6000, 1).data()).settings())
        .containsEntry("starts", 12);
  }

  @Test
  void shortDataGetsAllStarts() {
    assertThat(TWO.fit(Simulation.of(List.of(E, C), 3, 4000, 1).data()).settings())
        .containsEntry("starts", 12);
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 5})
  void aLongRecordingOpensOnASubsampleAndEndsWhereAllStartsDo(int variables) {
    double[][] data = Simulation.of(List.of(E, C, B), variables, 70_000, 2).data();
    Lngca three = Lngca.withDefaults().withComponents(3);
    LngcaResult quick = three.withThreads(1).fit(data);
    LngcaResult full = three.withStarts(12).fit(data);
    assertThat(quick.settings()).containsEntry("startSamples", 70_000 / 13);
    assertThat(full.settings()).containsEntry("starts", 12).doesNotContainKey("startSamples");
    assertThat(
            Arrays.stream(
                Fixtures.recovery(full.model().transform(data), quick.model().transform(data))))
        .allMatch(correlation -> correlation > 0.9999);
    assertThat(three.withThreads(3).fit(data).model().unmixing())
        .isDeepEqualTo(quick.model().unmixing());
  }

  /** The spikes are the strongest source, but no row of the subsample has one. */
  @Test
  void aSourceThatTheSubsampleLacksIsStillFound() {
    int samples = 70_000;
    double[][] truth = {
      Fixtures.sample(E, samples, 1), RandomStreams.fillGaussian(new double[samples], 2)
    };
    for (int i = 1; i < samples; i += 13 * 100) {
      truth[1][i] = 60;
    }
    double[][] latent = {
      truth[0],
      truth[1],
      Fixtures.sample(B, samples, 3),
      RandomStreams.fillGaussian(new double[samples], 4)
    };
    double[][] mixing = Matrices.columns(RandomStreams.fillGaussian(new double[16], 5), 4);
    double[][] data = Matrices.multiply(Matrices.transpose(latent), mixing);
    assertThat(TWO.fit(data).settings()).doesNotContainKey("startSamples");
    assertThat(Arrays.stream(Fixtures.recovery(Matrices.transpose(truth), sources(TWO, data))))
        .allMatch(correlation -> correlation > 0.99);
  }
}
