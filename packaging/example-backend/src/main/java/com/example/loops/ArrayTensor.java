package com.example.loops;

import org.lngca.spi.Tensor;

/** The values are by entry, then by column, then by row. */
record ArrayTensor(int batch, int rows, int columns, double[][][] values) implements Tensor {
  /** Returns a matrix's own columns. A batch of one answers for every entry. */
  static double[][] matrix(Tensor tensor, int entry) {
    return ((ArrayTensor) tensor).values[tensor.batch() == 1 ? 0 : entry];
  }

  @Override
  public void writeRows(int entry, int firstRow, int count, double[] block) {
    for (int j = 0; j < columns; j++) {
      System.arraycopy(block, j * count, values[entry][j], firstRow, count);
    }
  }

  @Override
  public void read(int entry, double[] matrix) {
    for (int j = 0; j < columns; j++) {
      System.arraycopy(values[entry][j], 0, matrix, j * rows, rows);
    }
  }
}
