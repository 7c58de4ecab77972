package org.lngca.internal.backend.vector;

import java.util.List;
import org.lngca.Precision;
import org.lngca.internal.kernels.Kernels;
import org.lngca.internal.tensor.Session;
import org.lngca.spi.Backend;
import org.lngca.spi.Device;
import org.lngca.spi.HostThreads;

/** The project's own kernels. They need no native library. */
public final class VectorBackend implements Backend {
  public VectorBackend() {
    Kernels.warmUp();
  }

  /**
   * Returns the heap that a run on n × p data needs for its working copies, generously. An estimate
   * holds the white data, and each lane its components. A test adds a resample to each lane.
   *
   * @param series whether the test may need the interior, the noise's spectrum, and room for each
   *     lane's cosine transform
   */
  public static long heapBytes(
      int samples, int variables, int threads, boolean testing, boolean series) {
    long copy = (long) samples * Panel.width(variables);
    long lane = (testing ? copy : 0) + Math.min(copy, FusedPass.MOST_KEPT);
    long shared = 2 * copy;
    if (testing && series) {
      lane = 2 * copy + PanelCosines.floats(samples);
      shared = 4 * copy;
    }
    return Float.BYTES * (shared + Session.lanesFor(samples, variables, threads) * lane);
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
  public List<Device> open(Precision precision, HostThreads workers) {
    return List.of(new VectorDevice(precision, workers));
  }
}
