package org.lngca;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lngca.internal.linalg.Matrices;
import org.lngca.internal.linalg.Rows;
import org.lngca.internal.spans.BadRows;
import org.lngca.internal.spans.Spans;

/** Rows that a fit leaves out, and the causes of an odd rank. */
class BadRowsTest {
  private static final Lngca NONE = Lngca.withDefaults().withComponents(0);
  private static final Simulation MIXTURE =
      Simulation.of(List.of(SourceDistribution.E, SourceDistribution.B), 6, 4000, 15);

  private static List<MessageCode> codes(LngcaResult result) {
    return result.warningMessages().stream().map(Message::code).toList();
  }

  @Property(tries = 5, seed = "15")
  void aFitIsThatOfTheOtherRowsJoined(
      @ForAll @IntRange(max = 3000) int first, @ForAll @IntRange(min = 1, max = 900) int length) {
    double[][] rows = MIXTURE.data();
    double[][] others =
        IntStream.range(0, rows.length)
            .filter(i -> i < first || i >= first + length)
            .mapToObj(i -> rows[i])
            .toArray(double[][]::new);
    Arrays.fill(
        rows, first, first + length, DoubleStream.generate(() -> Double.NaN).limit(6).toArray());
    BitSet bad = new BitSet();
    bad.set(first, first + length);
    Lngca lngca = Lngca.withDefaults().withComponents(2).withStarts(1).withHighpass(1);
    Dataset joined =
        Dataset.of(others)
            .withSamplingRate(100)
            .withSegmentStarts(first == 0 ? List.of(0) : List.of(0, first));
    assertThat(
            lngca.fit(Dataset.of(rows).withSamplingRate(100).withBadRows(bad)).model().unmixing())
        .isDeepEqualTo(lngca.fit(joined).model().unmixing());
  }

  @Test
  void someRowMustRemain() {
    BitSet all = new BitSet();
    all.set(0, 4000);
    assertThatThrownBy(() -> Dataset.of(MIXTURE.data()).withBadRows(all))
        .isInstanceOf(InvalidInputException.class);
  }

  @Test
  void aHeldStretchInMemoryIsLeftOutOrElseNamed() {
    double[][] rows = MIXTURE.data();
    Arrays.fill(rows, 3600, 4000, new double[6]);
    Dataset data = Dataset.of(rows).withSamplingRate(100);
    assertThat(Spans.of(NONE.fit(data).badRows())).containsExactly(new int[] {3600, 4000});
    LngcaResult kept = NONE.withBadSpansKept().fit(data);
    assertThat(kept.badRows().cardinality()).isZero();
    assertThat(kept.warningMessages().get(0).text()).contains("keeps", "3601-4000");
  }

