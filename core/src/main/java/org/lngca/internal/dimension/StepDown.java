package org.lngca.internal.dimension;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.lngca.internal.dimension.DecisionRule.Stopping;
import org.lngca.internal.estimation.Fit;

/**
 * The step-down search (Westfall and Young). With q sources counted, a step resamples the other r −
 * q components as noise, and counts every one of them that beats the best direction of that noise.
 * Fewer dimensions of noise score lower, so a step's critical value is on the safe side for all the
 * later hypotheses, and every step can run at alpha itself.
 *
 * <p>The first steps only screen, with resamples of a part of the rows. Those cost less and score
 * higher, so what clearly beats them would beat resamples of all rows.
 */
final class StepDown {
  /** Primes, so that hum that is locked to the sampling rate keeps its many phases. */
  private static final int[] STRIDES = {211, 47, 13, 3};

  /** With fewer rows, most of a resample's time goes to work that does not shrink with them. */
  private static final int LEAST_ROWS = 1000;

  /** With fewer rows for each dimension, noise scores so high that a screen finds little. */
  private static final int LEAST_ROWS_PER_DIMENSION = 20;

  private final DimensionTest test;
  private final Fit observed;
  private final double[] merits;
  private final double gaussian;
  private final List<Verdict> verdicts = new ArrayList<>();
  private int count;

  private StepDown(DimensionTest test) {
    this.test = test;
    observed = test.observe(1);
    merits = observed.merits();
    gaussian = test.plan().statistic().ofGaussian();
  }

  static Selection search(DimensionTest test) {
    StepDown search = new StepDown(test);
    DecisionRule rule = test.plan().rule();
    if (rule.stopping() == Stopping.BOTH_WAYS) {
      Arrays.stream(STRIDES).forEach(stride -> search.screen(stride, rule.with(Stopping.SCREEN)));
    }
    double[][] rows = test.plan().noise().thinned(1);
    boolean rejected = true;
    while (rejected && search.left() > 0) {
      Verdict verdict = search.step(rows, rule);
      search.record(verdict);
      rejected = verdict.rejected();
    }
    return new Selection(search.count, List.copyOf(search.verdicts));
  }

  /** A screen that counts nothing decides nothing, so it is not among the tests. */
  private void screen(int stride, DecisionRule rule) {
    double[][] rows = test.plan().noise().thinned(stride);
    if (left() > 0 && rows.length >= Math.max(LEAST_ROWS, LEAST_ROWS_PER_DIMENSION * left())) {
      Verdict verdict = step(rows, rule);
      if (verdict.rejected()) {
        record(verdict);
      }
    }
  }

  /** Returns the verdict on the last component that the step counts, or else on the first. */
  private Verdict step(double[][] rows, DecisionRule rule) {
    double[][] rest = Arrays.copyOfRange(observed.directions(), count, merits.length);
    Tally tally = new Tally(rule, merits[count]);
    Leeway leeway = new Leeway(Arrays.copyOf(merits, count), rest.length, gaussian);
    test.resampleNoise(count + 1, rest, rows, leeway, tally);
    int k = count + 1;
    while (k < merits.length && merits[k] > tally.criticalValue()) {
      k++;
    }
    return tally.verdict(k, merits[k - 1], rows.length, rest.length);
  }

  private void record(Verdict verdict) {
    verdicts.add(verdict);
    count = verdict.rejected() ? verdict.k() : count;
  }

  private int left() {
    return merits.length - count;
  }
}
