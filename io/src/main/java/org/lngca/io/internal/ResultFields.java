package org.lngca.io.internal;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.lngca.Message;
import org.lngca.internal.spans.Spans;

/** The fields that result.json and group.json have in common. */
public final class ResultFields {
  private ResultFields() {}

  public static List<String> codes(List<Message> messages) {
    return messages.stream().map(message -> message.code().word()).toList();
  }

  /** Adds any bad rows, as the first and the last of each span, from 1. */
  public static void putSpans(Map<String, Object> json, String name, BitSet rows) {
    if (!rows.isEmpty()) {
      json.put(name, Spans.of(rows).stream().map(span -> List.of(span[0] + 1, span[1])).toList());
    }
  }

  /** Reads such a field, whose spans must lie among so many rows. A missing one has none. */
  public static Optional<BitSet> spans(JsonObject json, String name, int samples) {
    BitSet rows = new BitSet();
    for (double[] span : json.rows(name)) {
      if (!(span.length == 2 && span[0] >= 1 && span[0] <= span[1] && span[1] <= samples)) {
        return Optional.empty();
      }
      rows.set((int) span[0] - 1, (int) span[1]);
    }
    return Optional.of(rows);
  }

  /** Adds each channel's x, y and z, if any channel has them. */
  public static void putPositions(Map<String, Object> json, List<Optional<List<Double>>> places) {
    if (places.stream().anyMatch(Optional::isPresent)) {
      json.put("positions", places.stream().map(place -> place.orElse(null)).toList());
    }
  }
}
