package org.lngca.internal.tensor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.lngca.Precision;
import org.lngca.internal.backend.Backends;
import org.lngca.internal.parallel.Workers;
import org.lngca.spi.DeviceMemoryException;

class SessionTest {
  @Test
  void aBatchShrinksUntilItFitsAndNoJobIsLostOrRepeated() {
    List<Integer> done = new ArrayList<>();
    AtomicInteger open = new AtomicInteger();
    new Batches(
            23,
            () -> false,
            (device, batch, scope) -> {
              open.incrementAndGet();
              scope.own((AutoCloseable) open::decrementAndGet);
              if (batch > 8) {
                throw new DeviceMemoryException("at allocation");
              }
              return (first, count) -> {
                if (first > 0 && batch > 2) {
                  throw new DeviceMemoryException("during work");
                }
                IntStream.range(first, first + count).forEach(done::add);
              };
            })
        .drain(null, 16);
    assertThat(done).isEqualTo(IntStream.range(0, 23).boxed().toList());
    assertThat(open).hasValue(0);
  }

  @Test
  void aBatchOfOneThatDoesNotFitIsAnError() {
    Batches batches =
        new Batches(
            5,
            () -> false,
            (device, batch, scope) -> {
              throw new DeviceMemoryException("full");
            });
    assertThatThrownBy(() -> batches.drain(null, 4)).isInstanceOf(DeviceMemoryException.class);
  }

  @Test
  void nestedLoopsRunEveryTaskWithinTheThreadLimit() {
    Set<Thread> threads = ConcurrentHashMap.newKeySet();
    Set<Integer> done = ConcurrentHashMap.newKeySet();
    try (Workers workers = new Workers(3)) {
      workers.forEach(
          7,
          i ->
              workers.forEach(
                  11,
                  j -> {
                    threads.add(Thread.currentThread());
                    assertThat(done.add(11 * i + j)).isTrue();
                  }));
    }
    assertThat(done).hasSize(77);
    assertThat(threads).hasSizeLessThanOrEqualTo(3);
  }

  @Test
  void largeFitsTakeTurnsSoThatMemoryDoesNotGrowWithThreads() {
    try (Workers workers = new Workers(4);
        Session session =
            new Session(
                Backends.load("java"),
                Precision.SINGLE,
                workers,
                (stage, done, total) -> {},
                () -> false)) {
      AtomicInteger lanes = new AtomicInteger();
      session.distribute(
          400,
          1_000_000,
          128,
          () -> false,
          (device, batch, scope) -> {
            lanes.incrementAndGet();
            return (first, count) -> LockSupport.parkNanos(100_000);
          });
      assertThat(lanes).hasValue(1);
    }
  }
}
