package org.lngca.internal.tensor;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.lngca.Precision;
import org.lngca.ProgressListener;
import org.lngca.internal.parallel.Workers;
import org.lngca.spi.Backend;
import org.lngca.spi.Device;

/** The devices, threads, progress and cancellation of one run. */
public final class Session implements AutoCloseable {
  /** One thread's working memory for batches of a fixed size. */
  @FunctionalInterface
  public interface Lane {
    /** Does the jobs first to first + count − 1. The count may be below the batch size. */
    void process(int first, int count);
  }

  /** Builds a lane. The scope ends with the lane, or if building it fails. */
  @FunctionalInterface
  public interface LaneFactory {
    Lane open(Device device, int batch, Scope scope);
  }

  /**
   * Each lane holds about three copies of the data, so large fits take turns and share the threads
   * instead. Further lanes then take at most a tenth of the memory, in single precision.
   */
  private static final long VALUES_AT_ONCE =
      Math.min(1 << 26, Runtime.getRuntime().maxMemory() / 128);

  /** A fit of more values than this keeps several threads busy by itself. */
  private static final long LARGE_FIT = 1 << 23;

  private static final int THREADS_OF_A_LARGE_FIT = 2;

  private final Workers workers;
  private final List<Device> devices;
  private final ProgressListener listener;
  private final BooleanSupplier cancelled;
  private final Scope held = new Scope();
  private final Thread caller = Thread.currentThread();
  private volatile boolean muted;

  public Session(
      Backend backend,
      Precision precision,
      Workers workers,
      ProgressListener listener,
      BooleanSupplier cancelled) {
    this.workers = workers;
    this.listener = listener;
    this.cancelled = cancelled;
    devices = backend.open(precision, workers);
  }

  public List<Device> devices() {
    return devices;
  }

  /** Returns the device for work that is not spread out. */
  public Device firstDevice() {
    return devices.get(0);
  }

  /**
   * Waits until a card has room for this run on n × p data, and keeps that room until the end.
   *
   * @param card tells it from the process's other cards
   */
  public void takeTurn(String card, int samples, int variables) {
    double share =
        devices.stream()
            .mapToDouble(
                each -> each instanceof SharedCard own ? own.shareFor(samples, variables) : 1)
            .max()
            .orElseThrow();
    held.own(new Turn(card, share)).await(this::checkpoint);
  }

  /** Throws {@link CancellationException} if the run should end. */
  public void checkpoint() {
    checkpoint(caller, cancelled);
  }

  /** The same for work outside a session, which this thread began. */
  public static void checkpoint(Thread caller, BooleanSupplier cancelled) {
    if (caller.isInterrupted() || cancelled.getAsBoolean()) {
      throw new CancellationException("the run was cancelled");
    }
  }

  public synchronized void report(String stage, int done, int total) {
    if (!muted) {
      listener.onProgress(stage, done, total);
    }
  }

  /** Does one step of a stage, and reports that in place of the step's own progress. */
  public <T> T asStep(String stage, int step, int total, Supplier<T> work) {
    report(stage, step, total);
    muted = true;
    try {
      return work.get();
    } finally {
      muted = false;
    }
  }

  /** Returns how many of a device's lanes fit n × p data at once. */
  private static int lanesFor(int samples, int variables, int lanes) {
    long values = (long) samples * variables;
    int most = values > LARGE_FIT ? lanes / THREADS_OF_A_LARGE_FIT : lanes;
    return (int) Math.max(1, Math.min(most, VALUES_AT_ONCE / values));
  }

  /**
   * Hands out the jobs 0 to total − 1, each a fit to n × p data, in order and in batches over all
   * lanes of all devices, until they are done or enough is known.
   */
  public void distribute(
      int total, int samples, int variables, BooleanSupplier enough, LaneFactory factory) {
    List<Device> lanes = new ArrayList<>();
    for (Device device : devices) {
      lanes.addAll(Collections.nCopies(lanesFor(samples, variables, device.lanes()), device));
    }
    int used = Math.min(total, lanes.size());
    Batches batches = new Batches(total, enough, factory);
    // A GPU's lane mostly waits, so each gets a thread even beyond the limit on threads.
    try (Workers extra = new Workers(used > workers.threads() ? used : 1)) {
      (used > workers.threads() ? extra : workers)
          .forEach(
              used,
              lane -> {
                Device device = lanes.get(lane);
                int share = (total + used - 1) / used;
                int limit = device.batchLimit(samples, variables);
                int rounds = (share + limit - 1) / limit;
                batches.drain(device, (share + rounds - 1) / rounds);
              });
    }
  }

  @Override
  public void close() {
    // The devices free their memory before the next run gets its turn.
    devices.forEach(held::own);
    held.close();
  }
}
