package org.lngca;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TrustTest {
  private static final Lngca DEFAULTS = Lngca.withDefaults();
  private static final List<SourceDistribution> CLEAR =
      List.of(SourceDistribution.C, SourceDistribution.E);

  /** The best of ten chance directions in one half matches one of the other at about 0.6. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void sourcesAreFoundAgainAndGaussianDirectionsAreNot(boolean series) {
    Dataset table = Dataset.of(Simulation.of(CLEAR, 12, 4000, 1).data());
    Dataset data = series ? table.withSamplingRate(100) : table;
    assertThat(DEFAULTS.withComponents(7).fit(data).reproducibility()).isEmpty();
    LngcaResult result = DEFAULTS.withComponents(7).withReproducibility(true).fit(data);
    double[] values = result.reproducibility();
    assertThat(Arrays.stream(values, 0, 2)).allMatch(value -> value > 0.97);
    assertThat(Arrays.stream(values, 2, 7).sorted().toArray()[2]).isLessThan(0.7);
    assertThat(result.noteMessages())
        .map(Message::text)
        .anyMatch(text -> text.contains("halves of the data do not agree"));
    assertThat(result.model().unmixing())
        .isDeepEqualTo(DEFAULTS.withComponents(7).fit(data).model().unmixing());
  }

  /** The event lies across the edge of two blocks, so that both halves see a part of it. */
  @Test
  void aSourceOfOneEventIsNamedAndOneOfManyIsNot() {
    Random random = new Random(1);
    double[][] rows = new double[8000][4];
    for (int i = 0; i < rows.length; i++) {
      Arrays.setAll(rows[i], j -> random.nextGaussian());
      rows[i][0] += 30 * Math.exp(-Math.pow((i - 4000) / 10.0, 2));
      rows[i][1] += 8 * Math.exp(-Math.pow((i % 730 - 300) / 10.0, 2));
    }
    LngcaResult result = DEFAULTS.withoutHighpass().fit(Dataset.of(rows).withSamplingRate(100));
    assertThat(result.components()).isEqualTo(2);
    int single =
        Math.abs(result.model().unmixing()[0][0]) > Math.abs(result.model().unmixing()[0][1])
            ? 0
            : 1;
    assertThat(result.singleEvents()).containsExactly(single + 1);
    assertThat(result.reproducibility()[single]).isZero();
    assertThat(result.reproducibility()[1 - single]).isGreaterThan(0.95);
    assertThat(result.noteMessages())
        .map(Message::text)
        .anyMatch(text -> text.contains("one event") && text.contains("at 40.0 s"));
  }

  @Test
  void imagesAndHalvesThatCannotBeFittedHaveNone() {
    Dataset data = Dataset.of(Simulation.of(CLEAR, 4, 400, 1).data());
    Lngca asking = DEFAULTS.withComponents(2).withReproducibility(true);
    assertThat(asking.fit(data.withGrid(Grid.of(20, 20))).reproducibility()).isEmpty();
    assertThat(asking.fit(data.rows(0, 9)).reproducibility()).isEmpty();
  }

  @Test
  void clearSourcesGetSmallPValuesAlsoFromAScreen() {
    LngcaResult result = DEFAULTS.fit(Simulation.of(CLEAR, 6, 30_000, 1).data());
    assertThat(result.tests().get(0).resampledSamples()).isLessThan(30_000);
    assertThat(result.pValues())
        .hasSize(2)
        .allMatch(each -> each.value() < 1e-3 && each.kind() == PValue.Kind.EXTRAPOLATED);
  }

  @Property(tries = 25, seed = "34")
  @net.jqwik.api.Tag("slow")
  void theFiguresOfASmallCountAgree(@ForAll long seed) {
    List<SourceDistribution> weak =
        List.of(SourceDistribution.B, SourceDistribution.C, SourceDistribution.D);
    LngcaResult result = DEFAULTS.withSeed(seed).fit(Simulation.of(weak, 5, 300, seed).data());
    int count = result.components();
    assertThat(result.pValues())
        .map(PValue::value)
        .hasSize(count)
        .isSorted()
        .allMatch(value -> value <= 0.05 + 1e-12);
    assertThat(count)
        .isBetween(
            result.countRange().orElseThrow().lowest(),
            result.countRange().orElseThrow().highest());
    assertThat(result.reproducibility()).hasSize(count);
    assertThat(result.tests())
        .allMatch(
            test ->
                !test.rejected() || result.discrepancies()[test.k() - 1] > test.criticalValue());
  }

  @Test
  @Tag("slow")
  void theSeedDoesNotChooseTheStatistic() {
    double[][] data = Simulation.of(List.of(), 10, 150, 1).data();
    assertThat(
            IntStream.rangeClosed(1, 3)
                .mapToDouble(seed -> DEFAULTS.withSeed(seed).test(data, 1).statistic())
                .distinct())
        .hasSize(1);
  }

  @ParameterizedTest
  @CsvSource({
    "0.05, FLOOR, ≤0.05",
    "0.004975, FLOOR, ≤0.005",
    "0.0314, RESAMPLED, 0.031",
    "0.0000123, EXTRAPOLATED, 2e-05*",
    "0.00099, EXTRAPOLATED, 0.001*"
  })
  void aPValueSaysHowItWasFound(double value, PValue.Kind kind, String text) {
    assertThat(new PValue(value, kind).text()).isEqualTo(text);
  }
}
