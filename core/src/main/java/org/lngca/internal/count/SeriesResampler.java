package org.lngca.internal.count;

import java.util.function.Consumer;
import org.lngca.internal.tensor.Scope;
import org.lngca.internal.tensor.SharedMatrix;
import org.lngca.spi.Device;
import org.lngca.spi.Tensor;

/**
 * The spectral null for one series. It gives each cosine of the noise one random sign, shared by
 * its components, which keeps their auto- and cross-spectra. Cosines, unlike Fourier phases, do not
 * join the end of the recording to its start.
 *
 * @param template the components, with those after the kept ones as cosine spectra
 */
record SeriesResampler(SharedMatrix template, int kept) implements Resampler {
  /** Overwrites the components. */
  static SeriesResampler of(SharedMatrix components, int kept) {
    components.fill((device, series) -> device.cosineTransform(series, kept));
    return new SeriesResampler(components, kept);
  }

  @Override
  public Consumer<long[]> filler(Device device, Tensor resamples, Scope scope) {
    return keys -> {
      device.broadcastColumns(template.on(device), resamples, kept);
      device.fillSurrogates(template.on(device), resamples, kept, keys);
    };
  }
}
