package org.lngca.gpu.internal;

import java.nio.ByteBuffer;
import java.util.Objects;
import jcuda.driver.CUdeviceptr;
import org.lngca.Precision;
import org.lngca.gpu.internal.MemoryPool.Buffer;
import org.lngca.spi.Tensor;

/** A batch of column-major matrices in one buffer, whose columns lie one pitch apart. */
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
    buffer = gpu.pool().take(batch * length() * gpu.valueBytes());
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

  /**
   * Returns the distance between columns, as in block.cuh. cuBLAS is quicker if they are aligned.
   */
  int pitch() {
    return (rows + 3) / 4 * 4;
  }

  /** Returns the distance between matrices. */
  long length() {
    return (long) pitch() * columns;
  }

  /** Returns the same, or 0 for a batch of one, which serves every entry of a product. */
  long stride() {
    return batch == 1 ? 0 : length();
  }

  /** Returns where the value at this distance from the first is. */
  CUdeviceptr address(long offset) {
    return buffer.address().withByteOffset(offset * gpu.valueBytes());
  }

  private long offsetOf(int entry) {
    return Objects.checkIndex(entry, batch) * length();
  }

  /** A kernel places a part of the rows, so that they take one transfer. */
  @Override
  public void writeRows(int entry, int firstRow, int count, double[] block) {
    Objects.checkFromIndexSize(firstRow, count, rows);
    if (count == rows) {
      send(offsetOf(entry), columns, block);
    } else if (count > 0) {
      try (CudaTensor part = gpu.tensor(1, count, columns)) {
        part.write(0, block);
        gpu.forEachSlice(
            "write_rows", part, part, count, address(offsetOf(entry) + firstRow), rows);
      }
    }
  }

  @Override
  public void writeColumn(int entry, int column, double[] values) {
    send(offsetOf(entry) + (long) Objects.checkIndex(column, columns) * pitch(), 1, values);
  }

  private void send(long offset, int count, double[] values) {
    boolean single = gpu.precision() == Precision.SINGLE;
    Staging.Piece fill =
        eachValue(
            (bytes, at, index) -> {
              if (single) {
                bytes.putFloat(at, (float) values[index]);
              } else {
                bytes.putDouble(at, values[index]);
              }
            });
    gpu.staging().send(address(offset), (long) count * pitch() * gpu.valueBytes(), fill);
  }

  @Override
  public void read(int entry, double[] values) {
    boolean single = gpu.precision() == Precision.SINGLE;
    Staging.Piece take =
        eachValue(
            (bytes, at, index) ->
                values[index] = single ? bytes.getFloat(at) : bytes.getDouble(at));
    gpu.staging().receive(address(offsetOf(entry)), length() * gpu.valueBytes(), take);
  }

  @FunctionalInterface
  private interface Value {
    /** The value is at this byte of the piece, and at this index of the host's array. */
    void visit(ByteBuffer bytes, int at, int index);
  }

  /** Passes over the gaps between the columns, which the host's array does not have. */
  private Staging.Piece eachValue(Value value) {
    int size = gpu.valueBytes();
    int pitch = pitch();
    return (bytes, firstByte) -> {
      int row = (int) (firstByte / size % pitch);
      int column = (int) (firstByte / size / pitch);
      for (int at = 0; at < bytes.limit(); at += size) {
        if (row < rows) {
          value.visit(bytes, at, column * rows + row);
        }
        if (++row == pitch) {
          row = 0;
          column++;
        }
      }
    };
  }

  @Override
  public void close() {
    buffer.close();
  }
}
