package org.lngca.internal.count;

import java.util.function.Consumer;
import org.lngca.internal.tensor.Scope;
import org.lngca.internal.tensor.SharedMatrix;
import org.lngca.spi.Device;
import org.lngca.spi.Tensor;

/**
 * Makes the resamples of one hypothesis: the data's leading components as they are, if any are
 * kept, and Gaussian noise in place of the rest.
 */
@FunctionalInterface
public interface Resampler {
  /** Returns what fills a batch with resamples, one for each key, that are still to be whitened. */
  Consumer<long[]> filler(Device device, Tensor resamples, Scope scope);

  /** Returns what keeps so many of the components, and has the other columns filled with noise. */
  static Resampler after(Null.Components components, int kept, Resampler noise) {
    if (kept == 0) {
      return noise;
    }
    SharedMatrix leading = components.values().get();
    return (device, resamples, scope) -> {
      Consumer<long[]> filler = noise.filler(device, resamples, scope);
      return keys -> {
        device.broadcastColumns(leading.on(device), resamples, kept);
        filler.accept(keys);
      };
    };
  }
}
