package org.lngca;

import static org.lngca.Message.advice;
import static org.lngca.Message.option;

import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import org.lngca.internal.filter.ZeroPhaseHighpass;

/**
 * Components of one kind that the count of a time series leaves out although they look
 * non-Gaussian, because Gaussian noise or a filter can make the same shape. Immutable.
 *
 * <p>To extract them, fit again with {@link #components} and {@link #highpass}.
 *
 * @since 0.2.0
 */
public final class SetAside {
  /** What the components look like. */
  public enum Kind {
    /** Oscillations in a narrow band, too unsteady to be told from noise. */
    TONE,
    /** Swings of a few cycles in all, or mostly below the automatic high-pass. */
    DRIFT,
    /** Non-Gaussian only at the ends of the recording or beside its joins. */
    EDGE_TRANSIENT;

    /** Returns the name in results and bindings: tone, drift or edge-transient. */
    public String word() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  private final Kind kind;
  private final int count;
  private final int components;
  private final OptionalDouble highpass;

  SetAside(Kind kind, int count, int components, OptionalDouble highpass) {
    this.kind = kind;
    this.count = count;
    this.components = components;
    this.highpass = highpass;
  }

  /** Returns what these components look like. */
  public Kind kind() {
    return kind;
  }

  /** Returns how many there are; at least 1. */
  public int count() {
    return count;
  }

  /** Returns the number for {@link Lngca#withComponents} that holds them and the sources. */
  public int components() {
    return components;
  }

  /** Returns the cutoff for {@link Lngca#withHighpass} in that fit; empty for no filter. */
  public OptionalDouble highpass() {
    return highpass;
  }

  /**
   * Returns the message for this entry. A tone may be just what is sought, so it draws a warning.
   * What a high-pass takes or leaves is seldom wanted, and a fit without the filter would be worse.
   *
   * @param filtered whether the count used a high-pass
   */
  Message message(boolean filtered) {
    String reason =
        switch (kind) {
          case TONE, DRIFT -> "a stretch of Gaussian noise can look the same";
          case EDGE_TRANSIENT -> "a filter leaves the same at the ends of a recording and at joins";
        };
    String what = "the count leaves out " + this + ", because " + reason;
    if (filtered && kind != Kind.TONE) {
      return Message.note(MessageCode.SET_ASIDE, what);
    }
    return Message.of(
        MessageCode.SET_ASIDE,
        what,
        advice(
            "; ",
            option("components", Integer.toString(components)),
            highpass.stream()
                .mapToObj(at -> List.of(" with ", option("highpass", ZeroPhaseHighpass.text(at))))
                .toList(),
            " makes room for " + (count == 1 ? "it" : "them")));
  }

  @Override
  public String toString() {
    String noun =
        switch (kind) {
          case TONE -> "narrow band";
          case DRIFT -> "slow drift";
          case EDGE_TRANSIENT -> "edge transient";
        };
    return count == 1
        ? (kind == Kind.EDGE_TRANSIENT ? "an " : "a ") + noun
        : count + " " + noun + "s";
  }
}
