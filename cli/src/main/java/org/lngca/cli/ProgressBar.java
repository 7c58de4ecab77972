package org.lngca.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongSupplier;
import org.lngca.Message;
import org.lngca.ProgressListener;
import org.lngca.bindings.internal.ProgressLine;

/**
 * Shows a run's progress and warnings on standard error: one redrawn line on a terminal, otherwise
 * a plain line for each stage and each half minute.
 */
final class ProgressBar implements ProgressListener, AutoCloseable {
  private static final long SECOND = 1_000_000_000L;
  private static final long REDRAW_INTERVAL = SECOND / 10;
  private static final long PLAIN_INTERVAL = 30 * SECOND;

  private final Streams streams;
  private final boolean quiet;
  private final LongSupplier nanoTime;
  private final ProgressLine progress;
  private final List<String> pending = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private String shownStage = "";
  private long shownAt;
  private int drawnWidth;
  private boolean mayEndEarly = true;

  ProgressBar(Streams streams, boolean quiet) {
    this(streams, quiet, System::nanoTime);
  }

  ProgressBar(Streams streams, boolean quiet, LongSupplier nanoTime) {
    this.streams = streams;
    this.quiet = quiet;
    this.nanoTime = nanoTime;
    progress = new ProgressLine(nanoTime.getAsLong());
  }

  /** Says that no stage ends early, so that the time left is more than an upper bound. */
  synchronized void showTimeLeft() {
    mayEndEarly = false;
  }

  /** Holds a warning until the run is under way, so that a refused run prints its error alone. */
  synchronized void warn(String warning) {
    pending.add(warning);
  }

  void warn(Message warning) {
    warn(warning.text());
  }

  synchronized void warnNow(Message warning) {
    warn(warning);
    flushWarnings();
  }

  /** Holds a note like a warning, but drops it if the run is quiet. */
  @Override
  public synchronized void onNote(String note) {
    if (!quiet) {
      notes.add(note);
    }
  }

  /** Prints the warnings that are still held. */
  synchronized void flushWarnings() {
    if (!pending.isEmpty()) {
      erase();
      pending.forEach(streams::warn);
      pending.clear();
    }
  }

  @Override
  public synchronized void onProgress(String stage, int done, int total) {
    if (!notes.isEmpty()) {
      erase();
      notes.forEach(note -> streams.report("note", note));
      notes.clear();
    }
    flushWarnings();
    long now = nanoTime.getAsLong();
    progress.update(stage, done, total, now);
    long interval = streams.terminal() ? REDRAW_INTERVAL : PLAIN_INTERVAL;
    if (quiet || (stage.equals(shownStage) && now - shownAt < interval)) {
      return;
    }
    shownStage = stage;
    shownAt = now;
    String line = progress.text(now, streams.terminal(), mayEndEarly);
    if (streams.terminal()) {
      streams.err().print("\r" + line + " ".repeat(Math.max(0, drawnWidth - line.length())));
      drawnWidth = line.length();
    } else {
      streams.err().print(line + "\n");
    }
    streams.err().flush();
  }

  private void erase() {
    if (drawnWidth > 0) {
      streams.err().print("\r" + " ".repeat(drawnWidth) + "\r");
      streams.err().flush();
      drawnWidth = 0;
    }
  }

  @Override
  public synchronized void close() {
    erase();
  }
}
