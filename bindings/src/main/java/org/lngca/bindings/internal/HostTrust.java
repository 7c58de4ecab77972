package org.lngca.bindings.internal;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.lngca.CountRange;
import org.lngca.PValue;

/** How far a fit can be trusted, as plain arrays. Each is empty if it was not measured. */
public final class HostTrust {
  private final List<PValue> pValues;
  private final Optional<CountRange> range;
  private final List<Integer> singleEvents;
  private final List<String> sentences;

  HostTrust(
      List<PValue> pValues,
      Optional<CountRange> range,
      List<Integer> singleEvents,
      List<String> sentences) {
    this.pValues = pValues;
    this.range = range;
    this.singleEvents = singleEvents;
    this.sentences = sentences;
  }

  public double[] pValues() {
    return pValues.stream().mapToDouble(PValue::value).toArray();
  }

  public String[] pValueKinds() {
    return pValues.stream()
        .map(each -> each.kind().name().toLowerCase(Locale.ROOT))
        .toArray(String[]::new);
  }

  public String[] pValueTexts() {
    return pValues.stream().map(PValue::text).toArray(String[]::new);
  }

  /** Returns the lowest and the highest count. */
  public int[] countRange() {
    return range.map(open -> new int[] {open.lowest(), open.highest()}).orElse(new int[0]);
  }

  /** Returns sources, from 1. */
  public int[] singleEvents() {
    return singleEvents.stream().mapToInt(Integer::intValue).toArray();
  }

  /** Returns what follows the count in a summary. */
  public String[] sentences() {
    return sentences.toArray(String[]::new);
  }
}
