package org.lngca.internal.count;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import org.lngca.internal.linalg.Matrices;
import org.lngca.internal.tensor.Scope;
import org.lngca.internal.tensor.Session;
import org.lngca.internal.tensor.SharedMatrix;
import org.lngca.spi.Device;
import org.lngca.spi.Tensor;

/**
 * The spectral null for one series. It gives each cosine of the noise one random sign, shared by
 * its components, which keeps their auto- and cross-spectra.
 *
 * <p>Cosines, unlike Fourier phases, do not join the end of the recording to its start. They do
 * flatten it at both ends, where a slow drift is steep, so each component's quadratic trend is set
 * aside first and put back unchanged.
 */
final class SeriesResampler implements Resampler {
  private static final int TREND_TERMS = 2;

  private final int kept;

  /** The components, detrended, and those not kept as cosine spectra. */
  private final SharedMatrix template;

  private final SharedMatrix trends;
  private final SharedMatrix trendWeights;

  /** Overwrites the components. */
  SeriesResampler(Session session, SharedMatrix components, int kept, Scope scope) {
    this.kept = kept;
    template = components;
    trends = new SharedMatrix(session, template.rows(), TREND_TERMS, scope);
    trendWeights = new SharedMatrix(session, TREND_TERMS, template.columns(), scope);
    template.fill(
        (device, series) -> {
          trends.on(device).write(0, polynomials(template.rows()));
          device.multiplyTransposed(1, trends.on(device), series, trendWeights.on(device));
          device.subtractProduct(trends.on(device), trendWeights.on(device), series);
          device.cosineTransform(series, kept);
        });
  }

  @Override
  public Consumer<long[]> filler(Device device, Tensor resamples, Scope scope) {
    int batch = resamples.batch();
    int rank = resamples.columns();
    Tensor wanted = scope.own(device.allocate(batch, TREND_TERMS, rank));
    Tensor excess = scope.own(device.allocate(batch, TREND_TERMS, rank));
    double[] ones = DoubleStream.generate(() -> 1).limit((long) batch * rank).toArray();
    return keys -> {
      device.broadcastColumns(template.on(device), resamples, kept);
      device.fillSurrogates(template.on(device), resamples, kept, keys);
      device.broadcastColumns(trendWeights.on(device), wanted, rank);
      device.multiplyTransposed(1, trends.on(device), resamples, excess);
      device.subtractScaled(excess, wanted, ones);
      device.subtractProduct(trends.on(device), excess, resamples);
    };
  }

  /** Returns the orthonormal polynomials of degree 1 and 2, as columns. */
  private static double[] polynomials(int samples) {
    double[][] columns = new double[TREND_TERMS][samples];
    Arrays.setAll(columns[0], t -> t);
    Matrices.center(columns[0]);
    Arrays.setAll(columns[1], t -> columns[0][t] * columns[0][t]);
    Matrices.center(columns[1]);
    for (double[] column : columns) {
      double squares = Matrices.dot(column, column);
      Matrices.scale(column, squares > 0 ? 1 / Math.sqrt(squares) : 0);
    }
    return Matrices.flatten(columns);
  }
}
