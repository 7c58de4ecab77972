package org.lngca.io.internal.group;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * What the members of a group source suggest it to be. A rule often just fails in one run and just
 * holds in the next, so the members decide together.
 *
 * @param kind as results store it
 * @param votes the members who suggest that kind
 */
public record Vote(String kind, int votes, int members) {
  /**
   * Returns the most common kind, if at least half of the members have a suggestion.
   *
   * @param kinds each member's own, or ""
   */
  public static Optional<Vote> among(List<String> kinds) {
    List<String> named = kinds.stream().filter(kind -> !kind.isEmpty()).sorted().toList();
    return named.stream()
        .distinct()
        .map(kind -> new Vote(kind, Collections.frequency(named, kind), kinds.size()))
        .max(Comparator.comparingInt(Vote::votes))
        .filter(any -> 2 * named.size() >= kinds.size());
  }

  String evidence() {
    return "It looks like this in " + votes + " of its " + members + " members.";
  }
}
