package org.lngca.batch.internal;

import static org.lngca.Message.advice;
import static org.lngca.Message.option;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.lngca.InvalidInputException;
import org.lngca.MessageCode;
import org.lngca.io.internal.bids.BidsName;

/** Gathers the runs that are to be fitted together. */
final class Visits {
  private Visits() {}

  /** Joins the files to which a manifest gives one name, and the BIDS runs of one visit. */
  static List<Item> join(List<Item> files) {
    List<Item> items = new ArrayList<>();
    Map<Item, List<String>> visits = new LinkedHashMap<>();
    for (Item file : files.stream().sorted(Comparator.comparing(Item::place)).toList()) {
      // The folder keeps apart the subjects of two datasets that have the same label.
      Item visit =
          file.name().isEmpty()
              ? new Item(
                  BidsName.of(Store.name(file.place())).visit().orElse(""),
                  Store.parent(file.place()))
              : new Item(file.name(), "");
      if (visit.name().isEmpty()) {
        items.add(file);
      } else {
        visits.computeIfAbsent(visit, first -> new ArrayList<>()).add(file.place());
      }
    }
    if (visits.isEmpty()) {
      throw new InvalidInputException(
          MessageCode.BAD_OPTION,
          option("join"),
          " needs EEG or MEG files with BIDS names",
          advice(", or a ", option("manifest"), " that gives the runs of each visit one name"));
    }
    visits.forEach((visit, places) -> items.add(new Item(visit.name(), List.copyOf(places))));
    return items;
  }
}
