package org.lngca;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lngca.internal.count.Rule;
import org.lngca.internal.linalg.Matrices;
import org.lngca.internal.random.RandomStreams;

/** What the spectral null does with tones, drifts and epochs. */
class SeriesCountTest {
  private static final Lngca ONE_TEST = Lngca.withDefaults().withResamples(19);
  private static final Lngca STRICT = Lngca.withDefaults().withAlpha(0.01).withStarts(2);
  private static final Simulation WEAK = Simulation.of(List.of(SourceDistribution.B), 4, 4000, 1);
  private static final int SAMPLES = 1024;
  private static final int TRIALS = 40;
  private static final int FEW_TRIALS = 8;

  /** Adds a variable: the first one, plus a signal. */
  private static double[][] withSignal(double[][] rows, IntToDoubleFunction signal) {
    double[][] wider = new double[rows.length][];
    for (int i = 0; i < rows.length; i++) {
      wider[i] = Arrays.copyOf(rows[i], rows[i].length + 1);
      wider[i][rows[i].length] = rows[i][0] + signal.applyAsDouble(i);
    }
    return wider;
  }

  private static Dataset inEpochs(double[][] rows, int epochs) {
    return Dataset.of(rows)
        .withSamplingRate(100)
        .withSegmentStarts(
            IntStream.range(0, epochs).mapToObj(e -> e * rows.length / epochs).toList());
  }

  /** Returns random walks, each epoch of which begins anew. */
  private static double[][] walks(int variables, int epochs, long seed) {
    double[][] rows = Simulation.of(List.of(), variables, SAMPLES, seed).data();
    IntStream.range(0, SAMPLES)
        .filter(i -> i % (SAMPLES / epochs) > 0)
        .forEach(i -> Matrices.addScaled(rows[i], 1, rows[i - 1]));
    return rows;
  }

  private static void assertHoldsItsLevel(int k, int trials, IntFunction<Dataset> data) {
    assertThat(
            IntStream.range(0, trials)
                .filter(seed -> ONE_TEST.withSeed(seed).test(data.apply(seed), k).rejected()))
        .hasSizeLessThanOrEqualTo(Fixtures.binomialBound(trials, 0.05));
  }

  private static double recovery(double[] source, LngcaResult result, double[][] rows) {
    return Fixtures.recovery(
        Matrices.transpose(new double[][] {source}), result.model().transform(rows))[0];
  }

  private static double[][] withHum(double cyclesPerSample) {
    return withSignal(WEAK.data(), i -> Math.sin(2 * Math.PI * cyclesPerSample * i + 1));
  }

  @ParameterizedTest
  @ValueSource(doubles = {50.03 / 256, 50.0 / 250, 0.001})
  void aToneCountsAndHidesNoSource(double cyclesPerSample) {
    double[][] rows = withHum(cyclesPerSample);
    LngcaResult result = STRICT.fit(inEpochs(rows, 1));
    assertThat(result.components()).isEqualTo(2);
    assertThat(result.warningMessages()).map(Message::text).isEmpty();
    assertThat(recovery(Matrices.flatten(WEAK.sources()), result, rows)).isGreaterThan(0.98);
  }

  /**
   * Four minutes of mains, whose frequency wanders by 0.03 Hz, in noise of a tenth of its power.
   */
  @Test
  void humThatWandersCounts() {
    double[] noise = RandomStreams.fillGaussian(new double[60_000], 1);
    double[][] rows =
        withSignal(
            Simulation.of(List.of(), 2, noise.length, 1).data(),
            i -> Math.sin(2 * Math.PI * (i / 5.0 + 0.27 * Math.cos(i / 2250.0))) + 0.22 * noise[i]);
    assertThat(STRICT.fit(inEpochs(rows, 1)).components()).isEqualTo(1);
  }

  @Test
  void aGivenCountTakesTheTone() {
    double[] tone = IntStream.range(0, SAMPLES).mapToDouble(Math::sin).toArray();
    double[][] rows = withSignal(Simulation.of(List.of(), 3, SAMPLES, 1).data(), i -> tone[i]);
    LngcaResult result =
        Lngca.withDefaults().withComponents(1).fit(Dataset.of(rows).withSamplingRate(100));
    assertThat(recovery(tone, result, rows)).isGreaterThan(0.98);
  }

  /** The band holds about five frequencies, so the noise is nearly a tone. */
  @Test
  void noiseOfANarrowBandIsNoSource() {
    assertHoldsItsLevel(
        1,
        TRIALS,
        seed -> {
          double[] weights = RandomStreams.fillGaussian(new double[40], seed);
          IntToDoubleFunction band =
              i ->
                  IntStream.range(0, weights.length)
                      .mapToDouble(
                          k -> weights[k] * Math.cos((0.5 + 0.0008 * k) * i + k % 2 * Math.PI / 2))
                      .sum();
          return inEpochs(withSignal(Simulation.of(List.of(), 3, SAMPLES, seed).data(), band), 1);
        });
  }

