package org.lngca.bench.internal.speed;

import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lngca.Precision;
import org.lngca.Simulation;
import org.lngca.bench.internal.report.Table;
import org.lngca.internal.backend.Backends;
import org.lngca.internal.linalg.Matrices;
import org.lngca.spi.Backend;

/**
 * The cost of one iteration on one thread, beside a peer's in the same precision. The two take
 * turns, so that a machine whose speed drifts treats them alike.
 */
final class IterationCosts {
  private static final int SAMPLES = 1024;
  private static final int VARIABLES = 125;

  private final int rounds;
  private final Set<String> about =
      new LinkedHashSet<>(
          List.of(Backends.load("cpu").description(), Backends.load("nd4j").description()));

  /** Median seconds for an iteration of the peer and of ours, and for OpenBLAS's products. */
  private record Costs(double peer, double gpois, double jb, double products) {}

  IterationCosts(int rounds) {
    this.rounds = rounds;
  }

  /** Returns a table against scikit-learn in single precision, at shapes such as "125x1024". */
  String byShape(List<String> shapes) throws IOException {
    Table table =
        new Table(
            "p × n",
            "FastICA",
            "GPois",
            "times faster",
            "JB",
            "times faster",
            "OpenBLAS's two products",
            "GPois costs",
            "JB costs");
    for (String shape : shapes) {
      int[] sizes = Stream.of(shape.split("x", -1)).mapToInt(Integer::parseInt).toArray();
      Costs costs = costs(Peer.SKLEARN_FLOAT, Precision.SINGLE, sizes[0], sizes[1]);
      table.row(
          sizes[0] + " × " + sizes[1],
          ms(costs.peer),
          ms(costs.gpois),
          ratio(costs.peer, costs.gpois),
          ms(costs.jb),
          ratio(costs.peer, costs.jb),
          ms(costs.products),
          ratio(costs.gpois, costs.products),
          ratio(costs.jb, costs.products));
    }
    return table.toString();
  }

  /** Returns a table of peers at the paper's size. R's gam is also set against single precision. */
  String byPeer(List<Peer> peers) throws IOException {
    Table table =
        new Table("peer", "ms", "our precision", "GPois", "times faster", "JB", "times faster");
    for (Peer peer : peers) {
      for (Precision precision :
          peer == Peer.GAM ? List.of(Precision.values()) : List.of(peer.precision())) {
        Costs costs = costs(peer, precision, VARIABLES, SAMPLES);
        table.row(
            peer.title(),
            ms(costs.peer),
            precision.name().toLowerCase(Locale.ROOT),
            ms(costs.gpois),
            ratio(costs.peer, costs.gpois),
            ms(costs.jb),
            ratio(costs.peer, costs.jb));
      }
    }
    return table.toString();
  }

  /** Returns the versions and kernels of all that has run. */
  String about() {
    return String.join("; ", about);
  }

  private static String ms(double seconds) {
    return Table.fixed(1e3 * seconds, 2);
  }

  private static String ratio(double peer, double ours) {
    return Table.fixed(peer / ours, 2);
  }

  /** Divides a whole fit, with its random start and its last evaluation, by its iterations. */
  private Costs costs(Peer peer, Precision precision, int variables, int samples)
      throws IOException {
    double[] white = Workload.whiten(Simulation.of(List.of(), variables, samples, 1).data());
    Backend backend = Backends.load("cpu");
    int count = Workload.ITERATIONS;
    int repeats = Math.max(1, Math.min(15, 2_000_000 / white.length));
    double[][] seconds = new double[4][rounds];
    try (Workload gpois = new Workload(backend, precision, Workload.GPOIS, 1, samples, white);
        Workload jb = new Workload(backend, precision, Workload.JARQUE_BERA, 1, samples, white);
        Workload blas =
            new Workload(
                Backends.load("nd4j"), precision, Workload.JARQUE_BERA, 1, samples, white)) {
      Runnable[] tasks = {
        () -> gpois.fit(count),
        () -> jb.fit(count),
        () -> IntStream.range(0, count).forEach(i -> blas.products())
      };
      Stopwatch.warmUp(tasks);
      for (int round = 0; round < rounds; round++) {
        Peer.Answer answer = peer.iteration(white, samples);
        about.add(answer.about());
        seconds[0][round] = answer.seconds();
        double[] ours = Stopwatch.medians(repeats, tasks);
        for (int task = 0; task < tasks.length; task++) {
          seconds[task + 1][round] = ours[task] / count;
        }
      }
    }
    double[] medians =
        Stream.of(seconds).map(Arrays::stream).mapToDouble(Matrices::median).toArray();
    return new Costs(medians[0], medians[1], medians[2], medians[3]);
  }
}
