package org.lngca.bindings.internal;

import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.lngca.BackendException;
import org.lngca.InvalidInputException;
import org.lngca.Message;
import org.lngca.MessageCode;
import org.lngca.ProgressListener;

/**
 * A fit or another job on its own thread. A host polls it, and raises a failure as an error of its
 * own.
 */
public final class RunningFit<T> {
  private final FutureTask<T> task;
  private final Thread thread;
  private final HostSpelling spelling;
  private final ProgressLine progress = new ProgressLine(System.nanoTime());
  private volatile boolean cancelled;
  private @Nullable Throwable failure;

  /** The work is given where to report its progress, and whether it should end. */
  RunningFit(HostSpelling spelling, BiFunction<ProgressListener, BooleanSupplier, T> work) {
    this.spelling = spelling;
    ProgressListener listener =
        (stage, done, total) -> progress.update(stage, done, total, System.nanoTime());
    task = new FutureTask<>(() -> work.apply(listener, () -> cancelled));
    thread = new Thread(task, "lngca-fit");
    thread.setDaemon(true);
    // ND4J finds its backend through this loader, and rJava's jars are not on the class path.
    thread.setContextClassLoader(RunningFit.class.getClassLoader());
    thread.start();
  }

  /** Waits this long at most, and returns whether the fit has ended, in success or failure. */
  public boolean poll(int milliseconds) throws InterruptedException {
    try {
      task.get(milliseconds, TimeUnit.MILLISECONDS);
    } catch (TimeoutException e) {
      return false;
    } catch (ExecutionException e) {
      failure = e.getCause();
    }
    return true;
  }

  /** Ends the fit if it still runs, and returns once it has freed its memory. */
  public void close() throws InterruptedException {
    cancelled = true;
    thread.join();
  }

  /** Returns what is being done, in words for a person. */
  public String stage() {
    return progress.stage();
  }

  /** Returns a progress bar with the time so far, and the time that the stage has left. */
  public String progressBar() {
    return progress.text(System.nanoTime(), true, true);
  }

  /** Returns how a finished fit failed: "input", "memory", "file", "other", or "" if it did not. */
  public String failureKind() {
    if (failure == null) {
      return "";
    } else if (failure instanceof InvalidInputException) {
      return "input";
    } else if (failure instanceof UncheckedIOException) {
      return "file";
    }
    return failure instanceof OutOfMemoryError ? "memory" : "other";
  }

  /** Returns why a finished fit failed. */
  public HostMessage failure() {
    Message message;
    if (failure instanceof InvalidInputException e) {
      message = e.message();
    } else if (failure instanceof BackendException e) {
      message = e.message();
    } else if (failure instanceof UncheckedIOException e) {
      message =
          Message.of(
              MessageCode.OTHER, String.valueOf(Objects.requireNonNull(e.getCause()).getMessage()));
    } else {
      boolean memory = failure instanceof OutOfMemoryError;
      message =
          Message.of(
              memory ? MessageCode.OUT_OF_MEMORY : MessageCode.OTHER, String.valueOf(failure));
    }
    return HostMessage.of(message, spelling);
  }

  /** Returns the result of a finished fit that did not fail. */
  public T outcome() throws InterruptedException, ExecutionException {
    return task.get();
  }
}
