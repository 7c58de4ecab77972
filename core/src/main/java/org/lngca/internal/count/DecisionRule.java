package org.lngca.internal.count;

/**
 * Turns hits, the resamples whose statistic reaches the data's, into a decision.
 *
 * @param resamples B, the most that a test takes
 * @param patient whether a test that stops both ways does so only beyond doubt
 */
public record DecisionRule(
    int resamples, boolean patient, double level, Procedure procedure, Stopping stopping) {
  public static final int DEFAULT_RESAMPLES = 200;
  static final int MOST_AFFORDED = 1000;
  public static final int MAX_RESAMPLES = 1_000_000;

  /** When a test ends before it has taken all its resamples. */
  public enum Stopping {
    NEVER,
    /** Once the hits rule out a rejection (Besag and Clifford, 1991). It changes no decision. */
    WHEN_HOPELESS,
    /** Also once the hits are well above or well below the number that the level allows. */
    BOTH_WAYS,
    /**
     * As soon as the data is clearly above the resamples, or cannot be. It decides no close case.
     */
    SCREEN
  }

  DecisionRule with(Stopping other) {
    return new DecisionRule(resamples, patient, level, procedure, other);
  }

  /** Returns how many resamples a test can come to use. A screen is decided by its first few. */
  int mostUsed() {
    return stopping == Stopping.SCREEN
        ? (int) Math.min(resamples, procedure.leastResamples(level))
        : resamples;
  }

  /** Returns the least number of hits among so many resamples whose p-value misses the level. */
  int hitLimit(int used) {
    int hits = Math.max(0, (int) (level * used) - 2);
    while (hits < used && procedure.rejects(procedure.pValue(hits, used), level)) {
      hits++;
    }
    return hits;
  }
}
