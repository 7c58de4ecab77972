package org.lngca.internal.backend;

import org.lngca.internal.backend.nd4j.Nd4jBackend;
import org.lngca.internal.backend.plain.JavaBackend;
import org.lngca.spi.Backend;
import org.lngca.spi.BackendProvider;

/** The services of the backends that run on the CPU. */
public final class HostProviders {
  private HostProviders() {}

  /** Offers {@link CpuBackend}. */
  public static final class Cpu implements BackendProvider {
    @Override
    public String name() {
      return "cpu";
    }

    @Override
    public Backend load() {
      return CpuBackend.load();
    }
  }

  /** Offers {@link Nd4jBackend}. */
  public static final class Nd4j implements BackendProvider {
    @Override
    public String name() {
      return "nd4j";
    }

    @Override
    public Backend load() {
      return Nd4jBackend.load();
    }
  }

  /** Offers {@link JavaBackend}. */
  public static final class Plain implements BackendProvider {
    @Override
    public String name() {
      return "java";
    }

    @Override
    public Backend load() {
      return new JavaBackend();
    }
  }
}
