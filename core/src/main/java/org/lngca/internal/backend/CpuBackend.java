package org.lngca.internal.backend;

import java.util.List;
import java.util.function.Consumer;
import org.lngca.BackendException;
import org.lngca.Message;
import org.lngca.MessageCode;
import org.lngca.Precision;
import org.lngca.internal.backend.nd4j.Nd4jBackend;
import org.lngca.internal.backend.plain.JavaBackend;
import org.lngca.internal.backend.simd.SimdBackend;
import org.lngca.internal.kernels.KernelLibrary;
import org.lngca.spi.Backend;
import org.lngca.spi.Device;
import org.lngca.spi.HostThreads;

/**
 * The native kernels. Where those cannot run it is ND4J, or else plain loops.
 *
 * @param shortfall why it is not the kernels; empty if it is
 */
public record CpuBackend(Backend engine, String shortfall) implements Backend {
  /** Loads it, which never fails. */
  public static CpuBackend load() {
    String missing = KernelLibrary.missing().orElse("");
    try {
      return new CpuBackend(missing.isEmpty() ? new SimdBackend() : Nd4jBackend.load(), missing);
    } catch (BackendException e) {
      return new CpuBackend(new JavaBackend(), missing + "; and " + e.getMessage());
    }
  }

  /** Says what is missing, if anything: in a warning if there is only plain Java. */
  void explain(Consumer<String> notes, Consumer<Message> warnings) {
    if (engine instanceof JavaBackend) {
      warnings.accept(Message.of(MessageCode.SLOW_BACKEND, "using slow plain Java: ", shortfall));
    } else if (!shortfall.isEmpty()) {
      notes.accept("using ND4J, which is slower: " + shortfall);
    }
  }

  @Override
  public String name() {
    return "cpu";
  }

  @Override
  public String description() {
    return engine.description() + (shortfall.isEmpty() ? "" : "; " + shortfall);
  }

  @Override
  public List<Device> open(Precision precision, HostThreads workers) {
    return engine.open(precision, workers);
  }
}
