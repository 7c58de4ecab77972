package org.lngca.bench.internal.study;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.lngca.Discrepancy;
import org.lngca.Simulation;
import org.lngca.TestMethod;
import org.lngca.bench.internal.report.Figure;
import org.lngca.bench.internal.report.Table;
import org.lngca.internal.count.DecisionRule.Stopping;
import org.lngca.internal.count.Verdict;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The paper's Experiment 3: how often each k is rejected with 2 sources among 4 variables. */
@Command(name = "power", description = "Experiment 3: the size and power tables.")
public final class PowerStudy extends Study {
  private static final int HYPOTHESES = 4;
  private static final int PAPER_TRIALS = 100;

  /** A one-sided normal quantile of 2.5 %. */
  private static final double BEYOND_ERROR = 1.96;

  @Option(names = "--trials", description = "Default: 100.")
  int trials = 100;

  @Option(names = "--samples", split = ",", description = "Any of 2000,4000,8000. Default: all.")
  List<Integer> sizes = List.of(2000, 4000, 8000);

  @Option(names = "--resamples", description = "Default: 200.")
  int resamples = 200;

  public PowerStudy() {
    super("power");
  }

  @Override
  String run() throws IOException {
    StringBuilder report = new StringBuilder();
    Figure figure = new Figure(sizes.size());
    for (int starts : new int[] {1, 4}) {
      Table table =
          new Table(
              "starts",
              "n",
              "discrepancy",
              "method",
              "power, k = 1",
              "power, k = 2",
              "size, k = 3",
              "size, k = 4");
      for (int n : sizes) {
        Map<String, double[]> series = new LinkedHashMap<>();
        for (Discrepancy discrepancy : DISCREPANCIES) {
          String name = discrepancy.name();
          Sample sample =
              trials(
                  name + " n=" + n + " m=" + starts + " B=" + resamples,
                  trials,
                  t -> trial(name, n, starts, resamples, seed("power", t)));
          for (TestMethod method : TestMethod.values()) {
            int offset = method == TestMethod.CURRENT ? 0 : HYPOTHESES;
            double[] rates =
                IntStream.range(0, HYPOTHESES).mapToDouble(k -> sample.mean(offset + k)).toArray();
            double[] paper = PaperTables.rates(starts, n, name, method);
            String word = method.name().toLowerCase(Locale.ROOT);
            List<String> cells = new ArrayList<>(List.of("" + starts, "" + n, name, word));
            IntStream.range(0, HYPOTHESES).forEach(k -> cells.add(cell(rates[k], paper[k], k < 2)));
            table.row(cells);
            series.put(name + ", " + word, rates);
          }
        }
        figure.bars(
            "n = " + n + ", m = " + starts,
            "rejection rate",
            List.of("k = 1", "k = 2", "k = 3", "k = 4"),
            series);
      }
      report.append(table).append('\n');
    }
    figure.write(out.resolve("experiment3.png"));
    return report.toString();
  }

  /** Returns 1 or 0 for each k by the current method, then by the cumulative. */
  static double[] trial(String discrepancy, int samples, int starts, int resamples, long seed) {
    double[][] data = Simulation.of(randomSources(2, seed), HYPOTHESES, samples, seed).data();
    // Only decisions are counted, and stopping early changes none.
    return new PublishedTest(discrepancy, starts, resamples, Stopping.WHEN_HOPELESS, seed)
        .run(
            data,
            test -> {
              double[] rejected = new double[2 * HYPOTHESES];
              for (int k = 1; k <= HYPOTHESES; k++) {
                List<Verdict> verdicts =
                    test.test(k, List.of(TestMethod.CURRENT, TestMethod.CUMULATIVE));
                rejected[k - 1] = verdicts.get(0).rejected() ? 1 : 0;
                rejected[HYPOTHESES + k - 1] = verdicts.get(1).rejected() ? 1 : 0;
              }
              return rejected;
            });
  }

  /** Sets the paper's figure in brackets, and a shortfall beyond Monte Carlo error in bold. */
  String cell(double ours, double paper, boolean power) {
    double pooled = (ours * trials + paper * PAPER_TRIALS) / (trials + PAPER_TRIALS);
    boolean worse =
        power
            ? paper - ours
                > BEYOND_ERROR
                    * Math.sqrt(pooled * (1 - pooled) * (1.0 / trials + 1.0 / PAPER_TRIALS))
            : ours - 0.05 > BEYOND_ERROR * Math.sqrt(0.05 * 0.95 / trials);
    String text = Table.fixed(ours, 2) + " (" + Table.fixed(paper, 2) + ")";
    return worse ? "**" + text + "**" : text;
  }
}
