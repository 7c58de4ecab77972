package org.lngca.batch;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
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

  /** These fail for good just after the next load. */
  static final Set<String> LAST_LOAD = ConcurrentHashMap.newKeySet();

  /** Hears of each call to a card, before it is made. Each run has a device of its own. */
  interface Watcher {
    void called(Device device, String method) throws InterruptedException;
  }

  static volatile Watcher watcher = (device, method) -> {};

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
    FAILED.addAll(LAST_LOAD);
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
      synchronized (FAILED) {
        if (DOOMED.remove(number) || FAILED.contains(number)) {
          FAILED.add(number);
          throw new BackendException("a kernel faulted on card " + number);
        }
      }
      Device cpu = BackendProvider.named("cpu").load().open(precision, threads).get(0);
      Watcher told = watcher;
      InvocationHandler calls =
          (device, method, arguments) -> {
            if (method.getDeclaringClass() == Device.class) {
              told.called(cpu, method.getName());
            }
            return method.invoke(cpu, arguments);
          };
      return List.of(
          (Device)
              Proxy.newProxyInstance(
                  Device.class.getClassLoader(), new Class<?>[] {Device.class}, calls));
    }
  }
}
