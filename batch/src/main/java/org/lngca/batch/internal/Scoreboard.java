package org.lngca.batch.internal;

import static org.lngca.Message.advice;
import static org.lngca.Message.option;

import java.io.IOException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.lngca.InvalidInputException;
import org.lngca.Message;
import org.lngca.MessageCode;
import org.lngca.ProgressListener;

/**
 * Takes the outcome of each of a run's jobs, from any thread: stores it, counts it and shows it.
 */
public final class Scoreboard {
  private static final String STAGE = "analysing";

  private final Ledger ledger;
  private final boolean overwrite;
  private final ProgressListener progress;
  private final Consumer<Message> warnings;
  private final AtomicInteger analysed = new AtomicInteger();
  private final AtomicInteger current = new AtomicInteger();
  private final AtomicInteger dated = new AtomicInteger();
  private int failed;
  private boolean onlyBadInput = true;
  private int due;
  private int settled;

  Scoreboard(
      Ledger ledger, boolean overwrite, ProgressListener progress, Consumer<Message> warnings) {
    this.ledger = ledger;
    this.overwrite = overwrite;
    this.progress = progress;
    this.warnings = warnings;
  }

  /** Returns whether a job is still to be done. If not, it is settled as current or as refused. */
  boolean isDue(Job job) {
    try {
      if (overwrite || !ledger.confirm(job)) {
        ledger.requireReplaceable(job);
        return true;
      }
      if (ledger.isDated(job)) {
        dated.incrementAndGet();
      }
      current.incrementAndGet();
      advance();
    } catch (IOException | InvalidInputException e) {
      fail(job, Failure.of(e));
    }
    return false;
  }

  /** Returns whether a job failed when it was last tried. */
  boolean hasFailed(Job job) throws IOException {
    return ledger.hasFailed(job);
  }

  /** Warns if any of the results that were found up to date are not what this version gives. */
  void warnOfDatedResults() {
    if (dated.get() > 0) {
      warnings.accept(
          Message.of(
              MessageCode.DATED_RESULT,
              "an earlier version counted "
                  + dated
                  + " of the finished results under other defaults",
              "; they are kept, and differ from new ones",
              advice("; ", option("overwrite"), " does them all again")));
    }
  }

  /** Starts to show progress through so many jobs. */
  synchronized void expect(int jobs) {
    due = jobs;
    settled = 0;
    progress.onProgress(STAGE, 0, due);
  }

  /** Puts a job's finished draft in place. */
  public void commit(Job job, String draft, double seconds) {
    try {
      ledger.commit(job, draft, seconds);
      analysed.incrementAndGet();
      advance();
    } catch (IOException | InvalidInputException e) {
      fail(job, Failure.of(e));
    }
  }

  public void fail(Job job, Failure failure) {
    report(job.name(), failure);
    try {
      ledger.fail(job, failure);
    } catch (IOException e) {
      warnings.accept(
          Message.of(
              MessageCode.OTHER, "cannot note that in the batch folder: ", Failure.of(e).reason()));
    }
    advance();
  }

  synchronized void report(String name, Failure failure) {
    failed++;
    onlyBadInput &= failure.badInput();
    warnings.accept(Message.of(failure.code(), name + " failed: " + failure.reason()));
  }

  private synchronized void advance() {
    if (due > 0) {
      progress.onProgress(STAGE, ++settled, due);
    }
  }

  public int analysed() {
    return analysed.get();
  }

  public int upToDate() {
    return current.get();
  }

  public synchronized int failed() {
    return failed;
  }

  /** Throws if anything failed: as bad input if that was the only cause. */
  public synchronized void requireSuccess(String table) throws IOException {
    Failure.requireNone(failed, analysed.get() + current.get() + failed, onlyBadInput, table);
  }
}
