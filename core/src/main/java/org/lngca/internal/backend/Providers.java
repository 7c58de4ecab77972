package org.lngca.internal.backend;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lngca.BackendException;
import org.lngca.InvalidInputException;
import org.lngca.MessageCode;
import org.lngca.spi.Backend;
import org.lngca.spi.BackendProvider;
import org.lngca.spi.CardProvider;

/** The providers of this process. */
public final class Providers {
  private static final String CUDA_PROVIDER = "org.lngca.gpu.internal.CudaProvider";
  private static @Nullable List<BackendProvider> found;

  private Providers() {}

  /** Returns them in order of preference: those with cards first, and ours before others'. */
  public static synchronized List<BackendProvider> all() {
    if (found == null) {
      found = completed(BackendProvider.all());
    }
    return found;
  }

  /**
   * Adds our own where they are not registered. A program that packs all its jars into one may keep
   * only one of the lists of services, and "cuda" is a known name even without its module.
   */
  static List<BackendProvider> completed(List<BackendProvider> registered) {
    Map<String, BackendProvider> byName = new LinkedHashMap<>();
    Stream.of(cuda(), new HostProviders.Cpu(), new HostProviders.Nd4j(), new HostProviders.Plain())
        .forEach(own -> byName.put(own.name(), own));
    registered.forEach(provider -> byName.put(provider.name(), provider));
    return byName.values().stream()
        .sorted(Comparator.comparing(provider -> !(provider instanceof CardProvider)))
        .toList();
  }

  private static BackendProvider cuda() {
    try {
      return Class.forName(CUDA_PROVIDER)
          .asSubclass(BackendProvider.class)
          .getConstructor()
          .newInstance();
    } catch (ReflectiveOperationException absent) {
      return new MissingCuda();
    }
  }

  static BackendProvider named(String name) {
    return all().stream()
        .filter(provider -> provider.name().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new InvalidInputException(
                    MessageCode.BAD_OPTION,
                    "unknown backend '" + name + "': choose auto, ",
                    all().stream().map(BackendProvider::name).collect(Collectors.joining(", "))));
  }

  private static final class MissingCuda implements CardProvider {
    private static final String WHY = "the CUDA backend, lngca-gpu, is not on the class path";

    @Override
    public String name() {
      return "cuda";
    }

    @Override
    public int cards() {
      throw new BackendException(WHY);
    }

    @Override
    public Backend load(List<String> cards) {
      throw new BackendException(WHY);
    }
  }
}
