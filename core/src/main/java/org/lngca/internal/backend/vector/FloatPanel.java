package org.lngca.internal.backend.vector;

import java.util.Arrays;
import org.lngca.internal.kernels.Kernels;

/** A panel in single precision. */
final class FloatPanel extends Panel {
  final float[] values;

  FloatPanel(int rows, int columns) {
    super(rows, columns);
    values = new float[capacity()];
  }

  static float[] valuesOf(Panel panel) {
    return ((FloatPanel) panel).values;
  }

  @Override
  double get(int row, int column) {
    return values[row * width + column];
  }

  @Override
  void set(int row, int column, double value) {
    values[row * width + column] = (float) value;
  }

  @Override
  void load(int column, double[] to, int offset) {
    for (int i = 0; i < rows; i++) {
      to[offset + i] = values[i * width + column];
    }
  }

  @Override
  void store(int column, int firstRow, int count, double[] from, int offset) {
    for (int i = 0; i < count; i++) {
      values[(firstRow + i) * width + column] = (float) from[offset + i];
    }
  }

  @Override
  void loadRow(int row, double[] to, int offset) {
    for (int j = 0; j < columns; j++) {
      to[offset + j] = values[row * width + j];
    }
  }

  @Override
  void storeRow(int row, double[] from, int offset) {
    for (int j = 0; j < columns; j++) {
      values[row * width + j] = (float) from[offset + j];
    }
  }

  @Override
  void copyRows(Panel from, int fromRow, int toRow, int count) {
    System.arraycopy(valuesOf(from), fromRow * width, values, toRow * width, count * width);
  }

  @Override
  void copyColumns(Panel from, int count) {
    for (int i = 0; i < rows; i++) {
      System.arraycopy(valuesOf(from), i * width, values, i * width, count);
    }
  }

  @Override
  void clear() {
    Arrays.fill(values, 0);
  }

  @Override
  void scale(double factor) {
    float narrow = (float) factor;
    for (int i = 0; i < values.length; i++) {
      values[i] *= narrow;
    }
  }

  @Override
  void add(Panel other) {
    float[] terms = valuesOf(other);
    for (int i = 0; i < values.length; i++) {
      values[i] += terms[i];
    }
  }

  @Override
  double sumOfSquares() {
    // Four sums, because one is bound by the latency of an addition.
    float s0 = 0;
    float s1 = 0;
    float s2 = 0;
    float s3 = 0;
    for (int row = 0; row < rows * width; row += width) {
      int i = row;
      for (; i < row + columns - 3; i += 4) {
        s0 += values[i] * values[i];
        s1 += values[i + 1] * values[i + 1];
        s2 += values[i + 2] * values[i + 2];
        s3 += values[i + 3] * values[i + 3];
      }
      for (; i < row + columns; i++) {
        s0 += values[i] * values[i];
      }
    }
    return (s0 + s1) + (s2 + s3);
  }

  @Override
  void mirror() {
    for (int i = 0; i < rows; i++) {
      for (int j = i + 1; j < columns; j++) {
        values[i * width + j] = values[j * width + i];
      }
    }
  }

  @Override
  void tile(
      Panel a,
      int aAt,
      int aRow,
      int aStep,
      Panel b,
      int bAt,
      int at,
      int inner,
      int span,
      boolean add) {
    Kernels.products()
        .multiply(
            valuesOf(a),
            aAt,
            aRow,
            aStep,
            valuesOf(b),
            bAt,
            b.width,
            values,
            at,
            width,
            inner,
            span,
            add);
  }
}
