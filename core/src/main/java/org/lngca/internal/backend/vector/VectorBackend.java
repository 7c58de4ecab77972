package org.lngca.internal.backend.vector;

import java.util.List;
import org.lngca.Precision;
import org.lngca.internal.kernels.Kernels;
import org.lngca.internal.parallel.Workers;
import org.lngca.internal.tensor.Backend;
import org.lngca.internal.tensor.Device;

/** The project's own kernels. They need no native library. */
public final class VectorBackend implements Backend {
  public VectorBackend() {
    Kernels.warmUp();
  }

  @Override
  public String name() {
    return "vector";
  }

  @Override
  public String description() {
    return Kernels.missing().isEmpty()
        ? "vector kernels of " + Float.SIZE * Kernels.lanes() + " bits"
        : "plain Java loops";
  }

  @Override
  public List<Device> open(Precision precision, Workers workers) {
    return List.of(new VectorDevice(precision, workers));
  }
}
