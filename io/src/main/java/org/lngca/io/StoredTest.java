package org.lngca.io;

import org.lngca.HypothesisTest;
import org.lngca.io.internal.JsonObject;

/**
 * One {@link HypothesisTest} of a stored result, which keeps no resampled statistics. Immutable.
 *
 * @since 0.2.0
 */
public final class StoredTest {
  private final JsonObject json;

  StoredTest(JsonObject json) {
    this.json = json;
  }

  /** Returns the k of "exactly k − 1 sources" against "at least k". */
  public int k() {
    return json.count("k");
  }

  /** Returns the statistic of the data. */
  public double statistic() {
    return json.number("statistic");
  }

  /** Returns the value that the statistic had to exceed, or NaN if that was not finite. */
  public double criticalValue() {
    return json.number("criticalValue");
  }

  /** Returns the {@link HypothesisTest#pValue p-value}. */
  public double pValue() {
    return json.number("pValue");
  }

  /** Returns the level that the p-value was compared with, after any correction. */
  public double level() {
    return json.number("level");
  }

  /** Returns how many resamples were used. */
  public int resamples() {
    return json.count("resamples");
  }

  /**
   * Returns the rows of each resample, or the largest int if the result does not say.
   *
   * @since 0.3.0
   */
  public int resampledSamples() {
    return json.optionalCount("resampledSamples").orElse(Integer.MAX_VALUE);
  }

  /** Returns whether the data showed at least k sources. */
  public boolean rejected() {
    return json.is("rejected");
  }
}
