package org.lngca.bench.internal.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lngca.CountRange;
import org.lngca.Dataset;
import org.lngca.Lngca;
import org.lngca.LngcaResult;
import org.lngca.PValue;
import org.lngca.Simulation;
import org.lngca.SourceDistribution;
import org.lngca.bench.internal.report.Table;
import org.lngca.internal.linalg.Matrices;
import org.lngca.internal.spans.Epochs;
import org.lngca.io.EegSimulation;
import org.lngca.io.Input;
import org.lngca.io.InputReader;
import org.lngca.io.Suggestion;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/**
 * Whether the reproducibility, the p-values, the count's range and the suggestions can be trusted.
 */
@Command(name = "trust", description = "Check reproducibility, p-values, seeds and safe removal.")
public final class TrustStudy extends Study {
  private static final int GRADED = 8;
  private static final int VARIABLES = 20;
  private static final int SEEDS = 20;
  private static final int EPOCHS = 5;

  @Option(names = "--trials", description = "Of each null. The others have a tenth. Default: 400.")
  int trials = 400;

  @Option(names = "--tables", split = ",", description = "Small tables to count with 20 seeds.")
  List<Path> tables = List.of();

  @Option(names = "--runs", split = ",", description = "Recordings of one subject.")
  List<Path> runs = List.of();

  public TrustStudy() {
    super("trust");
  }

  @Override
  String run() {
    return String.join("\n", graded(), pValues(), removal(), seeds(), shared());
  }

  private static Lngca fitter(long seed) {
    return Lngca.withDefaults().withSeed(seed).withThreads(1).withBackend("cpu");
  }

  private String graded() {
    Table table =
        new Table(
            "noise",
            "above 0.9",
            "of those, match a true one at 0.9",
            "Gaussian directions",
            "their median");
    for (Noise noise : List.of(Noise.white(), Noise.autoregression(0.7), Noise.pink())) {
      List<double[]> sources =
          trials("graded " + noise.name(), trials / 10, t -> graded(noise, seed("graded", t)))
              .rows()
              .stream()
              .flatMap(row -> Stream.of(Matrices.columns(row, 2)))
              .toList();
      List<double[]> sure = sources.stream().filter(each -> each[0] > 0.9).toList();
      double[] gaussian =
          sources.stream().filter(each -> each[1] < 0.5).mapToDouble(each -> each[0]).toArray();
      table.row(
          noise.name(),
          sure.size(),
          sure.stream().filter(each -> each[1] >= 0.9).count(),
          gaussian.length,
          gaussian.length == 0 ? "" : Table.fixed(Matrices.median(Arrays.stream(gaussian)), 2));
    }
    return table.toString();
  }

  /**
   * Each source is diluted with more noise than the last, and four more are extracted than exist.
   *
   * @return each one's reproducibility and its best correlation with a true one
   */
  static double[] graded(Noise noise, long seed) {
    int samples = 5120;
    List<SourceDistribution> kinds = randomSources(GRADED, seed);
    Simulation simulation = Simulation.of(kinds, VARIABLES, samples, seed);
    double[][] pure = Matrices.transpose(simulation.sources());
    double[][] latent = noise.generator().draw(VARIABLES, samples, seed);
    for (int j = 0; j < VARIABLES; j++) {
      Matrices.center(latent[j]);
      Matrices.unit(latent[j]);
      if (j < GRADED) {
        Matrices.scale(latent[j], 0.15 * j);
        Matrices.addScaled(latent[j], 1 / Math.sqrt(samples), pure[j]);
      }
    }
    Dataset data =
        Dataset.of(Matrices.transpose(Matrices.multiply(simulation.mixing(), latent)))
            .withSamplingRate(Scene.RATE);
    LngcaResult result =
        fitter(seed).withComponents(GRADED + 4).withReproducibility(true).fit(data);
    double[][] found = Matrices.transpose(result.model().transform(data.rows()));
    return IntStream.range(0, found.length)
        .mapToObj(
            k ->
                new double[] {
                  result.reproducibility()[k], bestMatch(found[k], Arrays.copyOf(latent, GRADED))
                })
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }

