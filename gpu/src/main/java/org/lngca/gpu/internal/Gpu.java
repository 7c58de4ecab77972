package org.lngca.gpu.internal;

import java.util.function.Consumer;
import jcuda.driver.CUdeviceptr;
import org.lngca.Precision;
import org.lngca.gpu.internal.Kernels.Grid;
import org.lngca.gpu.internal.MemoryPool.Buffer;
import org.lngca.internal.tensor.Scope;
import org.lngca.spi.Tensor;

/**
 * All that one run holds on one card, at one precision, and the steps that its operations share.
 * Only {@link #receive} and reading a tensor wait for the card.
 */
record Gpu(
    Precision precision,
    MemoryPool pool,
    Kernels kernels,
    Products products,
    Staging staging,
    Scope held)
    implements AutoCloseable {

  /** The image is of a module with every kernel. */
  static Gpu open(Card card, Precision precision, byte[] image) {
    Context context = Context.of(card);
    Scope held = new Scope();
    try {
      held.own(context::finish);
      WorkQueue queue = held.own(WorkQueue.open(context));
      return new Gpu(
          precision,
          held.own(new MemoryPool(queue)),
          held.own(new Kernels(queue, image)),
          held.own(Products.open(queue, card.capability(), precision)),
          held.own(new Staging(queue)),
          held);
    } catch (RuntimeException | Error e) {
      try (held) {
        throw e;
      }
    }
  }

  /** Returns the size of one of a tensor's values. */
  int valueBytes() {
    return precision == Precision.SINGLE ? Float.BYTES : Double.BYTES;
  }

  CudaTensor tensor(int batch, int rows, int columns) {
    return new CudaTensor(this, batch, rows, columns);
  }

  CudaTensor tensorLike(Tensor other) {
    return tensor(other.batch(), other.rows(), other.columns());
  }

  Buffer doubles(long count) {
    return pool.take(count * Double.BYTES);
  }

  /** Returns a device copy of an array's first values. */
  Buffer sent(double[] values, int count) {
    return sent(
        (long) count * Double.BYTES,
        (bytes, first) ->
            bytes
                .asDoubleBuffer()
                .put(values, (int) (first / Double.BYTES), bytes.limit() / Double.BYTES));
  }

  /** Returns a device copy of an array's first values. */
  Buffer sent(long[] values, int count) {
    return sent(
        (long) count * Long.BYTES,
        (bytes, first) ->
            bytes
                .asLongBuffer()
                .put(values, (int) (first / Long.BYTES), bytes.limit() / Long.BYTES));
  }

  /** Returns a device copy of an array. */
  Buffer sent(int[] values) {
    return sent(
        (long) values.length * Integer.BYTES,
        (bytes, first) ->
            bytes
                .asIntBuffer()
                .put(values, (int) (first / Integer.BYTES), bytes.limit() / Integer.BYTES));
  }

  private Buffer sent(long bytes, Staging.Piece fill) {
    Buffer buffer = pool.take(bytes);
    try {
      staging.send(buffer.address(), bytes, fill);
      return buffer;
    } catch (RuntimeException e) {
      buffer.close();
      throw e;
    }
  }

  /** Fills an array's first values from the start of a buffer. */
  void receive(Buffer from, double[] values, int count) {
    staging.receive(
        from.address(),
        (long) count * Double.BYTES,
        (bytes, first) ->
            bytes
                .asDoubleBuffer()
                .get(values, (int) (first / Double.BYTES), bytes.limit() / Double.BYTES));
  }

  /** Launches a kernel with one block for each slice of each column of a tensor. */
  void forEachSlice(String kernel, Tensor x, Object... arguments) {
    kernels.launch(kernel, Grid.ofSlices(allColumns(x), x.rows()), arguments);
  }

  /** Launches a kernel with one block for each matrix of a tensor. */
  void forEachMatrix(String kernel, Tensor x, Object... arguments) {
    kernels.launch(kernel, Grid.ofBlocks(x.batch(), (long) x.rows() * x.columns()), arguments);
  }

  /**
   * Finds so many means of each column, side by side.
   *
   * @param sharing launches what leaves each slice's shares of them in the buffer that it is given
   */
  void columnMeans(Tensor x, int count, Buffer means, Consumer<Buffer> sharing) {
    int slices = Grid.slices(x.rows());
    if (slices == 1) {
      sharing.accept(means);
      return;
    }
    long total = allColumns(x) * count;
    try (Buffer shares = doubles(total * slices)) {
      sharing.accept(shares);
      kernels.launch("add_slices", Grid.ofThreads(total), shares, slices, count, total, means);
    }
  }

  /** Hands each column's first four moments, still on the device, to what uses them. */
  void withMoments(Tensor x, Consumer<Buffer> use) {
    try (Buffer moments = doubles(4 * allColumns(x))) {
      columnMeans(x, 4, moments, shares -> forEachSlice("sum_powers", x, x, x.rows(), shares));
      use.accept(moments);
    }
  }

  /** Leaves {@link org.lngca.spi.Device#columnChanges} on the device. */
  void columnChanges(Tensor a, Tensor b, CUdeviceptr changes) {
    kernels.launch(
        "column_changes", Grid.ofBlocks(allColumns(a), a.rows()), a, b, a.rows(), changes);
  }

  /** Returns the number of columns in the whole batch. */
  static long allColumns(Tensor x) {
    return (long) x.batch() * x.columns();
  }

  @Override
  public void close() {
    held.close();
  }
}
