package org.lngca.bench.internal.study;

import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import org.lngca.Lngca;
import org.lngca.Precision;
import org.lngca.TestMethod;
import org.lngca.internal.backend.Backends;
import org.lngca.internal.count.DecisionRule;
import org.lngca.internal.count.IidNull;
import org.lngca.internal.count.Procedure;
import org.lngca.internal.count.Resampling;
import org.lngca.internal.count.TestPlan;
import org.lngca.internal.estimation.Effort;
import org.lngca.internal.linalg.Rows;
import org.lngca.internal.parallel.Workers;
import org.lngca.internal.tensor.Scope;
import org.lngca.internal.tensor.Session;
import org.lngca.internal.whitening.RowProducts;
import org.lngca.internal.whitening.WhiteData;
import org.lngca.internal.whitening.Whitening;
import org.lngca.spi.Backend;
import org.lngca.spi.Contrast;
import org.lngca.spi.Device;

/**
 * The test of {@link Lngca#asPublished} on one thread, for studies that share resamples between
 * decisions.
 *
 * @param discrepancy its name
 */
record PublishedTest(
    String discrepancy, int starts, int resamples, DecisionRule.Stopping stopping, long seed) {
  <T> T run(double[][] rows, Function<Resampling, T> job) {
    try (Scope scope = new Scope()) {
      Backend backend = Backends.load("cpu");
      Workers workers = scope.own(new Workers(1));
      Session session =
          scope.own(
              new Session(
                  backend, Precision.SINGLE, workers, (stage, done, total) -> {}, () -> false));
      Device host = scope.own(backend.open(Precision.DOUBLE, workers).get(0));
      RowProducts products = new RowProducts(host, workers);
      Rows values = Rows.of(rows);
      Whitening whitening =
          Whitening.of(values, new double[values.variables()], values.variables(), products);
      WhiteData white =
          new WhiteData(values, List.of(0), OptionalDouble.empty(), whitening, products, session);
      return job.apply(new Resampling(white.variables(white.rows(), scope), plan(white)));
    }
  }

  private TestPlan plan(WhiteData white) {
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
        new IidNull(white, false),
        List.of(),
        new DecisionRule(resamples, false, 0.05, Procedure.PUBLISHED, stopping),
        Set.of(),
        seed);
  }
}
