package org.lngca.internal.backend.host;

import org.lngca.spi.Tensor;

/** A tensor in the host's memory, which kernels work on a column at a time. */
public abstract class HostTensor implements Tensor {
  private final int batch;
  private final int rows;
  private final int columns;

  protected HostTensor(int batch, int rows, int columns) {
    this.batch = batch;
    this.rows = rows;
    this.columns = columns;
  }

  /** Copies a whole column to the array. Columns are numbered through the batch. */
  public abstract void load(int column, double[] values, int offset);

  /** Copies from the array into some consecutive rows of a column. */
  public abstract void store(int column, int firstRow, int count, double[] values, int offset);

  /** Copies an array into a whole column. */
  public final void store(int column, double[] values) {
    store(column, 0, rows, values, 0);
  }

  @Override
  public final int batch() {
    return batch;
  }

  @Override
  public final int rows() {
    return rows;
  }

  @Override
  public final int columns() {
    return columns;
  }

  @Override
  public void writeRows(int entry, int firstRow, int count, double[] block) {
    for (int j = 0; j < columns; j++) {
      store(entry * columns + j, firstRow, count, block, j * count);
    }
  }

  @Override
  public void read(int entry, double[] values) {
    for (int j = 0; j < columns; j++) {
      load(entry * columns + j, values, j * rows);
    }
  }

  @Override
  public final synchronized void writeColumn(int entry, int column, double[] values) {
    store(entry * columns + column, values);
  }
}
