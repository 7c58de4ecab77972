package org.lngca.internal.estimation;

import java.util.Arrays;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.Predicate;

/** The sources found by the first starts, kept to say how well they agree with the estimate. */
final class StartRecord {
  /** Enough for a standard error of a few hundredths, and memory stops growing with the starts. */
  private static final int MOST_STARTS = 32;

  /** Two directions that correlate this well are the same source. */
  private static final double SAME_SOURCE = 0.95;

  /** Starts agree on what this share of them finds. */
  private static final double AGREEING = 0.75;

  /** A start is as good as the best fit if it reaches this share of that one's merit. */
  private static final double AS_GOOD = 0.93;

  private record Start(double[][] sources, double merit) {}

  private final int sources;
  private final Map<Integer, Start> found = new TreeMap<>();
  private int starts;

  StartRecord(int sources) {
    this.sources = sources;
  }

  /** Returns how many starts have been added. */
  int starts() {
    return starts;
  }

  void add(int number, Fit sorted) {
    starts++;
    if (number < MOST_STARTS) {
      found.put(
          number, new Start(Arrays.copyOf(sorted.directions(), sources), meritOfSources(sorted)));
    }
  }

  double meritOfSources(Fit sorted) {
    return Arrays.stream(sorted.merits(), 0, sources).sum();
  }

  /** Returns whether most starts score nearly as high as the best fit. */
  boolean scoresLike(Fit best) {
    return most(start -> start.merit >= AS_GOOD * meritOfSources(best));
  }

  /** Returns whether most starts have found each of the sources among these directions. */
  boolean agreesOn(double[][] directions) {
    return Arrays.stream(directions, 0, sources)
        .allMatch(source -> most(start -> match(source, start.sources) >= SAME_SOURCE));
  }

  private boolean most(Predicate<Start> test) {
    return found.values().stream().filter(test).count() >= AGREEING * found.size();
  }

  Estimate estimate(Fit ranked) {
    Fit fit = ranked.sortedWithin(sources);
    double[] stability =
        Arrays.stream(fit.directions(), 0, sources).mapToDouble(this::stability).toArray();
    return new Estimate(fit, stability, starts, OptionalInt.empty());
  }

  /**
   * Returns, for each source of a fit to more data, the stability of the nearest source of the best
   * fit here. Its own would also count how far this data differs from that.
   */
  double[] stabilityOfNearest(double[][] directions, double[][] best) {
    return Arrays.stream(directions, 0, sources)
        .map(source -> best[Fit.nearest(source, Arrays.copyOf(best, sources))])
        .mapToDouble(this::stability)
        .toArray();
  }

  private double stability(double[] source) {
    return found.values().stream().mapToDouble(start -> match(source, start.sources)).sum()
        / found.size();
  }

  /** Returns the largest |correlation| of a source with any of some others. */
  private static double match(double[] source, double[][] others) {
    return Fit.match(source, others[Fit.nearest(source, others)]);
  }
}
