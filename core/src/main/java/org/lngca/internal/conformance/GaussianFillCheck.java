package org.lngca.internal.conformance;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.lngca.spi.Tensor;

/**
 * Backends draw their own Gaussians, so this compares properties of the draws, not their values.
 */
final class GaussianFillCheck {
  /** Standard errors. A right generator exceeds this once in 500 million checks. */
  private static final double BOUND = 6;

  private GaussianFillCheck() {}

  /** Returns 1 for each property that holds, and NaN for each that does not. */
  static double[] run(Bench on, int batch, int rows, int columns) {
    int kept = columns / 3;
    long[] keys = on.keys(batch + 1);
    Tensor many = on.blank(batch + 1, rows, columns);
    Tensor one = on.blank(1, rows, columns);
    on.device.fillGaussian(many, kept, keys);
    on.device.fillGaussian(one, kept, new long[] {keys[batch]});
    double[] last = many.read(batch);
    double[] x = Arrays.copyOfRange(last, kept * rows, last.length);
    double[] other = Arrays.copyOfRange(many.read(0), kept * rows, last.length);
    boolean[] properties = {
      Arrays.equals(last, one.read(0)),
      Arrays.stream(last, 0, kept * rows).allMatch(Double::isNaN),
      isNear(Arrays.stream(x), 0, 1),
      isNear(Arrays.stream(x).map(v -> v * v), 1, 2),
      isNear(Arrays.stream(x).map(Math::cos), Math.exp(-0.5), 0.2),
      isNear(IntStream.range(0, x.length).mapToDouble(i -> x[i] * other[i]), 0, 1),
      isNear(IntStream.range(1, x.length).mapToDouble(i -> x[i] * x[i - 1]), 0, 1),
      isNear(IntStream.range(rows, x.length).mapToDouble(i -> x[i] * x[i - rows]), 0, 1)
    };
    return IntStream.range(0, properties.length)
        .mapToDouble(i -> properties[i] ? 1 : Double.NaN)
        .toArray();
  }

  private static boolean isNear(DoubleStream terms, double mean, double variance) {
    var summary = terms.summaryStatistics();
    return Math.abs(summary.getSum() - mean * (double) summary.getCount())
        <= BOUND * Math.sqrt(variance * (double) summary.getCount());
  }
}
