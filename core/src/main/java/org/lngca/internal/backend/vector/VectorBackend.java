package org.lngca.internal.backend.vector;

import org.lngca.internal.tensor.Backend;
import org.lngca.internal.tensor.Device;
import org.lngca.internal.kernels.Kernels;
import java.util.List;
import org.lngca.Precision;
import org.lngca.internal.parallel.Workers;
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
    return Kernels.missing().isEmpty() ? "vector kernels of " + Float.SIZE * Kernels.lanes() + " bits" : "plain Java loops";
  }

  @Override
  public List<Device> open(Precision precision, Workers workers) {
    return List.of(new VectorDevice(precision, workers));
  }
}
