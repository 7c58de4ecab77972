package org.lngca;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lngca.internal.linalg.Matrices;
import org.lngca.internal.parallel.Workers;

/** The filter against its theory, and what a fit on filtered data promises of the unfiltered. */
class HighpassTest {
  private static final double RATE = 100;
  private static final Lngca QUICK =
      Lngca.withDefaults()
          .withBackend("java")
          .withDiscrepancy(Discrepancy.jarqueBera())
          .withStarts(3);

  private static Dataset series(int samples, IntToDoubleFunction value) {
    return Dataset.of(
            IntStream.range(0, samples)
                .mapToObj(i -> new double[] {value.applyAsDouble(i)})
                .toArray(double[][]::new))
        .withSamplingRate(RATE);
  }

  private static double[] values(Dataset data) {
    return Matrices.flatten(data.rows());
  }

  @Property(tries = 30, seed = "7")
  void scalesAToneByTheSquaredButterworthGainAndShiftsNoPhase(
      @ForAll @DoubleRange(min = 0.5, max = 30) double cutoff,
      @ForAll @DoubleRange(min = 0.2, max = 45) double tone) {
    Dataset data = series(5000, i -> Math.sin(2 * Math.PI * tone * i / RATE + 1));
    double gain =
        1 / (1 + Math.pow(Math.tan(Math.PI * cutoff / RATE) / Math.tan(Math.PI * tone / RATE), 8));
    assertThat(Arrays.copyOfRange(values(data.highpassed(cutoff)), 2000, 3000))
        .containsExactly(
            Arrays.stream(values(data), 2000, 3000).map(value -> gain * value).toArray(),
            within(1e-8));
  }

  @Property(tries = 30, seed = "7")
  void leavesNothingOfAnOffsetAndARampAtAnyLength(
      @ForAll @IntRange(min = 1, max = 900) int samples) {
    assertThat(values(series(samples, i -> 30_000 + 7.0 * i).highpassed(1)))
        .containsExactly(new double[samples], within(1e-7));
    assertThat(values(series(samples, i -> 0.1).highpassed(1))).containsOnly(0);
  }

  @Test
  void theEndsOfAStretchComeCloseToWhatTheLongerRecordingGives() {
    Random random = new Random(7);
    double[] whole =
        IntStream.range(0, 20_000)
            .mapToDouble(i -> random.nextGaussian() + 100 * Math.sin(2 * Math.PI * 0.02 * i / RATE))
            .toArray();
    double[] truth = values(series(whole.length, i -> whole[i]).highpassed(1));
    double squares = 0;
    for (int first = 1000; first < 17_000; first += 400) {
      int start = first;
      double[] part = values(series(1000, i -> whole[start + i]).highpassed(1));
      squares += Math.pow(part[0] - truth[start], 2) + Math.pow(part[999] - truth[start + 999], 2);
    }
    // A point reflection would put each end at 0, and so miss by the noise's deviation of 1.
    assertThat(Math.sqrt(squares / 80)).isLessThan(0.3);
  }

  @Test
  void filtersEachStretchByItself() {
    Dataset joined =
        series(700, i -> Math.sin(i) + (i < 300 ? 0 : 5000)).withSegmentStarts(List.of(0, 300));
    double[] filtered = values(joined.highpassed(1));
    assertThat(Arrays.copyOf(filtered, 300))
        .containsExactly(values(series(300, Math::sin).highpassed(1)));
    assertThat(Arrays.copyOfRange(filtered, 300, 700))
        .containsExactly(values(series(400, i -> Math.sin(300.0 + i)).highpassed(1)), within(1e-9));
  }

