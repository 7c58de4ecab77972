package org.lngca.io.internal.signal;

import java.util.regex.Pattern;

/**
 * A marker or an annotation.
 *
 * @param sample at which it begins, from 0, and perhaps between two
 * @param length in samples
 */
public record Event(String type, double sample, double length) {
  /** EEGLAB's name for the place where two stretches were joined. */
  public static final String BOUNDARY = "boundary";

  /** BrainVision's types come before a slash. EEGLAB's -99 is a boundary among numeric events. */
  private static final Pattern JOIN =
      Pattern.compile(
          "(?i)(comment/)?((bad[ _]|edge[ _])?boundary|edge|-99(\\.0)?)|new segment/.*");

  private static final Pattern BAD = Pattern.compile("(?is)(comment/)?bad.*");

  /** Returns whether two stretches were joined here. Any length is that of what was cut out. */
  public boolean isJoin() {
    return JOIN.matcher(type.strip()).matches();
  }

  /** Returns whether this marks its span as unfit for analysis. */
  public boolean isBad() {
    return BAD.matcher(type.strip()).matches() && !isJoin();
  }

  /** Returns the first sample from here on. A stored time can be a little late by rounding. */
  public int nextSample() {
    return (int) Math.ceil(sample - 0.25);
  }

  /** Returns this event in another unit of time. */
  public Event scaled(double factor) {
    return new Event(type, sample * factor, length * factor);
  }

  /** Returns the join just before this sample. */
  public static Event boundary(int sample) {
    return new Event(BOUNDARY, sample - 0.5, 0);
  }
}
