package org.lngca.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.lngca.Dataset;
import org.lngca.LngcaModel;
import org.lngca.Simulation;
import org.lngca.inspect.internal.VarianceShares;
import org.lngca.internal.linalg.Decompositions;
import org.lngca.internal.linalg.Matrices;

class VarianceSharesTest {
  private static double variance(double[][] rows) {
    double[][] columns = Matrices.transpose(rows);
    Stream.of(columns).forEach(Matrices::center);
    return Stream.of(columns).mapToDouble(column -> Matrices.dot(column, column)).sum();
  }

  /** The model is not the data's own, so its sources are correlated, as drift makes them. */
  @Property(tries = 20, seed = "1")
  void aShareIsWhatRemovingTheSourceTakesFromTheGoodRows(
      @ForAll long seed, @ForAll @IntRange(min = -200, max = 200) int exponent) {
    double[][] rows = Simulation.of(List.of(), 4, 5000, seed).data();
    double[][] mixing = Simulation.of(List.of(), 4, 1, seed + 1).mixing();
    double[][] unmixing = Decompositions.pseudoInverse(mixing);
    LngcaModel model = LngcaModel.of(new double[] {1, 2, 3, 4}, unmixing, mixing, 3);
    double[][] good = Arrays.copyOfRange(rows, 100, rows.length);
    double[] expected =
        IntStream.rangeClosed(1, 3)
            .mapToDouble(k -> 1 - variance(model.remove(good, k)) / variance(good))
            .toArray();

    double unit = Math.pow(10, exponent);
    double[] mean = model.mean();
    Matrices.scale(mean, unit);
    Stream.of(rows).forEach(row -> Matrices.scale(row, unit));
    Stream.of(mixing).forEach(row -> Matrices.scale(row, unit));
    Stream.of(unmixing).forEach(row -> Matrices.scale(row, 1 / unit));
    BitSet bad = new BitSet();
    bad.set(0, 100);
    assertThat(
            VarianceShares.of(
                LngcaModel.of(mean, unmixing, mixing, 3), Dataset.of(rows).withBadRows(bad)))
        .containsExactly(expected, within(1e-9));
  }
}
