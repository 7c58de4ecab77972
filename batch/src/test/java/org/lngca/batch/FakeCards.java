package org.lngca.batch;

import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.lngca.BackendException;
import org.lngca.Precision;
import org.lngca.spi.Backend;
import org.lngca.spi.BackendProvider;
import org.lngca.spi.CardProvider;
import org.lngca.spi.Device;
import org.lngca.spi.HostThreads;

/** A backend with cards, which are the CPU. It has none unless a test gives it some. */
public final class FakeCards implements CardProvider {
  static volatile int count;

  /** These fail for good when a fit next opens them. */
  static final Set<String> DOOMED = ConcurrentHashMap.newKeySet();

  /** These have failed, or were never usable. */
  static final Set<String> FAILED = ConcurrentHashMap.newKeySet();

  @Override
  public String name() {
    return "fake";
  }

  @Override
  public int cards() {
    if (count == 0) {
      throw new BackendException("there is no fake card");
    }
    return count;
  }

  @Override
  public Backend load(List<String> cards) {
    for (String card : cards) {
      if (Integer.parseInt(card) >= cards() || FAILED.contains(card)) {
        throw new BackendException("card " + card + " has failed");
      }
    }
    return new Card(cards.get(0));
  }

  private record Card(String number) implements Backend {
    @Override
    public String name() {
      return "fake:" + number;
    }

    @Override
    public String description() {
      return name();
    }

    @Override
    public List<Device> open(Precision precision, HostThreads threads) {
      if (DOOMED.remove(number)) {
        FAILED.add(number);
        throw new BackendException("a kernel faulted on card " + number);
      }
      return BackendProvider.named("cpu").load().open(precision, threads);
    }
  }
}
