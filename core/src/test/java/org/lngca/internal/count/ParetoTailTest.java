package org.lngca.internal.count;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ParetoTailTest {
  private static final int TRIALS = 40_000;

  /**
   * For a Pareto statistic the extrapolation is exact, so a p-value is below the level that often.
   * For a lighter tail it is less often.
   */
  @ParameterizedTest
  @CsvSource({"true, 0.01, 0.85", "true, 0.002, 0.6", "false, 0.01, 0"})
  void anExtrapolatedPValueKeepsItsLevel(boolean pareto, double level, double least) {
    Random random = new Random(1);
    DoubleSupplier draw =
        () -> pareto ? Math.exp(random.nextExponential()) : random.nextExponential();
    double below =
        (double)
            IntStream.range(0, TRIALS)
                .filter(
                    t ->
                        ParetoTail.of(DoubleStream.generate(draw).limit(19).toArray(), 0)
                                .beyond(draw.getAsDouble())
                                .value()
                            < level)
                .count();
    assertThat(below / TRIALS).isBetween(least * level, level + 3 * Math.sqrt(level / TRIALS));
  }

  /** Two standard errors of a binomial count hold it about 95 % of the time. */
  @Test
  void theTwoBarsHoldTheTrueCriticalValue() {
    Random random = new Random(1);
    assertThat(
            IntStream.range(0, 2000)
                .mapToObj(t -> ParetoTail.of(random.doubles(300).toArray(), 0))
                .filter(tail -> tail.lenientBar(0.05) < 0.95 && 0.95 < tail.strictBar(0.05))
                .count())
        .isBetween(1860L, 1960L);
  }
}
