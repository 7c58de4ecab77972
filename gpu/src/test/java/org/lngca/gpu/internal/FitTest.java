package org.lngca.gpu.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lngca.Dataset;
import org.lngca.Discrepancy;
import org.lngca.DiscrepancyFunction;
import org.lngca.Estimator;
import org.lngca.HypothesisTest;
import org.lngca.Lngca;
import org.lngca.LngcaResult;
import org.lngca.NullModel;
import org.lngca.Precision;
import org.lngca.SeparationError;

/** Whole runs through the public API. */
@ExtendWith(StandIns.class)
@Tag("slow")
class FitTest {
  static Stream<Arguments> discrepanciesAndNulls() {
    DiscrepancyFunction skewness =
        (x, score) -> {
          double mean = Arrays.stream(x).map(v -> v * v * v).average().orElseThrow();
          Arrays.setAll(score, i -> 6 * mean * x[i] * x[i]);
          return new DiscrepancyFunction.Evaluation(mean * mean, 0);
        };
    return Stream.of(
            Discrepancy.gpois(),
            Discrepancy.jarqueBera(),
            Discrepancy.skew(),
            Discrepancy.kurt(),
            Discrepancy.logistic(),
            Discrepancy.logCosh(),
            Discrepancy.exp(),
            Discrepancy.custom("custom", skewness))
        .flatMap(
            each ->
                Stream.of(
                    Arguments.of(each, NullModel.IID, Precision.SINGLE),
                    Arguments.of(each, NullModel.SPECTRAL, Precision.DOUBLE)));
  }

  @ParameterizedTest
  @MethodSource("discrepanciesAndNulls")
  void aFitGivesTheCpuCountAndSources(
      Discrepancy discrepancy, NullModel model, Precision precision) {
    // These two are absolute values, so the max-min objective has a kink at each noise direction.
    // Where the polish stalls on it depends on rounding, on any two backends.
    boolean kinked = List.of("logcosh", "exp").contains(discrepancy.name());
    // The backends draw different noise, so a low level keeps a chance rejection from parting them.
    Lngca lngca =
        Lngca.withDefaults()
            .withDiscrepancy(discrepancy)
            .withEstimator(kinked ? Estimator.MAX : Estimator.MAX_MIN)
            .withNullModel(model)
            .withPrecision(precision)
            .withAlpha(0.02)
            .withResamples(49)
            .withTestIterations(10);
    LngcaResult cpu = lngca.withBackend("cpu").fit(Mixture.DATA);
    LngcaResult gpu = lngca.withBackend("cuda").fit(Mixture.DATA);
    assertThat(gpu.backend()).isEqualTo("cuda");
    assertThat(gpu.components()).isEqualTo(cpu.components()).isEqualTo(2);
    double error =
        SeparationError.between(
            cpu.model().transform(Mixture.DATA),
            gpu.model().transform(Mixture.DATA),
            Mixture.VARIABLES);
    assertThat(error).isLessThan(1e-4);
  }

  @ParameterizedTest
  @EnumSource
  void imagesGiveTheCpuCount(Precision precision) {
    Dataset images = Dataset.of(Mixture.DATA).withGrid(org.lngca.Grid.of(30, Mixture.SAMPLES / 30));
    Lngca lngca =
        Lngca.withDefaults()
            .withDiscrepancy(Discrepancy.jarqueBera())
            .withAlpha(0.02)
            .withResamples(49)
            .withPrecision(precision);
    LngcaResult gpu = lngca.withBackend("cuda").fit(images);
    assertThat(gpu.settings()).containsEntry("null", "spatial");
    assertThat(gpu.components())
        .isEqualTo(lngca.withBackend("cpu").fit(images).components())
        .isEqualTo(2);
  }

  @Test
  void sparseSourcesAreSeparated() {
    Random random = new Random(1);
    double[][] data = new double[2000][4];
    for (double[] row : data) {
      Arrays.setAll(row, j -> random.nextGaussian() * (random.nextDouble() < 0.02 ? 1 : 0.02));
    }
    double[][] mixed = {{1, 1, 0, 0}, {1, -1, 0, 0}, {0, 0, 1, 1}, {0, 0, 1, -1}};
    LngcaResult gpu =
        Lngca.withDefaults()
            .withAllComponents()
            .withStart(mixed)
            .withTolerance(0.001)
            .withBackend("cuda")
            .fit(data);
    assertThat(gpu.settings()).containsEntry("sparseRefit", 4);
    for (double[] pattern : gpu.model().mixing()) {
      double length = Math.sqrt(Arrays.stream(pattern).map(x -> x * x).sum());
      assertThat(Arrays.stream(pattern).map(Math::abs).max().orElseThrow() / length)
          .isGreaterThan(0.99);
    }
  }

  @Test
  void epochsGiveTheCpuCount() {
    int length = Mixture.DATA.length / 20;
    Dataset epochs =
        Dataset.of(Arrays.copyOf(Mixture.DATA, 20 * length))
            .withSamplingRate(100)
            .withSegmentStarts(IntStream.range(0, 20).mapToObj(e -> e * length).toList());
    Lngca lngca =
        Lngca.withDefaults()
            .withDiscrepancy(Discrepancy.jarqueBera())
            .withAlpha(0.02)
            .withResamples(49);
    LngcaResult gpu = lngca.withBackend("cuda").fit(epochs);
    assertThat(gpu.settings()).containsEntry("epochs", 20);
    assertThat(gpu.components())
        .isEqualTo(lngca.withBackend("cpu").fit(epochs).components())
        .isEqualTo(2);
  }

  @ParameterizedTest
  @EnumSource(names = {"IID", "SPECTRAL"})
  void twoDevicesGiveTheResultOfOne(NullModel model) {
    Lngca lngca = Mixture.QUICK.withNullModel(model).withAlpha(0.2);
    LngcaResult one = lngca.withBackend("cuda:1").fit(Mixture.DATA);
    assertThat(StandIns.get("launchesOn0")).isZero();
    StandIns.set("launchesOn1", 0);
    LngcaResult two = lngca.withBackend("cuda:0,1").fit(Mixture.DATA);
    assertThat(List.of(StandIns.get("launchesOn0"), StandIns.get("launchesOn1")))
        .allMatch(launches -> launches > 100);
    assertThat(two.model().unmixing()).isDeepEqualTo(one.model().unmixing());
    assertThat(two.tests().stream().map(HypothesisTest::resampledStatistics))
        .isNotEmpty()
        .containsExactlyElementsOf(
            one.tests().stream().map(HypothesisTest::resampledStatistics).toList());
  }

  /** With the first memory both have room. With the second they take turns, in the same batches. */
  @ParameterizedTest
  @ValueSource(longs = {1 << 30, 400_000})
  void runsOnSeveralThreadsShareADevice(long memory) {
    StandIns.set("memory", memory);
    double[] alone = Mixture.resampled(Mixture.QUICK);
    CompletableFuture<double[]> other =
        CompletableFuture.supplyAsync(() -> Mixture.resampled(Mixture.QUICK));
    assertThat(Mixture.resampled(Mixture.QUICK)).containsExactly(alone);
    assertThat(other.join()).containsExactly(alone);
    assertThat(StandIns.get("refusals")).isZero();
  }
}
