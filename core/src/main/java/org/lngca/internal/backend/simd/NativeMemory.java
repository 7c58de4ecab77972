package org.lngca.internal.backend.simd;

import java.util.concurrent.atomic.AtomicLong;

/**
 * Counts the tensors' memory against the JVM's limit on the heap, so that the one setting covers
 * both. By default that limit follows a container's.
 */
final class NativeMemory {
  /** Smaller tensors are counted, but are no reason to look at the heap. */
  private static final long NOTABLE_BYTES = 1 << 22;

  private static final AtomicLong HELD = new AtomicLong();

  private NativeMemory() {}

  /** Takes so many bytes, or throws {@link OutOfMemoryError}. */
  static void reserve(long bytes) {
    long held = HELD.addAndGet(bytes);
    if (bytes >= NOTABLE_BYTES && exceedsTheLimit(held)) {
      System.gc();
      if (exceedsTheLimit(held)) {
        release(bytes);
        throw new OutOfMemoryError(
            "no room for " + (bytes >> 20) + " MB more beside the heap and the other tensors");
      }
    }
  }

  static void release(long bytes) {
    HELD.addAndGet(-bytes);
  }

  private static boolean exceedsTheLimit(long held) {
    Runtime runtime = Runtime.getRuntime();
    return held + runtime.totalMemory() - runtime.freeMemory() > runtime.maxMemory();
  }
}
