package org.lngca.batch.internal;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.lngca.BackendException;
import org.lngca.Message;
import org.lngca.MessageCode;
import org.lngca.Precision;
import org.lngca.internal.backend.BackendName;
import org.lngca.internal.backend.Backends;

/**
 * The lanes of a machine, each of which does one job at a time: its cores, or its cards. A lane is
 * known by the backend that its fits are given.
 */
final class Lanes {
  private final List<String> open;

  /** For each lane that is a card, the name of that card which never falls back. */
  private final Map<String, String> cards;

  private final Consumer<Message> warnings;

  private Lanes(List<String> names, Map<String, String> cards, Consumer<Message> warnings) {
    open = new CopyOnWriteArrayList<>(names);
    this.cards = cards;
    this.warnings = warnings;
  }

  /** Returns a lane for each core, or throws a {@link BackendException} if it does not load. */
  static Lanes ofCores(String backend, int threads, Consumer<String> notes) {
    // A fall to plain Java is left to each fit, so that each result carries the warning.
    String chosen = Backends.choose(backend, Precision.SINGLE, false, notes, warning -> {}).name();
    return new Lanes(Collections.nCopies(threads, chosen), Map.of(), warning -> {});
  }

  /**
   * Returns a lane for each card. "auto" takes those that pass its check, which may be none. Any
   * other backend throws a {@link BackendException} if a card does not load.
   */
  static Lanes ofCards(BackendName asked, Consumer<String> notes, Consumer<Message> warnings) {
    BackendName found;
    if (asked.isAuto()) {
      found =
          Backends.soundCards(asked, Integer.MAX_VALUE, Precision.SINGLE, notes)
              .orElse(asked.on(List.of()));
    } else {
      found = asked.cards().isEmpty() ? asked.on(Backends.cardsOf(asked.kind())) : asked;
      Backends.load(found.toString());
    }
    Map<String, String> cards = new LinkedHashMap<>();
    for (String card : found.cards()) {
      cards.put(asked.on(List.of(card)).toString(), found.on(List.of(card)).toString());
    }
    return new Lanes(List.copyOf(cards.keySet()), cards, warnings);
  }

  /** Returns the lanes that are still in use. */
  List<String> open() {
    return List.copyOf(open);
  }

  /** Returns whether a lane still works. If not, it is closed with a warning. */
  boolean confirm(String lane) {
    Optional<String> fault = Optional.ofNullable(cards.get(lane)).flatMap(Backends::fault);
    if (fault.isPresent() && open.remove(lane)) {
      warnings.accept(
          Message.of(MessageCode.BACKEND_FAILURE, "the batch stops using a GPU: ", fault.get()));
    }
    return fault.isEmpty();
  }
}
