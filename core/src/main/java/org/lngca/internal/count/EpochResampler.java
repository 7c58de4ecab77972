package org.lngca.internal.count;

import java.util.function.Consumer;
import org.lngca.internal.linalg.Matrices;
import org.lngca.internal.tensor.Scope;
import org.lngca.internal.tensor.Session;
import org.lngca.internal.tensor.SharedMatrix;
import org.lngca.spi.Device;
import org.lngca.spi.Tensor;

/**
 * The spectral null for epochs of one length. It flips the signs of cosines that run across the
 * epochs, so each new epoch is a blend of all the old ones. That keeps the covariance of any two
 * latencies: the spectra, and also the swell in variance that baseline correction gives slow noise.
 *
 * <p>An evoked response is a source, so the mean epoch is cut down to what noise could give. To
 * leave it out would keep resamples from isolating one epoch, as many channels of slow noise can.
 */
final class EpochResampler implements Resampler {
  /** The most power that a component's mean keeps, against the average of its other cosines. */
  private static final double MOST_IN_THE_MEAN = 3;

  private final SharedMatrix components;
  private final int kept;

  /** A row for each cosine, and a column for each latency of each component. */
  private final SharedMatrix spectrum;

  /** The components' rows are {@link EpochNull#thinned interleaved}. */
  EpochResampler(
      Session session, SharedMatrix components, int kept, int epochs, boolean limit, Scope scope) {
    this.components = components;
    this.kept = kept;
    int columns = components.rows() / epochs * components.columns();
    spectrum = new SharedMatrix(session, epochs, columns, scope);
    spectrum.fill(
        (device, cosines) -> {
          device.reshape(components.on(device), cosines);
          device.cosineTransform(cosines, 0);
          if (limit) {
            cosines.writeRows(
                0, 0, 1, limited(firstRow(device, cosines), components.rows(), epochs));
          }
        });
  }

  private static double[] firstRow(Device device, Tensor matrix) {
    try (Tensor unit = device.allocate(1, matrix.rows(), 1);
        Tensor row = device.allocate(1, 1, matrix.columns())) {
      double[] first = new double[matrix.rows()];
      first[0] = 1;
      unit.write(0, first);
      device.multiplyTransposed(1, unit, matrix, row);
      return row.read(0);
    }
  }

  /** Each component is white, so the squares of all its cosines sum to n. */
  private static double[] limited(double[] means, int samples, int epochs) {
    double[][] components = Matrices.columns(means, samples / epochs);
    for (double[] mean : components) {
      double power = Matrices.dot(mean, mean);
      double most = MOST_IN_THE_MEAN * Math.max(0, samples - power) / (epochs - 1);
      if (power > most) {
        Matrices.scale(mean, Math.sqrt(most / power));
      }
    }
    return Matrices.flatten(components);
  }

  @Override
  public Consumer<long[]> filler(Device device, Tensor resamples, Scope scope) {
    Tensor blends =
        scope.own(device.allocate(resamples.batch(), spectrum.rows(), spectrum.columns()));
    return keys -> {
      device.fillSurrogates(spectrum.on(device), blends, 0, keys);
      device.reshape(blends, resamples);
      device.broadcastColumns(components.on(device), resamples, kept);
    };
  }
}
