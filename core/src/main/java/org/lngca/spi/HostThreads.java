package org.lngca.spi;

import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** The host's threads that a run may use. Borrowing these keeps a backend within that limit. */
public interface HostThreads {
  /** Returns how many there are, the caller's included. */
  int threads();

  /**
   * Runs the task for 0 to count − 1, on the caller's thread and any idle ones. It returns, or
   * throws the first failure, only when no task is running.
   */
  void forEach(int count, IntConsumer task);

  /** Returns the caller's thread alone. */
  static HostThreads one() {
    return new HostThreads() {
      @Override
      public int threads() {
        return 1;
      }

      @Override
      public void forEach(int count, IntConsumer task) {
        IntStream.range(0, count).forEach(task);
      }
    };
  }
}
