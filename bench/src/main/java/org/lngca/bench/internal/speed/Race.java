package org.lngca.bench.internal.speed;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.lngca.Discrepancy;
import org.lngca.Lngca;
import org.lngca.LngcaModel;
import org.lngca.Precision;
import org.lngca.SeparationError;
import org.lngca.Simulation;
import org.lngca.SourceDistribution;
import org.lngca.bench.internal.report.Table;
import org.lngca.internal.linalg.Assignment;
import org.lngca.internal.linalg.Matrices;

/**
 * The time to a peer's accuracy, from raw data, on one thread and in its precision. A peer's
 * accuracy is its error with its own limit on iterations, plus a tenth. Both sides then get the
 * fewest iterations that reach it.
 */
final class Race {
  private static final int SOURCES = 16;
  private static final int VARIABLES = 64;
  private static final int SAMPLES = 50_000;
  private static final double MARGIN = 1.1;
  private static final int[] LADDER = {4, 6, 8, 11, 15, 20, 30, 45, 70, 100, 150};
  private static final int OUR_RUNGS = 7;

  private record Run(String settings, double error, double seconds) {}

  private final String name;
  private final List<Peer> peers;
  private final Simulation simulation;
  private final double[][] rows;
  private final double[][] truth;

  /** The sources take these distributions, named by their letters, in turn. */
  Race(String letters, List<Peer> peers) {
    this.peers = peers;
    name = letters;
    List<SourceDistribution> sources =
        IntStream.range(0, SOURCES)
            .mapToObj(
                j ->
                    SourceDistribution.valueOf(
                        Character.toString(letters.charAt(j % letters.length()))
                            .toUpperCase(Locale.ROOT)))
            .toList();
    simulation = Simulation.of(sources, VARIABLES, SAMPLES, 1);
    rows = simulation.data();
    truth = Matrices.transpose(simulation.sources());
  }

  /** Returns the table. */
  String measure() throws IOException {
    Map<Precision, List<Run>> byPrecision = new TreeMap<>();
    Table table =
        new Table(
            "peer",
            "its error",
            "s, as it comes",
            "s, cut short",
            "lngca",
            "our error",
            "s",
            "times sooner");
    double[] data = Matrices.flatten(Matrices.transpose(rows));
    for (Peer peer : peers) {
      List<Run> ours = byPrecision.computeIfAbsent(peer.precision(), this::ourRuns);
      Run whole = run(peer, data, 0);
      double goal = MARGIN * whole.error();
      Run earliest = whole;
      for (int iterations : LADDER) {
        Run rung = run(peer, data, iterations);
        if (rung.error() <= goal || rung.seconds() > whole.seconds()) {
          earliest = rung.seconds() < whole.seconds() ? rung : whole;
          break;
        }
      }
      Run best =
          ours.stream()
              .filter(run -> run.error() <= goal)
              .min(Comparator.comparingDouble(Run::seconds))
              .orElse(new Run("not reached", Double.NaN, Double.NaN));
      table.row(
          peer.title(),
          Table.fixed(whole.error(), 4),
          Table.fixed(whole.seconds(), 1),
          Table.fixed(earliest.seconds(), 2) + " (" + earliest.settings() + ")",
          best.settings(),
          Table.fixed(best.error(), 4),
          Table.fixed(best.seconds(), 2),
          Table.fixed(earliest.seconds() / best.seconds(), 1));
    }
    StringBuilder report = new StringBuilder("Sources " + name + ":\n\n" + table + "\n");
    byPrecision.forEach(
        (precision, runs) -> {
          Run defaults = runs.get(runs.size() - 1);
          report.append(
              String.format(
                  Locale.ROOT,
                  "The default estimator, %s: an error of %.4f in %.1f s.%n",
                  precision,
                  defaults.error(),
                  defaults.seconds()));
        });
    return report.toString();
  }

  /** The default estimator comes last. */
  private List<Run> ourRuns(Precision precision) {
    Lngca lngca =
        Lngca.withDefaults()
            .withBackend("cpu")
            .withPrecision(precision)
            .withThreads(1)
            .withComponents(SOURCES);
    List<Run> runs = new ArrayList<>();
    for (Discrepancy discrepancy : List.of(Discrepancy.gpois(), Discrepancy.jarqueBera())) {
      Lngca once = lngca.withDiscrepancy(discrepancy).withStarts(1);
      Stopwatch.warmUp(() -> once.withMaxIterations(LADDER[1]).fit(rows));
      for (int iterations : Arrays.copyOf(LADDER, OUR_RUNGS)) {
        runs.add(
            run(
                discrepancy.name() + ", 1 start, " + iterations,
                once.withMaxIterations(iterations)));
      }
    }
    for (int starts : new int[] {2, 4, 8}) {
      runs.add(
          run("gpois, " + starts + " starts, 20", lngca.withStarts(starts).withMaxIterations(20)));
    }
    runs.add(run("default", lngca));
    return runs;
  }

  private Run run(String settings, Lngca lngca) {
    long start = System.nanoTime();
    LngcaModel model = lngca.fit(rows).model();
    double seconds = (System.nanoTime() - start) / 1e9;
    return new Run(settings, error(model.unmixing()), seconds);
  }

  private Run run(Peer peer, double[] data, int iterations) throws IOException {
    Peer.Answer answer = peer.separate(data, SAMPLES, iterations);
    return new Run(
        iterations == 0 ? "all" : "" + iterations, error(answer.unmixing()), answer.seconds());
  }

  /** The paper's error, of those of the p components that match the true sources best. */
  private double error(double[][] unmixing) {
    double[][] found = Matrices.multiply(unmixing, Matrices.transpose(rows));
    for (double[] component : found) {
      Matrices.center(component);
      Matrices.scale(component, Math.sqrt(SAMPLES / Matrices.dot(component, component)));
    }
    double[][] cost = new double[VARIABLES][VARIABLES];
    for (int i = 0; i < SOURCES; i++) {
      double[] source = truth[i];
      Arrays.setAll(cost[i], j -> -Math.abs(Matrices.dot(source, found[j])));
    }
    double[][] matched =
        Arrays.stream(Assignment.cheapest(cost), 0, SOURCES)
            .mapToObj(j -> found[j])
            .toArray(double[][]::new);
    return SeparationError.between(simulation.sources(), Matrices.transpose(matched), VARIABLES);
  }
}