  private static double bestMatch(double[] one, double[][] others) {
    return Stream.of(others)
        .mapToDouble(
            other ->
                Math.abs(Matrices.dot(one, other)) / Matrices.length(one) / Matrices.length(other))
        .max()
        .orElse(0);
  }

  private String pValues() {
    Table table =
        new Table(
            "noise",
            "variables × samples",
            "least p below 0.05",
            "below 0.01",
            "clear sources at 0.001 or less");
    for (Noise noise : List.of(Noise.white(), Noise.autoregression(0.9), Noise.pink())) {
      for (int[] size : new int[][] {{4, 1024}, {12, 4096}}) {
        Sample none = pValues(Scene.mixed(noise, size[0], 0, size[1]), noise, trials);
        Sample two = pValues(Scene.mixed(noise, size[0], 2, size[1]), noise, trials / 10);
        table.row(
            noise.name(),
            size[0] + " × " + size[1],
            fraction(none, row -> row[0] < 0.05),
            fraction(none, row -> row[0] < 0.01),
            fraction(two, row -> row[1] <= 0.001));
      }
    }
    return table.toString();
  }

  /**
   * Gives the first two p-values, with 1 for a source that is not counted. White noise is a table.
   */
  private Sample pValues(Scene scene, Noise noise, int count) {
    return trials(
        "p " + scene.name(),
        count,
        t -> {
          long seed = seed(scene.name(), t);
          Dataset series = scene.generator().apply(seed);
          List<PValue> values =
              counter(seed)
                  .fit(
                      noise.name().equals(Noise.white().name())
                          ? Dataset.of(series.rows())
                          : series)
                  .pValues();
          return IntStream.range(0, 2)
              .mapToDouble(k -> k < values.size() ? values.get(k).value() : 1)
              .toArray();
        });
  }

  private static String fraction(Sample sample, Predicate<double[]> test) {
    return sample.map(row -> test.test(row) ? 1 : 0).fraction(0);
  }

  private String removal() {
    Sample sample = trials("removal", trials / 4, t -> removal(seed("removal", t)));
    return "Of "
        + sample.size()
        + " recordings of five seconds, "
        + Math.round(sample.size() * sample.mean(0))
        + " have a suggestion. Removing those raises a channel's deviation in a trial by at most "
        + Table.fixed(
            100 * (sample.rows().stream().mapToDouble(row -> row[1]).max().orElse(1) - 1), 0)
        + " %.\n";
  }

  /** Returns whether five epochs of a second give a suggestion, and the largest growth from it. */
  static double[] removal(long seed) {
    int length = (int) EegSimulation.RATE;
    Dataset whole = EegSimulation.of(30 * length, seed).data();
    double[][] rows =
        IntStream.range(0, EPOCHS * length)
            .mapToObj(i -> Arrays.copyOf(whole.rows()[i / length * 5 * length + i % length], 32))
            .toArray(double[][]::new);
    Dataset data =
        Dataset.of(rows)
            .withNames(whole.names().subList(0, 32))
            .withSamplingRate(length)
            .withSegmentStarts(Epochs.starts(rows.length, length));
    LngcaResult result = fitter(seed).withReproducibility(false).fit(data);
    int[] suggested =
        Suggestion.of(result.model(), Input.of("epochs", data)).stream()
            .mapToInt(Suggestion::source)
            .toArray();
    double[][] cleaned = result.model().remove(rows, suggested);
    double most = 1;
    for (int first = 0; first < rows.length; first += length) {
      double[] before = deviations(Arrays.copyOfRange(rows, first, first + length));
      double[] after = deviations(Arrays.copyOfRange(cleaned, first, first + length));
      most =
          Math.max(
              most,
              IntStream.range(0, 32).mapToDouble(j -> after[j] / before[j]).max().orElseThrow());
    }
    return new double[] {Math.min(1, suggested.length), most};
  }

