package org.lngca.internal.count;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;

/**
 * Counts hits in resample order, however the results arrive, so that threads and batch sizes cannot
 * move the point at which a test stops.
 */
final class Tally {
  /** In standard errors of the hits. */
  private static final double DOUBT = 2.5;

  /** A patient test goes on unless its first resamples already bear out so small a p-value. */
  private static final double CLEAR_P = 1e-3;

  private final DecisionRule rule;
  private final double observed;
  private final double[] lower;
  private final double[] statistics;
  private final boolean[] known;
  private int counted;
  private int hits;

  /** Present once the test is decided. */
  private OptionalDouble criticalValue = OptionalDouble.empty();

  /**
   * @param lower other statistics that the same resamples will judge
   */
  Tally(DecisionRule rule, double observed, double... lower) {
    this.lower = lower;
    this.rule = rule;
    this.observed = observed;
    statistics = new double[rule.resamples()];
    known = new boolean[rule.resamples()];
  }

  /** Takes one resample's statistic, and returns how many have been counted. */
  synchronized int add(int index, double statistic) {
    statistics[index] = statistic;
    known[index] = true;
    while (!isDecided() && known[counted]) {
      hits += isHit(statistics[counted++], observed) ? 1 : 0;
      criticalValue = decide();
    }
    return counted;
  }

  /** Written so that a NaN is a hit: a fault must never count as a source. */
  private static boolean isHit(double resampled, double statistic) {
    return !(resampled < statistic);
  }

  /** Returns the critical value if the test ends here. */
  private OptionalDouble decide() {
    int limit = rule.hitLimit(rule.resamples());
    boolean last = counted == rule.resamples();
    return switch (rule.stopping()) {
      case NEVER -> endIf(last, limit);
      case WHEN_HOPELESS -> endIf(last || hits >= limit, limit);
      case BOTH_WAYS -> last || hits >= limit ? endIf(true, limit) : decideEarly();
      case SCREEN ->
          hits > 0 || canFirstReject() ? OptionalDouble.of(clearBar()) : OptionalDouble.empty();
    };
  }

  /**
   * Rejects once one more hit would not matter, and gives up at one hit more than the level leads
   * one to expect. The early rejections add less to the size than the early surrenders take off.
   */
  private OptionalDouble decideEarly() {
    double expected = rule.level() * counted;
    double doubt = rule.patient() ? DOUBT * Math.sqrt(expected * (1 - rule.level())) : 0;
    int limit = rule.hitLimit(counted);
    int lead = Math.max(1, (int) doubt);
    if (hits + lead < limit) {
      return endIf(true, limit - lead);
    } else if (canFirstReject() && observed > clearBar() && !(rule.patient() && lacksPrecision())) {
      return OptionalDouble.of(clearBar());
    }
    // Few hits have a long upper tail, which at this distance is worth one more of them.
    return endIf(hits >= expected + 1 + (rule.patient() ? doubt + 1 : 0), Math.max(1, limit));
  }

  /** Returns whether a statistic would count now, but with a coarse p-value. */
  private boolean lacksPrecision() {
    ParetoTail tail = tail();
    return DoubleStream.concat(DoubleStream.of(observed), DoubleStream.of(lower))
        .anyMatch(each -> each > tail.clearBar() && tail.beyond(each).value() > CLEAR_P);
  }

  private boolean canFirstReject() {
    return counted == rule.procedure().leastResamples(rule.level());
  }

  private double clearBar() {
    return tail().clearBar();
  }

  private OptionalDouble endIf(boolean ends, int place) {
    return ends ? OptionalDouble.of(tail().largest(place)) : OptionalDouble.empty();
  }

  private ParetoTail tail() {
    return ParetoTail.of(Arrays.copyOf(statistics, counted), 0);
  }

  int mostUsed() {
    return rule.mostUsed();
  }

  synchronized boolean isDecided() {
    return criticalValue.isPresent();
  }

  /** Returns what a statistic must exceed, once the test is decided. */
  synchronized double criticalValue() {
    return criticalValue.orElseThrow();
  }

  /**
   * Judges hypothesis k by these resamples.
   *
   * @param statistic the observed one, or a lower one that the same resamples serve
   * @param samples the rows of each resample
   * @param dimensions its columns
   */
  synchronized Verdict verdict(int k, double statistic, int samples, int dimensions) {
    double[] used = Arrays.copyOf(statistics, counted);
    int reached = (int) Arrays.stream(used).filter(each -> isHit(each, statistic)).count();
    return new Verdict(
        k,
        statistic,
        criticalValue(),
        rule.procedure().pValue(reached, counted),
        rule.level(),
        used,
        statistic > criticalValue(),
        samples,
        dimensions);
  }
}