  @Test
  void findsSourcesUnderDriftsAndDescribesTheUnfilteredData() {
    Simulation truth =
        Simulation.of(List.of(SourceDistribution.B, SourceDistribution.E), 4, 4000, 7);
    double[][] rows = Matrices.copy(truth.data());
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j < 4; j++) {
        rows[i][j] += 500 + 40 * Math.sin(2 * Math.PI * 0.02 * (j + 1) * i / RATE + j);
      }
    }
    Dataset data = Dataset.of(rows).withSamplingRate(RATE);
    LngcaResult result = QUICK.withComponents(2).withHighpass(1).fit(data);
    LngcaModel model = result.model();
    LngcaModel plain = QUICK.withComponents(2).fit(data).model();
    assertThat(
            Arrays.stream(Fixtures.recovery(truth.sources(), model.transform(truth.data())))
                .min()
                .orElseThrow())
        .isGreaterThan(0.98);
    assertThat(
            Arrays.stream(Fixtures.recovery(truth.sources(), plain.transform(truth.data())))
                .min()
                .orElseThrow())
        .isLessThan(0.95);
    assertThat(result.settings()).containsEntry("highpass", 1.0);
    assertThat(model.mean()).containsExactly(plain.mean());
    Fixtures.assertIdentity(Matrices.multiply(model.unmixing(), model.mixing()), 1e-9);
    for (double[] source : Matrices.transpose(model.transform(rows))) {
      assertThat(Arrays.stream(source).average().orElseThrow()).isCloseTo(0, within(1e-9));
      assertThat(Matrices.dot(source, source) / source.length).isCloseTo(1, within(1e-9));
    }
    assertThat(QUICK.withHighpass(1).test(data, 2).statistic())
        .isEqualTo(QUICK.test(data.highpassed(1), 2).statistic());
  }

  @Test
  void aRoundedAverageReferenceKeepsItsRankWhetherOrNotTheStepIsStated() {
    double[][] rows =
        Matrices.copy(Simulation.of(List.of(SourceDistribution.E), 4, 1500, 7).data());
    for (double[] row : rows) {
      Matrices.center(row);
      Arrays.setAll(row, j -> Math.rint(100 * row[j]) / 4);
    }
    Dataset data = Dataset.of(rows).withSamplingRate(RATE);
    for (Dataset each : List.of(data, data.withResolution(new double[] {0.25, 0.25, 0.25, 0.25}))) {
      assertThat(each.highpassed(1).resolution())
          .containsExactly(new double[] {0.25, 0.25, 0.25, 0.25}, within(1e-3));
      assertThat(QUICK.withComponents(1).withHighpass(1).fit(each).model().rank()).isEqualTo(3);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-200, 1, 1e200})
  void aCopyInFloatsKeepsItsValuesAndItsRankInAnyUnit(double unit) {
    double[][] rows =
        Matrices.copy(Simulation.of(List.of(SourceDistribution.E), 5, 2500, 7).data());
    for (double[] row : rows) {
      Matrices.center(row);
      Arrays.setAll(row, j -> unit * (row[j] + 1e3 * j));
    }
    Dataset data = Dataset.of(rows).withSamplingRate(RATE).withSegmentStarts(List.of(0, 1100));
    try (Workers workers = new Workers(2)) {
      Dataset floats = Highpass.filter(data, 1, true, workers, () -> {});
      assertThat(values(floats)).containsExactly(values(data.highpassed(1)), within(1e-6 * unit));
      assertThat(QUICK.withComponents(1).fit(floats).model().rank()).isEqualTo(4);
    }
  }

  @Test
  void refusesWhatCannotBeFiltered() {
    Dataset data = series(50, Math::sin);
    assertThatThrownBy(() -> QUICK.withHighpass(Double.NaN))
        .hasMessageContaining("must be positive");
    assertThatThrownBy(() -> QUICK.withHighpass(1).fit(data.rows()))
        .hasMessageContaining("needs a sampling rate");
    assertThatThrownBy(() -> data.highpassed(50))
        .hasMessageContaining("below half the sampling rate");
    assertThatThrownBy(() -> data.highpassed(1e-9)).hasMessageContaining("too low");
    for (List<Integer> starts :
        List.of(List.<Integer>of(), List.of(1), List.of(0, 5, 5), List.of(0, 50))) {
      assertThatThrownBy(() -> data.withSegmentStarts(starts))
          .isInstanceOf(InvalidInputException.class);
    }
  }
}
