package org.lngca.internal.backend;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.lngca.BackendException;
import org.lngca.Precision;
import org.lngca.internal.backend.plain.JavaBackend;
import org.lngca.internal.conformance.ConformanceCase;
import org.lngca.internal.conformance.ConformanceSuite;
import org.lngca.internal.estimation.Effort;
import org.lngca.internal.estimation.FixedPoint;
import org.lngca.internal.parallel.Workers;
import org.lngca.internal.tensor.Scope;
import org.lngca.internal.tensor.Session;
import org.lngca.spi.Backend;
import org.lngca.spi.Contrast;
import org.lngca.spi.Device;
import org.lngca.spi.DeviceMemoryException;
import org.lngca.spi.Tensor;

/** Confirms a backend on the machine at hand: the conformance cases, and then a timing. */
public final class Checkup {
  public static final String NO_TIMING =
      "No timing: the device is simulated on the host, and is not a GPU.";

  /** Each part of the cases opens the devices for itself, and that takes memory. */
  private static final int MOST_PARTS = 8;

  private static final Contrast GPOIS = new Contrast.TiltedGaussian(6, 500);

  /** A test of one hypothesis on a second of high-density EEG. */
  public static final Workload SHORT = new Workload(200, 1024, 125, 10);

  /** A part of one on five minutes of EEG. */
  public static final Workload LONG = new Workload(12, 300_000, 64, 10);

  private Checkup() {}

  /** GPois fits of n × p Gaussian resamples, each for a fixed number of iterations. */
  public record Workload(int fits, int samples, int variables, int iterations) {
    /** Does the fits, and returns each one's discrepancies. */
    public double[][] run(Session session) {
      double[][] found = new double[fits][];
      session.distribute(
          fits,
          samples,
          variables,
          () -> false,
          (device, batch, scope) -> lane(device, batch, scope, found));
      return found;
    }

    private Session.Lane lane(Device device, int batch, Scope scope, double[][] found) {
      Tensor data = scope.own(device.allocate(batch, samples, variables));
      FixedPoint.Shape shape = new FixedPoint.Shape(batch, samples, variables, variables);
      FixedPoint solver = new FixedPoint(device, GPOIS, shape, () -> {}, scope);
      return (first, count) -> {
        long[] keys = LongStream.range(first, (long) first + batch).toArray();
        device.fillGaussian(data, 0, keys);
        device.whiten(data);
        device.fillGaussian(solver.directions(), 0, Arrays.stream(keys).map(k -> ~k).toArray());
        solver.run(data, new Effort(1, iterations, 0), variables);
        for (int entry = 0; entry < count; entry++) {
          found[first + entry] = solver.discrepancies()[entry].clone();
        }
      };
    }

    Workload withFits(int count) {
      return new Workload(count, samples, variables, iterations);
    }
  }

  /** Reports line by line, and throws a {@link BackendException} if a case fails. */
  public static void run(Backend backend, Consumer<String> lines) {
    // Plain Java, or a backend that leaves most to the defaults, would take an hour on the long
    // one.
    run(
        backend,
        casesFor(backend),
        Backends.hasCards(backend) ? List.of(SHORT, LONG) : List.of(SHORT),
        lines);
  }

  /** Returns every conformance case. Only a card is ever given very large batches. */
  public static List<ConformanceCase> casesFor(Backend backend) {
    List<ConformanceCase> cases = new ArrayList<>(ConformanceSuite.cases());
    if (Backends.hasCards(backend)) {
      cases.addAll(ConformanceSuite.manyEntries());
    }
    return cases;
  }

  /** As {@link #run(Backend, Consumer)}, with these cases and these workloads. */
  public static void run(
      Backend backend,
      List<ConformanceCase> cases,
      List<Workload> workloads,
      Consumer<String> lines) {
    try {
      conform(backend, cases, lines);
      if (backend.simulated()) {
        lines.accept(NO_TIMING);
      } else {
        workloads.forEach(workload -> time(backend, workload, lines));
      }
    } catch (DeviceMemoryException e) {
      throw new BackendException("there is not enough memory to check: " + e.getMessage(), e);
    }
  }

  /**
   * Runs the cases in both precisions, and reports each failure at once. Most of their time is the
   * oracle's, so the cores share them. Throws a {@link BackendException} at the end if any failed.
   */
  public static void conform(Backend backend, List<ConformanceCase> cases, Consumer<String> lines) {
    int failed = 0;
    int parts = Math.min(MOST_PARTS, Runtime.getRuntime().availableProcessors());
    for (Precision precision : Precision.values()) {
      List<String> failures = new ArrayList<>();
      Consumer<String> listener =
          failure -> {
            synchronized (failures) {
              failures.add(failure);
              lines.accept("  " + failure);
            }
          };
      Queue<ConformanceCase> left = new ConcurrentLinkedQueue<>(cases);
      try (Workers workers = new Workers(parts)) {
        workers.forEach(
            parts,
            part ->
                ConformanceSuite.run(
                    Stream.generate(left::poll).takeWhile(Objects::nonNull),
                    backend,
                    precision,
                    new JavaBackend(),
                    listener));
      }
      lines.accept(
          String.format(
              Locale.ROOT,
              "Conformance in %s precision: %d cases on each device, %d failed",
              precision.name().toLowerCase(Locale.ROOT),
              cases.size(),
              failures.size()));
      failed += failures.size();
    }
    if (failed > 0) {
      throw new BackendException(backend.name() + " failed " + failed + " conformance cases");
    }
  }

  /** Opens a backend in single precision, with all cores. */
  public static Session open(Backend backend, Scope scope) {
    Workers workers = scope.own(new Workers(Runtime.getRuntime().availableProcessors()));
    return scope.own(
        new Session(backend, Precision.SINGLE, workers, (stage, done, all) -> {}, () -> false));
  }

  private static void time(Backend backend, Workload workload, Consumer<String> lines) {
    lines.accept(
        String.format(
            Locale.ROOT,
            "Timing %d GPois fits of %d iterations, n = %d, p = %d, single precision:",
            workload.fits(),
            workload.iterations(),
            workload.samples(),
            workload.variables()));
    for (Backend each :
        Backends.isOwnCpu(backend) ? List.of(backend) : List.of(CpuBackend.load(), backend)) {
      try (Scope scope = new Scope()) {
        Session session = open(each, scope);
        Durations<double[][]> timing = Durations.of(() -> workload.run(session));
        double[][] few = workload.withFits(Math.max(1, workload.fits() / 10)).run(session);
        boolean same = Arrays.deepEquals(few, Arrays.copyOf(timing.result(), few.length));
        lines.accept(
            String.format(
                "  %-8s %s; a smaller batch gives %s",
                each.name(), timing, same ? "the same bits" : "other rounding"));
      }
    }
  }
}
