package org.lngca;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lngca.internal.blemish.Repeats;
import org.lngca.internal.count.Rule;
import org.lngca.internal.linalg.Matrices;
import org.lngca.internal.linalg.Rows;
import org.lngca.internal.random.RandomStreams;
import org.lngca.internal.spans.Spans;
import org.lngca.internal.whitening.Standardization;

/** What is left out or changed before a count, and above all what is not. */
class MendingTest {
  private static final int SAMPLES = 3000;
  private static final Lngca QUICK =
      Lngca.withDefaults().withDiscrepancy(Discrepancy.jarqueBera()).withAlpha(0.01).withStarts(1);
  private static final Lngca NONE = Lngca.withDefaults().withComponents(0).withStarts(1);

  private static double[][] mixture(long seed) {
    return Simulation.of(List.of(SourceDistribution.E, SourceDistribution.C), 6, SAMPLES, seed)
        .data();
  }

  private static Dataset series(double[][] rows) {
    return Dataset.of(rows).withSamplingRate(200);
  }

  private static double[][] pick(double[][] rows, int count, IntUnaryOperator index) {
    return IntStream.range(0, count)
        .map(index)
        .mapToObj(i -> rows[i].clone())
        .toArray(double[][]::new);
  }

  private static List<MessageCode> codes(LngcaResult result) {
    return Stream.concat(result.warningMessages().stream(), result.noteMessages().stream())
        .map(Message::code)
        .toList();
  }

  @Property(tries = 10, seed = "31")
  void cleanDataGivesTheSameBitsAsWithoutTheRules(@ForAll long seed, @ForAll boolean timed) {
    Dataset data = timed ? series(mixture(seed)) : Dataset.of(mixture(seed));
    Lngca without = QUICK;
    for (Rule rule : EnumSet.range(Rule.HELD_ROWS, Rule.SHORT_STRETCHES)) {
      without = without.without(rule);
    }
    assertThat(QUICK.fit(data).model().unmixing())
        .isDeepEqualTo(without.fit(data).model().unmixing());
  }

  @Property(tries = 20, seed = "31")
  void aBurstIsFoundToTheSampleAndNamedAsInTheFile(
      @ForAll @IntRange(max = SAMPLES - 200) int first,
      @ForAll @IntRange(min = 1, max = 200) int length) {
    double[][] rows = mixture(1);
    for (int i = first; i < first + length; i++) {
      Matrices.addScaled(rows[i], 1000, RandomStreams.fillGaussian(new double[6], i));
    }
    LngcaResult result =
        NONE.fit(series(rows).withSampleNumbers(IntStream.range(500, 500 + SAMPLES).toArray()));
    assertThat(Spans.of(result.badRows())).containsExactly(new int[] {first, first + length});
    assertThat(result.noteMessages().get(0).text())
        .contains(
            length == 1 ? "sample " + (first + 501) : (first + 501) + "-" + (first + 500 + length));
  }

  @Property(tries = 20, seed = "31")
  void aJumpIsFoundToTheSample(@ForAll @IntRange(min = 20, max = SAMPLES - 20) int first) {
    double[][] rows = mixture(1);
    double[] offsets = RandomStreams.fillGaussian(new double[6], first);
    Stream.of(rows).skip(first).forEach(row -> Matrices.addScaled(row, 30, offsets));
    LngcaResult result = QUICK.fit(series(rows));
    assertThat(result.joins().stream()).containsExactly(first);
    assertThat(result.components()).isEqualTo(2);
  }

  @Property(tries = 10, seed = "31")
  void overlappingEpochsGiveTheFitOfTheRecording(@ForAll @IntRange(min = 50, max = 290) int step) {
    double[][] rows = mixture(1);
    int epochs = (SAMPLES - 300) / step + 1;
    Dataset cut =
        series(pick(rows, 300 * epochs, i -> i / 300 * step + i % 300)).withEpochLength(300);
    Dataset whole = series(Arrays.copyOf(rows, (epochs - 1) * step + 300));
    assertThat(QUICK.fit(cut).model().unmixing())
        .isDeepEqualTo(QUICK.fit(whole).model().unmixing());
  }

