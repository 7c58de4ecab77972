package org.lngca.internal.backend.simd;

import java.util.List;
import org.lngca.Precision;
import org.lngca.internal.kernels.KernelLibrary;
import org.lngca.spi.Backend;
import org.lngca.spi.Device;
import org.lngca.spi.HostThreads;

/**
 * The native kernels.
 *
 * @param level among the {@link KernelLibrary#instructionSets}, which all give the same bits
 */
public record SimdBackend(int level) implements Backend {
  /** Takes the quickest instruction set. The library must have loaded. */
  public SimdBackend() {
    this(KernelLibrary.instructionSets().size() - 1);
  }

  @Override
  public String name() {
    return "cpu";
  }

  @Override
  public String description() {
    return "native kernels with " + KernelLibrary.instructionSets().get(level);
  }

  @Override
  public List<Device> open(Precision precision, HostThreads workers) {
    return List.of(new SimdDevice(level, precision, workers));
  }
}
