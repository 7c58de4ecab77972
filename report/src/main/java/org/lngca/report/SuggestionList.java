package org.lngca.report;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.lngca.io.Suggestion;

/** The suggestions as the page shows them. */
final class SuggestionList {
  private SuggestionList() {}

  static Map<String, Object> row(Suggestion suggestion) {
    return Map.of(
        "number", suggestion.source(),
        "kind", suggestion.kind().word(),
        "label", label(suggestion.kind()),
        "evidence", suggestion.evidence());
  }

  /** Returns the page's list of them, and its buttons that tick them. */
  static Map<String, Object> fields(List<Suggestion> suggestions) {
    return Map.of(
        "suggested", !suggestions.isEmpty(),
        "suggestions", suggestions.stream().map(SuggestionList::row).toList(),
        "kinds", kinds(suggestions));
  }

  /** Returns an entry for each kind that some source has. */
  private static List<Map<String, Object>> kinds(List<Suggestion> suggestions) {
    return suggestions.stream()
        .collect(Collectors.groupingBy(Suggestion::kind, TreeMap::new, Collectors.counting()))
        .entrySet()
        .stream()
        .map(
            each ->
                Map.<String, Object>of(
                    "kind",
                    each.getKey().word(),
                    "label",
                    label(each.getKey()),
                    "size",
                    each.getValue()))
        .toList();
  }

  private static String label(Suggestion.Kind kind) {
    return switch (kind) {
      case EYE, HEART, MUSCLE -> kind.word();
      case HUM -> "mains hum";
      case CHANNEL -> "single channel";
    };
  }
}
