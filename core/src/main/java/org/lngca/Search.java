package org.lngca;

/** Which hypotheses are tested on the way to a count. */
public enum Search {
  /**
   * Bisects 0 to the rank r, and divides the level by ⌈log₂(r + 1)⌉. Under the spectral null it
   * climbs by at most 4 at a time.
   */
  BINARY,
  /** Tests k = 1, 2, … at the full level, and stops at the first that is not rejected. */
  SEQUENTIAL,
  /** Gives the count of {@link #SEQUENTIAL}, but goes on to test every k. */
  ALL,
  /**
   * Resamples only the components that are not counted yet, counts every one of them above the
   * critical value, and repeats until that adds none. Each step runs at the full level, and stops
   * early in both directions.
   *
   * @since 0.2.0
   */
  STEP_DOWN
}
