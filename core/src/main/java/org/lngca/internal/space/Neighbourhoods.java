package org.lngca.internal.space;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.lngca.internal.linalg.Matrices;

/** Filters a value for each sample of a lattice, over the cube around the sample. */
public record Neighbourhoods(Lattice lattice) {
  /** Returns the medians. */
  public double[] medians(double[] values, int radius) {
    return filtered(values, radius, Matrices::median);
  }

  /**
   * Returns the values without their noise, and without any peak that fills less than half of a
   * cube. Wider regions keep their outline, and so does all that is low.
   */
  public double[] withoutPeaks(double[] values, int radius) {
    double[] most = filtered(medians(values, radius), radius, near -> near.max().orElseThrow());
    double[] kept = medians(values, 1);
    Arrays.setAll(kept, i -> Math.min(kept[i], most[i]));
    return kept;
  }

  /** In a volume, every second place of a large cube will do. */
  private double[] filtered(double[] values, int radius, ToDoubleFunction<DoubleStream> summary) {
    int[] places = lattice.places();
    double[] box = new double[lattice.size()];
    Arrays.fill(box, Double.NaN);
    IntStream.range(0, places.length).forEach(i -> box[places[i]] = values[i]);
    int step = radius > 1 && Arrays.stream(lattice.shape()).allMatch(n -> n > radius) ? 2 : 1;
    int[] offsets = IntStream.rangeClosed(-radius, radius).filter(k -> k % step == 0).toArray();
    double[] near = new double[offsets.length * offsets.length * offsets.length];
    double[] filtered = new double[places.length];
    for (int i = 0; i < filtered.length; i++) {
      int count = 0;
      int[] across = moves(places[i], 0, offsets);
      int[] along = moves(places[i], 1, offsets);
      for (int z : moves(places[i], 2, offsets)) {
        for (int y : along) {
          for (int x : across) {
            near[count] = box[places[i] + x + y + z];
            count += Double.isNaN(near[count]) ? 0 : 1;
          }
        }
      }
      filtered[i] = summary.applyAsDouble(Arrays.stream(near, 0, count));
    }
    return filtered;
  }

  /** Returns those steps along an axis that stay in the box, as changes of the place. */
  private int[] moves(int place, int axis, int[] steps) {
    int from = lattice.coordinate(place, axis);
    return Arrays.stream(steps)
        .filter(step -> from + step >= 0 && from + step < lattice.shape()[axis])
        .map(step -> step * lattice.stride(axis))
        .toArray();
  }
}
