package org.lngca.gpu.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import jcuda.driver.JCudaDriver;
import jcuda.jcublas.JCublas2;
import jcuda.nvrtc.JNvrtc;
import org.lngca.Precision;
import org.lngca.internal.tensor.Scope;
import org.lngca.spi.Device;
import org.lngca.spi.HostThreads;

/** Some CUDA devices whose libraries have loaded. It holds nothing on them until it is opened. */
record CudaBackend(String name, List<Card> cards) implements GpuBackend {
  static GpuBackend load(String name, List<Integer> ordinals) {
    JniLibraries.load(JCudaDriver.class);
    List<Card> cards = ordinals.stream().map(Card::find).toList();
    // A missing library must show now, while the choice of backend can still change.
    JniLibraries.load(JCublas2.class);
    JniLibraries.load(JNvrtc.class);
    cards.forEach(card -> KernelCompiler.target(card.capability()));
    return new CudaBackend(name, cards);
  }

  @Override
  public String description() {
    return cards.stream().map(Card::describe).collect(Collectors.joining("; "));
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
          devices.add(new CudaDevice(Gpu.open(card, precision), workers));
        }
      } catch (RuntimeException | Error e) {
        devices.forEach(unlessAllOpen::own);
        throw e;
      }
    }
    return List.copyOf(devices);
  }
}
