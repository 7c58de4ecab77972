package org.lngca.internal.space;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;

/** Draws random fields at the samples of a lattice. One thread uses it at a time. */
final class Fields {
  private final Lattice lattice;
  private final int[] zones;
  private final double[] values;
  private float[] current = new float[0];
  private float[] next = new float[0];

  Fields(Lattice lattice, Zones zones) {
    this.zones = zones.numbers();
    this.lattice = lattice;
    values = new double[lattice.places().length];
  }

  /** Returns the field that some Gaussians give, which is valid until the next call. */
  double[] draw(FieldSet.Field field, DoubleSupplier gaussians) {
    int[] shape = lattice.shape();
    List<Taps> taps = field.taps();
    int size = field.inputs();
    current = atLeast(current, size);
    for (int i = 0; i < size; i++) {
      current[i] = (float) gaussians.getAsDouble();
    }
    // The sums along x come last. They have no run of values to share, so only the samples get
    // them.
    int inner = size;
    for (int axis = Lattice.AXES - 1, outer = 1; axis > 0; outer *= shape[axis--]) {
      inner /= taps.get(axis).inputs();
      size = outer * shape[axis] * inner;
      float[] result = atLeast(next, size);
      taps.get(axis).apply(current, outer, inner, result);
      next = current;
      current = result;
    }
    boolean speckled = Arrays.stream(field.white()).anyMatch(deviation -> deviation > 0);
    taps.get(0).applyAt(lattice.places(), current, values);
    for (int i = 0; i < values.length; i++) {
      values[i] =
          field.smooth()[zones[i]] * values[i]
              + (speckled ? field.white()[zones[i]] * gaussians.getAsDouble() : 0);
    }
    return values;
  }

  private static float[] atLeast(float[] array, int size) {
    return array.length >= size ? array : new float[size];
  }
}
