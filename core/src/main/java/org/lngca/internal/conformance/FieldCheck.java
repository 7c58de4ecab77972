package org.lngca.internal.conformance;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.lngca.internal.linalg.Matrices;
import org.lngca.internal.space.FieldDevice;
import org.lngca.internal.space.FieldSet;
import org.lngca.internal.space.Lattice;
import org.lngca.internal.space.Zones;
import org.lngca.internal.tensor.Scope;
import org.lngca.spi.HostThreads;
import org.lngca.spi.Tensor;

/** Compares a device's random fields with what the host makes of that device's own Gaussians. */
final class FieldCheck {
  private static final int WIDTH = 7;
  private static final int DEPTH = 3;

  /** More fields would add nothing new. */
  private static final int MOST_FIELDS = 5;

  private FieldCheck() {}

  /** Returns 1 plus each value's error, or NaN if the column before the fields was touched. */
  static double[] run(Bench on, int batch, int rows, int columns, boolean scaled) {
    if (!(on.device instanceof FieldDevice device)) {
      return new double[] {1};
    }
    // One field that is scaled to given lengths is only a sign, which rounding can change.
    int count = Math.min(MOST_FIELDS, columns + 2);
    FieldSet fields = fields(rows, count, scaled);
    long[] keys = on.keys(batch);
    Tensor found = on.blank(batch, rows, 1 + count);
    try (Scope scope = new Scope()) {
      device.fieldFiller(fields, found, 1, scope).accept(keys);
    }
    int inputs = fields.fields().stream().mapToInt(FieldSet.Field::inputs).max().orElseThrow();
    Tensor noise = on.blank(batch, inputs + rows, count);
    on.device.fillGaussian(noise, 0, keys);

    double[] errors = new double[batch * count];
    for (int entry = 0; entry < batch; entry++) {
      double[][] drawn = Matrices.columns(found.read(entry), rows);
      double[][] gaussians = Matrices.columns(noise.read(entry), noise.rows());
      int first = entry * count;
      fields.draw(
          field -> Arrays.stream(gaussians[field]).iterator()::nextDouble,
          HostThreads.one(),
          (field, values) -> errors[first + field] = distance(values, drawn[1 + field]));
      errors[first] += Arrays.stream(drawn[0]).allMatch(Double::isNaN) ? 0 : Double.NaN;
    }
    return new double[] {1 + Arrays.stream(errors).max().orElseThrow()};
  }

  private static double distance(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> Math.abs(a[i] - b[i])).max().orElseThrow();
  }

  /** Every fourth place is masked out, and fields differ between axes and between three zones. */
  private static FieldSet fields(int rows, int count, boolean scaled) {
    int[] places = IntStream.range(0, rows).map(i -> i + i / 3).toArray();
    int[] shape = {WIDTH, places[rows - 1] / (WIDTH * DEPTH) + 1, DEPTH};
    double[][] shares = new double[count][];
    Arrays.setAll(shares, j -> new double[] {1 - 0.3 * (j % 3), 1, 1 - 0.8 * (j % 2)});
    Zones zones = new Zones(IntStream.range(0, rows).map(i -> i / 2 % 3).toArray(), 0);
    double[][] deviations = new double[count][];
    Arrays.setAll(deviations, j -> new double[] {0.6 * j, 2.5 - 0.5 * j, 0.4 * (j % 2)});
    FieldSet fields = FieldSet.of(Lattice.of(shape, places), zones, shares, deviations);
    return scaled
        ? fields.withSquaredLengths(
            IntStream.range(0, rows).mapToDouble(i -> 1 + i % 5 / 4.0).toArray())
        : fields;
  }
}
