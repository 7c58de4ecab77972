package org.lngca.bench.internal.study;

import java.util.function.Function;
import org.lngca.Dataset;
import org.lngca.Lngca;
import org.lngca.Precision;
import org.lngca.TestMethod;
import org.lngca.internal.backend.Backends;
import org.lngca.internal.dimension.DecisionRule;
import org.lngca.internal.dimension.DimensionTest;
import org.lngca.internal.dimension.TestPlan;
import org.lngca.internal.discrepancy.Contrast;
import org.lngca.internal.estimation.Effort;
import org.lngca.internal.estimation.EndCharge;
import org.lngca.internal.parallel.Workers;
import org.lngca.internal.tensor.Backend;
import org.lngca.internal.tensor.Device;
import org.lngca.internal.tensor.Scope;
import org.lngca.internal.tensor.Session;
import org.lngca.internal.tensor.SharedMatrix;
import org.lngca.internal.whitening.Whitening;

/** Whitened data on one thread, for studies that share resamples between decisions. */
final class WhiteData {
  private WhiteData() {}

  static <T> T test(double[][] rows, TestPlan plan, Function<DimensionTest, T> job) {
    try (Scope scope = new Scope()) {
      Backend backend = Backends.load("cpu");
      Workers workers = scope.own(new Workers(1));
      Session session =
          scope.own(
              new Session(
                  backend, Precision.SINGLE, workers, (stage, done, total) -> {}, () -> false));
      Device host = scope.own(backend.open(Precision.DOUBLE, workers).get(0));
      Whitening whitening = Whitening.of(Dataset.of(rows), rows[0].length, host);
      SharedMatrix white = new SharedMatrix(session, rows.length, whitening.rank(), scope);
      whitening.apply(rows, host, white);
      return job.apply(new DimensionTest(session, white, plan));
    }
  }

  /** Returns the plan of {@link Lngca#asPublished} for the named discrepancy. */
  static TestPlan published(
      String discrepancy, int starts, int resamples, boolean stopsEarly, long seed) {
    Contrast contrast =
        switch (discrepancy) {
          case "skew" -> new Contrast.Moments(1, 0);
          case "kurt" -> new Contrast.Moments(0, 1);
          case "jb" -> new Contrast.Moments(1, 0.25);
          default -> new Contrast.TiltedGaussian(6, 500);
        };
    return new TestPlan(
        contrast,
        contrast,
        new Effort(starts, 20, 1e-6),
        TestMethod.CURRENT,
        false,
        1,
        new double[0][],
        EndCharge.NONE,
        new DecisionRule(resamples, 0.05, true, stopsEarly),
        seed);
  }
}
