package org.lngca.cli;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import org.lngca.Lngca;
import org.lngca.LngcaResult;
import org.lngca.Simulation;
import org.lngca.SourceDistribution;
import org.lngca.Spelling;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code lngca demo}: the whole method on a small mixture whose answer is known. */
@Command(
    description = "Hide three known sources in noise, then count and recover them.",
    sortOptions = false)
final class DemoCommand implements Callable<Integer> {
  private static final int VARIABLES = 8;
  private static final int SAMPLES = 2000;
  private static final List<SourceDistribution> SOURCES =
      List.of(SourceDistribution.C, SourceDistribution.E, SourceDistribution.G);
  private static final List<String> NAMES = List.of("uniform", "exponential", "two modes");

  private final Streams streams;

  @Option(names = "--seed", paramLabel = "S", description = "Seed of the mixture. Default: 1.")
  Long seed = 1L;

  @Option(names = "--quiet", description = "Show no progress.")
  boolean quiet;

  DemoCommand(Streams streams) {
    this.streams = streams;
  }

  @Override
  public Integer call() {
    streams.print(
        "Mixed %d sources and %d Gaussian noises into %d variables, with %d samples.",
        SOURCES.size(), VARIABLES - SOURCES.size(), VARIABLES, SAMPLES);
    Simulation simulation = Simulation.of(SOURCES, VARIABLES, SAMPLES, seed);
    double[][] data = simulation.data();
    LngcaResult result;
    try (ProgressBar progress = new ProgressBar(streams, quiet)) {
      result = Lngca.withDefaults().withProgress(progress).fit(data);
      result.warningMessages().forEach(progress::warn);
      progress.flushWarnings();
    }
    new Summary(streams).result(result, Spelling.COMMAND);
    if (result.components() > 0) {
      compare(simulation.sources(), result.model().transform(data));
    }
    streams.print("\nFor your own data: lngca fit FILE --out DIR");
    return 0;
  }

  private void compare(double[][] truth, double[][] found) {
    streams.print("\n  %-12s %-10s %s", "true source", "found as", "|correlation|");
    for (int j = 0; j < NAMES.size(); j++) {
      int best = 0;
      for (int k = 1; k < found[0].length; k++) {
        if (agreement(truth, j, found, k) > agreement(truth, j, found, best)) {
          best = k;
        }
      }
      streams.print(
          "  %-12s %-10s %.4f",
          NAMES.get(j), "source " + (best + 1), agreement(truth, j, found, best));
    }
  }

  /** Returns |correlation| of a true column j and a found column k, which has mean 0. */
  private static double agreement(double[][] truth, int j, double[][] found, int k) {
    double mean = Arrays.stream(truth).mapToDouble(row -> row[j]).average().orElseThrow();
    double product = 0;
    double truthSquares = 0;
    double foundSquares = 0;
    for (int i = 0; i < truth.length; i++) {
      double centred = truth[i][j] - mean;
      product += centred * found[i][k];
      truthSquares += centred * centred;
      foundSquares += found[i][k] * found[i][k];
    }
    return Math.abs(product) / Math.sqrt(truthSquares * foundSquares);
  }
}
