package org.lngca;

import static org.lngca.Message.advice;
import static org.lngca.Message.option;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.lngca.internal.group.Clustering;
import org.lngca.internal.group.Likeness;
import org.lngca.internal.group.PatternSpace;
import org.lngca.internal.linalg.Decompositions;
import org.lngca.internal.linalg.Matrices;
import org.lngca.internal.parallel.Workers;

/** Matches the sources of subjects who share channels by their patterns. */
final class SharedChannels {
  /** With fewer subjects, the test often misses a source that all have (docs/evidence.md). */
  private static final int ENOUGH_SUBJECTS = 10;

  /** Unrelated patterns seldom get a corrected p-value below this. */
  private static final double NEAR_MISS = 0.5;

  private SharedChannels() {}

  static GroupResult.Findings find(Roster roster, Options options, Workers workers) {
    List<List<String>> montages = new ArrayList<>();
    roster
        .cohort((number, subject) -> subject.patterns().channels())
        .forEach("comparing the subjects", (number, own) -> montages.add(own));
    Likeness.requireOneMontage(roster.names(), montages);
    Map<String, Integer> numbers = new HashMap<>();
    List<String> channels = new ArrayList<>();
    List<int[]> places = montages.stream().map(own -> number(own, numbers, channels)).toList();

    List<double[]> patterns = new ArrayList<>();
    List<GroupSource> sources = new ArrayList<>();
    List<GroupHypothesis> tests = new ArrayList<>();
    if (roster.withSources() >= 2) {
      PatternSpace space =
          new PatternSpace(
              roster.cohort(
                  (number, subject) ->
                      new PatternSpace.Mixing(
                          places.get(number),
                          subject.patterns().components(),
                          subject.components())),
              channels.size(),
              options.seed);
      Clustering clustering = new Clustering(space, options.alpha);
      for (Clustering.Cluster cluster : clustering.find(workers, roster::checkpoint)) {
        boolean rejected = cluster.pValue() <= options.alpha;
        tests.add(
            new GroupHypothesis(
                tests.size() + 1, cluster.size(), Double.NaN, cluster.pValue(), rejected));
        if (rejected) {
          double[] sum = clustering.sum(cluster);
          Matrices.scale(sum, Decompositions.signOfLargest(space.overChannels(sum)));
          patterns.add(space.overChannels(sum));
          sources.add(new GroupSource(List.of(clustering.holdings(cluster, sum))));
        }
      }
      warnOfMissed(roster, tests);
    }
    return new GroupResult.Findings(
        patterns.toArray(double[][]::new), sources, tests, new double[0], 0, null, channels);
  }

  /** Warns if the count may be too low. */
  private static void warnOfMissed(Roster roster, List<GroupHypothesis> tests) {
    int subjects = roster.withSources();
    boolean few = subjects < ENOUGH_SUBJECTS;
    if (tests.stream().anyMatch(test -> !test.rejected() && (few || test.pValue() < NEAR_MISS))) {
      roster.warn(
          Message.of(
              MessageCode.NEAR_CHANCE,
              few
                  ? subjects + " subjects support only very close matches"
                  : "the next cluster comes near to passing the test",
              ", so shared sources may go uncounted; more subjects or runs help",
              advice(", and a higher ", option("alpha"), " admits looser matches")));
    }
  }

  /** Returns the group's number for each of a subject's channels, and lists those that are new. */
  private static int[] number(
      List<String> own, Map<String, Integer> numbers, List<String> channels) {
    List<String> keys = Likeness.keys(own);
    int[] places = new int[own.size()];
    for (int j = 0; j < places.length; j++) {
      places[j] = numbers.computeIfAbsent(keys.get(j), key -> channels.size());
      if (places[j] == channels.size()) {
        channels.add(own.get(j));
      }
    }
    return places;
  }
}
