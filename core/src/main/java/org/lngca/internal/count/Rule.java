package org.lngca.internal.count;

import java.util.EnumSet;
import java.util.Set;

/**
 * What the default count does beyond the paper's test. Each can be turned off, so that {@code
 * bench/run ablation} can show what it is there for. docs/method.md describes them.
 */
public enum Rule {
  // What is counted.
  HELD_ROWS,
  CORRUPT_VALUES,
  REPEATS,
  WILD_SAMPLES,
  LOCAL_RANK,
  BURSTS,
  GAIN,
  JUMPS,
  CENTRING,
  SERIES,
  WIDE_TABLES,
  SHORT_STRETCHES,
  EDGES,
  TONES,
  // How it is tested.
  HIGHPASS,
  TONE_CHARGE,
  EPOCH_BLEND,
  EPOCH_MEAN,
  TIME_AXES,
  MOMENTS_FIRST,
  LEEWAY,
  SECOND_FIT,
  SCREENS,
  EARLY_STOP;

  /** The rules that mend the data or judge what is a source. The paper has none of them. */
  public static Set<Rule> ofBlemishes() {
    return EnumSet.range(REPEATS, TONES);
  }
}