  @Test
  void aRandomWalkBesideASourceIsNoSecondOne() {
    assertHoldsItsLevel(
        2,
        TRIALS,
        seed -> {
          double[] source = Fixtures.sample(SourceDistribution.C, SAMPLES, seed);
          return inEpochs(withSignal(walks(3, 1, seed), i -> source[i]), 1);
        });
  }

  @Test
  void aSlowSourceOfTwoLevelsIsNoDrift() {
    double[] steps = Fixtures.sample(SourceDistribution.C, SAMPLES / 16, 1);
    double[] source =
        IntStream.range(0, SAMPLES).mapToDouble(i -> Math.signum(steps[i / 16])).toArray();
    double[][] rows =
        withSignal(Fixtures.autoregression(SAMPLES, 3, 0.9, 1).rows(), i -> source[i]);
    LngcaResult result = STRICT.fit(inEpochs(rows, 1));
    assertThat(result.components()).isEqualTo(1);
    assertThat(recovery(source, result, rows)).isGreaterThan(0.95);
  }

  /** Returns noise with one more channel, in which a spike decays from this sample on. */
  private static double[][] withTransient(int variables, int samples, int start) {
    double[][] noise = Simulation.of(List.of(), variables, samples, 1).data();
    return withSignal(noise, i -> i < start ? 0 : Math.pow(-0.8, i - start));
  }

  @ParameterizedTest
  @CsvSource({"20,512,1,0", "3,512,1,0", "3,20000,1,0", "3,20000,1,19950", "3,6000,3,2000"})
  void aTransientAtAnEndOrAJoinIsSetAside(int variables, int samples, int stretches, int start) {
    Dataset data = inEpochs(withTransient(variables, samples, start), stretches);
    LngcaResult result = STRICT.fit(data);
    assertThat(result.components()).isZero();
    assertThat(result.setAside())
        .singleElement()
        .extracting(SetAside::kind, SetAside::count, SetAside::components)
        .containsExactly(SetAside.Kind.EDGE_TRANSIENT, 1, 1);
    assertThat(result.warningMessages())
        .map(Message::text)
        .anyMatch(w -> w.contains("an edge transient"));
    assertThat(STRICT.without(Rule.EDGES).fit(data).components()).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource({"20,512,128", "3,20000,1200"})
  void aTransientAwayFromTheEdgesCounts(int variables, int samples, int start) {
    LngcaResult result = STRICT.fit(inEpochs(withTransient(variables, samples, start), 1));
    assertThat(result.components()).isEqualTo(1);
    assertThat(result.setAside()).isEmpty();
  }

  /** Four resonators in a row leave a band with fewer degrees of freedom than the channels. */
  @Test
  void aNarrowBandInManyChannelsIsNoSource() {
    assertHoldsItsLevel(
        1,
        FEW_TRIALS,
        seed -> {
          double[][] rows = Simulation.of(List.of(), 48, 2 * SAMPLES, seed).data();
          for (int pass = 0; pass < 4; pass++) {
            for (int i = 2; i < rows.length; i++) {
              Matrices.addScaled(rows[i], 2 * 0.97 * Math.cos(0.3), rows[i - 1]);
              Matrices.addScaled(rows[i], -0.97 * 0.97, rows[i - 2]);
            }
          }
          return inEpochs(Arrays.copyOfRange(rows, rows.length - SAMPLES / 2, rows.length), 1);
        });
  }

  /** Their variance swells along each epoch, so their values are heavy-tailed. */
  @ParameterizedTest
  @ValueSource(ints = {16, 64})
  void walksThatBeginAnewInEachEpochAreNoSources(int epochs) {
    assertHoldsItsLevel(1, TRIALS, seed -> inEpochs(walks(4, epochs, seed), epochs));
  }

  @Test
  void epochsHideNeitherASourceNorAnEvokedResponse() {
    double[] source = Fixtures.sample(SourceDistribution.E, SAMPLES, 1);
    double[] jitter = Fixtures.sample(SourceDistribution.C, SAMPLES, 2);
    double[] evoked =
        IntStream.range(0, SAMPLES)
            .mapToDouble(i -> Math.exp(-Math.pow((i % 32 - 10) / 2.0, 2)) + 0.02 * jitter[i])
            .toArray();
    double[][] rows = withSignal(withSignal(walks(2, 32, 1), i -> source[i]), i -> evoked[i]);
    LngcaResult result = STRICT.fit(inEpochs(rows, 32));
    assertThat(result.settings()).containsEntry("epochs", 32);
    assertThat(result.components()).isEqualTo(2);
    assertThat(List.of(source, evoked)).allMatch(each -> recovery(each, result, rows) > 0.95);
  }
}
