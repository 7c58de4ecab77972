package org.lngca;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.lngca.internal.linalg.Matrices;

class EstimateTest {
  private static final Simulation HEAVY =
      Simulation.of(List.of(SourceDistribution.E, SourceDistribution.E), 5, 4000, 1);
  private static final Lngca TWO = Lngca.withDefaults().withComponents(2);

  static Stream<Lngca> variants() {
    DiscrepancyFunction cubic =
        (x, score) -> {
          double skewness = Arrays.stream(x).map(v -> v * v * v).average().orElseThrow();
          Arrays.setAll(score, i -> 6 * skewness * x[i] * x[i]);
          return new DiscrepancyFunction.Evaluation(skewness * skewness, 0);
        };
    return Stream.of(
            Discrepancy.gpois(),
            Discrepancy.gpois(8, 100),
            Discrepancy.skew(),
            Discrepancy.kurt(),
            Discrepancy.jarqueBera(),
            Discrepancy.weightedMoments(0.5),
            Discrepancy.logistic(),
            Discrepancy.logCosh(),
            Discrepancy.exp(),
            Discrepancy.custom("cubic", cubic))
        .map(TWO::withDiscrepancy)
        .flatMap(
            lngca ->
                Stream.of(
                    lngca,
                    lngca.withEstimator(Estimator.MAX),
                    lngca.withPrecision(Precision.DOUBLE),
                    lngca.withBackend("java")));
  }

  @ParameterizedTest
  @MethodSource("variants")
  void everyVariantRecoversTheSources(Lngca lngca) {
    LngcaResult result = lngca.fit(HEAVY.data());
    assertThat(
            Arrays.stream(
                Fixtures.recovery(HEAVY.sources(), result.model().transform(HEAVY.data()))))
        .allMatch(r -> r > 0.98);
    assertThat(result.converged()).isTrue();
    assertThat(result.tests()).isEmpty();
  }

  @Property(tries = 40, seed = "8")
  void aModelKeepsItsContract(
      @ForAll @IntRange(min = 1, max = 9) int p,
      @ForAll @IntRange(max = 9) int wanted,
      @ForAll Estimator estimator,
      @ForAll long seed) {
    int q = Math.min(p, wanted);
    double[][] data = Simulation.of(List.of(SourceDistribution.B), p, 300, seed).data();
    LngcaResult result =
        Lngca.withDefaults()
            .withComponents(q)
            .withEstimator(estimator)
            .withStarts(2)
            .withMaxIterations(10)
            .fit(data);
    LngcaModel model = result.model();
    assertThat(model.transform(data)).hasDimensions(300, q);
    assertThat(Arrays.stream(result.discrepancies()).boxed().toList())
        .hasSize(p)
        .isSortedAccordingTo(Comparator.reverseOrder());
    Fixtures.assertIdentity(Matrices.multiply(model.unmixing(), model.mixing()), 1e-12);
    double[][] all =
        LngcaModel.of(model.mean(), model.unmixing(), model.mixing(), p).transform(data);
    double[][] covariance = Matrices.multiply(Matrices.transpose(all), all);
    Arrays.stream(covariance).forEach(row -> Matrices.scale(row, 1.0 / 300));
    Fixtures.assertIdentity(covariance, 1e-12);
  }

  @Test
  void flatAndDependentChannelsLowerTheRankAndAreReported() {
    double[][] data =
        Arrays.stream(HEAVY.data())
            .map(r -> new double[] {r[0], r[1], 0.1, r[2], r[3], r[4], r[0] - 2 * r[1]})
            .toArray(double[][]::new);
    LngcaResult result = TWO.fit(data);
    assertThat(result.model().unmixing()).hasDimensions(5, 7);
    assertThat(result.warningMessages())
        .map(Message::text)
        .anyMatch(w -> w.contains("flat") && w.contains("V3"));
    assertThat(result.noteMessages()).anyMatch(note -> note.text().contains("rank 5"));
    Fixtures.assertIdentity(
        Matrices.multiply(result.model().unmixing(), result.model().mixing()), 1e-12);
    assertThat(Arrays.stream(Fixtures.recovery(HEAVY.sources(), result.model().transform(data))))
        .allMatch(r -> r > 0.98);
    assertThat(TWO.withRank(3).fit(data).model().rank()).isEqualTo(3);
  }

  @Test
  void aGivenStartIsWhereTheFitBegins() {
    LngcaModel model = TWO.fit(HEAVY.data()).model();
    Lngca oneStep = TWO.withMaxIterations(1);
    for (int rows : new int[] {2, 5}) {
      LngcaResult resumed =
          oneStep.withStart(Arrays.copyOf(model.unmixing(), rows)).fit(HEAVY.data());
      assertThat(resumed.settings()).containsEntry("starts", 1);
      assertThat(
              Arrays.stream(
                  Fixtures.recovery(
                      model.transform(HEAVY.data()), resumed.model().transform(HEAVY.data()))))
          .allMatch(r -> r > 0.999);
    }
  }

  @Test
  void aFitThatDidNotConvergeSaysSo() {
    LngcaResult result =
        Lngca.asPublished().withComponents(2).withMaxIterations(2).fit(HEAVY.data());
    assertThat(result.converged()).isFalse();
    assertThat(result.iterations()).isEqualTo(2);
    assertThat(result.warningMessages())
        .map(Message::text)
        .anyMatch(w -> w.contains("did not converge in 2 iterations"));
    assertThat(TWO.withTolerance(0).withMaxIterations(37).fit(HEAVY.data()).iterations())
        .isEqualTo(37);
  }
}
