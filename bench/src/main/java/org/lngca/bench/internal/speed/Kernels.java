package org.lngca.bench.internal.speed;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.lngca.internal.backend.Backends;
import org.lngca.spi.Contrast;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/** JMH: an iteration and its parts, for a whole batch. */
public class Kernels extends Setting {
  @Param({"1", "16"})
  public int batch;

  private @Nullable Workload workload;

  @Setup
  public void open() {
    double[][] rows = noise();
    Contrast contrast = discrepancy.equals("jb") ? Workload.JARQUE_BERA : Workload.GPOIS;
    workload =
        new Workload(
            Backends.load(backend), precision, contrast, batch, rows.length, Workload.whiten(rows));
  }

  @TearDown
  public void close() {
    workload().close();
  }

  @Benchmark
  public double[] products() {
    workload().products();
    return workload().await();
  }

  /** The moments for JB, and the spline fits for GPois. */
  @Benchmark
  public void score() {
    workload().score();
  }

  @Benchmark
  public double[] orthogonalize() {
    workload().orthogonalize();
    return workload().await();
  }

  @Benchmark
  @OperationsPerInvocation(Workload.ITERATIONS)
  public void iteration() {
    workload().fit(Workload.ITERATIONS);
  }

  private Workload workload() {
    return Objects.requireNonNull(workload);
  }
}
