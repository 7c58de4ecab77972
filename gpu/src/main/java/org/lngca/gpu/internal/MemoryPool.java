package org.lngca.gpu.internal;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import jcuda.driver.CUdeviceptr;
import jcuda.driver.JCudaDriver;
import org.lngca.internal.tensor.Scope;
import org.lngca.spi.DeviceMemoryException;

/**
 * A device's memory. An iteration asks for the same sizes as the one before, so it is served from
 * what that one gave back. All work is on one stream, which makes such reuse safe without waiting.
 */
final class MemoryPool implements AutoCloseable {
  private final WorkQueue queue;
  private final Context context;
  private final Map<Long, Deque<CUdeviceptr>> idle = new HashMap<>();
  private final Set<Buffer> lent = new HashSet<>();

  MemoryPool(WorkQueue queue) {
    this.queue = queue;
    context = queue.context();
  }

  /** Device memory on loan from the pool. Closing it twice is harmless. */
  final class Buffer implements AutoCloseable {
    private final CUdeviceptr address;
    private final long bytes;

    private Buffer(CUdeviceptr address, long bytes) {
      this.address = address;
      this.bytes = bytes;
    }

    CUdeviceptr address() {
      return address;
    }

    /** Returns where a buffer of doubles or of pointers has this one. */
    CUdeviceptr atWord(long index) {
      return address.withByteOffset(index * Double.BYTES);
    }

    @Override
    public void close() {
      giveBack(this);
    }
  }

  /** Returns a buffer with undefined contents. */
  synchronized Buffer take(long bytes) {
    Deque<CUdeviceptr> fitting = idle.get(bytes);
    Buffer buffer =
        new Buffer(fitting == null || fitting.isEmpty() ? allocate(bytes) : fitting.pop(), bytes);
    lent.add(buffer);
    return buffer;
  }

  private synchronized void giveBack(Buffer buffer) {
    if (lent.remove(buffer)) {
      idle.computeIfAbsent(buffer.bytes, size -> new ArrayDeque<>()).push(buffer.address);
    }
  }

  private CUdeviceptr allocate(long bytes) {
    CUdeviceptr address = new CUdeviceptr();
    while (true) {
      try {
        context.driver(
            "allocating " + bytes + " bytes",
            () -> JCudaDriver.cuMemAlloc(address, Math.max(1, bytes)));
        return address;
      } catch (DeviceMemoryException e) {
        if (idle.isEmpty()) {
          throw e;
        }
        trim();
      }
    }
  }

  /** Frees what is idle, and returns how many bytes the device then has free. */
  synchronized long available() {
    trim();
    return context.freeBytes();
  }

  /** Returns how many bytes all the runs of this process have to share. */
  long capacity() {
    return context.capacity();
  }

  private void trim() {
    try (Scope frees = new Scope()) {
      idle.values().forEach(addresses -> addresses.forEach(each -> frees.own(() -> free(each))));
      idle.clear();
      // Queued work may still use them.
      queue.await();
    }
  }

  private void free(CUdeviceptr address) {
    context.driver("freeing memory", () -> JCudaDriver.cuMemFree(address));
  }

  /** Frees everything, on loan or not. */
  @Override
  public synchronized void close() {
    List.copyOf(lent).forEach(this::giveBack);
    trim();
  }
}
