package org.lngca.gpu.internal;

import jcuda.Pointer;
import org.lngca.Precision;
import org.lngca.gpu.internal.Kernels.Grid;
import org.lngca.gpu.internal.MemoryPool.Buffer;
import org.lngca.internal.tensor.Scope;
import org.lngca.spi.Tensor;

/**
 * All that one run holds on one card, at one precision, and the steps that its operations share.
 */
record Gpu(
    Card card, Precision precision, MemoryPool pool, Kernels kernels, Products products, Scope held)
    implements AutoCloseable {

  static Gpu open(Card card, Precision precision) {
    byte[] image = KernelCompiler.image(card.capability(), precision);
    Scope held = new Scope();
    try {
      Context context = held.own(new Context(card));
      return new Gpu(
          card,
          precision,
          held.own(new MemoryPool(context)),
          held.own(new Kernels(context, image)),
          held.own(new Products(context, precision)),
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
    return sent(Pointer.to(values), values.length, count, Double.BYTES);
  }

  /** Returns a device copy of an array's first values. */
  Buffer sent(long[] values, int count) {
    return sent(Pointer.to(values), values.length, count, Long.BYTES);
  }

  private Buffer sent(Pointer host, int length, int count, long bytesEach) {
    if (count > length) {
      throw new IllegalArgumentException("the array is too short");
    }
    Buffer buffer = pool.take(count * bytesEach);
    try {
      buffer.upload(0, host, count * bytesEach);
      return buffer;
    } catch (RuntimeException e) {
      buffer.close();
      throw e;
    }
  }

  /** Launches a kernel with one block for each column of a tensor. */
  void forEachColumn(String kernel, Tensor x, Object... arguments) {
    kernels.launch(kernel, Grid.ofBlocks((long) x.batch() * x.columns(), x.rows()), arguments);
  }

  /** Launches a kernel with one block for each matrix of a tensor. */
  void forEachMatrix(String kernel, Tensor x, Object... arguments) {
    kernels.launch(kernel, Grid.ofBlocks(x.batch(), (long) x.rows() * x.columns()), arguments);
  }

  void copy(Tensor from, Tensor to, boolean[] chosen) {
    byte[] flags = new byte[to.batch()];
    for (int entry = 0; entry < flags.length; entry++) {
      flags[entry] = (byte) (chosen[entry] ? 1 : 0);
    }
    try (Buffer mask = sent(Pointer.to(flags), flags.length, flags.length, 1)) {
      forEachColumn("copy_chosen", to, from, to, to.rows(), to.columns(), mask);
    }
  }

  void fillGaussian(Tensor x, int firstColumn, long[] keys) {
    try (Buffer sentKeys = sent(keys, x.batch())) {
      forEachColumn("fill_gaussian", x, x, x.rows(), x.columns(), firstColumn, sentKeys);
    }
  }

  @Override
  public void close() {
    held.close();
  }
}
