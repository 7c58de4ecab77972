package org.lngca.internal.count;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.lngca.internal.count.DecisionRule.Stopping;
import org.lngca.internal.discrepancy.ColumnScore;
import org.lngca.internal.estimation.Fit;
import org.lngca.internal.linalg.Rows;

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

  /** Chance optima in the same noise all but never differ by this factor. */
  private static final double FAR_ABOVE = 2;

  private final Resampling test;
  private final DecisionRule rule;
  private final double gaussian;
  private final List<Verdict> verdicts = new ArrayList<>();
  private int count;

  private StepDown(Resampling test) {
    this.test = test;
    rule = test.plan().rule();
    gaussian = ColumnScore.ofGaussian(test.plan().statistic());
  }

  static Selection search(Resampling test) {
    StepDown search = new StepDown(test);
    if (search.rule.stopping() == Stopping.BOTH_WAYS && search.follows(Rule.SCREENS)) {
      Arrays.stream(STRIDES).forEach(search::screen);
    }
    Optional<Verdict> last = search.descend();
    if (last.isPresent()
        && search.follows(Rule.SECOND_FIT)
        && search.findsMissedSource(last.get())) {
      last = search.descend();
    }
    last.ifPresent(search.verdicts::add);
    return new Selection(search.count, List.copyOf(search.verdicts));
  }

  /** A screen that counts nothing decides nothing, so it is not among the tests. */
  private void screen(int stride) {
    Rows rows = test.plan().noise().thinned(stride);
    if (left() > 0 && rows.count() >= Math.max(LEAST_ROWS, LEAST_ROWS_PER_DIMENSION * left())) {
      step(rows, rule.with(Stopping.SCREEN));
    }
  }

  /** Takes steps on all rows, and returns the one that counts nothing, if any is left to count. */
  private Optional<Verdict> descend() {
    Rows rows = test.plan().noise().thinned(1);
    while (left() > 0) {
      Verdict verdict = step(rows, rule);
      if (!verdict.rejected()) {
        return Optional.of(verdict);
      }
    }
    return Optional.empty();
  }

  /**
   * Gives the data a second fit, because the first can miss a clear source, above all one that has
   * a Gaussian's skewness and kurtosis. The resamples have no second fit, so it is taken only if it
   * finds what noise could not give.
   */
  private boolean findsMissedSource(Verdict last) {
    double bar = gaussian + FAR_ABOVE * (last.criticalValue() - gaussian);
    double total = Arrays.stream(test.observe(1).merits()).sum();
    return test.observeAgain(
        count, fit -> fit.merits()[count] > bar && Arrays.stream(fit.merits()).sum() > total);
  }

  /** Counts what it can. The verdict is on the last component that counts, or else on the first. */
  private Verdict step(Rows rows, DecisionRule decision) {
    Fit observed = test.observe(1);
    double[] merits = observed.merits();
    double[][] rest = Arrays.copyOfRange(observed.directions(), count, merits.length);
    Tally tally =
        new Tally(decision, merits[count], Arrays.copyOfRange(merits, count + 1, merits.length));
    Leeway leeway =
        new Leeway(Arrays.copyOf(merits, follows(Rule.LEEWAY) ? count : 0), rest.length, gaussian);
    test.resampleNoise(count + 1, rest, rows, leeway, tally);
    int k = count + 1;
    while (k < merits.length && merits[k] > tally.criticalValue()) {
      k++;
    }
    Verdict verdict = tally.verdict(k, merits[k - 1], rows.count(), rest.length);
    if (verdict.rejected()) {
      verdicts.add(verdict);
      count = k;
    }
    return verdict;
  }

  private boolean follows(Rule other) {
    return test.plan().rules().contains(other);
  }

  private int left() {
    return test.plan().noise().white().rank() - count;
  }
}
