package org.lngca.gpu.internal;

import java.util.Objects;
import jcuda.Pointer;
import jcuda.driver.CUdeviceptr;
import org.lngca.Precision;
import org.lngca.gpu.internal.Kernels.Grid;
import org.lngca.gpu.internal.MemoryPool.Buffer;
import org.lngca.spi.Tensor;

/** A batch of column-major matrices in one buffer, with no gaps. */
final class CudaTensor implements Tensor {
  private final Gpu gpu;
  private final int batch;
  private final int rows;
  private final int columns;
  private final Buffer buffer;

  CudaTensor(Gpu gpu, int batch, int rows, int columns) {
    this.gpu = gpu;
    this.batch = batch;
    this.rows = rows;
    this.columns = columns;
    buffer = gpu.pool().take(batch * matrixBytes());
  }

  @Override
  public int batch() {
    return batch;
  }

  @Override
  public int rows() {
    return rows;
  }

  @Override
  public int columns() {
    return columns;
  }

  CUdeviceptr address() {
    return buffer.address();
  }

  /** Returns the number of values in one matrix. */
  long length() {
    return (long) rows * columns;
  }

  private long matrixBytes() {
    return length() * gpu.valueBytes();
  }

  /** A kernel places and rounds the values, so that a block of rows takes one transfer. */
  @Override
  public void writeRows(int entry, int firstRow, int count, double[] block) {
    Objects.checkFromIndexSize(firstRow, count, rows);
    long offset = Objects.checkIndex(entry, batch) * length() + firstRow;
    try (Buffer sent = gpu.sent(block, Math.multiplyExact(count, columns))) {
      gpu.kernels()
          .launch("write_rows", Grid.ofBlocks(columns, count), sent, count, this, offset, rows);
    }
  }

  @Override
  public synchronized void writeColumn(int entry, int column, double[] values) {
    Objects.checkFromIndexSize(0, rows, values.length);
    long start = (long) Objects.checkIndex(column, columns) * rows * gpu.valueBytes();
    upload(Objects.checkIndex(entry, batch) * matrixBytes() + start, values, rows);
  }

  @Override
  public void write(int entry, double[] values) {
    upload(offsetOf(entry, values), values, (int) length());
  }

  private void upload(long offset, double[] values, int count) {
    long bytes = (long) count * gpu.valueBytes();
    if (gpu.precision() == Precision.DOUBLE) {
      buffer.upload(offset, Pointer.to(values), bytes);
      return;
    }
    float[] rounded = new float[count];
    for (int i = 0; i < count; i++) {
      rounded[i] = (float) values[i];
    }
    buffer.upload(offset, Pointer.to(rounded), bytes);
  }

  @Override
  public void read(int entry, double[] values) {
    long offset = offsetOf(entry, values);
    if (gpu.precision() == Precision.DOUBLE) {
      buffer.download(offset, Pointer.to(values), matrixBytes());
      return;
    }
    float[] rounded = new float[(int) length()];
    buffer.download(offset, Pointer.to(rounded), matrixBytes());
    for (int i = 0; i < rounded.length; i++) {
      values[i] = rounded[i];
    }
  }

  /** JCuda copies past the end of a short array without noticing. */
  private long offsetOf(int entry, double[] values) {
    Objects.checkFromIndexSize(0, length(), values.length);
    return Objects.checkIndex(entry, batch) * matrixBytes();
  }

  @Override
  public void close() {
    buffer.close();
  }
}
