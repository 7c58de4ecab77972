package org.lngca.internal.backend.nd4j;

import java.util.List;
import java.util.Optional;
import org.lngca.BackendException;
import org.lngca.Precision;
import org.lngca.internal.natives.NativeLibraries;
import org.lngca.spi.Backend;
import org.lngca.spi.Device;
import org.lngca.spi.HostThreads;

/** ND4J's memory and BLAS binding, with plain Java between the products. */
public final class Nd4jBackend implements Backend {
  private Nd4jBackend() {}

  /** Loads the native libraries, or throws a {@link BackendException} that says why not. */
  public static Backend load() {
    Optional<String> failure = NativeLibraries.failure();
    if (failure.isPresent()) {
      throw new BackendException(failure.get());
    }
    return new Nd4jBackend();
  }

  @Override
  public String name() {
    return "nd4j";
  }

  @Override
  public String description() {
    return NativeLibraries.description();
  }

  @Override
  public List<Device> open(Precision precision, HostThreads workers) {
    return List.of(new Nd4jDevice(precision, workers));
  }
}
