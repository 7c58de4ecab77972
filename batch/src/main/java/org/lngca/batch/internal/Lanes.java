package org.lngca.batch.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.lngca.BackendException;
import org.lngca.Message;
import org.lngca.MessageCode;
import org.lngca.Precision;
import org.lngca.internal.backend.BackendName;
import org.lngca.internal.backend.Backends;

/**
 * Where a machine's analyses go: to its cores, or to its cards. Each is known by the backend that
 * its fits are given.
 */
final class Lanes {
  /** Those that are still in use, and how many analyses each has. */
  private final Map<String, Integer> loads = new LinkedHashMap<>();

  /** For each that is a card, the name of that card which never falls back. */
  private final Map<String, String> cards;

  private final Consumer<Message> warnings;

  private Lanes(Set<String> names, Map<String, String> cards, Consumer<Message> warnings) {
    names.forEach(name -> loads.put(name, 0));
    this.cards = cards;
    this.warnings = warnings;
  }

  /** Returns the cores, or throws a {@link BackendException} if their backend does not load. */
  static Lanes ofCores(String backend, Consumer<String> notes) {
    // A fall to plain Java is left to each fit, so that each result carries the warning.
    String chosen = Backends.choose(backend, Precision.SINGLE, false, notes, warning -> {}).name();
    return new Lanes(Set.of(chosen), Map.of(), warning -> {});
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
    return new Lanes(cards.keySet(), cards, warnings);
  }

  boolean areCards() {
    return !cards.isEmpty();
  }

  /** Returns how many are still in use. */
  synchronized int open() {
    return loads.size();
  }

  /** Gives an analysis the lane that has the fewest, if any is left. */
  synchronized Optional<String> take() {
    Optional<String> least =
        loads.entrySet().stream().min(Map.Entry.comparingByValue()).map(Map.Entry::getKey);
    least.ifPresent(lane -> loads.merge(lane, 1, Integer::sum));
    return least;
  }

  /** Takes a lane back, and returns whether it still works. If not, it closes with a warning. */
  synchronized boolean release(String lane) {
    loads.computeIfPresent(lane, (any, load) -> load - 1);
    Optional<String> fault = Optional.ofNullable(cards.get(lane)).flatMap(Backends::fault);
    if (fault.isPresent() && loads.remove(lane) != null) {
      warnings.accept(
          Message.of(MessageCode.BACKEND_FAILURE, "the batch stops using a GPU: ", fault.get()));
    }
    return fault.isEmpty();
  }
}
