package org.lngca.internal.estimation;

import java.util.stream.DoubleStream;
import java.util.Arrays;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import org.lngca.internal.linalg.Matrices;

/** The sources found by the first starts, kept to say how well they agree with the estimate. */
final class StartRecord {
  /** Enough for a standard error of a few hundredths, and memory stops growing with the starts. */
  private static final int MOST_STARTS = 32;

  /** Two directions that correlate this well are the same source. */
  private static final double SAME_SOURCE = 0.95;

  /** Starts agree if this share of them finds each source. */
  private static final double AGREEING = 0.75;

  private final int sources;
  private final Map<Integer, double[][]> found = new TreeMap<>();
  private int starts;

  StartRecord(int sources) {
    this.sources = sources;
  }

  /** Returns how many starts have been added. */
  int starts() {
    return starts;
  }

  /** Adds a start's directions, the sources first. */
  void add(int number, double[][] directions) {
    starts++;
    if (number < MOST_STARTS) {
      found.put(number, Arrays.copyOf(directions, sources));
    }
  }

  /** Returns whether most starts have found each of the sources among these directions. */
  boolean agreesWith(double[][] directions) {
    return Arrays.stream(directions, 0, sources)
        .allMatch(source -> matches(source).filter(match -> match >= SAME_SOURCE).count() >= AGREEING * found.size());
  }

  Estimate estimate(Fit ranked, OptionalInt subsample) {
    Fit fit = ranked.sortedWithin(sources);
    double[] stability = new double[sources];
    Arrays.setAll(stability, j -> matches(fit.directions()[j]).sum() / found.size());
    return new Estimate(fit, stability, starts, subsample);
  }

  /** Returns each start's largest |correlation| of a source with this one. */
  private DoubleStream matches(double[] source) {
    return found.values().stream()
        .mapToDouble(
            start -> {
              double best = 0;
              for (double[] direction : start) {
                best = Math.max(best, Math.abs(Matrices.dot(direction, source)));
              }
              return Math.min(1, best);
            });
  }
}
