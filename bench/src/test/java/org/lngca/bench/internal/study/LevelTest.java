package org.lngca.bench.internal.study;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.lngca.internal.count.Rule;

/** Guards the level of the default count, and the need for each of its rules. */
@Tag("slow")
class LevelTest {
  private static final int TRIALS = 400;

  /**
   * Of so many trials, a true rate of 5 % gives more with probability 0.001, and one of 12 % does
   * so with probability 0.98.
   */
  private static final int MOST_OVERCOUNTS = 34;

  static Stream<Named<List<Scene>>> families() {
    List<Noise> noises = List.of(Noise.white(), Noise.autoregression(0.95));
    List<Scene> plain = noises.stream().map(noise -> Scene.mixed(noise, 4, 0, 2048)).toList();
    return Stream.of(
        Named.of(
            "coloured noise",
            Noise.synthetic().stream()
                .flatMap(noise -> Stream.of(0, 2).map(q -> Scene.mixed(noise, 4, q, 1024)))
                .toList()),
        Named.of(
            "filtered noise",
            Stream.concat(Filter.usual().stream(), Filter.heldOut().stream())
                .flatMap(filter -> noises.stream().map(filter::of))
                .map(noise -> Scene.mixed(noise, 4, 0, 2048))
                .toList()),
        Named.of(
            "blemishes", Stream.of(Blemish.values()).map(each -> each.in("p=4", plain)).toList()));
  }

  @ParameterizedTest
  @MethodSource("families")
  void theLevelHolds(List<Scene> scenes) {
    List<Integer> errors =
        IntStream.range(0, TRIALS)
            .parallel()
            .mapToObj(t -> Counted.of(scenes.get(t % scenes.size()), t).error())
            .toList();
    assertThat(errors).filteredOn(error -> error > 0).hasSizeLessThanOrEqualTo(MOST_OVERCOUNTS);
    assertThat(errors).filteredOn(error -> error == 0).hasSizeGreaterThanOrEqualTo(TRIALS * 9 / 10);
  }

  @Test
  void thatGuardIsFairAndStrict() {
    assertThat(chanceOfFailing(0.05)).isLessThan(0.002);
    assertThat(chanceOfFailing(0.12)).isGreaterThan(0.9);
  }

  private static double chanceOfFailing(double rate) {
    double exactly = Math.pow(1 - rate, TRIALS);
    double passing = 0;
    for (int k = 0; k <= MOST_OVERCOUNTS; k++) {
      passing += exactly;
      exactly *= (TRIALS - k) * rate / ((k + 1) * (1 - rate));
    }
    return 1 - passing;
  }

  /**
   * Counts the same trials with a rule and without, until it has prevented five more overcounts
   * than it has caused, or five more undercounts. A rule that changes nothing prevents none.
   */
  @ParameterizedTest
  @EnumSource(
      mode = EnumSource.Mode.EXCLUDE,
      names = {"SCREENS", "EARLY_STOP"})
  void aRuleImprovesTheLevelOrThePower(Rule rule) {
    Need need = Need.of(rule);
    int level = 0;
    int power = 0;
    for (int t = 0; t < 60 && Math.max(level, power) < 5; t++) {
      int with = need.trial(t, true).error();
      int without = need.trial(t, false).error();
      level += Boolean.compare(without > 0, with > 0);
      power += Boolean.compare(without < 0, with < 0);
    }
    assertThat(Math.max(level, power)).isEqualTo(5);
  }

  @ParameterizedTest
  @EnumSource(names = {"SCREENS", "EARLY_STOP"})
  void aShortcutSavesResampling(Rule rule) {
    Need need = Need.of(rule);
    assertThat(need.trial(0, true).work()).isLessThan(need.trial(0, false).work());
  }
}
