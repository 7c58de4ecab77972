package org.lngca.internal.backend.simd;

import java.util.concurrent.atomic.AtomicLong;

/**
 * Counts the tensors' memory against the JVM's limit on the heap, so that the one setting covers
 * both. By default that limit follows a container's.
 */
final class NativeMemory {
  /** Smaller tensors are counted, but are no reason to look at the heap. */
  private static final long NOTABLE_BYTES = 1 << 22;

  private static final int LARGE_SHARE = 16;

  private static final AtomicLong HELD = new AtomicLong();

  private NativeMemory() {}

  /** Takes so many bytes, or throws {@link OutOfMemoryError}. */
  static void reserve(long bytes) {
    long held = HELD.addAndGet(bytes);
    if (bytes < NOTABLE_BYTES) {
      return;
    }
    Runtime runtime = Runtime.getRuntime();
    long room = runtime.maxMemory() - held;
    // Before a large tensor, a collection also makes the heap give back what it no longer uses.
    long heap = bytes > runtime.maxMemory() / LARGE_SHARE ? runtime.totalMemory() : heapInUse();
    if (heap > room) {
      System.gc();
      if (heapInUse() > room) {
        release(bytes);
        throw new OutOfMemoryError(
            "no room for " + (bytes >> 20) + " MB more beside the heap and the other tensors");
      }
    }
  }

  static void release(long bytes) {
    HELD.addAndGet(-bytes);
  }

  private static long heapInUse() {
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }
}
