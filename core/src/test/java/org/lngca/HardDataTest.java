package org.lngca;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.lngca.internal.linalg.Matrices;

/** Data that has broken other ICA tools. */
class HardDataTest {
  private static final int VARIABLES = 6;
  private static final Simulation MIXTURE =
      Simulation.of(List.of(SourceDistribution.E, SourceDistribution.G), VARIABLES, 3000, 1);
  private static final Lngca LNGCA = Lngca.withDefaults();

  private static double[][] changed(double[][] rows, DoubleUnaryOperator change) {
    return Stream.of(rows)
        .map(row -> Arrays.stream(row).map(change).toArray())
        .toArray(double[][]::new);
  }

  private static double digits(double value, int count) {
    return new BigDecimal(value).round(new MathContext(count)).doubleValue();
  }

  static Stream<Named<DoubleUnaryOperator>> storage() {
    return Stream.of(
        Named.of("doubles", x -> x),
        Named.of("floats", x -> (float) x),
        Named.of("floats with an offset", x -> (float) (x + 2000)),
        Named.of("16-bit integers", x -> Math.rint(x * 3000) * 0.0305 + 0.4),
        Named.of("coarse integers", x -> Math.rint(x * 20)),
        Named.of("integers, then floats", x -> (float) (Math.rint(x * 500) * 1e-7)),
        Named.of("three decimals", x -> Math.rint(x * 1000) / 1000),
        Named.of("five significant digits", x -> digits(x, 5)));
  }

  @ParameterizedTest
  @MethodSource("storage")
  void anAverageReferenceCostsOneRankHoweverItIsStored(DoubleUnaryOperator storage) {
    double[][] data = MIXTURE.data();
    assertThat(LNGCA.withComponents(0).fit(changed(data, storage)).model().rank())
        .isEqualTo(VARIABLES);
    Stream.of(data).forEach(Matrices::center);
    LngcaResult result = LNGCA.withComponents(2).fit(changed(data, storage));
    assertThat(result.model().rank()).isEqualTo(VARIABLES - 1);
    assertThat(result.noteMessages())
        .map(Message::text)
        .anyMatch(warning -> warning.contains("have rank 5"));
  }

  @ParameterizedTest
  @MethodSource("storage")
  void anInterpolatedChannelLeavesNoGhost(DoubleUnaryOperator storage) {
    double[][] data =
        changed(
            Stream.of(MIXTURE.data())
                .map(
                    row ->
                        DoubleStream.concat(
                                Arrays.stream(row), DoubleStream.of(0.31 * row[0] + 0.69 * row[3]))
                            .toArray())
                .toArray(double[][]::new),
            storage);
    LngcaResult result = LNGCA.fit(data);
    assertThat(result.model().unmixing()).hasDimensions(VARIABLES, VARIABLES + 1);
    assertThat(result.components()).isEqualTo(2);
    assertThat(Arrays.stream(Fixtures.recovery(MIXTURE.sources(), result.model().transform(data))))
        .allMatch(r -> r > 0.99);
  }

  @Test
  void aKnownResolutionOutlivesAFilterThatHidesTheGrid() {
    double[][] data = MIXTURE.data();
    Stream.of(data).forEach(row -> row[5] = 0.31 * row[0] + 0.69 * row[3]);
    double[][] rounded = changed(data, x -> Math.rint(100 * x));
    for (int i = rounded.length - 1; i > 0; i--) {
      Matrices.addScaled(rounded[i], -Math.E / 100, rounded[i - 1]);
      Matrices.addScaled(rounded[i], -Math.PI / 1000, rounded[Math.max(0, i - 2)]);
    }
    double[] steps = DoubleStream.generate(() -> 1).limit(VARIABLES).toArray();
    Lngca none = LNGCA.withComponents(0);
    assertThat(none.fit(rounded).model().rank()).isEqualTo(VARIABLES);
    assertThat(none.fit(Dataset.of(rounded).withResolution(steps)).model().rank())
        .isEqualTo(VARIABLES - 1);
    assertThatThrownBy(() -> Dataset.of(rounded).withResolution(new double[2]))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("2 steps");
  }

  @Test
  void aRareEventInAnIntegerChannelIsNotRoundingError() {
    double[][] data = MIXTURE.data();
    IntStream.range(0, data.length).forEach(i -> data[i][0] = i % 100 == 0 ? 1 : 0);
    Dataset dataset = Dataset.of(data).withResolution(new double[] {1, 0, 0, 0, 0, 0});
    assertThat(LNGCA.withComponents(0).fit(dataset).model().rank()).isEqualTo(VARIABLES);
  }

  @ParameterizedTest
  @CsvSource({"1e-13, 1, 0", "1e9, 1, 0", "1, 1e8, 0", "1, 1, 1e6"})
  void unitsAndOffsetsChangeNeitherRankNorCountNorSources(double all, double odd, double offset) {
    double[][] data = MIXTURE.data();
    for (double[] row : data) {
      Arrays.setAll(row, j -> (row[j] + offset) * all * (j % 2 == 1 ? odd : 1));
    }
    LngcaModel model = LNGCA.fit(data).model();
    assertThat(model.rank()).isEqualTo(VARIABLES);
    Fixtures.assertClose(
        model.transform(data), LNGCA.fit(MIXTURE.data()).model().transform(MIXTURE.data()), 0.02);
  }

  @Test
  void flatAndDuplicatedChannelsAreNamedAndKeepTheirPlaces() {
    double[][] data =
        Stream.of(MIXTURE.data())
            .map(r -> new double[] {r[0], 7, r[1], r[2], r[1]})
            .toArray(double[][]::new);
    LngcaResult result = LNGCA.withComponents(1).fit(data);
    assertThat(result.model().mixing()).hasDimensions(5, 3);
    assertThat(result.warningMessages())
        .map(Message::text)
        .anyMatch(warning -> warning.contains("flat") && warning.contains("V2"));
    assertThat(result.noteMessages()).anyMatch(note -> note.text().contains("V5 repeats V3"));
  }

  static Stream<Arguments> wildChannels() {
    double[][] data = MIXTURE.data();
    return Stream.<Named<IntToDoubleFunction>>of(
            Named.of("spike", i -> i == 17 ? 1000 : data[i][0]),
            Named.of("clipped", i -> Math.max(-0.3, Math.min(0.3, data[i][0]))),
            Named.of("binary", i -> i * 7 % 11 < 4 ? 1 : 0),
            Named.of("one event", i -> i == 5 ? 1 : 0),
            Named.of("three values", i -> i % 3))
        .flatMap(
            channel ->
                Stream.of(Precision.values()).map(precision -> Arguments.of(channel, precision)));
  }

  @ParameterizedTest
  @MethodSource("wildChannels")
  void gpoisStaysFiniteAndFindsAWildChannel(IntToDoubleFunction channel, Precision precision) {
    double[][] data = MIXTURE.data();
    IntStream.range(0, data.length).forEach(i -> data[i][0] = channel.applyAsDouble(i));
    LngcaResult result =
        LNGCA.withPrecision(precision).withResamples(60).withBadSpansKept().fit(data);
    assertThat(Arrays.stream(result.discrepancies())).hasSize(VARIABLES).allMatch(Double::isFinite);
    double[][] wild = Stream.of(data).map(row -> new double[] {row[0]}).toArray(double[][]::new);
    assertThat(Fixtures.recovery(wild, result.model().transform(data))[0]).isGreaterThan(0.8);
  }
}
