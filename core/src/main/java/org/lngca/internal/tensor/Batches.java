package org.lngca.internal.tensor;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import org.lngca.spi.Device;
import org.lngca.spi.DeviceMemoryException;

/** A queue of numbered jobs that lanes take in batches, shrinking them when memory runs out. */
final class Batches {
  private final int total;
  private final BooleanSupplier enough;
  private final Session.LaneFactory factory;
  private final AtomicInteger next = new AtomicInteger();

  Batches(int total, BooleanSupplier enough, Session.LaneFactory factory) {
    this.total = total;
    this.enough = enough;
    this.factory = factory;
  }

  /** Works until no job is left. A failure takes the remaining jobs from the other lanes too. */
  void drain(Device device, int firstBatch) {
    int batch = firstBatch;
    int first = 0;
    int end = 0;
    try {
      while (true) {
        try (Scope scope = new Scope()) {
          Session.Lane lane = factory.open(device, batch, scope);
          while (!enough.getAsBoolean()) {
            if (first == end) {
              first = next.getAndAdd(batch);
              end = Math.min(total, first + batch);
              if (first >= total) {
                break;
              }
            }
            int count = Math.min(batch, end - first);
            lane.process(first, count);
            first += count;
          }
          return;
        } catch (DeviceMemoryException e) {
          if (batch == 1) {
            throw e;
          }
          batch = (batch + 1) / 2;
        }
      }
    } finally {
      next.set(total);
    }
  }
}
