package org.lngca.internal.count;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.lngca.Estimator;
import org.lngca.internal.estimation.Effort;
import org.lngca.internal.estimation.Estimate;
import org.lngca.internal.estimation.MultiStart;
import org.lngca.internal.estimation.PooledStarts;
import org.lngca.internal.estimation.Problem;
import org.lngca.internal.estimation.Starts;
import org.lngca.internal.whitening.WhiteData;

/** Everything in which the recommended procedure and the paper's differ, that no option sets. */
public enum Procedure {
  RECOMMENDED {
    @Override
    double pValue(int hits, int resamples) {
      return (hits + 1.0) / (resamples + 1);
    }

    @Override
    boolean rejects(double pValue, double level) {
      return pValue <= level * (1 + ROUNDING);
    }

    @Override
    long leastResamples(double level) {
      return Math.max(1, (long) Math.ceil((1 - ROUNDING) / level) - 1);
    }

    /** There are r + 1 possible counts. */
    @Override
    int binaryTests(int rank) {
      return Integer.SIZE - Integer.numberOfLeadingZeros(rank);
    }

    @Override
    DecisionRule.Stopping stepDownStopping() {
      return DecisionRule.Stopping.BOTH_WAYS;
    }

    @Override
    Effort testEffort(Null noise, Effort asked, Set<Rule> rules) {
      boolean momentsFirst =
          rules.contains(Rule.MOMENTS_FIRST)
              && Effort.suitsMoments(noise.independentSamples(), noise.white().rank());
      return new Effort(asked.starts(), asked.iterations(), asked.tolerance(), momentsFirst);
    }

    @Override
    double[][] firstStart(Null noise, double[][] directions) {
      return noise.firstStart(directions);
    }

    /** The sum that the iteration raises, which gives one fit for every k. */
    @Override
    int sourcesOfBestStart(int k, int columns) {
      return columns;
    }

    @Override
    public int starts(int rank) {
      return 12;
    }

    @Override
    public Estimate estimate(
        Estimator estimator,
        Problem problem,
        Starts starts,
        Effort effort,
        @Nullable WhiteData shortcuts) {
      return switch (estimator) {
        case MAX -> MultiStart.max(problem, starts, effort, true);
        case MAX_MIN -> PooledStarts.estimate(problem, starts, effort, shortcuts);
      };
    }
  },

  PUBLISHED {
    @Override
    double pValue(int hits, int resamples) {
      return (double) hits / resamples;
    }

    @Override
    boolean rejects(double pValue, double level) {
      return pValue < level * (1 - ROUNDING);
    }

    @Override
    long leastResamples(double level) {
      return 1;
    }

    /** ⌈log₂ r⌉, which is one short at powers of two. */
    @Override
    int binaryTests(int rank) {
      return RECOMMENDED.binaryTests(rank - 1);
    }

    /** An early rejection would report hits/B = 0 from a few resamples. */
    @Override
    DecisionRule.Stopping stepDownStopping() {
      return DecisionRule.Stopping.WHEN_HOPELESS;
    }

    @Override
    Effort testEffort(Null noise, Effort asked, Set<Rule> rules) {
      return asked;
    }

    @Override
    double[][] firstStart(Null noise, double[][] directions) {
      return new double[0][];
    }

    /** At k = 1 this prefers the start that found least. */
    @Override
    int sourcesOfBestStart(int k, int columns) {
      return k - 1;
    }

    @Override
    public int starts(int rank) {
      return rank;
    }

    @Override
    public Estimate estimate(
        Estimator estimator,
        Problem problem,
        Starts starts,
        Effort effort,
        @Nullable WhiteData shortcuts) {
      return switch (estimator) {
        case MAX -> MultiStart.max(problem, starts, effort, false);
        case MAX_MIN -> MultiStart.maxMin(problem, starts, effort, problem.data().columns());
      };
    }
  };

  /** Lets 1/140 meet 0.05/7, whichever way each was rounded. */
  private static final double ROUNDING = 1e-12;

  abstract double pValue(int hits, int resamples);

  abstract boolean rejects(double pValue, double level);

  /** Returns the least B whose p-value can reach the level. */
  abstract long leastResamples(double level);

  /** Returns how many tests of a binary search share alpha. */
  abstract int binaryTests(int rank);

  /** Returns how the tests of a step-down search stop early, if they may. */
  abstract DecisionRule.Stopping stepDownStopping();

  /** Returns the effort of the test's fit to the data and to each resample. */
  abstract Effort testEffort(Null noise, Effort asked, Set<Rule> rules);

  /** Returns the test's first start, as {@link Null#firstStart} does. */
  abstract double[][] firstStart(Null noise, double[][] directions);

  /** Returns the q of the max-min objective by which the test of hypothesis k ranks its starts. */
  abstract int sourcesOfBestStart(int k, int columns);

  /** Returns the default number of starts of the final estimate. */
  public abstract int starts(int rank);

  /**
   * Returns the final estimate.
   *
   * @param shortcuts the data, if the starts may end early and use a part of it
   */
  public abstract Estimate estimate(
      Estimator estimator,
      Problem problem,
      Starts starts,
      Effort effort,
      @Nullable WhiteData shortcuts);
}
