package org.lngca;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.lngca.internal.count.Rule;

class CountTest {
  private static final Lngca QUICK = Lngca.withDefaults().withDiscrepancy(Discrepancy.jarqueBera());
  private static final List<SourceDistribution> CLEAR =
      List.of(SourceDistribution.C, SourceDistribution.E, SourceDistribution.G);

  private static long rejections(int trials, IntPredicate rejects) {
    return IntStream.range(0, trials).filter(rejects).count();
  }

  @ParameterizedTest
  @EnumSource(Search.class)
  @Tag("slow")
  void everySearchCountsClearSources(Search search) {
    // An overcount has probability 1/1000, and the weakest kurtosis is 15 standard errors.
    LngcaResult result =
        QUICK.withSearch(search).withAlpha(0.001).fit(Simulation.of(CLEAR, 6, 4000, 1).data());
    assertThat(result.components()).isEqualTo(3);
    assertThat(result.noteMessages())
        .map(Message::text)
        .anyMatch(w -> w.contains(" resamples cannot reach the level"));
  }

  @Test
  void everyVariableCanBeASource() {
    assertThat(Lngca.withDefaults().fit(Simulation.of(CLEAR, 3, 1000, 1).data()).components())
        .isEqualTo(3);
  }

  @Test
  void pureNoiseSelectsNothingAsOftenAsPromised() {
    Lngca lngca = Lngca.withDefaults().withStarts(1);
    assertThat(
            rejections(
                100,
                seed ->
                    lngca
                            .withSeed(seed)
                            .fit(Simulation.of(List.of(), 4, 300, seed).data())
                            .components()
                        > 0))
        .isLessThanOrEqualTo(Fixtures.binomialBound(100, 0.05));
  }

  /**
   * On Gaussian data the test is exact, but only if the data and resamples get equal effort. The
   * rule for edges, which only the data pays, would make it stricter.
   */
  @ParameterizedTest
  @CsvSource({"IID,1,20", "SPECTRAL,1,20", "IID,3,2"})
  void theFirstTestHoldsItsLevelFromBothSides(NullModel model, int starts, int iterations) {
    Lngca lngca =
        QUICK
            .withNullModel(model)
            .without(Rule.EDGES)
            .withTestStarts(starts)
            .withTestIterations(iterations)
            .withResamples(3)
            .withAlpha(0.5);
    long rejected =
        rejections(
            400,
            seed ->
                lngca
                    .withSeed(seed)
                    .test(Simulation.of(List.of(), 5, 512, seed).data(), 1)
                    .rejected());
    assertThat(Math.max(rejected, 400 - rejected))
        .isLessThanOrEqualTo(Fixtures.binomialBound(400, 0.5));
  }

  @Test
  void autocorrelationFoolsOnlyTheIidNull() {
    Lngca lngca = QUICK.withResamples(19);
    IntFunction<Dataset> noise = seed -> Fixtures.autoregression(1024, 6, 0.95, seed);
    assertThat(rejections(100, seed -> lngca.withSeed(seed).test(noise.apply(seed), 1).rejected()))
        .isLessThanOrEqualTo(Fixtures.binomialBound(100, 0.05));
    assertThat(
            rejections(
                20,
                seed ->
                    lngca
                        .withNullModel(NullModel.IID)
                        .withSeed(seed)
                        .test(noise.apply(seed), 1)
                        .rejected()))
        .isGreaterThan(10);
  }

  @Test
  void theStatisticMayDifferFromTheObjective() {
    double[][] uniform = Simulation.of(List.of(SourceDistribution.C), 1, 2000, 1).data();
    Lngca gpois = Lngca.withDefaults().withResamples(19);
    double skew =
        gpois.withDiscrepancy(Discrepancy.skew()).withComponents(1).fit(uniform).discrepancies()[0];
    assertThat(gpois.withStatistic(Discrepancy.skew()).test(uniform, 1).statistic())
        .isCloseTo(skew, within(1e-6));
  }

  @Test
  void theCumulativeStatisticSumsTheCurrentOnes() {
    double[][] data = Simulation.of(CLEAR, 5, 500, 1).data();
    Lngca lngca = QUICK.withResamples(19);
    assertThat(lngca.withMethod(TestMethod.CUMULATIVE).test(data, 2).statistic())
        .isCloseTo(
            lngca.test(data, 1).statistic() + lngca.test(data, 2).statistic(), within(1e-12));
  }

  @Test
  void asPublishedFollowsThePaper() {
    Dataset recording = Dataset.of(Simulation.of(CLEAR, 8, 1000, 1).data()).withSamplingRate(100);
    LngcaResult result =
        Lngca.asPublished().withDiscrepancy(Discrepancy.jarqueBera()).fit(recording);
    assertThat(result.settings())
        .containsEntry("null", "iid")
        .containsEntry("starts", 8)
        .containsEntry("level", 0.05 / 3);
    assertThat(result.tests())
        .isNotEmpty()
        .allSatisfy(
            test -> {
              long hits =
                  Arrays.stream(test.resampledStatistics())
                      .filter(s -> s >= test.statistic())
                      .count();
              assertThat(test.resamples()).isEqualTo(200);
              assertThat(test.pValue()).isEqualTo(hits / 200.0);
            });
  }

  /** At a miss rate of 2 %, more than 3 misses in 30 have probability 0.003. */
  @Test
  void theFitBehindTheTestSeldomMissesAClearSource() {
    List<SourceDistribution> sources =
        Stream.of("B", "C", "E", "G", "J", "P").map(SourceDistribution::valueOf).toList();
    Lngca lngca = Lngca.withDefaults().withAlpha(0.5).withResamples(1);
    // The weakest of these sources scores about 0.06, and this much noise about 0.005.
    assertThat(
            IntStream.rangeClosed(1, 30)
                .mapToDouble(
                    seed ->
                        lngca
                            .withSeed(seed)
                            .test(Simulation.of(sources, 24, 6000, seed).data(), 6)
                            .statistic())
                .filter(statistic -> statistic < 0.02))
        .hasSizeLessThanOrEqualTo(3);
  }

  /** At 5 %, more than 2 overcounts in 4 have probability 0.0005. */
  @Test
  void manyChannelsOfSlowNoiseHaveNoSources() {
    Lngca lngca = Lngca.withDefaults().withStarts(1).withMaxIterations(2);
    assertThat(
            IntStream.rangeClosed(1, 4)
                .map(seed -> lngca.fit(Fixtures.autoregression(512, 48, 0.99, seed)).components())
                .filter(count -> count > 0))
        .hasSizeLessThanOrEqualTo(2);
  }
}
