package org.lngca.bench.internal.gpu;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.lngca.Dataset;
import org.lngca.Lngca;
import org.lngca.LngcaResult;
import org.lngca.SourceDistribution;
import org.lngca.batch.Batch;
import org.lngca.batch.BatchResult;
import org.lngca.bench.internal.speed.JmhCommand;
import org.lngca.internal.backend.Durations;
import org.lngca.io.MatrixFormat;
import org.lngca.options.Recipe;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.VerboseMode;

/** The parts that time whole jobs, on the card and on all of the machine's cores. */
record Timings(Trial trial) {
  private static final int PAPER_CHANNELS = 125;
  private static final int PAPER_SAMPLES = 1024;

  /** Takes the start of the first recording that is large enough, or else simulates a trial. */
  void paper() {
    int channels = trial.sized(PAPER_CHANNELS, 4);
    int samples = trial.sized(PAPER_SAMPLES, 200);
    String origin = "simulated";
    Dataset data = Simulated.TABLE.of(List.of(SourceDistribution.E), channels, samples, 1);
    for (Path file : trial.recordings()) {
      Dataset whole = Trial.read(file);
      if (whole.variables() >= channels && whole.samples() >= samples) {
        origin = String.valueOf(file.getFileName());
        data =
            Dataset.of(
                Arrays.stream(whole.rows(0, samples))
                    .map(row -> Arrays.copyOf(row, channels))
                    .toArray(double[][]::new));
        break;
      }
    }
    Lngca published =
        Lngca.asPublished().withResamples(trial.sized(200, 4)).withStarts(trial.sized(100, 2));
    fit("as published, " + origin, published, data);
  }

  void subject() {
    Dataset data = Dataset.of(subjectRows(0)).withSamplingRate(Simulated.RATE);
    fit("count and fit, simulated", Lngca.withDefaults(), data);
    for (Path file : trial.sized(trial.recordings(), List.<Path>of())) {
      fit("count and fit, " + file.getFileName(), Lngca.withDefaults(), Trial.read(file));
    }
  }

  private double[][] subjectRows(long seed) {
    return Simulated.subject(trial.sized(64, 2), trial.sized(180_000, 600), seed);
  }

  private void fit(String name, Lngca lngca, Dataset data) {
    for (String backend : trial.timed()) {
      trial.attempt(
          name + ", " + Trial.shape(data) + ", " + backend,
          () -> {
            Durations<LngcaResult> timing = trial.time(() -> lngca.withBackend(backend).fit(data));
            return trial.figures(timing.toString()) + "; count " + timing.result().components();
          });
    }
  }

  /** The CPU has one thread here, as in the other JMH tables. */
  void jmh() {
    for (String backend : trial.timed()) {
      for (String benchmark :
          trial.sized(
              List.of("products", "score", "orthogonalize", "iteration"), List.of("iteration"))) {
        String shape = trial.sized(PAPER_CHANNELS + "x" + PAPER_SAMPLES, "3x100");
        trial.attempt(
            benchmark + ", " + shape + ", GPois, batch 16, " + backend,
            () -> {
              Map<String, String> parameters =
                  Map.of(
                      "backend", backend,
                      "precision", "SINGLE",
                      "shape", shape,
                      "discrepancy", "gpois",
                      "batch", "16");
              try {
                RunResult result =
                    new Runner(
                            JmhCommand.options(
                                    List.of("Kernels." + benchmark), parameters, trial.sized(2, 1))
                                .verbosity(VerboseMode.SILENT)
                                .build())
                        .runSingle();
                return trial.figures(
                    String.format("%.0f microseconds", result.getPrimaryResult().getScore()));
              } catch (RunnerException e) {
                throw new IOException(e);
              }
            });
      }
    }
  }

  void peers() {
    trial.attempt(
        "FastICA",
        () -> {
          Path data = trial.scratch().resolve("peers.npy");
          Dataset drifting = Dataset.of(subjectRows(0)).withSamplingRate(Simulated.RATE);
          MatrixFormat.NPY.write(data, "data", drifting.highpassed(1).rows());
          Path script = trial.scratch().resolve("peers.py");
          try (InputStream source = Timings.class.getResourceAsStream("peers.py")) {
            Files.copy(Objects.requireNonNull(source), script);
          }
          String python = Objects.requireNonNullElse(System.getenv("LNGCA_PYTHON"), "python3");
          Process process;
          try {
            process =
                new ProcessBuilder(
                        python, script.toString(), data.toString(), trial.sized("time", "rehearse"))
                    .inheritIO()
                    .start();
          } catch (IOException absent) {
            return "skipped, since " + python + " does not start; LNGCA_PYTHON names another";
          }
          return trial.verdict(
              process.onExit().join().exitValue() == 0,
              "that was on the simulated subject, high-passed beforehand, with no count");
        });
  }

  /**
   * Each core has one subject on the CPU, and two on a card, whose first and last are the only ones
   * that leave it idle. The CPU would take too long for more than one run, so one fit warms it.
   */
  void batch() {
    int cores = Runtime.getRuntime().availableProcessors();
    List<String> files =
        IntStream.range(0, trial.sized(Math.min(32, 2 * cores), 2))
            .parallel()
            .mapToObj(this::writeSubject)
            .toList();
    String card = trial.card().name();
    trial.attempt(
        files.size() + " subjects, " + card,
        () -> throughput(trial.time(() -> batch(card, files)), files.size()));
    if (trial.timed().contains("cpu")) {
      trial.attempt(
          Math.min(cores, files.size()) + " subjects, cpu",
          () -> {
            List<String> some = files.subList(0, Math.min(cores, files.size()));
            batch("cpu", some.subList(0, 1));
            long start = System.nanoTime();
            BatchResult result = batch("cpu", some);
            double seconds = (double) (System.nanoTime() - start) / 1e9;
            return throughput(new Durations<>(List.of(seconds), result), some.size());
          });
    }
  }

  private String throughput(Durations<BatchResult> timing, int subjects) {
    return trial.figures(
            String.format("%s, or %.0f an hour", timing, 3600 * subjects / timing.median()))
        + "; counts "
        + timing.result().entries().stream().map(each -> each.components().orElseThrow()).toList();
  }

  private String writeSubject(int number) {
    Path file = trial.scratch().resolve(String.format("subject-%02d.npy", number));
    try {
      MatrixFormat.NPY.write(file, "data", subjectRows(number));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return file.toString();
  }

  /** With reading, the reports and writing. */
  private BatchResult batch(String backend, List<String> files) {
    Recipe recipe = Recipe.withDefaults().with("backend", backend).with("rate", Simulated.RATE);
    try {
      BatchResult result =
          Batch.of(recipe, files, trial.scratch().resolve(backend.replace(':', '-')).toString())
              .withOverwrite()
              .withWarnings(warning -> System.out.println("  " + warning.text()))
              .run();
      result.requireSuccess();
      return result;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
