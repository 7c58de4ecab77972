package org.lngca.internal.backend;

import java.util.List;
import java.util.function.Consumer;
import org.lngca.BackendException;
import org.lngca.Message;
import org.lngca.MessageCode;
import org.lngca.Precision;
import org.lngca.internal.backend.nd4j.Nd4jBackend;
import org.lngca.internal.backend.vector.VectorBackend;
import org.lngca.internal.kernels.Kernels;
import org.lngca.internal.natives.NativeLibraries;
import org.lngca.spi.Backend;
import org.lngca.spi.Device;
import org.lngca.spi.HostThreads;

/**
 * The fastest way to compute on the CPU that this JVM has: the vector kernels, or else ND4J, or
 * else plain loops.
 */
public final class CpuBackend implements Backend {
  private final Backend engine;
  private final String shortfall;
  private final boolean slow;

  private CpuBackend(Backend engine, String shortfall, boolean slow) {
    this.engine = engine;
    this.shortfall = shortfall;
    this.slow = slow;
  }

  /** Loads it, which never fails. The vector kernels then compile in the background. */
  public static CpuBackend load() {
    if (Kernels.missing().isEmpty()) {
      return new CpuBackend(new VectorBackend(), "", false);
    }
    String noVectors = "the vector kernels are off, because " + Kernels.missing().get();
    try {
      return new CpuBackend(Nd4jBackend.load(), noVectors, false);
    } catch (BackendException e) {
      return new CpuBackend(Backends.withoutNatives(), noVectors + "; and " + e.getMessage(), true);
    }
  }

  /**
   * Returns this, or ND4J if a run needs more than the whole heap. The vector kernels keep their
   * working copies in the heap, and ND4J keeps them outside it.
   */
  public CpuBackend withRoomFor(long bytes, Consumer<String> notes) {
    if (bytes <= Runtime.getRuntime().maxMemory()
        || !shortfall.isEmpty()
        || NativeLibraries.failure().isPresent()) {
      return this;
    }
    // A collector keeps part of the heap for itself.
    String need =
        "the vector kernels would need the JVM option -Xmx"
            + ((bytes + bytes / 8) >> 20)
            + "m for this data";
    CpuBackend roomy = new CpuBackend(Nd4jBackend.load(), need, false);
    roomy.explain(notes, warning -> {});
    return roomy;
  }

  /** Says what is missing, if anything: in a warning if that makes it several times slower. */
  void explain(Consumer<String> notes, Consumer<Message> warnings) {
    if (slow) {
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

  /**
   * Only single precision is fused. Iterations in double are twice as fast on ND4J, if it loads.
   */
  @Override
  public List<Device> open(Precision precision, HostThreads workers) {
    boolean natives = precision == Precision.DOUBLE && NativeLibraries.failure().isEmpty();
    return (natives ? Nd4jBackend.load() : engine).open(precision, workers);
  }

  /** Returns what does plain products in either precision, without loading more for that. */
  Backend engine() {
    return engine;
  }
}
