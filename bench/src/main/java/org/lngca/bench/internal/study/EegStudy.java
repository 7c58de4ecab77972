package org.lngca.bench.internal.study;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.lngca.Dataset;
import org.lngca.HypothesisTest;
import org.lngca.Lngca;
import org.lngca.LngcaModel;
import org.lngca.Search;
import org.lngca.bench.internal.report.Figure;
import org.lngca.bench.internal.report.Table;
import org.lngca.internal.count.Procedure;
import org.lngca.internal.count.Selection;
import org.lngca.internal.count.Verdict;
import org.lngca.internal.linalg.Matrices;
import org.lngca.internal.random.RandomStreams;
import org.lngca.io.InputReader;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The paper's EEG figures: statistics against critical values, and the components. */
@Command(
    name = "eeg",
    description = "Test every k of one EEG trial as published, and draw its components.")
public final class EegStudy extends Study {
  @Parameters(description = "The recording.")
  Path recording = Path.of("");

  @Option(names = "--channels", description = "Default: 1-125.")
  String channels = "1-125";

  @Option(names = "--resamples", description = "For the binary search. Default: 200.")
  int resamples = 200;

  @Option(names = "--all-resamples", description = "For the figure of every k. Default: 200.")
  int allResamples = 200;

  @Option(names = "--starts", description = "Default: 100.")
  int starts = 100;

  public EegStudy() {
    super("eeg");
  }

  @Override
  String run() throws IOException {
    var input =
        InputReader.withDefaults().withChannels(channels).withSamples("1-1024").read(recording);
    Dataset data = input.data();
    String source = input.sha256().substring(0, 12) + " " + channels;
    int rank = data.variables();
    double level = Selection.level(Search.BINARY, 0.05, rank, Procedure.PUBLISHED);
    Lngca lngca = Lngca.asPublished().withAlpha(level);
    Map<Integer, double[]> visited = new TreeMap<>();
    int count =
        Selection.bisect(
                rank,
                rank,
                k -> {
                  double[] row =
                      trials(
                              source + " B=" + resamples + " k=" + k,
                              1,
                              t ->
                                  numbers(
                                      lngca
                                          .withResamples(resamples)
                                          .withThreads(threads)
                                          .test(data, k)))
                          .rows()
                          .get(0);
                  visited.put(k, row);
                  return new Verdict(
                      k,
                      row[0],
                      row[2],
                      row[1],
                      level,
                      new double[0],
                      row[1] < level,
                      data.samples(),
                      rank);
                })
            .count();
    Sample all =
        trials(
            source + " B=" + allResamples + " all",
            rank,
            t -> numbers(lngca.withResamples(allResamples).withThreads(1).test(data, t + 1)));
    Figure tests = new Figure(2);
    draw(
        tests,
        "binary search, B = " + resamples,
        visited.keySet().stream().mapToDouble(k -> k).toArray(),
        List.copyOf(visited.values()),
        level);
    draw(
        tests,
        "every k, B = " + allResamples,
        IntStream.rangeClosed(1, rank).asDoubleStream().toArray(),
        all.rows(),
        level);
    tests.write(out.resolve("eeg-tests.png"));
    drawComponents(data, count);
    Table table = new Table("k", "statistic", "p-value", "critical value");
    visited.forEach(
        (k, row) ->
            table.row(k, Table.fixed(row[0], 4), Table.fixed(row[1], 3), Table.fixed(row[2], 4)));
    long walk = all.rows().stream().takeWhile(row -> row[1] < 0.05).count();
    long rejected = all.rows().stream().filter(row -> row[1] < 0.05).count();
    return table
        + "\nThe binary search selects "
        + count
        + ". At 5 %, a walk from k = 1 selects "
        + walk
        + ", and "
        + rejected
        + " hypotheses are rejected in all.\n";
  }

  /**
   * Returns the statistic, the p-value, and the critical values at the test's level, 5 and 10 %.
   */
  private static double[] numbers(HypothesisTest test) {
    double[] rising = test.resampledStatistics();
    Arrays.sort(rising);
    int count = rising.length;
    return new double[] {
      test.statistic(),
      test.pValue(),
      test.criticalValue(),
      rising[count - (count + 19) / 20],
      rising[count - (count + 9) / 10]
    };
  }

  private static void draw(
      Figure figure, String title, double[] ks, List<double[]> rows, double level) {
    Map<String, double[]> series = new LinkedHashMap<>();
    IntFunction<double[]> column = c -> rows.stream().mapToDouble(row -> row[c]).toArray();
    series.put("statistic", column.apply(0));
    series.put("critical, " + Table.fixed(100 * level, 3) + " %", column.apply(2));
    series.put("critical, 5 %", column.apply(3));
    series.put("critical, 10 %", column.apply(4));
    figure.logLines(title, "k", "GPois", ks, series);
  }

  private void drawComponents(Dataset data, int count) throws IOException {
    LngcaModel model =
        Lngca.asPublished()
            .withComponents(count)
            .withStarts(starts)
            .withThreads(threads)
            .fit(data)
            .model();
    int rank = model.rank();
    double[][] components =
        Matrices.transpose(
            LngcaModel.of(model.mean(), model.unmixing(), model.mixing(), rank)
                .transform(data.rows()));
    Figure figure = new Figure(2);
    IntStream.of(1, 2, count, count + 1, rank)
        .filter(j -> j >= 1 && j <= rank)
        .distinct()
        .forEach(j -> figure.trace("component " + j, components[j - 1]));
    figure.trace("Gaussian noise", RandomStreams.fillGaussian(new double[data.samples()], 1));
    figure.write(out.resolve("eeg-components.png"));
  }
}
