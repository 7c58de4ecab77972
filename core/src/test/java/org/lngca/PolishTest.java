package org.lngca;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.lngca.internal.estimation.Fit;

class PolishTest {
  private static final List<SourceDistribution> SOURCES =
      List.of(SourceDistribution.E, SourceDistribution.G);

  private static double objective(LngcaResult result) {
    return Fit.maxMin(result.discrepancies(), result.components());
  }

  /** The first 15 iterations are Algorithm 2's, and the rest are the polish's. */
  @Property(tries = 15, seed = "2")
  void noStepOfThePolishLowersTheObjective(@ForAll long seed) {
    double[][] data = Simulation.of(SOURCES, 6, 500, seed).data();
    Lngca lngca =
        Lngca.withDefaults()
            .withDiscrepancy(Discrepancy.jarqueBera())
            .withComponents(2)
            .withStarts(1)
            .withTolerance(0)
            .withPrecision(Precision.DOUBLE);
    List<Double> objectives =
        IntStream.range(16, 28)
            .mapToObj(iterations -> objective(lngca.withMaxIterations(iterations).fit(data)))
            .toList();
    for (int i = 1; i < objectives.size(); i++) {
      assertThat(objectives.get(i)).isGreaterThan(objectives.get(i - 1) - 1e-10);
    }
    assertThat(objectives.get(objectives.size() - 1)).isGreaterThan(objectives.get(0));
  }

  @Test
  void clearSourcesAreStableAndFittedNoiseIsNot() {
    Lngca two = Lngca.withDefaults().withComponents(2);
    LngcaResult clear = two.fit(Simulation.of(SOURCES, 3, 4000, 1).data());
    assertThat(Arrays.stream(clear.stability())).hasSize(2).allMatch(s -> s > 0.8 && s <= 1);
    assertThat(clear.warningMessages()).map(Message::text).isEmpty();

    LngcaResult noise = two.fit(Simulation.of(List.of(), 40, 1000, 1).data());
    assertThat(noise.noteMessages())
        .map(Message::text)
        .anyMatch(warning -> warning.contains("few starts agree on"));
  }
}
