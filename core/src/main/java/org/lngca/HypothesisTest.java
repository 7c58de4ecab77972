package org.lngca;

import java.util.List;
import org.lngca.internal.count.Verdict;

/** The test of "exactly k − 1 sources" against "at least k". Immutable. */
public final class HypothesisTest {
  private final Verdict verdict;
  private final List<Message> messages;

  HypothesisTest(Verdict verdict, List<Message> messages) {
    this.messages = List.copyOf(messages);
    this.verdict = verdict;
  }

  /** Returns k. */
  public int k() {
    return verdict.k();
  }

  /** Returns the statistic of the data. */
  public double statistic() {
    return verdict.statistic();
  }

  /**
   * Returns the value that the statistic must exceed for a rejection. If the test stopped early,
   * this is only a rough guide to what all B resamples would give.
   */
  public double criticalValue() {
    return verdict.criticalValue();
  }

  /**
   * Returns (hits + 1)/(resamples + 1), or hits/resamples as published. A hit is a resample whose
   * statistic is at least the data's.
   */
  public double pValue() {
    return verdict.pValue();
  }

  /** Returns the level that the p-value was compared with, after any correction. */
  public double level() {
    return verdict.level();
  }

  /** Returns how many resamples were used: fewer than B if the test stopped early. */
  public int resamples() {
    return verdict.resampled().length;
  }

  /**
   * Returns the rows of each resample: n, or fewer in a step-down search.
   *
   * @since 0.2.0
   */
  public int resampledSamples() {
    return verdict.samples();
  }

  /**
   * Returns the columns of each resample: r, or in a step-down search the components that earlier
   * steps had not counted.
   *
   * @since 0.2.0
   */
  public int resampledDimensions() {
    return verdict.dimensions();
  }

  /** Returns the statistic of each resample used, in order. */
  public double[] resampledStatistics() {
    return verdict.resampled().clone();
  }

  /** Returns whether the data shows at least k sources. */
  public boolean rejected() {
    return verdict.rejected();
  }

  /**
   * Returns the warnings of {@link Lngca#test}. A test within a fit has none of its own.
   *
   * @since 0.2.0
   */
  public List<Message> warningMessages() {
    return messages.stream().filter(each -> !each.isNote()).toList();
  }

  /**
   * Returns the notes of {@link Lngca#test}, such as which samples it left out.
   *
   * @since 0.3.0
   */
  public List<Message> noteMessages() {
    return messages.stream().filter(Message::isNote).toList();
  }

  @Override
  public String toString() {
    return "k = " + k() + ": p = " + pValue() + (rejected() ? ", rejected" : ", not rejected");
  }
}
