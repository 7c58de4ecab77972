package org.lngca.internal.backend;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.lngca.BackendException;
import org.lngca.Message;
import org.lngca.Precision;
import org.lngca.internal.backend.nd4j.Nd4jBackend;
import org.lngca.internal.backend.plain.JavaBackend;
import org.lngca.internal.backend.simd.SimdBackend;
import org.lngca.internal.kernels.KernelLibrary;
import org.lngca.internal.natives.NativeLibraries;
import org.lngca.spi.Backend;
import org.lngca.spi.BackendProvider;
import org.lngca.spi.CardProvider;

/** Finds a backend by its name, and picks one when the choice is left open. */
public final class Backends {
  private Backends() {}

  /** Returns their names, in order of preference. */
  public static List<String> names() {
    return Providers.all().stream().map(BackendProvider::name).toList();
  }

  /** Returns the named backend, or throws a {@link BackendException} that says why not. */
  public static Backend load(String name) {
    return load(BackendName.of(name));
  }

  private static Backend load(BackendName name) {
    BackendProvider provider = Providers.named(name.kind());
    return provider instanceof CardProvider cards && !name.cards().isEmpty()
        ? cards.load(name.cards())
        : provider.load();
  }

  /** Returns why some cards do not load now, or nothing if they do. */
  public static Optional<String> fault(String name) {
    try {
      load(name);
      return Optional.empty();
    } catch (BackendException e) {
      return Optional.of(String.valueOf(e.getMessage()));
    }
  }

  /** Returns the numbers of all cards of a backend that has cards. */
  public static List<String> cardsOf(String kind) {
    return cardsOf((CardProvider) Providers.named(kind));
  }

  static List<String> cardsOf(CardProvider provider) {
    return IntStream.range(0, provider.cards()).mapToObj(Integer::toString).toList();
  }

  /**
   * As {@link #load}, and resolves "auto": for a large job to the first GPU that passes a quick
   * check in this precision, or to those of the named ones that do, and otherwise to the CPU.
   *
   * @param large see {@link AutoChoice#isLarge}
   * @param notes hears why a GPU is not used, and what would make the CPU faster
   * @param warnings hears why the CPU is several times slower than it could be
   */
  public static Backend choose(
      String text,
      Precision precision,
      boolean large,
      Consumer<String> notes,
      Consumer<Message> warnings) {
    BackendName name = BackendName.of(text);
    if (name.isAuto() && !large) {
      notes.accept("using the CPU, because the job is too small to gain from a GPU");
    } else if (name.isAuto()) {
      Optional<BackendName> sound =
          soundCards(name, Math.max(1, name.cards().size()), precision, notes);
      if (sound.isPresent()) {
        // As the name without a number does, "auto" calls card 0 by the backend's plain name.
        boolean plain = name.cards().isEmpty() && sound.get().cards().equals(List.of("0"));
        try {
          return load(plain ? sound.get().on(List.of()) : sound.get());
        } catch (BackendException e) {
          // Another run on the card has broken it since the check.
          notes.accept("using the CPU, because " + e.getMessage());
        }
      }
    }
    Backend backend = load(name.isAuto() ? "cpu" : text);
    if (backend instanceof CpuBackend cpu) {
      cpu.explain(notes, warnings);
    }
    return backend;
  }

  /**
   * Returns up to so many cards that "auto" may take, and says in one note why it leaves others.
   */
  public static Optional<BackendName> soundCards(
      BackendName auto, int most, Precision precision, Consumer<String> notes) {
    Set<String> reasons = new LinkedHashSet<>();
    Optional<BackendName> sound =
        AutoChoice.soundCards(auto.cards(), most, precision, reasons::add);
    if (!reasons.isEmpty()) {
      notes.accept(
          sound.map(cards -> "using only " + cards).orElse("using the CPU")
              + ", because "
              + String.join("; and ", reasons));
    }
    return sound;
  }

  /** Loads what a run on the named backend needs on the host, and keeps quiet about failures. */
  public static void preload(String name) {
    if (name.equals("nd4j")) {
      NativeLibraries.failure();
    } else if (!name.equals("java")) {
      CpuBackend.load();
    }
  }

  /** Returns the fastest backend for a few products, which would not repay loading ND4J. */
  public static Backend light() {
    return KernelLibrary.missing().isEmpty() ? new SimdBackend() : new JavaBackend();
  }

  /** Returns the backend for the products with which the host prepares a run on the given one. */
  public static Backend onHost(Backend backend) {
    return isOwnCpu(backend) ? backend : CpuBackend.load();
  }

  /** Returns whether it computes on cards, such as GPUs. */
  public static boolean hasCards(Backend backend) {
    String kind = backend.name().split(":", 2)[0];
    return Providers.all().stream()
        .anyMatch(provider -> provider instanceof CardProvider && provider.name().equals(kind));
  }

  /** Returns whether it is one of our own that compute on the CPU. */
  public static boolean isOwnCpu(Backend backend) {
    return backend instanceof CpuBackend
        || backend instanceof Nd4jBackend
        || backend instanceof JavaBackend;
  }
}
