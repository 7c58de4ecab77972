package org.lngca.bench.internal.study;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lngca.HypothesisTest;
import org.lngca.Search;
import org.lngca.Simulation;
import org.lngca.SourceDistribution;
import org.lngca.bench.internal.report.Table;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The searches side by side, for wrong counts and cost. */
@Command(name = "search", description = "Compare the step-down, binary and sequential searches.")
public final class SearchStudy extends Study {
  private static final List<Search> SEARCHES =
      List.of(Search.STEP_DOWN, Search.BINARY, Search.SEQUENTIAL);
  private static final List<SourceDistribution> CLEAR =
      Stream.of("B", "C", "E", "G", "J", "K").map(SourceDistribution::valueOf).toList();

  @Option(
      names = "--cells",
      split = ",",
      description = "p:q:n:trials:any|clear. Clear sources are b, c, e, g, j and k in turn.")
  List<String> cells =
      List.of(
          "8:0:1000:200:any",
          "4:2:2000:100:any",
          "4:2:2000:100:clear",
          "8:4:2000:30:any",
          "12:6:2000:15:clear",
          "16:8:2000:20:any");

  public SearchStudy() {
    super("search");
  }

  @Override
  String run() {
    Table table =
        new Table("p", "q", "n", "sources", "search", "too few", "too many", "mean resamples");
    for (String cell : cells) {
      String[] parts = cell.split(":", -1);
      int[] sizes = Arrays.stream(parts, 0, 4).mapToInt(Integer::parseInt).toArray();
      int q = sizes[1];
      String data = "p=" + sizes[0] + " q=" + q + " n=" + sizes[2] + " " + parts[4];
      Sample sample =
          trials(
              data,
              sizes[3],
              t -> {
                long seed = seed(data, t);
                List<SourceDistribution> sources =
                    parts[4].equals("any")
                        ? randomSources(q, seed)
                        : IntStream.range(t, t + q)
                            .mapToObj(j -> CLEAR.get(j % CLEAR.size()))
                            .toList();
                return trial(Simulation.of(sources, sizes[0], sizes[2], seed).data(), seed);
              });
      for (int s = 0; s < SEARCHES.size(); s++) {
        int at = 2 * s;
        table.row(
            sizes[0],
            q,
            sizes[2],
            parts[4],
            SEARCHES.get(s).name().toLowerCase(Locale.ROOT).replace('_', '-'),
            sample.map(row -> row[at] < q ? 1 : 0).fraction(0),
            sample.map(row -> row[at] > q ? 1 : 0).fraction(0),
            Table.fixed(sample.mean(at + 1), 0));
      }
    }
    return table.toString();
  }

  /** Returns each search's count and resamples. */
  private static double[] trial(double[][] data, long seed) {
    return SEARCHES.stream()
        .map(search -> counter(seed).withSearch(search).fit(data))
        .flatMapToDouble(
            result ->
                DoubleStream.of(
                    result.components(),
                    result.tests().stream().mapToInt(HypothesisTest::resamples).sum()))
        .toArray();
  }
}
