package org.lngca.batch.internal;

import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.lngca.BackendException;
import org.lngca.internal.backend.BackendName;
import org.lngca.internal.backend.Backends;

/**
 * The backend of a task to which a cluster has assigned some GPUs, or none.
 *
 * @param backend as {@link org.lngca.Lngca#withBackend} takes it
 */
public record Assigned(String backend) {
  /** The named backends that have loaded in this process. */
  private static final Set<String> LOADED = ConcurrentHashMap.newKeySet();

  /**
   * Puts the cards in the place of any that were asked for. Under "auto", a task without one takes
   * none, since it would be another's.
   *
   * @param cards is asked only if the backend has cards, and may throw a {@link BackendException}
   * @param notes hears why "auto" cannot use them
   */
  public static Assigned of(String asked, Supplier<List<String>> cards, Consumer<String> notes) {
    BackendName name = BackendName.of(asked);
    if (!name.takesCards()) {
      return new Assigned(asked);
    }
    if (name.isAuto()) {
      return new Assigned(auto(name, cards, notes));
    }
    List<String> given = cards.get();
    String backend = given.isEmpty() ? asked : name.on(given).toString();
    if (Backends.fault(backend).isEmpty()) {
      LOADED.add(backend);
    }
    return new Assigned(backend);
  }

  private static String auto(
      BackendName name, Supplier<List<String>> cards, Consumer<String> notes) {
    try {
      List<String> given = cards.get();
      return given.isEmpty() ? "cpu" : name.on(given).toString();
    } catch (BackendException e) {
      notes.accept("using the CPU, because " + e.getMessage());
      return "cpu";
    }
  }

  /** Returns whether a card that must be used has failed in a way that only a new process mends. */
  public boolean needsNewProcess() {
    return LOADED.contains(backend) && Backends.fault(backend).isPresent();
  }
}
