package org.lngca.internal.parallel;

import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import org.lngca.spi.HostThreads;

/**
 * The threads of one run. A caller works itself and borrows whichever helpers are idle, so a loop
 * inside a busy loop runs inline and the thread count is never exceeded.
 */
public final class Workers implements HostThreads, AutoCloseable {
  private final int threads;
  private final Semaphore idle;
  private final ExecutorService helpers;

  public Workers(int threads) {
    this.threads = threads;
    idle = new Semaphore(threads - 1);
    helpers =
        Executors.newFixedThreadPool(
            Math.max(1, threads - 1),
            task -> {
              Thread thread = new Thread(task, "lngca-worker");
              thread.setDaemon(true);
              return thread;
            });
  }

  @Override
  public int threads() {
    return threads;
  }

  @Override
  public void forEach(int count, IntConsumer task) {
    int borrowed = 0;
    while (borrowed < count - 1 && idle.tryAcquire()) {
      borrowed++;
    }
    if (borrowed == 0) {
      for (int i = 0; i < count; i++) {
        task.accept(i);
      }
    } else {
      share(count, task, borrowed);
    }
  }

  private void share(int count, IntConsumer task, int borrowed) {
    AtomicInteger next = new AtomicInteger();
    AtomicReference<Throwable> failure = new AtomicReference<>();
    Runnable drain =
        () -> {
          try {
            for (int i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
              task.accept(i);
            }
          } catch (Throwable e) {
            failure.compareAndSet(null, e);
            next.set(count);
          }
        };
    Semaphore places = new Semaphore(borrowed);
    Semaphore finished = new Semaphore(0);
    for (int i = 0; i < borrowed; i++) {
      helpers.execute(
          () -> {
            if (places.tryAcquire()) {
              drain.run();
              idle.release();
              finished.release();
            }
          });
    }
    drain.run();
    // A helper that has not got a core by now has nothing left to do, and is not waited for.
    int late = places.drainPermits();
    idle.release(late);
    finished.acquireUninterruptibly(borrowed - late);
    Throwable thrown = failure.get();
    if (thrown instanceof RuntimeException e) {
      throw e;
    } else if (thrown instanceof Error e) {
      throw e;
    } else if (thrown != null) {
      throw new IllegalStateException(thrown);
    }
  }

  @Override
  public void close() {
    helpers.shutdown();
  }
}
