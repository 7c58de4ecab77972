package org.lngca.internal.count;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.lngca.Search;

/**
 * A count, and the tests that led to it.
 *
 * @param verdicts in the order they were reached
 */
public record Selection(int count, List<Verdict> verdicts) {
  /** Returns the test that ended the count; none if every component is a source. */
  Optional<Verdict> boundary() {
    return verdicts.stream().filter(v -> !v.rejected()).min(Comparator.comparingInt(Verdict::k));
  }

  /** Returns the level of each test that keeps the chance of an overcount at alpha. */
  public static double level(Search search, double alpha, int rank, Procedure procedure) {
    return switch (search) {
      case BINARY -> alpha / Math.max(1, procedure.binaryTests(rank));
      // An overcount needs the first true hypothesis to be rejected, which is one test.
      case STEP_DOWN, SEQUENTIAL, ALL -> alpha;
    };
  }

  /** Searches the counts 0 to r. */
  static Selection search(Search search, Resampling test) {
    int rank = test.plan().noise().white().rank();
    return switch (search) {
      case STEP_DOWN -> StepDown.search(test);
      case BINARY -> bisect(rank, rank, test::test);
      case SEQUENTIAL -> bisect(rank, 1, test::test);
      case ALL -> all(rank, test::test);
    };
  }

  /** Bisects 0 to r, with no test further than the longest climb above the last rejected. */
  public static Selection bisect(int rank, int longestClimb, IntFunction<Verdict> test) {
    List<Verdict> verdicts = new ArrayList<>();
    int least = 0;
    int most = rank;
    while (least < most) {
      int k = Math.min((least + most + 1) / 2, least + longestClimb);
      Verdict verdict = test.apply(k);
      verdicts.add(verdict);
      if (verdict.rejected()) {
        least = k;
      } else {
        most = k - 1;
      }
    }
    return new Selection(least, List.copyOf(verdicts));
  }

  /** Tests every k, and counts up to the first that is not rejected. */
  public static Selection all(int rank, IntFunction<Verdict> test) {
    List<Verdict> verdicts = IntStream.rangeClosed(1, rank).mapToObj(test).toList();
    return new Selection((int) verdicts.stream().takeWhile(Verdict::rejected).count(), verdicts);
  }
}
