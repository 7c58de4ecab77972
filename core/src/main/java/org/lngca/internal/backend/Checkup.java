package org.lngca.internal.backend;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.lngca.BackendException;
import org.lngca.Precision;
import org.lngca.internal.backend.plain.JavaBackend;
import org.lngca.internal.conformance.ConformanceCase;
import org.lngca.internal.conformance.ConformanceSuite;
import org.lngca.internal.estimation.Effort;
import org.lngca.internal.estimation.FixedPoint;
import org.lngca.internal.kernels.Kernels;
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
  private static final Contrast GPOIS = new Contrast.TiltedGaussian(6, 500);

  /** A test of one hypothesis on a second of high-density EEG. */
  private static final Workload SHORT = new Workload(200, 1024, 125, 10);

  /** A part of one on five minutes of EEG. */
  private static final Workload LONG = new Workload(12, 300_000, 64, 10);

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
    boolean cards = BackendName.of(backend.name()).takesCards();
    run(backend, ConformanceSuite.cases(), cards ? List.of(SHORT, LONG) : List.of(SHORT), lines);
  }

  /** As {@link #run(Backend, Consumer)}, with these cases and these workloads. */
  public static void run(
      Backend backend,
      List<ConformanceCase> cases,
      List<Workload> workloads,
      Consumer<String> lines) {
    // Or the plain kernels could be checked and timed in their place.
    Kernels.awaitVectors();
    try {
      conform(backend, cases, lines);
      if (backend.simulated()) {
        lines.accept("No timing: the device is simulated on the host, and is not a GPU.");
      } else {
        workloads.forEach(workload -> time(backend, workload, lines));
      }
    } catch (DeviceMemoryException e) {
      throw new BackendException("there is not enough memory to check: " + e.getMessage(), e);
    }
  }

  private static void conform(
      Backend backend, List<ConformanceCase> cases, Consumer<String> lines) {
    int failed = 0;
    for (Precision precision : Precision.values()) {
      List<String> failures =
          ConformanceSuite.failures(cases, backend, precision, new JavaBackend());
      lines.accept(
          String.format(
              Locale.ROOT,
              "Conformance in %s precision: %d cases on each device, %d failed",
              precision.name().toLowerCase(Locale.ROOT),
              cases.size(),
              failures.size()));
      failures.forEach(failure -> lines.accept("  " + failure));
      failed += failures.size();
    }
    if (failed > 0) {
      throw new BackendException(backend.name() + " failed " + failed + " conformance cases");
    }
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
      try (Workers workers = new Workers(Runtime.getRuntime().availableProcessors());
          Session session =
              new Session(each, Precision.SINGLE, workers, (stage, done, all) -> {}, () -> false)) {
        // This warms the JIT and the libraries up, and runs in batches of another size.
        double[][] few = workload.withFits(Math.max(1, workload.fits() / 10)).run(session);
        long start = System.nanoTime();
        double[][] all = workload.run(session);
        double seconds = (double) (System.nanoTime() - start) / 1e9;
        boolean same = Arrays.deepEquals(few, Arrays.copyOf(all, few.length));
        lines.accept(
            String.format(
                Locale.ROOT,
                "  %-8s %8.3f s   a smaller batch gives %s",
                each.name(),
                seconds,
                same ? "the same bits" : "other rounding"));
      }
    }
  }
}
