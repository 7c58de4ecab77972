package org.lngca.internal.backend.simd;

import org.jspecify.annotations.Nullable;
import org.lngca.Precision;
import org.lngca.internal.backend.host.HostTensor;
import org.lngca.internal.kernels.Natives;
import org.lngca.spi.Tensor;

/** A tensor outside the heap, which only the kernels can reach. */
final class SimdTensor extends HostTensor {
  private final SimdDevice device;
  private final long bytes;

  /** It is 0 once the tensor is closed, and the kernels refuse that. */
  private volatile long handle;

  SimdTensor(SimdDevice device, Precision precision, int batch, int rows, int columns) {
    super(batch, rows, columns);
    this.device = device;
    boolean single = precision == Precision.SINGLE;
    bytes = Math.multiplyExact((long) batch * columns, (single ? 4L : 8L) * rows);
    NativeMemory.reserve(bytes);
    try {
      handle = Natives.allocate(device.level, single, batch, rows, columns);
    } finally {
      if (handle == 0) {
        NativeMemory.release(bytes);
      }
    }
  }

  /** Returns what the kernels know a tensor by. */
  static long handle(@Nullable Tensor tensor) {
    return tensor == null ? 0 : ((SimdTensor) tensor).handle;
  }

  @Override
  public void load(int column, double[] values, int offset) {
    Natives.transfer(
        handle, column / columns(), column % columns(), 1, 0, rows(), false, false, values, offset);
  }

  @Override
  public void store(int column, int firstRow, int count, double[] values, int offset) {
    Natives.transfer(
        handle,
        column / columns(),
        column % columns(),
        1,
        firstRow,
        count,
        false,
        true,
        values,
        offset);
  }

  @Override
  public void writeRows(int entry, int firstRow, int count, double[] block) {
    Natives.transfer(handle, entry, 0, columns(), firstRow, count, false, true, block, 0);
  }

  @Override
  public void writeByRows(int entry, int firstRow, int count, double[] block) {
    Natives.transfer(handle, entry, 0, columns(), firstRow, count, true, true, block, 0);
  }

  @Override
  public void read(int entry, double[] values) {
    Natives.transfer(handle, entry, 0, columns(), 0, rows(), false, false, values, 0);
  }

  @Override
  public void readByRows(int entry, double[] values) {
    Natives.transfer(handle, entry, 0, columns(), 0, rows(), true, false, values, 0);
  }

  @Override
  public void close() {
    if (device.forget(this)) {
      long freed = handle;
      handle = 0;
      Natives.free(freed);
      NativeMemory.release(bytes);
    }
  }
}
