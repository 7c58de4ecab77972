package org.lngca.internal.backend.nd4j;

import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.nio.FloatBuffer;
import org.lngca.Precision;
import org.lngca.internal.backend.host.HostTensor;
import org.lngca.spi.DeviceMemoryException;
import org.lngca.spi.Tensor;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;

/** A tensor in an off-heap ND4J array: the entries one after another, each column-major. */
final class Nd4jTensor extends HostTensor {
  private static final int CACHE_LINE = 64;

  /** A Java buffer cannot span a large tensor, so each covers whole columns up to this size. */
  private static final int WINDOW_BYTES = 1 << 30;

  private final boolean single;
  private final int bytes;
  private final INDArray array;
  private final long address;
  private final int columnsPerWindow;
  private final FloatBuffer[] floats;
  private final DoubleBuffer[] doubles;

  Nd4jTensor(Precision precision, int batch, int rows, int columns) {
    super(batch, rows, columns);
    single = precision == Precision.SINGLE;
    bytes = single ? Float.BYTES : Double.BYTES;
    int allColumns = Math.multiplyExact(batch, columns);
    array = allocate((long) allColumns * rows + CACHE_LINE / bytes);
    address = (array.data().addressPointer().address() + CACHE_LINE - 1) & -CACHE_LINE;
    columnsPerWindow = Math.max(1, WINDOW_BYTES / bytes / rows);
    int windows = (allColumns - 1) / columnsPerWindow + 1;
    floats = new FloatBuffer[windows];
    doubles = new DoubleBuffer[windows];
    for (int i = 0; i < windows; i++) {
      long first = (long) i * columnsPerWindow;
      long size = Math.min(columnsPerWindow, allColumns - first) * rows * bytes;
      ByteBuffer window = Span.buffer(address + first * rows * bytes, size);
      floats[i] = window.asFloatBuffer();
      doubles[i] = window.asDoubleBuffer();
    }
  }

  private INDArray allocate(long length) {
    try {
      return Nd4j.createUninitializedDetached(single ? DataType.FLOAT : DataType.DOUBLE, length);
    } catch (RuntimeException e) {
      throw new DeviceMemoryException(
          "could not allocate "
              + ((length * bytes) >> 20)
              + " MB of native memory: "
              + e.getMessage());
    }
  }

  /** Returns the address of an element. A batch of one answers for every entry. */
  static long address(Tensor tensor, int entry, int row, int column) {
    Nd4jTensor own = (Nd4jTensor) tensor;
    long columnsBefore = (own.batch() == 1 ? 0L : entry) * own.columns() + column;
    return own.address + (columnsBefore * own.rows() + row) * own.bytes;
  }

  /** Returns the address of a matrix. */
  static long address(Tensor tensor, int entry) {
    return address(tensor, entry, 0, 0);
  }

  double get(int row, int column) {
    int window = column / columnsPerWindow;
    int at = start(column) + row;
    return single ? floats[window].get(at) : doubles[window].get(at);
  }

  void set(int row, int column, double value) {
    if (single) {
      floats[column / columnsPerWindow].put(start(column) + row, (float) value);
    } else {
      doubles[column / columnsPerWindow].put(start(column) + row, value);
    }
  }

  /** Adds a multiple of the identity to the first matrix. */
  void addToDiagonal(double value) {
    for (int j = 0; j < columns(); j++) {
      set(j, j, get(j, j) + value);
    }
  }

  @Override
  public void load(int column, double[] values, int offset) {
    int start = start(column);
    int count = rows();
    if (single) {
      FloatBuffer window = floats[column / columnsPerWindow];
      for (int i = 0; i < count; i++) {
        values[offset + i] = window.get(start + i);
      }
    } else {
      doubles[column / columnsPerWindow].get(start, values, offset, count);
    }
  }

  @Override
  public void store(int column, int firstRow, int count, double[] values, int offset) {
    int start = start(column) + firstRow;
    if (single) {
      FloatBuffer window = floats[column / columnsPerWindow];
      for (int i = 0; i < count; i++) {
        window.put(start + i, (float) values[offset + i]);
      }
    } else {
      doubles[column / columnsPerWindow].put(start, values, offset, count);
    }
  }

  private int start(int column) {
    return column % columnsPerWindow * rows();
  }

  @Override
  public void close() {
    array.close();
  }
}
