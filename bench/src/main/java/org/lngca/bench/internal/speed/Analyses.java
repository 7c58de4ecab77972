package org.lngca.bench.internal.speed;

import org.lngca.Discrepancy;
import org.lngca.HypothesisTest;
import org.lngca.Lngca;
import org.lngca.LngcaResult;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Setup;

/** JMH: whole calls of the API on one thread. The backend picks the batch size. */
public class Analyses extends Setting {
  private double[][] rows = new double[0][];
  private Lngca lngca = Lngca.withDefaults();

  @Setup
  public void open() {
    rows = noise();
    lngca =
        lngca
            .withBackend(backend)
            .withPrecision(precision)
            .withDiscrepancy(
                discrepancy.equals("jb") ? Discrepancy.jarqueBera() : Discrepancy.gpois())
            .withThreads(1)
            .withTolerance(0);
  }

  /** Whitening, and one start of 20 iterations. */
  @Benchmark
  public LngcaResult fit() {
    return lngca.withComponents(2).withStarts(1).withMaxIterations(Workload.ITERATIONS).fit(rows);
  }

  /** One hypothesis, with all of 19 resamples. */
  @Benchmark
  public HypothesisTest test() {
    return lngca.withResamples(19).withEarlyStopping(false).test(rows, 2);
  }
}
