package org.lngca.bench.internal.speed;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import org.apache.commons.io.FileUtils;
import org.lngca.Discrepancy;
import org.lngca.Lngca;
import org.lngca.LngcaResult;
import org.lngca.Search;
import org.lngca.Simulation;
import org.lngca.SourceDistribution;
import org.lngca.bench.internal.report.Table;
import org.lngca.internal.parallel.Workers;
import org.lngca.io.MatrixFormat;
import org.lngca.io.StoredResult;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The throughput and memory of {@code lngca batch}, beside the bare fits. Linux only. */
@Command(
    name = "batch",
    showDefaultValues = true,
    description = "Trials of 125 x 1024 through lngca batch, and the same fits through the API.")
public final class BatchCommand implements Callable<Integer> {
  private static final int CHANNELS = 125;
  private static final int SAMPLES = 1024;
  private static final int QUARTERS = 4;
  private static final long POLL_MILLIS = 500;
  private static final List<SourceDistribution> SOURCES =
      List.of(SourceDistribution.A, SourceDistribution.B, SourceDistribution.E);

  @Option(names = "--trials", description = "Each is one .npy file.")
  int trials = 480;

  @Option(names = "--resamples")
  int resamples = 19;

  @Option(names = "--alpha")
  double alpha = 0.35;

  @Option(names = "--test-iterations")
  int testIterations = 7;

  @Option(names = "--starts")
  int starts = 2;

  @Option(names = "--max-iterations")
  int maxIterations = 20;

  @Option(names = "--format", description = "Of the batch's matrices.")
  String format = "csv";

  @Option(names = "--launcher", description = "The command to start.")
  String launcher = "./lngca";

  private final int threads = Runtime.getRuntime().availableProcessors();
  private final long[] peakKilobytes = new long[QUARTERS];

  @Override
  public Integer call() throws IOException, InterruptedException {
    // This builds the command if need be, which must not be timed.
    Processes.answer(Processes.start(List.of(launcher, "--version")));
    Path folder = Files.createTempDirectory("lngca-");
    try (Workers workers = new Workers(threads)) {
      double[][][] data = new double[trials][][];
      workers.forEach(trials, i -> data[i] = Simulation.of(SOURCES, CHANNELS, SAMPLES, i).data());
      for (int i = 0; i < trials; i++) {
        MatrixFormat.NPY.write(folder.resolve("in/" + i + ".npy"), "data", data[i]);
      }
      Lngca lngca =
          Lngca.withDefaults()
              .withDiscrepancy(Discrepancy.jarqueBera())
              .withSearch(Search.BINARY)
              .withResamples(resamples)
              .withAlpha(alpha)
              .withTestIterations(testIterations)
              .withStarts(starts)
              .withMaxIterations(maxIterations)
              .withBackend("cpu")
              .withThreads(1);
      LngcaResult[] results = new LngcaResult[trials];
      double api =
          Stopwatch.seconds(() -> workers.forEach(trials, i -> results[i] = lngca.fit(data[i])));
      double batch = batch(folder);
      int equal = 0;
      for (int i = 0; i < trials; i++) {
        double[][] stored = StoredResult.read(folder.resolve("out/" + i)).model().unmixing();
        equal += Arrays.deepEquals(stored, results[i].model().unmixing()) ? 1 : 0;
      }
      print(api, batch, equal);
      return equal == trials ? 0 : 1;
    } finally {
      FileUtils.deleteQuietly(folder.toFile());
    }
  }

  private String options() {
    return String.format(
        Locale.ROOT,
        "--discrepancy jb --search binary --resamples %d --alpha %s --test-iterations %d --starts"
            + " %d --max-iterations %d --backend cpu --format %s",
        resamples,
        alpha,
        testIterations,
        starts,
        maxIterations,
        format);
  }

  /** Returns the seconds of the whole command, and notes its memory in each quarter of the work. */
  private double batch(Path folder) throws IOException, InterruptedException {
    Path out = folder.resolve("out");
    List<String> command =
        new ArrayList<>(List.of(launcher, "batch", folder + "/in", "--out", out.toString()));
    command.addAll(List.of(options().split(" ")));
    long start = System.nanoTime();
    Process process = Processes.start(command);
    while (!process.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
      String[] done = out.toFile().list((parent, name) -> name.matches("\\d+"));
      int quarter = done == null ? 0 : Math.min(QUARTERS - 1, QUARTERS * done.length / trials);
      peakKilobytes[quarter] = Math.max(peakKilobytes[quarter], residentKilobytes(process));
    }
    double seconds = (System.nanoTime() - start) / 1e9;
    Processes.answer(process);
    return seconds;
  }

  /** The launcher replaces itself with the JVM, so the process is the command's own. */
  private static long residentKilobytes(Process process) {
    try {
      return Files.readAllLines(Path.of("/proc/" + process.pid() + "/status")).stream()
          .filter(line -> line.startsWith("VmRSS"))
          .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
          .sum();
    } catch (IOException ended) {
      return 0;
    }
  }

  private void print(double api, double batch, int equal) {
    Table table =
        new Table(trials + " trials, " + threads + " cores", "seconds", "trials a minute");
    table.row(
        "API: fits alone, on data in memory",
        Table.fixed(api, 1),
        Table.fixed(60 * trials / api, 1));
    table.row(
        "`lngca batch`: the whole command",
        Table.fixed(batch, 1),
        Table.fixed(60 * trials / batch, 1));
    System.out.println(options() + "\n\n" + table);
    System.out.println(
        "The batch has " + Table.fixed(100 * api / batch, 1) + " % of the API's throughput.");
    System.out.println("Core-seconds for a trial: " + Table.fixed(batch * threads / trials, 3));
    System.out.println(
        "Most resident MB in each quarter of the batch: "
            + Arrays.toString(Arrays.stream(peakKilobytes).map(size -> size >> 10).toArray()));
    System.out.println(equal + " of " + trials + " unmixing matrices have the same bits.");
  }
}
