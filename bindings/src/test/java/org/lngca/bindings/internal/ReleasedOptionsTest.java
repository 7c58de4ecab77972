package org.lngca.bindings.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lngca.Simulation;
import org.lngca.SourceDistribution;

/** The options and words of the last release, but for the changelog's, still give a fit. */
class ReleasedOptionsTest {
  private static final double[][] DATA =
      Simulation.of(List.of(SourceDistribution.E), 2, 200, 1).data();

  @ParameterizedTest
  @CsvSource({
    // The option, its values, and any other option that it needs.
    "rate, 100 62.5,",
    "epoch_length, 100, rate=100",
    "highpass, 1 0.5 auto none, rate=100",
    "rank, 2,",
    "pca, 2,",
    "discrepancy, gpois jb skew kurt logistic logcosh exp,",
    "discrepancy, moments, skew_weight=0.5",
    "df, 6 4.5, discrepancy=gpois",
    "bins, 100, discrepancy=gpois",
    "logcosh_alpha, 1.5, discrepancy=logcosh",
    "components, auto all 0 1,",
    "statistic, gpois jb skew kurt logistic logcosh exp,",
    "statistic, moments, skew_weight=0.5",
    "method, current cumulative,",
    "search, binary sequential all step-down,",
    "null, auto iid spectral,",
    "alpha, 0.1,",
    "resamples, 99,",
    "test_starts, 2,",
    "test_iterations, 5,",
    "early_stop, true false True False TRUE FALSE,",
    "estimator, max-min max,",
    "starts, 2,",
    "max_iterations, 5,",
    "tolerance, 0 1e-06,",
    "as_published, true false True False TRUE FALSE,",
    "seed, 7 -1 5000000000,",
    "threads, 1,",
    "precision, single double,",
    "backend, auto cpu java nd4j,"
  })
  void anOptionTakesWhatItTook(String name, String values, String needed) {
    for (String value : values.split(" ")) {
      Request request = new Request();
      request.setData(DATA);
      request.set("backend", "java");
      request.set("discrepancy", "jb");
      if (needed != null) {
        request.set(needed.split("=")[0], needed.split("=")[1]);
      }
      request.set(name, value);
      assertThat(request.run((stage, done, total) -> {}, () -> false).rank()).isEqualTo(2);
    }
  }
}
