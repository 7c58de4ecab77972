package org.lngca.internal.space;

import java.util.List;
import java.util.function.DoubleSupplier;

/** Draws random fields at the samples of a lattice. One thread uses it at a time. */
final class Fields {
  private final Lattice lattice;
  private final double[] values;
  private float[] current = new float[0];
  private float[] next = new float[0];

  Fields(Lattice lattice) {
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
    for (int axis = 0; axis < Lattice.AXES; axis++) {
      int inner = lattice.stride(axis);
      int outer = size / inner / taps.get(axis).inputs();
      size = outer * shape[axis] * inner;
      float[] result = atLeast(next, size);
      taps.get(axis).apply(current, outer, inner, result);
      next = current;
      current = result;
    }
    double smooth = Math.sqrt(field.share());
    double white = Math.sqrt(1 - field.share());
    int[] places = lattice.places();
    for (int i = 0; i < values.length; i++) {
      values[i] = smooth * current[places[i]] + (white > 0 ? white * gaussians.getAsDouble() : 0);
    }
    return values;
  }

  private static float[] atLeast(float[] array, int size) {
    return array.length >= size ? array : new float[size];
  }
}
