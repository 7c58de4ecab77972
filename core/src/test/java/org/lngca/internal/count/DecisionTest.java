package org.lngca.internal.count;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lngca.Search;
import org.lngca.internal.count.DecisionRule.Stopping;
import org.lngca.internal.random.RandomStreams;

class DecisionTest {
  private static Verdict tally(
      DecisionRule rule, double observed, double[] statistics, long orderSeed) {
    List<Integer> order = new ArrayList<>(IntStream.range(0, statistics.length).boxed().toList());
    Collections.shuffle(order, new Random(orderSeed));
    Tally tally = new Tally(rule, observed);
    order.forEach(index -> tally.add(index, statistics[index]));
    return tally.verdict(1, observed, 1, 1);
  }

  @Property(tries = 500, seed = "5")
  void neitherStoppingEarlyNorTheOrderOfArrivalChangesADecision(
      @ForAll @IntRange(min = 19, max = 300) int resamples,
      @ForAll @DoubleRange(min = 0.05, max = 0.3) double level,
      @ForAll @DoubleRange(min = 0, max = 3) double observed,
      @ForAll boolean published,
      @ForAll long seed) {
    double[] statistics = RandomStreams.fillGaussian(new double[resamples], seed);
    Procedure procedure = published ? Procedure.PUBLISHED : Procedure.RECOMMENDED;
    Verdict full =
        tally(
            new DecisionRule(resamples, false, level, procedure, Stopping.NEVER),
            observed,
            statistics,
            seed);
    DecisionRule stopping =
        new DecisionRule(resamples, false, level, procedure, Stopping.WHEN_HOPELESS);
    Verdict early = tally(stopping, observed, statistics, seed);
    long hits = Arrays.stream(statistics).filter(s -> s >= observed).count();

    assertThat(full.pValue())
        .isEqualTo(published ? (double) hits / resamples : (hits + 1.0) / (resamples + 1));
    assertThat(early.rejected()).isEqualTo(full.rejected());
    assertThat(early.criticalValue()).isLessThanOrEqualTo(full.criticalValue());
    assertThat(early)
        .usingRecursiveComparison()
        .isEqualTo(tally(stopping, observed, statistics, seed + 1));
    for (Verdict verdict : List.of(full, early)) {
      assertThat(verdict.rejected())
          .isEqualTo(published ? verdict.pValue() < level : verdict.pValue() <= level)
          .isEqualTo(observed > verdict.criticalValue());
    }
  }

  @Test
  void tiesAndFaultsAreHits() {
    Verdict verdict = tally(rule(3, 0.25, Stopping.NEVER), 1, new double[] {1, Double.NaN, 0}, 1);
    assertThat(verdict.pValue()).isEqualTo(0.75);
  }

  @ParameterizedTest
  @CsvSource({"1,19", "7,139", "8,159", "11,219"})
  void theLeastResamplesJustReachTheLevel(int tests, int expected) {
    assertThat(Procedure.RECOMMENDED.leastResamples(0.05 / tests)).isEqualTo(expected);
    assertThat(rule(expected, 0.05 / tests, Stopping.NEVER).hitLimit(expected)).isEqualTo(1);
    assertThat(rule(expected, 0.05 / tests, Stopping.NEVER).hitLimit(expected - 1)).isZero();
  }

  private static DecisionRule rule(int resamples, double level, Stopping stopping) {
    return new DecisionRule(resamples, false, level, Procedure.RECOMMENDED, stopping);
  }

  @Property(tries = 500, seed = "7")
  void anEarlyDecisionAgreesWithItsFiguresInAnyOrderOfArrival(
      @ForAll @IntRange(min = 19, max = 300) int resamples,
      @ForAll @DoubleRange(min = 0.05, max = 0.3) double level,
      @ForAll @DoubleRange(min = 0, max = 6) double observed,
      @ForAll Stopping stopping,
      @ForAll boolean patient,
      @ForAll long seed) {
    double[] statistics = RandomStreams.fillGaussian(new double[resamples], seed);
    DecisionRule rule =
        new DecisionRule(resamples, patient, level, Procedure.RECOMMENDED, stopping);
    Verdict verdict = tally(rule, observed, statistics, seed);
    double[] used = verdict.resampled();
    long hits = Arrays.stream(used).filter(s -> s >= observed).count();

    assertThat(used).containsExactly(Arrays.copyOf(statistics, used.length));
    assertThat(verdict.pValue()).isEqualTo((hits + 1.0) / (used.length + 1));
    assertThat(verdict.rejected()).isEqualTo(observed > verdict.criticalValue());
    assertThat(!verdict.rejected() || verdict.pValue() <= level + 1e-12).isTrue();
    assertThat(verdict).usingRecursiveComparison().isEqualTo(tally(rule, observed, statistics, 1));
  }

