package org.lngca.report;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.lngca.io.internal.Json;

/** Shows values over the channels as a scalp map, or without sensor positions as bars. */
final class Patterns {
  private Patterns() {}

  /**
   * Returns what a page needs for all its patterns.
   *
   * @param measure says what a bar is
   */
  static Map<String, Object> fields(List<String> names, Optional<Scalp> scalp, String measure) {
    return scalp.isPresent()
        ? Map.of("sensors", scalp.get().sensors(), "layout", "heads")
        : Map.of("names", Json.format(names), "measure", measure, "layout", "lists");
  }

  /** Returns one pattern. A bar is full at 1. */
  static Map<String, Object> card(double[] values, Optional<Scalp> scalp) {
    return scalp.isPresent()
        ? Map.of("scalp", scalp.get().map(values))
        : Map.of("bars", Packed.fine(values));
  }
}
