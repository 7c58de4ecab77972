package org.lngca;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.lngca.internal.linalg.Matrices;
import org.lngca.internal.random.RandomStreams;

class StepDownTest {
  private static final Lngca COUNT = Lngca.withDefaults().withStarts(1).withMaxIterations(1);
  private static final List<SourceDistribution> CLEAR =
      List.of(SourceDistribution.C, SourceDistribution.E, SourceDistribution.G);

  /** Returns Gaussians, the first of which have a log-normal scale with this spread. */
  private static double[][] heavyTailed(int sources, int variables, double spread, long seed) {
    double[][] columns = new double[variables][2000];
    for (int j = 0; j < variables; j++) {
      double[] values = RandomStreams.fillGaussian(columns[j], RandomStreams.child(seed, j));
      double[] scales =
          RandomStreams.fillGaussian(new double[values.length], RandomStreams.child(~seed, j));
      double power = j < sources ? spread : 0;
      Arrays.setAll(values, i -> values[i] * Math.exp(power * scales[i]));
    }
    return Matrices.transpose(columns);
  }

  @ParameterizedTest
  @EnumSource(names = {"IID", "SPECTRAL"})
  void clearSourcesAreCountedTogetherOnAPartOfTheRows(NullModel model) {
    double[][] data = Simulation.of(CLEAR, 6, 16_000, 1).data();
    LngcaResult result = COUNT.withNullModel(model).withAlpha(0.01).fit(data);
    assertThat(result.components()).isEqualTo(3);
    assertThat(result.settings()).containsEntry("search", "step-down").containsEntry("level", 0.01);
    assertThat(result.tests()).extracting(HypothesisTest::k).containsExactly(3, 4);
    HypothesisTest screen = result.tests().get(0);
    assertThat(screen.resampledSamples()).isLessThan(data.length / 10);
    assertThat(screen.resamples()).isEqualTo(99);
    assertThat(screen.pValue()).isEqualTo(0.01);
    HypothesisTest last = result.tests().get(1);
    assertThat(last.resampledSamples()).isEqualTo(data.length);
    assertThat(last.resampledDimensions()).isEqualTo(3);
  }

  /** Resamples of the noise alone, with no leeway, overcount in half of these trials. */
  @Test
  @Tag("slow")
  void manyWeakSourcesDoNotMakeNoiseCount() {
    int trials = 40;
    assertThat(
            IntStream.range(0, trials)
                .map(seed -> COUNT.withSeed(seed).fit(heavyTailed(12, 16, 0.33, seed)).components())
                .filter(count -> count > 12))
        .hasSizeLessThanOrEqualTo(Fixtures.binomialBound(trials, 0.05));
  }

  /** One fit misses the bimodal source in 3 % of these trials, so two miss it in about 0.1 %. */
  @Test
  @Tag("slow")
  void aSecondFitFindsWhatTheFirstMissed() {
    int trials = 150;
    List<SourceDistribution> sources = List.of(SourceDistribution.E, SourceDistribution.G);
    assertThat(
            IntStream.range(0, trials)
                .map(
                    t ->
                        COUNT
                            .withSeed(t)
                            .fit(Simulation.of(sources, 16, 1024, t).data())
                            .components())
                .filter(count -> count < 2))
        .hasSizeLessThanOrEqualTo(Fixtures.binomialBound(trials, 0.001));
  }

  @Test
  void threadsChangeNoStep() {
    Dataset data = Dataset.of(heavyTailed(5, 8, 0.3, 1)).withSamplingRate(100);
    assertThat(COUNT.withThreads(3).fit(data).tests())
        .usingRecursiveComparison()
        .isEqualTo(COUNT.withThreads(1).fit(data).tests());
  }

  @Test
  void withoutEarlyStoppingEveryStepIsWhole() {
    double[][] data = Simulation.of(CLEAR, 4, 4000, 1).data();
    assertThat(COUNT.withEarlyStopping(false).withResamples(39).fit(data).tests())
        .isNotEmpty()
        .allMatch(test -> test.resamples() == 39 && test.resampledSamples() == data.length);
  }

  @Test
  void theCumulativeMethodTakesAnotherSearch() {
    double[][] data = Simulation.of(CLEAR, 4, 500, 1).data();
    Lngca cumulative = COUNT.withMethod(TestMethod.CUMULATIVE);
    assertThat(cumulative.fit(data).settings()).containsEntry("search", "binary");
    assertThatThrownBy(() -> cumulative.withSearch(Search.STEP_DOWN).fit(data))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("--search binary");
  }

  @Test
  void aFullCountIsCalledOrdinaryIca() {
    assertThat(COUNT.fit(Simulation.of(CLEAR, 3, 1000, 1).data()).noteMessages())
        .map(Message::text)
        .singleElement()
        .asString()
        .contains("ordinary ICA");
    assertThat(Cautions.allCount(new double[] {0.6, 0.2, 0.1, 0.1}))
        .endsWith("80 % of the discrepancy is in the first 2 of the 4");
  }
}
