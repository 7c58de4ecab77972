package org.lngca.internal.space;

import java.util.Arrays;

/**
 * Samples in a box of three dimensions.
 *
 * @param shape the extent along x, y and z
 * @param places of the samples, rising, and counted along x first
 */
public record Lattice(int[] shape, int[] places) {
  public static final int AXES = 3;

  /**
   * Returns these places of a grid of two or three dimensions, in the least box that holds them.
   */
  public static Lattice of(int[] shape, int[] places) {
    Lattice grid = whole(shape, places);
    int[] extents = new int[AXES];
    int[] moved = new int[places.length];
    int stride = 1;
    for (int axis = 0; axis < AXES; axis++) {
      int along = axis;
      var range =
          Arrays.stream(places).map(place -> grid.coordinate(place, along)).summaryStatistics();
      extents[axis] = range.getMax() - range.getMin() + 1;
      for (int i = 0; i < places.length; i++) {
        moved[i] += stride * (grid.coordinate(places[i], axis) - range.getMin());
      }
      stride *= extents[axis];
    }
    return new Lattice(extents, moved);
  }

  /** The same, in the whole of the grid. */
  public static Lattice whole(int[] shape, int[] places) {
    return new Lattice(new int[] {shape[0], shape[1], shape.length > 2 ? shape[2] : 1}, places);
  }

  /** Returns some of the samples, rising, in their own box. */
  Lattice select(int[] samples) {
    return of(shape, Arrays.stream(samples).map(sample -> places[sample]).toArray());
  }

  public int size() {
    return shape[0] * shape[1] * shape[2];
  }

  /** Returns how many places lie between neighbours along an axis. */
  public int stride(int axis) {
    return axis == 0 ? 1 : axis == 1 ? shape[0] : shape[0] * shape[1];
  }

  public int coordinate(int place, int axis) {
    return place / stride(axis) % shape[axis];
  }

  /**
   * Returns the sample that lies so many steps along an axis from another, or a negative number.
   */
  public int neighbour(int sample, int axis, int steps) {
    int target = coordinate(places[sample], axis) + steps;
    return target < 0 || target >= shape[axis]
        ? -1
        : Arrays.binarySearch(places, places[sample] + steps * stride(axis));
  }
}