  private static double[] deviations(double[][] rows) {
    double[][] columns = Matrices.transpose(rows);
    Stream.of(columns).forEach(Matrices::center);
    return Stream.of(columns).mapToDouble(Matrices::length).toArray();
  }

  private String seeds() {
    Table table = new Table("table", "counts", "ranges that cover the median", "slowest, s");
    for (Path file : tables) {
      Dataset data = InputReader.withDefaults().read(file).data();
      Lngca.withDefaults().withSeed(0).fit(data);
      List<LngcaResult> results = new ArrayList<>();
      double slowest = 0;
      for (int seed = 1; seed <= SEEDS; seed++) {
        long start = System.nanoTime();
        results.add(Lngca.withDefaults().withSeed(seed).fit(data));
        slowest = Math.max(slowest, (System.nanoTime() - start) / 1e9);
      }
      int[] counts = results.stream().mapToInt(LngcaResult::components).sorted().toArray();
      Predicate<CountRange> covers =
          range -> range.lowest() <= counts[SEEDS / 2] && counts[SEEDS / 2] <= range.highest();
      table.row(
          String.valueOf(file.getFileName()),
          counts[0] + " to " + counts[SEEDS - 1],
          results.stream().flatMap(result -> result.countRange().stream()).filter(covers).count()
              + "/"
              + SEEDS,
          Table.fixed(slowest, 1));
    }
    return tables.isEmpty() ? "" : table.toString();
  }

  /**
   * A source is shared if most other runs have its pattern, at 0.8 in its own run's white space.
   */
  private String shared() {
    List<Dataset> data =
        runs.stream().map(file -> InputReader.withDefaults().read(file).data()).toList();
    List<LngcaResult> fits = data.stream().map(Lngca.withDefaults()::fit).toList();
    List<double[]> sources = new ArrayList<>();
    for (int i = 0; i < fits.size(); i++) {
      LngcaResult own = fits.get(i);
      double[][] white = own.model().unmixing();
      double[] sizes =
          deviations(
              Matrices.multiply(own.asFitted(data.get(i)).rows(), Matrices.transpose(white)));
      IntStream.range(0, white.length).forEach(k -> Matrices.scale(white[k], 1 / sizes[k]));
      List<double[][]> others =
          fits.stream()
              .filter(other -> !other.equals(own))
              .map(other -> Matrices.transpose(Matrices.multiply(white, other.model().mixing())))
              .toList();
      for (int k = 0; k < own.components(); k++) {
        double[] axis = Matrices.identity(white.length)[k];
        long holders = others.stream().filter(patterns -> bestMatch(axis, patterns) >= 0.8).count();
        sources.add(
            new double[] {
              2 * holders > others.size() ? 1 : 0, own.reproducibility()[k], own.stability()[k]
            });
      }
    }
    Table table =
        new Table(
            "measure",
            "shared, of those at 0.8 or more",
            "of the others",
            "area under the ROC curve");
    for (int column : runs.isEmpty() ? new int[0] : new int[] {1, 2}) {
      double area =
          sources.stream()
              .filter(shared -> shared[0] == 1)
              .flatMapToDouble(
                  shared ->
                      sources.stream()
                          .filter(not -> not[0] == 0)
                          .mapToDouble(not -> (1 + Math.signum(shared[column] - not[column])) / 2))
              .average()
              .orElse(Double.NaN);
      table.row(
          column == 1 ? "reproducibility" : "stability",
          new Sample(sources.stream().filter(each -> each[column] >= 0.8).toList()).fraction(0),
          new Sample(sources.stream().filter(each -> each[column] < 0.8).toList()).fraction(0),
          Table.fixed(area, 2));
    }
    return runs.isEmpty() ? "" : table.toString();
  }
}
