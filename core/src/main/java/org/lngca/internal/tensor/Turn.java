package org.lngca.internal.tensor;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A run's place on a card. Runs come on in the order of their arrival, as many as have room. So a
 * run has the same batches, and the same result, as it would have alone.
 */
final class Turn implements AutoCloseable {
  private static final long CHECKPOINT_MILLIS = 50;

  /** For each card, the runs that are on it and then those that wait. It is also the lock. */
  private static final Map<String, List<Turn>> QUEUES = new HashMap<>();

  private final List<Turn> queue;
  private final double share;

  /** Joins a card's queue. A run that needs the whole card or more will have it alone. */
  Turn(String card, double share) {
    this.share = share;
    synchronized (QUEUES) {
      queue = QUEUES.computeIfAbsent(card, any -> new ArrayList<>());
      queue.add(this);
    }
  }

  /** Waits until there is room. The checkpoint must end the wait if the thread is interrupted. */
  void await(Runnable checkpoint) {
    while (!isDueSoon()) {
      checkpoint.run();
    }
  }

  private boolean isDueSoon() {
    synchronized (QUEUES) {
      try {
        if (!isDue()) {
          QUEUES.wait(CHECKPOINT_MILLIS);
        }
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
      return isDue();
    }
  }

  private boolean isDue() {
    List<Turn> ahead = queue.subList(0, queue.indexOf(this));
    return ahead.isEmpty() || ahead.stream().mapToDouble(turn -> turn.share).sum() + share <= 1;
  }

  @Override
  public void close() {
    synchronized (QUEUES) {
      queue.remove(this);
      QUEUES.notifyAll();
    }
  }
}