  /**
   * Under the null, the data is one more draw, so after h hits in m resamples the next is a hit
   * with probability (h + 1)/(m + 2). This sums that over every way to a rejection. One miss lies
   * close to the data, so that only the hits decide.
   */
  @ParameterizedTest
  @CsvSource({
    "200,false,0.05",
    "200,false,0.01",
    "199,false,0.1",
    "99,false,0.05",
    "60,false,0.3",
    "500,false,0.02",
    "200,true,0.05",
    "500,true,0.05"
  })
  void stoppingBothWaysKeepsTheLevel(int resamples, boolean patient, double level) {
    DecisionRule rule =
        new DecisionRule(resamples, patient, level, Procedure.RECOMMENDED, Stopping.BOTH_WAYS);
    double size = 0;
    Map<Integer, Double> chances = Map.of(0, 1.0);
    Map<Integer, double[]> paths = Map.of(0, new double[0]);
    for (int m = 0; !chances.isEmpty(); m++) {
      Map<Integer, Double> nextChances = new HashMap<>();
      Map<Integer, double[]> nextPaths = new HashMap<>();
      for (int hits : chances.keySet()) {
        double ofAHit = (hits + 1.0) / (m + 2);
        for (int hit = 0; hit < 2; hit++) {
          double chance = chances.get(hits) * (hit == 1 ? ofAHit : 1 - ofAHit);
          double[] path = Arrays.copyOf(paths.get(hits), m + 1);
          path[m] = hit == 1 ? 2 : m == 0 ? 0.9 : 0;
          Tally tally = new Tally(rule, 1);
          IntStream.rangeClosed(0, m).forEach(b -> tally.add(b, path[b]));
          if (!tally.isDecided()) {
            nextChances.merge(hits + hit, chance, Double::sum);
            nextPaths.put(hits + hit, path);
          } else if (tally.verdict(1, 1, 1, 1).rejected()) {
            size += chance;
          }
        }
      }
      chances = nextChances;
      paths = nextPaths;
    }
    assertThat(size).isBetween(0.85 * level, level);
  }

  /** The shortcut for data far above the resamples adds to that size, on a skewed statistic too. */
  @Test
  void theShortcutKeepsTheLevel() {
    int trials = 40_000;
    DecisionRule rule = rule(200, 0.05, Stopping.BOTH_WAYS);
    Random random = new Random(1);
    int rejected = 0;
    for (int trial = 0; trial < trials; trial++) {
      double observed = random.nextExponential();
      Tally tally = new Tally(rule, observed);
      for (int b = 0; !tally.isDecided(); b++) {
        tally.add(b, random.nextExponential());
      }
      rejected += tally.verdict(1, observed, 1, 1).rejected() ? 1 : 0;
    }
    assertThat((double) rejected / trials).isLessThan(0.05 + 3 * Math.sqrt(0.05 * 0.95 / trials));
  }

  /** Hits at a rate of 2.5 % reach the limit of 50 in 1000 about once in 100,000 tests. */
  @Test
  void patienceDecidesACloseCaseAsAllResamplesWould() {
    DecisionRule rule =
        new DecisionRule(1000, true, 0.05, Procedure.RECOMMENDED, Stopping.BOTH_WAYS);
    Random random = new Random(1);
    long missed =
        IntStream.range(0, 200)
            .filter(trial -> !tally(rule, 0.975, random.doubles(1000).toArray(), trial).rejected())
            .count();
    assertThat(missed).isLessThanOrEqualTo(3);
  }

  /** The resamples lie between 1 and 2, so that 2.6 is clearly above them, but not far. */
  @Test
  void patienceRefinesThePValueOfAWeakerSource() {
    DecisionRule rule =
        new DecisionRule(1000, true, 0.05, Procedure.RECOMMENDED, Stopping.BOTH_WAYS);
    for (double lower : new double[] {1.5, 2.6, 50}) {
      Tally tally = new Tally(rule, 100, lower);
      int used = 0;
      while (!tally.isDecided()) {
        used = tally.add(used, 1 + used * 0.618 % 1);
      }
      assertThat(used > 19).as("%s", lower).isEqualTo(lower == 2.6);
    }
  }

  private static Verdict verdict(int k, boolean rejected) {
    return new Verdict(k, 0, 0, 0, 0, new double[0], rejected, 1, 1);
  }

  @Test
  void theBinarySearchTakesThePapersPath() {
    assertThat(Selection.bisect(125, 125, k -> verdict(k, k <= 115)).verdicts())
        .extracting(Verdict::k)
        .containsExactly(63, 94, 110, 118, 114, 116, 115);
    assertThat(Selection.level(Search.BINARY, 0.05, 125, Procedure.PUBLISHED)).isEqualTo(0.05 / 7);
  }

  @Property(tries = 300, seed = "6")
  void everySearchFindsTheBoundary(@ForAll @IntRange(min = 1, max = 130) int rank) {
    double share = Selection.level(Search.BINARY, 1, rank, Procedure.RECOMMENDED);
    for (int truth : IntStream.rangeClosed(0, rank).toArray()) {
      IntFunction<Verdict> test = k -> verdict(k, k <= truth);
      Selection binary = Selection.bisect(rank, rank, test);
      Selection sequential = Selection.bisect(rank, 1, test);
      Selection all = Selection.all(rank, test);
      assertThat(List.of(binary, sequential, all)).allMatch(each -> each.count() == truth);
      assertThat(binary.verdicts().size() * share).isLessThanOrEqualTo(1);
      assertThat(sequential.verdicts()).hasSize(Math.min(rank, truth + 1));
      assertThat(all.verdicts()).hasSize(rank);
    }
  }
}
