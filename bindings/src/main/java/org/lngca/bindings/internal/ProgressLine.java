package org.lngca.bindings.internal;

import java.util.Locale;

/** Puts a run's progress into one line, for the command and the bindings alike. */
public final class ProgressLine {
  private static final long SECOND = 1_000_000_000L;
  private static final int BAR_WIDTH = 24;

  private final long started;
  private String stage = "";
  private int done;
  private int total;
  private long stageStarted;
  private int doneBefore;

  /** When the last step ended. */
  private long advanced;

  /** All times are in nanoseconds, on one clock. */
  public ProgressLine(long now) {
    started = now;
  }

  /** Takes what a {@link org.lngca.ProgressListener} hears. */
  public synchronized void update(String newStage, int newDone, int newTotal, long now) {
    if (!newStage.equals(stage) || newDone < done) {
      stageStarted = now;
      doneBefore = newDone;
    }
    advanced = newDone == done && newStage.equals(stage) ? advanced : now;
    stage = newStage;
    done = newDone;
    total = newTotal;
  }

  /** Returns what is being done, in words for a person. */
  public synchronized String stage() {
    return stage;
  }

  /**
   * Returns the time so far, the stage with its steps, and the time that it has left at its pace.
   *
   * @param bar whether a bar stands after the time
   * @param mayEndEarly whether a stage can end short of its total, as a test does
   */
  public synchronized String text(long now, boolean bar, boolean mayEndEarly) {
    int filled = (int) Math.min(BAR_WIDTH, (long) BAR_WIDTH * done / Math.max(1, total));
    String line =
        clock(now - started)
            + (bar ? " [" + "#".repeat(filled) + "-".repeat(BAR_WIDTH - filled) + "] " : " ")
            + (stage.isEmpty() ? "preparing" : stage + ": " + done + "/" + total);
    if (done == doneBefore) {
      return line;
    }
    double left = (double) (advanced - stageStarted) / (done - doneBefore) * (total - done);
    return line + (mayEndEarly ? ", up to " : ", ") + clock((long) left) + " left";
  }

  private static String clock(long nanos) {
    long seconds = nanos / SECOND;
    return seconds < 3600
        ? String.format(Locale.ROOT, "%d:%02d", seconds / 60, seconds % 60)
        : String.format(
            Locale.ROOT, "%d:%02d:%02d", seconds / 3600, seconds / 60 % 60, seconds % 60);
  }
}