  @Property(tries = 10, seed = "31")
  void heldRowsGiveTheFitOfTheSamples(@ForAll @IntRange(min = 2, max = 9) int times) {
    double[][] rows = mixture(1);
    LngcaResult result = QUICK.fit(pick(rows, SAMPLES * times, i -> i / times));
    assertThat(result.repeatedRows().cardinality()).isEqualTo(SAMPLES * (times - 1));
    assertThat(result.model().unmixing()).isDeepEqualTo(QUICK.fit(rows).model().unmixing());
  }

  @Property(tries = 30, seed = "31")
  void tiesOfFewValuesAreNoRepeats(
      @ForAll @IntRange(min = 2, max = 12) int levels,
      @ForAll @IntRange(min = 1, max = 8) int variables,
      @ForAll long seed) {
    Random random = new Random(seed);
    double[][] rows =
        Stream.generate(() -> random.ints(variables, 0, levels).asDoubleStream().toArray())
            .limit(SAMPLES)
            .toArray(double[][]::new);
    assertThat(Repeats.in(Rows.of(rows)).rows().cardinality()).isZero();
  }

  @Property(tries = 15, seed = "31")
  void aTableThatIsSortedStaysATable(
      @ForAll @IntRange(min = 2, max = 60) int classes, @ForAll boolean byColumn) {
    double[][] rows = mixture(classes);
    for (int i = 0; i < SAMPLES && !byColumn; i++) {
      Matrices.addScaled(
          rows[i], 4, RandomStreams.fillGaussian(new double[6], i * classes / SAMPLES));
    }
    if (byColumn) {
      Arrays.sort(rows, Comparator.comparingDouble(row -> row[classes % 6]));
    }
    assertThat(QUICK.fit(rows).settings())
        .containsEntry("null", "iid")
        .doesNotContainKey("levelled");
  }

  @Property(tries = 300, seed = "31")
  void oddDataGivesAFiniteFitOrAClearRefusal(@ForAll long seed) {
    Random random = new Random(seed);
    double[][] rows =
        new double[3 + random.nextInt(random.nextBoolean() ? 40 : 700)][1 + random.nextInt(5)];
    double memory = random.nextInt(3) / 2.0;
    double step = random.nextBoolean() ? 1e-9 : 1 + random.nextInt(3);
    double mishaps = Math.pow(random.nextDouble(), 4) / 2;
    double gain = 1;
    for (int i = 1; i < rows.length; i++) {
      gain =
          random.nextDouble() < mishaps
              ? Math.pow(10, random.nextInt(-4, 8)) * random.nextInt(2)
              : gain;
      for (int j = 0; j < rows[i].length; j++) {
        rows[i][j] =
            step * Math.rint((memory * rows[i - 1][j] + gain * random.nextGaussian()) / step);
      }
      rows[i] = random.nextDouble() < mishaps ? rows[random.nextInt(i)] : rows[i];
    }
    BitSet joins = Spans.where(rows.length, i -> random.nextDouble() < mishaps);
    Dataset data =
        (random.nextBoolean() ? series(rows) : Dataset.of(rows)).marked(new BitSet(), joins);
    try {
      assertThat(Matrices.flatten(QUICK.withThreads(1).fit(data).model().unmixing()))
          .matches(weights -> Arrays.stream(weights).allMatch(Double::isFinite));
    } catch (InvalidInputException refused) {
      assertThat(refused).hasMessageFindingMatch("is constant|more samples than|cannot be counted");
    }
  }

  /** Like voices. Dividing by their loudness would give the noise heavy tails. */
  @ParameterizedTest
  @CsvSource({"2,2", "3,4", "6,8"})
  void sourcesThatSwellApartShareNoGain(int sources, int variables) {
    double[][] latent = new double[variables][];
    Random random = new Random(1);
    for (int j = 0; j < variables; j++) {
      latent[j] = RandomStreams.fillGaussian(new double[2 * SAMPLES], j);
      double[] sizes = random.doubles(60).map(u -> 0.05 + u * u).toArray();
      for (int i = 0; i < 2 * SAMPLES && j < sources; i++) {
        latent[j][i] *= sizes[i / 100];
      }
    }
    double[][] mixing = Simulation.of(List.of(), variables, 100, 1).mixing();
    LngcaResult result = QUICK.fit(series(Matrices.transpose(Matrices.multiply(mixing, latent))));
    assertThat(result.components()).isEqualTo(sources);
    assertThat(result.settings()).doesNotContainKey("levelled");
  }

