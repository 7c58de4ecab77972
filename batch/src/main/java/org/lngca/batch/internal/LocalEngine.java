package org.lngca.batch.internal;

import java.io.Closeable;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.lngca.BackendException;
import org.lngca.Message;
import org.lngca.internal.backend.BackendName;
import org.lngca.internal.parallel.Workers;

/**
 * Does a batch on this machine's cores or GPUs. Whatever ran out of memory beside other work is
 * tried again alone. A card that fails for good is given no more jobs.
 *
 * <p>Most of a long recording's time is on the host, so with cards too each core has a job. While
 * some jobs are on a card, the others read, whiten and write.
 */
public final class LocalEngine implements Engine {
  /** Even a job that waits for a card holds some of its memory. Further cores become threads. */
  private static final int MOST_JOBS_OF_A_CARD = 16;

  private final Store store;
  private final Budget budget;
  private final Consumer<String> notes;
  private final Consumer<Message> warnings;

  /** A later pass takes what an earlier one put off. */
  private enum Pass {
    /** Passes over the jobs that another run is doing, and on cards those that have failed. */
    FREE,
    /**
     * Waits for the other run's, which are then up to date unless it failed or died. Each card has
     * one job, so that one which breaks a card takes no other with it.
     */
    WAITING,
    /** Runs one job at a time. */
    ALONE
  }

  public LocalEngine(BatchRequest request, Store store) {
    this.store = store;
    budget = new Budget(request.threads(), request.memory);
    notes = request.progress::onNote;
    warnings = request.warnings;
  }

  @Override
  public Store store() {
    return store;
  }

  @Override
  public void plan(Instructions instructions, List<Item> items, Consumer<Plan> planned) {
    Queue<Item> tooLarge = new ConcurrentLinkedQueue<>();
    try (Workers workers = new Workers(budget.threads())) {
      workers.forEach(
          items.size(),
          i -> {
            try {
              planned.accept(plan(instructions, items.get(i)));
            } catch (OutOfMemoryError e) {
              tooLarge.add(items.get(i));
            }
          });
    }
    for (Item item : tooLarge) {
      try {
        planned.accept(plan(instructions, item));
      } catch (OutOfMemoryError e) {
        planned.accept(Plan.failed(item, Failure.of(e)));
      }
    }
  }

  private Plan plan(Instructions instructions, Item item) {
    try {
      return instructions.plan(item, store);
    } catch (IOException | RuntimeException | StackOverflowError e) {
      return Plan.failed(item, Failure.of(e));
    }
  }

  @Override
  public void run(
      Instructions instructions, List<Job> jobs, BatchFolder folder, Scoreboard scoreboard) {
    BackendName asked = BackendName.of(instructions.backend());
    Work work = new Work(folder, scoreboard, instructions, budget, ConcurrentHashMap.newKeySet());
    List<Job> forCards =
        jobs.stream().filter(job -> asked.isAuto() ? job.large() : asked.takesCards()).toList();
    if (forCards.isEmpty()) {
      work.finish(jobs, Lanes.ofCores(asked.toString(), notes));
      return;
    }
    Set<Job> left = new HashSet<>(work.finish(forCards, Lanes.ofCards(asked, notes, warnings)));
    if (asked.isAuto()) {
      work.finish(
          jobs.stream().filter(job -> !job.large() || left.contains(job)).toList(),
          Lanes.ofCores("cpu", notes));
    } else if (!left.isEmpty()) {
      throw new BackendException(
          "no GPU is left, with "
              + left.size()
              + " of the analyses still to do; the finished ones are kept, so run the batch again");
    }
  }

  /**
   * The doing of jobs, on whichever lanes.
   *
   * @param moved the jobs that a card has failed under, and that have had their second chance
   */
  private record Work(
      BatchFolder folder,
      Scoreboard scoreboard,
      Instructions instructions,
      Budget budget,
      Set<Job> moved) {

    /** Returns the jobs for which no lane was left. */
    List<Job> finish(List<Job> jobs, Lanes lanes) {
      List<Job> left = jobs;
      for (int round = 0; !left.isEmpty() && lanes.open() > 0; round++) {
        left = round(round == 0 ? Pass.FREE : round == 1 ? Pass.WAITING : Pass.ALONE, left, lanes);
      }
      return left;
    }

    /** Returns how many jobs run at once. */
    private int width(Pass pass, Lanes lanes) {
      if (pass == Pass.ALONE || lanes.open() == 0) {
        return Math.min(1, lanes.open());
      }
      if (!lanes.areCards()) {
        return budget.threads();
      }
      int perCard = pass == Pass.FREE ? MOST_JOBS_OF_A_CARD : 1;
      return Math.max(lanes.open(), Math.min(budget.threads(), perCard * lanes.open()));
    }

    /** Returns the jobs that it put off. */
    private List<Job> round(Pass pass, List<Job> jobs, Lanes lanes) {
      int width = width(pass, lanes);
      Queue<Job> waiting = new ConcurrentLinkedQueue<>(jobs);
      Set<Job> settled = ConcurrentHashMap.newKeySet();
      AtomicInteger unfinished = new AtomicInteger(jobs.size());
      try (Workers workers = new Workers(width)) {
        workers.forEach(
            width,
            number -> {
              for (Job job = waiting.poll();
                  job != null;
                  job = number < width(pass, lanes) ? waiting.poll() : null) {
                if (settle(pass, job, lanes, Math.min(width, unfinished.get()))) {
                  settled.add(job);
                }
                unfinished.decrementAndGet();
              }
            });
      }
      return jobs.stream().filter(job -> !settled.contains(job)).toList();
    }

    private boolean settle(Pass pass, Job job, Lanes lanes, int rivals) {
      try {
        if (pass == Pass.FREE && lanes.areCards() && scoreboard.hasFailed(job)) {
          return false;
        }
        Optional<Closeable> claim =
            pass == Pass.FREE
                ? folder.locks().tryClaim(job.name())
                : Optional.of(folder.locks().claim(job.name()));
        if (claim.isEmpty()) {
          return false;
        }
        Closeable lock = claim.get();
        try (lock) {
          return !scoreboard.isDue(job) || analyse(job, lanes, rivals);
        }
      } catch (IOException | RuntimeException | VirtualMachineError e) {
        if (e instanceof OutOfMemoryError && pass != Pass.ALONE) {
          return false;
        }
        scoreboard.fail(job, Failure.of(e));
        return true;
      }
    }

    /** Returns false if the job needs another lane. */
    private boolean analyse(Job job, Lanes lanes, int rivals) throws IOException {
      String draft = folder.draft();
      Budget.Share share = budget.take(job, rivals);
      long start = System.nanoTime();
      try {
        String lane = lanes.take().orElse(null);
        if (lane == null) {
          return false;
        }
        try {
          instructions.analyse(
              job,
              folder.store(),
              lngca -> lngca.withThreads(share.threads()).withBackend(lane),
              draft);
        } catch (IOException | RuntimeException | VirtualMachineError e) {
          // The job itself may be what breaks a card, so it is not let loose on a third.
          if (!lanes.release(lane) && lanes.open() > 0 && moved.add(job)) {
            return false;
          }
          throw e;
        }
        lanes.release(lane);
      } finally {
        budget.release(share);
      }
      scoreboard.commit(job, draft, (System.nanoTime() - start) / 1e9);
      return true;
    }
  }
}
