package org.lngca.internal.backend.plain;

import java.util.List;
import org.lngca.Precision;
import org.lngca.spi.Backend;
import org.lngca.spi.Device;
import org.lngca.spi.HostThreads;

/** Plain Java in double precision: the conformance oracle, and the fallback without natives. */
public final class JavaBackend implements Backend {
  @Override
  public String name() {
    return "java";
  }

  @Override
  public String description() {
    return "plain Java, always in double precision";
  }

  @Override
  public List<Device> open(Precision precision, HostThreads workers) {
    return List.of(new JavaDevice(workers));
  }
}
