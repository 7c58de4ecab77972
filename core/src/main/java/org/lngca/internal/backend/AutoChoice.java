package org.lngca.internal.backend;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.lngca.BackendException;
import org.lngca.Precision;
import org.lngca.internal.backend.plain.JavaBackend;
import org.lngca.internal.conformance.ConformanceSuite;
import org.lngca.spi.Backend;
import org.lngca.spi.BackendProvider;
import org.lngca.spi.CardProvider;
import org.lngca.spi.DeviceMemoryException;

/** How "auto" decides for or against a GPU. */
public final class AutoChoice {
  /**
   * This much work takes two cores about 3 s with a count, which is about what starting a GPU
   * costs.
   */
  private static final double LEAST_WORK = 5e7;

  /** A count is about this many estimates' work. */
  private static final double COUNT_OVER_ESTIMATE = 10;

  /** The descriptions, with the precision, of the cards that have passed in this process. */
  private static final Set<String> PASSED = ConcurrentHashMap.newKeySet();

  private AutoChoice() {}

  /**
   * Returns whether a job may repay starting a GPU. Threads do not enter, since a GPU draws other
   * noise than the CPU, and threads must not change a result.
   */
  public static boolean isLarge(long samples, long dimensions, boolean counting) {
    // The polar factor costs as much as 20 p more samples, and the score as 100 more dimensions.
    double work = dimensions * (samples + 20.0 * dimensions) * (dimensions + 100.0);
    return work >= LEAST_WORK * (counting ? 1 : COUNT_OVER_ESTIMATE);
  }

  /**
   * Returns the cards that pass a quick check of every operation, of the first provider with any.
   *
   * @param asked the cards to try; none to try all
   * @param most the search ends with so many
   * @param reasons hears why a provider or a card is passed over
   */
  public static Optional<BackendName> soundCards(
      List<String> asked, int most, Precision precision, Consumer<String> reasons) {
    for (BackendProvider each : Providers.all()) {
      List<String> sound = new ArrayList<>();
      if (each instanceof CardProvider provider) {
        for (String card : candidates(provider, asked, reasons)) {
          if (sound.size() < most && passes(provider, card, precision, reasons)) {
            sound.add(card);
          }
        }
      }
      if (!sound.isEmpty()) {
        return Optional.of(new BackendName(each.name(), sound));
      }
    }
    return Optional.empty();
  }

  private static List<String> candidates(
      CardProvider provider, List<String> asked, Consumer<String> reasons) {
    try {
      List<String> all = Backends.cardsOf(provider);
      return asked.isEmpty() ? all : asked;
    } catch (BackendException e) {
      reasons.accept(String.valueOf(e.getMessage()));
      return List.of();
    }
  }

  private static boolean passes(
      CardProvider provider, String card, Precision precision, Consumer<String> reasons) {
    try {
      Backend backend = provider.load(List.of(card));
      String key = backend.description() + precision;
      if (PASSED.contains(key)) {
        return true;
      }
      List<String> failures =
          ConformanceSuite.failures(
              ConformanceSuite.quickCases(), backend, precision, new JavaBackend());
      if (failures.isEmpty()) {
        PASSED.add(key);
        return true;
      }
      reasons.accept("GPU " + card + " failed its self-check: " + failures.get(0));
    } catch (BackendException | DeviceMemoryException e) {
      reasons.accept(String.valueOf(e.getMessage()));
    }
    return false;
  }
}
