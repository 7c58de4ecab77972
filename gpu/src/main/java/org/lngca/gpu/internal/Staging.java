package org.lngca.gpu.internal;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import jcuda.Pointer;
import jcuda.driver.CUdeviceptr;
import jcuda.driver.JCudaDriver;
import org.lngca.internal.tensor.Scope;

/**
 * Pinned host memory, through which every copy goes. Sending from it need not wait for the device,
 * and no Java array is held during a wait, which would block the garbage collector.
 */
final class Staging implements AutoCloseable {
  private static final int CAPACITY = 1 << 23;
  private static final int ALIGNMENT = 256;

  private final WorkQueue queue;
  private final Context context;
  private final Pointer pinned = new Pointer();
  private final ByteBuffer bytes;

  /** What lies before this may still be on its way to the device. */
  private int used;

  /** Fills or reads one piece of a copy. A piece never ends within a value. */
  @FunctionalInterface
  interface Piece {
    void visit(ByteBuffer bytes, long firstByte);
  }

  Staging(WorkQueue queue) {
    this.queue = queue;
    context = queue.context();
    context.driver("pinning memory", () -> JCudaDriver.cuMemAllocHost(pinned, CAPACITY));
    bytes = pinned.getByteBuffer(0, CAPACITY);
  }

  /** Queues a copy to the device. It waits only if the pinned memory is full. */
  synchronized void send(CUdeviceptr to, long count, Piece fill) {
    for (long done = 0; done < count; done += CAPACITY) {
      CUdeviceptr target = to.withByteOffset(done);
      int size = (int) Math.min(CAPACITY, count - done);
      int at = reserve(size);
      fill.visit(piece(at, size), done);
      context.driver(
          "sending data",
          () ->
              JCudaDriver.cuMemcpyHtoDAsync(
                  target, pinned.withByteOffset(at), size, queue.stream()));
    }
  }

  /** Copies from the device, and so waits for all the work before it. */
  synchronized void receive(CUdeviceptr from, long count, Piece take) {
    for (long done = 0; done < count; done += CAPACITY) {
      CUdeviceptr source = from.withByteOffset(done);
      int size = (int) Math.min(CAPACITY, count - done);
      // The stream keeps its order, so what is still to be sent from here leaves first.
      context.driver(
          "asking for results",
          () -> JCudaDriver.cuMemcpyDtoHAsync(pinned, source, size, queue.stream()));
      await();
      take.visit(piece(0, size), done);
    }
  }

  private int reserve(int size) {
    if (size > CAPACITY - used) {
      await();
    }
    int at = used;
    used = (at + size + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
    return at;
  }

  private ByteBuffer piece(int at, int size) {
    return bytes.slice(at, size).order(ByteOrder.nativeOrder());
  }

  private void await() {
    queue.await();
    used = 0;
  }

  @Override
  public synchronized void close() {
    try (Scope afterwards = new Scope()) {
      afterwards.own(
          () -> context.driver("unpinning memory", () -> JCudaDriver.cuMemFreeHost(pinned)));
      await();
    }
  }
}
