package org.lngca.gpu.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.lngca.Precision;
import org.lngca.internal.tensor.Scope;
import org.lngca.spi.Backend;
import org.lngca.spi.Device;
import org.lngca.spi.HostThreads;

/**
 * Some CUDA devices whose libraries have loaded. It holds nothing on them until it is opened.
 *
 * @param libraries their versions and files
 */
record CudaBackend(String name, List<Card> cards, String libraries) implements Backend {
  static int cardCount() {
    JniLibraries.loadDriver();
    return Card.count();
  }

  /** Its name has the devices' numbers, however they were given. */
  static CudaBackend load(List<String> addresses) {
    JniLibraries.loadDriver();
    List<Card> cards = addresses.stream().map(Card::find).toList();
    cards.forEach(Context::requireSound);
    // A missing library must show now, while the choice of backend can still change.
    int oldest = cards.stream().mapToInt(Card::capability).min().orElseThrow();
    List<Integer> majors = CudaLibraries.majorsFor(Card.driverVersion().major(), oldest);
    for (Library library : Library.values()) {
      CudaLibraries.ofThisMachine().load(library, majors);
    }
    cards.forEach(card -> KernelCompiler.target(card.capability()));
    String numbers =
        cards.stream().map(card -> String.valueOf(card.ordinal())).collect(Collectors.joining(","));
    return new CudaBackend("cuda:" + numbers, cards, versions());
  }

  private static String versions() {
    return "driver for CUDA "
        + Card.driverVersion()
        + "; cuBLAS "
        + Products.version()
        + from(Library.BLAS, Products.version())
        + "; NVRTC "
        + KernelCompiler.version()
        + from(Library.COMPILER, KernelCompiler.version());
  }

  private static String from(Library library, Version version) {
    return CudaLibraries.loaded(library.stem() + version.major())
        .map(file -> " (" + file + ")")
        .orElse("");
  }

  CudaBackend named(String other) {
    return new CudaBackend(other, cards, libraries);
  }

  @Override
  public String description() {
    return cards.stream().map(Card::describe).collect(Collectors.joining("; ")) + "; " + libraries;
  }

  @Override
  public boolean simulated() {
    return cards.stream().anyMatch(Card::simulated);
  }

  @Override
  public List<Device> open(Precision precision, HostThreads workers) {
    List<Device> devices = new ArrayList<>();
    try (Scope unlessAllOpen = new Scope()) {
      try {
        for (Card card : cards) {
          byte[] image = KernelCompiler.image(card.capability(), precision);
          devices.add(new CudaDevice(Gpu.open(card, precision, image), workers));
        }
      } catch (RuntimeException | Error e) {
        devices.forEach(unlessAllOpen::own);
        throw e;
      }
    }
    return List.copyOf(devices);
  }
}
