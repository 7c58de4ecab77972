package org.lngca.io;

import java.io.IOException;
import java.util.Arrays;
import java.util.function.BiFunction;
import org.lngca.Dataset;
import org.lngca.InvalidInputException;
import org.lngca.LngcaModel;

/**
 * A matrix that is produced some rows at a time, so that it need not be in memory whole.
 *
 * @param vector whether the one row stands for a plain list of values
 * @param slice returns the rows from its first argument up to but not including its second
 */
record RowBlocks(
    int rows, int columns, boolean vector, BiFunction<Integer, Integer, double[][]> slice) {
  private static final int BLOCK_ROWS = 4096;

  /** Takes the rows in order. */
  @FunctionalInterface
  interface RowSink {
    void accept(int index, double[] row) throws IOException;
  }

  static RowBlocks of(double[][] matrix) {
    int columns = matrix.length == 0 ? 0 : matrix[0].length;
    if (Arrays.stream(matrix).anyMatch(row -> row.length != columns)) {
      throw new InvalidInputException("the rows of the matrix differ in length");
    }
    return new RowBlocks(
        matrix.length, columns, false, (from, to) -> Arrays.copyOfRange(matrix, from, to));
  }

  static RowBlocks ofVector(double[] values) {
    return new RowBlocks(1, values.length, true, (from, to) -> new double[][] {values});
  }

  /** Returns the n × q sources of the data. */
  static RowBlocks ofSources(LngcaModel model, Dataset data) {
    return new RowBlocks(
        data.samples(),
        model.components(),
        false,
        (from, to) -> model.transform(data.rows(from, to)));
  }

  /** Returns the columns, in single precision. */
  float[][] floatColumns() throws IOException {
    float[][] values = new float[columns][rows];
    forEach(
        (index, row) -> {
          for (int j = 0; j < row.length; j++) {
            values[j][index] = (float) row[j];
          }
        });
    return values;
  }

  /** Hands over each row, or nothing if there are no columns. */
  void forEach(RowSink sink) throws IOException {
    int done = 0;
    while (columns > 0 && done < rows) {
      for (double[] row : slice.apply(done, done + Math.min(BLOCK_ROWS, rows - done))) {
        sink.accept(done++, row);
      }
    }
  }
}