  @Test
  void theModelOfALevelledCopyIsThatOfTheData() {
    double[][] rows = mixture(1);
    Stream.of(rows).skip(SAMPLES / 2).forEach(row -> Matrices.scale(row, 2));
    LngcaResult result = QUICK.fit(series(rows));
    assertThat(codes(result)).containsExactly(MessageCode.LOUDNESS_LEVELLED);
    assertThat(result.components()).isEqualTo(2);
    Standardization sources = Standardization.of(Rows.of(result.model().transform(rows)));
    assertThat(sources.mean()).containsExactly(new double[2], within(1e-9));
    assertThat(sources.deviation()).containsExactly(new double[] {1, 1}, within(1e-9));
    Fixtures.assertIdentity(
        Matrices.multiply(result.model().unmixing(), result.model().mixing()), 1e-9);
  }

  @Test
  void aChannelThatDiesEarlyCostsOnlyItself() {
    double[][] rows = mixture(1);
    Stream.of(rows).skip(500).forEach(row -> row[2] = 0);
    LngcaResult result = QUICK.fit(series(rows));
    assertThat(result.model().rank()).isEqualTo(5);
    // Without that channel, some noise stays in each source.
    assertThat(result.components()).isBetween(1, 2);
    assertThat(result.badRows().cardinality()).isZero();
    assertThat(result.warningMessages().get(0).text()).contains("most of the time", "V3");
  }

  @Test
  void aCountIsRefusedIfNoEpochIsSoundAndItsAdviceWorks() {
    double[][] rows = mixture(1);
    for (int i = 0; i < SAMPLES; i++) {
      int channel = i / 200 % 6;
      rows[i][channel] = (rows[i][(channel + 1) % 6] + rows[i][(channel + 2) % 6]) / 2;
    }
    Dataset data = series(rows).withEpochLength(200);
    assertThatThrownBy(() -> QUICK.fit(data))
        .hasMessageContainingAll("cannot be counted", "interpolation", "--components", "--samples");
    assertThat(codes(QUICK.withComponents(2).fit(data))).contains(MessageCode.ODD_RANK);
    assertThat(QUICK.fit(series(Arrays.copyOf(rows, 200))).model().rank()).isEqualTo(5);
  }

  @Test
  void aBurstCostsAWholeEpochSoThatTheOthersAreStillBlended() {
    double[][] rows = mixture(1);
    Stream.of(rows).skip(700).limit(20).forEach(row -> Matrices.scale(row, 1000));
    LngcaResult result = QUICK.fit(series(rows).withSamplingRate(500).withEpochLength(300));
    assertThat(Spans.of(result.badRows())).containsExactly(new int[] {600, 900});
    assertThat(result.settings()).containsEntry("epochs", 9);
  }

  @Test
  void sourcesThatFallSilentAreCounted() {
    Random random = new Random(1);
    double[][] sparse = new double[2 * SAMPLES][4];
    Stream.of(sparse)
        .forEach(
            row -> Arrays.setAll(row, j -> random.nextInt(50) == 0 ? random.nextGaussian() : 0));
    double[][] rows = Matrices.multiply(sparse, Simulation.of(List.of(), 4, 100, 1).mixing());
    assertThat(QUICK.fit(series(rows)).components()).isEqualTo(4);
  }

  @Test
  void aRecordingWithItsChannelsInRowsIsNoWideTable() {
    double[][] rows = Matrices.transpose(Fixtures.autoregression(1000, 32, 0.9, 1).rows());
    assertThatThrownBy(() -> QUICK.fit(rows)).hasMessageContaining("--transpose");
  }

  @Test
  void thePublishedTestTakesTheDataAsItIs() {
    double[][] rows = pick(mixture(1), SAMPLES, i -> i / 2);
    Matrices.scale(rows[7], 1000);
    LngcaResult result = Lngca.asPublished().withResamples(5).withStarts(1).fit(series(rows));
    assertThat(List.of(result.badRows(), result.repeatedRows(), result.joins()))
        .allMatch(BitSet::isEmpty);
    assertThat(result.model().mean())
        .containsExactly(Standardization.of(Rows.of(rows)).mean(), within(1e-12));
  }
}
