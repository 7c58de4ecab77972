package org.lngca.batch.internal;

import java.io.Serializable;
import java.util.List;

/**
 * One input of a batch.
 *
 * @param name what its results are called; empty until {@link Names} has chosen
 * @param places where it is in the {@link Store}, or where its runs are
 */
public record Item(String name, List<String> places) implements Serializable {
  Item(String name, String place) {
    this(name, List.of(place));
  }

  /** Returns its places as the summary gives them. */
  public String place() {
    return String.join(Sheet.LIST_SEPARATOR, places);
  }
}
