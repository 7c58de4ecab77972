package org.lngca;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.lngca.internal.linalg.Matrices;
import org.lngca.internal.random.RandomStreams;

/** The automatic high-pass. */
class DriftTest {
  private static final Lngca STRICT = Lngca.withDefaults().withAlpha(0.01).withStarts(2);
  private static final int SAMPLES = 4000;
  private static final Simulation CLEAN =
      Simulation.of(List.of(SourceDistribution.B, SourceDistribution.C), 8, SAMPLES, 1);
  private static final Dataset DRIFTING = Dataset.of(drifting()).withSamplingRate(200);

  /** Adds a random walk to each channel. */
  private static double[][] drifting() {
    double[][] channels = Matrices.transpose(CLEAN.data());
    for (int j = 0; j < channels.length; j++) {
      double[] walk = RandomStreams.fillGaussian(new double[SAMPLES], j);
      Arrays.parallelPrefix(walk, Double::sum);
      double deviation = Math.sqrt(Matrices.dot(channels[j], channels[j]) / SAMPLES);
      for (int pass = 0; pass < 2; pass++) {
        IntStream.range(1, SAMPLES).forEach(i -> walk[i] = 0.99 * walk[i - 1] + 0.01 * walk[i]);
      }
      Matrices.addScaled(channels[j], 0.3 * deviation, walk);
    }
    return Matrices.transpose(channels);
  }

  @Test
  void aDriftingSeriesIsCountedAsWithTheCutoffGiven() {
    LngcaResult result = STRICT.fit(DRIFTING);
    assertThat(result.components()).isEqualTo(2);
    assertThat(result.settings())
        .containsEntry("highpass", 1.0)
        .containsEntry("highpassAutomatic", true);
    assertThat(result.noteMessages())
        .filteredOn(note -> note.code() == MessageCode.DRIFT_REMOVED)
        .map(Message::text)
        .singleElement()
        .asString()
        .contains("1 Hz", "--highpass none");

    LngcaResult given = STRICT.withHighpass(1).fit(DRIFTING);
    assertThat(given.model().unmixing()).isDeepEqualTo(result.model().unmixing());
    assertThat(given.settings()).doesNotContainKey("highpassAutomatic");
    assertThat(given.noteMessages()).map(Message::text).isEmpty();
  }

  @Test
  void itCanBeTurnedOffAndIsOffAsPublished() {
    LngcaResult unfiltered = STRICT.withoutHighpass().fit(DRIFTING);
    assertThat(unfiltered.components()).isLessThan(2);
    assertThat(unfiltered.settings()).doesNotContainKey("highpass");
    assertThat(Lngca.asPublished().withResamples(5).withStarts(1).fit(DRIFTING).settings())
        .doesNotContainKey("highpass");
  }

  @Test
  void aGivenCountIsOnlyWarned() {
    LngcaResult result = STRICT.withComponents(2).fit(DRIFTING);
    LngcaResult off = STRICT.withComponents(2).withoutHighpass().fit(DRIFTING);
    assertThat(result.model().unmixing()).isDeepEqualTo(off.model().unmixing());
    assertThat(result.warningMessages())
        .map(Message::text)
        .anyMatch(warning -> warning.contains("--highpass 1 "));
    assertThat(off.warningMessages())
        .map(Message::text)
        .noneMatch(warning -> warning.contains("--highpass"));
  }

  @Test
  void aSeriesWithoutARateIsOnlyWarned() {
    LngcaResult result = STRICT.withNullModel(NullModel.SPECTRAL).fit(DRIFTING.rows());
    assertThat(result.settings()).doesNotContainKey("highpass");
    assertThat(result.warningMessages())
        .map(Message::text)
        .anyMatch(warning -> warning.contains("--highpass with --rate"));
  }

  @Test
  void aSlowlySampledSeriesGetsACutoffThatSuitsIt() {
    assertThat(STRICT.fit(DRIFTING.withSamplingRate(0.5)).settings())
        .containsEntry("highpass", 0.01);
  }

  @Test
  void aSeriesWithoutDriftIsLeftAlone() {
    LngcaResult result = STRICT.fit(Dataset.of(CLEAN.data()).withSamplingRate(200));
    assertThat(result.settings()).doesNotContainKey("highpass");
    assertThat(result.noteMessages()).map(Message::text).isEmpty();
    assertThat(result.setAside()).isEmpty();
  }

  /** Returns a mixture of three series of eight seconds, with a little noise. */
  private static double[][] mixed(double[][] waves) {
    Simulation noise = Simulation.of(List.of(), 3, waves.length, 1);
    double[][] rows = Matrices.multiply(waves, noise.mixing());
    IntStream.range(0, rows.length)
        .forEach(i -> Matrices.addScaled(rows[i], 0.02, noise.data()[i]));
    return rows;
  }

  private static double[][] waves(IntToDoubleFunction first) {
    double[][] waves = new double[2000][];
    Arrays.setAll(
        waves,
        i ->
            new double[] {
              first.applyAsDouble(i), Math.signum(Math.sin(0.012 * i)), i % 250 / 125.0
            });
    return waves;
  }

  @Test
  void slowWavesAreSourcesAndNoDrift() {
    double[][] waves = waves(i -> Math.sin(i / 125.0));
    double[][] rows = mixed(waves);
    LngcaResult result = STRICT.fit(Dataset.of(rows).withSamplingRate(250));
    assertThat(result.settings()).doesNotContainKey("highpass");
    assertThat(Arrays.stream(Fixtures.recovery(waves, result.model().transform(rows))))
        .allMatch(correlation -> correlation > 0.95);
  }

  @Test
  void whatTheFilterTakesIsSetAsideWithAdviceThatExtractsIt() {
    double[][] waves = waves(i -> i / 1000.0);
    double[][] rows = mixed(waves);
    Dataset data = Dataset.of(rows).withSamplingRate(250);

    LngcaResult result = STRICT.fit(data);
    SetAside drifts = result.setAside().get(result.setAside().size() - 1);
    assertThat(drifts.kind()).isEqualTo(SetAside.Kind.DRIFT);
    assertThat(drifts.highpass()).isEmpty();
    assertThat(drifts.components()).isEqualTo(3);
    assertThat(result.noteMessages()).map(Message::code).contains(MessageCode.SET_ASIDE);
    LngcaModel model = Lngca.withDefaults().withComponents(3).withoutHighpass().fit(data).model();
    assertThat(Arrays.stream(Fixtures.recovery(waves, model.transform(rows))))
        .allMatch(correlation -> correlation > 0.9);
  }
}
