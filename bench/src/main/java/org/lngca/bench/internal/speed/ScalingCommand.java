package org.lngca.bench.internal.speed;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.apache.commons.io.FileUtils;
import org.lngca.bench.internal.report.Table;
import org.lngca.internal.linalg.Matrices;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** How time and memory grow with threads, samples, resamples and starts. Linux only. */
@Command(
    name = "scaling",
    description = "Time and memory against threads, n, B and starts; start-up beside Python.")
public final class ScalingCommand implements Callable<Integer> {
  private static final int START_UPS = 7;

  /** What can be measured. */
  enum Part {
    THREADS,
    GROWTH,
    MEMORY,
    START
  }

  @Parameters(description = "Any of threads, growth, memory and start. Default: all.")
  List<Part> parts = List.of(Part.values());

  @Option(names = "--launcher", description = "The command to start. Default: ./lngca.")
  String launcher = "./lngca";

  private final Table table = new Table("measured", "value", "against", "value", "ratio");

  @Override
  public Integer call() throws IOException {
    for (Part part : parts) {
      switch (part) {
        case THREADS -> {
          threads("a test", "test %d 1024 100");
          threads("a fit, n = 100,000", "fit %d 100000 1 128");
        }
        case GROWTH -> growth();
        case MEMORY -> memory();
        case START -> startUp();
      }
    }
    System.out.print(table);
    return 0;
  }

  private void threads(String name, String job) throws IOException {
    double apart =
        run(2, job.formatted(1)).stream().mapToDouble(answer -> 60 / seconds(answer)).sum();
    row(
        name + ", two threads: runs a minute",
        60 / seconds(run(job.formatted(2))),
        "two one-thread processes",
        apart);
  }

  private void growth() throws IOException {
    Map<String, String> few = run("test 1 1024 20");
    Map<String, String> many = run("test 1 1024 200");
    row("a test, B = 200: s", seconds(many), "B = 20", seconds(few));
    row("a test, B = 200: peak MB", peak(many), "B = 20", peak(few));
    row("a test, n = 10,240: s", seconds(run("test 1 10240 20")), "n = 1024", seconds(few));
    row(
        "a fit, n = 100,000: s",
        seconds(run("fit 1 100000 1 128")),
        "n = 10,000",
        seconds(run("fit 1 10000 1 128")));
    row(
        "a fit, 120 starts: peak MB",
        peak(run("fit 1 1024 120 125")),
        "12 starts",
        peak(run("fit 1 1024 12 125")));
  }

  private void memory() throws IOException {
    int threads = Runtime.getRuntime().availableProcessors();
    row(
        "a fit, p = 128, n = 1,000,000, 2 starts: peak MB",
        peak(run("fit " + threads + " 1000000 2 128")),
        "the data as doubles",
        128 * 8);
    row(
        "a default fit of 8 sources to floats of that size: peak MB",
        peak(run("floats 1000000 128")),
        "the data as floats",
        128 * 4);
    Map<String, String> repeated = run("repeat");
    row(
        "after 20,000 small fits: resident MB",
        Processes.number(repeated, "after"),
        "after 10,000",
        Processes.number(repeated, "before"));
  }

  /** Both read a CSV file of 2000 × 8, extract 3 sources, and write them. */
  private void startUp() throws IOException {
    Path folder = Files.createTempDirectory("lngca-");
    try {
      String table = folder.resolve("small.csv").toString();
      command("simulate --sources b,c,e --variables 8 --samples 2000 --quiet --out", table);
      double[][] seconds = new double[2][START_UPS];
      for (int i = 0; i < START_UPS; i++) {
        long start = System.nanoTime();
        command(
            "fit --components 3 --quiet --overwrite --out",
            folder.resolve("result").toString(),
            table);
        long middle = System.nanoTime();
        Processes.script("small_fit.py", table, folder.resolve("sources.csv").toString());
        seconds[0][i] = (middle - start) / 1e9;
        seconds[1][i] = (System.nanoTime() - middle) / 1e9;
      }
      row(
          "a small fit from the command line: s",
          Matrices.median(Arrays.stream(seconds[0])),
          "python3 and scikit-learn",
          Matrices.median(Arrays.stream(seconds[1])));
    } finally {
      FileUtils.deleteQuietly(folder.toFile());
    }
  }

  private void command(String words, String... files) throws IOException {
    List<String> command = new ArrayList<>(List.of(launcher));
    command.addAll(List.of(words.split(" ")));
    command.addAll(List.of(files));
    Processes.answer(Processes.start(command));
  }

  private static Map<String, String> run(String job) throws IOException {
    return run(1, job).get(0);
  }

  /** Runs copies of a {@link Measurement} at once. */
  private static List<Map<String, String>> run(int copies, String job) throws IOException {
    List<Process> processes = new ArrayList<>();
    for (int i = 0; i < copies; i++) {
      processes.add(Processes.java(Measurement.class, job.split(" ")));
    }
    for (Process process : processes) {
      process.getInputStream().readNBytes("ready\n".length());
    }
    for (Process process : processes) {
      process.getOutputStream().close();
    }
    List<Map<String, String>> answers = new ArrayList<>();
    for (Process process : processes) {
      answers.add(Processes.answer(process));
    }
    return answers;
  }

  private static double seconds(Map<String, String> answer) {
    return Processes.number(answer, "seconds");
  }

  private static double peak(Map<String, String> answer) {
    return Processes.number(answer, "peak");
  }

  private void row(String name, double value, String against, double other) {
    table.row(name, figure(value), against, figure(other), Table.fixed(value / other, 2));
  }

  private static String figure(double value) {
    return Table.fixed(value, value < 100 ? 2 : 0);
  }
}
