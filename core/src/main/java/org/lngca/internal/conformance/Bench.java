package org.lngca.internal.conformance;

import java.util.Arrays;
import java.util.function.DoubleSupplier;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.lngca.SourceDistribution;
import org.lngca.internal.linalg.Matrices;
import org.lngca.internal.random.RandomStreams;
import org.lngca.internal.simulation.Recipes;
import org.lngca.internal.tensor.Scope;
import org.lngca.spi.Contrast;
import org.lngca.spi.Device;
import org.lngca.spi.Scorer;
import org.lngca.spi.Tensor;

/** Makes a case's inputs on a device: the same seeded values on every backend. */
final class Bench {
  final Device device;
  private final Scope scope;
  private long draws;

  Bench(Device device, Scope scope) {
    this.device = device;
    this.scope = scope;
  }

  /** Returns a tensor of NaN, so that any value left unwritten fails the case. */
  Tensor blank(int batch, int rows, int columns) {
    return of(
        batch, rows, columns, j -> DoubleStream.generate(() -> Double.NaN).limit(rows).toArray());
  }

  Tensor gaussian(int batch, int rows, int columns) {
    return of(batch, rows, columns, j -> gaussians(rows));
  }

  /** Returns standardised columns that go through the 18 distributions. */
  Tensor sources(int batch, int rows, int columns) {
    SourceDistribution[] all = SourceDistribution.values();
    return of(
        batch,
        rows,
        columns,
        j -> {
          DoubleSupplier sampler = Recipes.sampler(all[(int) (draws % all.length)], draws++);
          return standardized(DoubleStream.generate(sampler).limit(rows).toArray());
        });
  }

  /** Builds a tensor by columns, rounded so that both precisions hold the same values. */
  Tensor of(int batch, int rows, int columns, IntFunction<double[]> column) {
    Tensor tensor = scope.own(device.allocate(batch, rows, columns));
    for (int entry = 0; entry < batch; entry++) {
      double[] values =
          Matrices.flatten(IntStream.range(0, columns).mapToObj(column).toArray(double[][]::new));
      Arrays.setAll(values, i -> (float) values[i]);
      tensor.write(entry, values);
    }
    return tensor;
  }

  double[] gaussians(int count) {
    return RandomStreams.fillGaussian(new double[count], draws++);
  }

  long[] keys(int batch) {
    return LongStream.range(0, batch).map(entry -> RandomStreams.child(-1, entry)).toArray();
  }

  Scorer scorer(Contrast contrast, Tensor x) {
    return scope.own(device.scorer(contrast, x.batch(), x.rows(), x.columns()));
  }

  static double[] standardized(double[] column) {
    Matrices.center(column);
    Matrices.scale(column, Math.sqrt(column.length / Matrices.dot(column, column)));
    return column;
  }

  /** Returns every entry's values, one after another. */
  static double[] all(Tensor tensor) {
    return Matrices.flatten(
        IntStream.range(0, tensor.batch()).mapToObj(tensor::read).toArray(double[][]::new));
  }
}