  @Property(tries = 30, seed = "15")
  void chanceAndSteadySignalsHoldNothing(
      @ForAll @IntRange(min = 2, max = 40) int levels, @ForAll long seed) {
    Random random = new Random(seed);
    double[][] coarse =
        Stream.generate(() -> new double[] {random.nextInt(levels)})
            .limit(5000)
            .toArray(double[][]::new);
    double[][] square =
        IntStream.range(0, 5000)
            .mapToObj(i -> new double[] {i / (3 * levels) % 2, i / 77 % 2})
            .toArray(double[][]::new);
    assertThat(BadRows.held(Rows.of(coarse)).cardinality()).isZero();
    assertThat(BadRows.held(Rows.of(square)).cardinality()).isZero();
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e5, 1e9})
  void aWildSampleIsLeftOutAndNotTheChannels(double size) {
    double[][] rows = MIXTURE.data();
    Matrices.addScaled(rows[2000], size, new double[] {1, -2, 3, 1, 5, -4});
    BitSet bad = new BitSet();
    bad.set(0, 100);
    LngcaResult result = NONE.fit(Dataset.of(rows).withBadRows(bad));
    assertThat(result.noteMessages()).map(Message::code).containsExactly(MessageCode.BAD_SPANS);
    assertThat(result.noteMessages().get(0).text()).contains("sample 2001;");
    assertThat(result.model().rank()).isEqualTo(6);
  }

  @Test
  void whatAnInexactAverageLeavesIsNoDirectionUnlessTheRankSaysSo() {
    double[][] rows = MIXTURE.data();
    Random random = new Random(1);
    for (double[] row : rows) {
      Matrices.center(row);
      double error = 1e-4 * random.nextDouble();
      Arrays.setAll(row, j -> row[j] + error);
    }
    assertThat(NONE.fit(rows).model().rank()).isEqualTo(5);
    assertThat(NONE.withRank(6).fit(rows).model().rank()).isEqualTo(6);
  }

  @Test
  void anyOtherGapIsNamedWithTheRankThatEndsIt() {
    double[][] rows = MIXTURE.data();
    Random random = new Random(1);
    Stream.of(rows).forEach(row -> row[5] = 0.3 * row[0] - row[1] + 1e-4 * random.nextDouble());
    assertThat(NONE.fit(rows).warningMessages())
        .map(Message::text)
        .singleElement()
        .asString()
        .contains("have a gap", "--rank 5");
    assertThat(NONE.withRank(5).fit(rows).warningMessages()).map(Message::text).isEmpty();
  }

  @Test
  void aChannelThatDiesLateCostsThoseSamples() {
    double[][] rows = MIXTURE.data();
    Stream.of(rows).skip(3000).forEach(row -> row[2] = 0);
    assertThat(NONE.fit(Dataset.of(rows).withSamplingRate(100)).noteMessages())
        .map(Message::text)
        .singleElement()
        .asString()
        .contains("V3 is flat there: 3001-4000");

    // To lose more than a quarter of a recording is worth a look.
    Stream.of(rows).skip(2000).forEach(row -> row[2] = 0);
    assertThat(codes(NONE.fit(Dataset.of(rows).withSamplingRate(100))))
        .containsExactly(MessageCode.BAD_SPANS);
  }

  /** Repeating every sample changes no correlation, and makes the same data tall. */
  @Test
  void wideDataIsWhitenedAsIfItWereTall() {
    double[][] wide = Simulation.of(List.of(SourceDistribution.E), 50, 200, 1).data();
    double[][] few = Arrays.copyOf(wide, 30);
    double[][] twice = IntStream.range(0, 60).mapToObj(i -> few[i % 30]).toArray(double[][]::new);
    Lngca lngca = NONE.withRank(4);
    Fixtures.assertClose(
        lngca.whiten(Dataset.of(few)).whitening(),
        lngca.whiten(Dataset.of(twice)).whitening(),
        1e-8);
    assertThat(NONE.withPca(4).fit(few).model().rank()).isEqualTo(4);
    assertThat(NONE.fit(few).model().rank()).isEqualTo(2);
    assertThatThrownBy(() -> NONE.fit(Arrays.copyOf(few, 20)))
        .hasMessageContaining("--rank well below 20");
  }

  /** At a level of 5 %, more than 11 of 100 has a chance of 0.4 %. */
  @ParameterizedTest
  @Tag("slow")
  @ValueSource(doubles = {0.95, 0.999})
  void manyBadSpansMakeNoSourcesOfNoise(double memory) {
    int overcounts = 0;
    for (int trial = 0; trial < 100; trial++) {
      Random random = new Random(trial);
      double[][] rows = new double[6000][6];
      for (int i = 1; i < rows.length; i++) {
        double[] before = rows[i - 1];
        Arrays.setAll(rows[i], j -> memory * before[j] + random.nextGaussian());
      }
      BitSet bad = new BitSet();
      random.ints(30, 0, 5900).forEach(first -> bad.set(first, first + 60));
      Dataset data = Dataset.of(rows).withSamplingRate(200).withBadRows(bad);
      overcounts +=
          Lngca.withDefaults().withHighpass(1).withSeed(trial).fit(data).components() > 0 ? 1 : 0;
    }
    assertThat(overcounts).isLessThanOrEqualTo(11);
  }
}
