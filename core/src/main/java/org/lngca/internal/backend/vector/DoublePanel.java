package org.lngca.internal.backend.vector;

import java.util.Arrays;
import org.lngca.internal.kernels.Kernels;
import org.lngca.internal.linalg.Matrices;

/** A panel in double precision. */
final class DoublePanel extends Panel {
  final double[] values;

  DoublePanel(int rows, int columns) {
    super(rows, columns);
    values = new double[capacity()];
  }

  static double[] valuesOf(Panel panel) {
    return ((DoublePanel) panel).values;
  }

  @Override
  double get(int row, int column) {
    return values[row * width + column];
  }

  @Override
  void set(int row, int column, double value) {
    values[row * width + column] = value;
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
      values[(firstRow + i) * width + column] = from[offset + i];
    }
  }

  @Override
  void loadRow(int row, double[] to, int offset) {
    System.arraycopy(values, row * width, to, offset, columns);
  }

  @Override
  void storeRow(int row, double[] from, int offset) {
    System.arraycopy(from, offset, values, row * width, columns);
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

    for (int i = 0; i < values.length; i++) {
      values[i] *= factor;
    }
  }

  @Override
  void add(Panel other) {
    Matrices.addScaled(values, 1, valuesOf(other));
  }

  @Override
  double sumOfSquares() {
    // Four sums, because one is bound by the latency of an addition.
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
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
