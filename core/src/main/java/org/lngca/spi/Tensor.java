package org.lngca.spi;

import org.lngca.internal.linalg.Matrices;

/**
 * A batch of equally shaped matrices in a device's memory, closed by whoever allocated it. On the
 * host, a matrix is a flat array in column-major order.
 */
public interface Tensor extends AutoCloseable {
  /** Returns the number of matrices, which are called entries. */
  int batch();

  /** Returns the rows of each matrix. */
  int rows();

  /** Returns the columns of each matrix. */
  int columns();

  /** Overwrites some consecutive rows of one matrix with a count × columns block. */
  void writeRows(int entry, int firstRow, int count, double[] block);

  /** As {@link #writeRows}, from a block that is stored row by row. */
  default void writeByRows(int entry, int firstRow, int count, double[] block) {
    double[] byColumns = new double[count * columns()];
    Matrices.transpose(block, columns(), count, byColumns);
    writeRows(entry, firstRow, count, byColumns);
  }

  /**
   * Overwrites one column of one matrix. Threads may write different columns at once. The default
   * reads and writes the whole matrix, which slows the null for images.
   */
  default void writeColumn(int entry, int column, double[] values) {
    synchronized (this) {
      double[] matrix = read(entry);
      System.arraycopy(values, 0, matrix, column * rows(), rows());
      write(entry, matrix);
    }
  }

  /** Overwrites one matrix. */
  default void write(int entry, double[] values) {
    writeRows(entry, 0, rows(), values);
  }

  /** Copies one matrix into an array of rows × columns values. */
  void read(int entry, double[] values);

  /** The same, row by row. */
  default void readByRows(int entry, double[] values) {
    Matrices.transpose(read(entry), rows(), columns(), values);
  }

  /** Returns a copy of one matrix. */
  default double[] read(int entry) {
    double[] values = new double[Math.multiplyExact(rows(), columns())];
    read(entry, values);
    return values;
  }

  /** Frees its memory. */
  @Override
  default void close() {}
}
