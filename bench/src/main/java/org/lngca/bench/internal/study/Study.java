package org.lngca.bench.internal.study;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import org.lngca.Discrepancy;
import org.lngca.Estimator;
import org.lngca.Lngca;
import org.lngca.SourceDistribution;
import org.lngca.internal.parallel.Workers;
import org.lngca.internal.random.RandomStreams;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** A resumable study, which writes NAME.tsv (its trials), NAME.md and its figures to a folder. */
abstract class Study implements Callable<Integer> {
  /** The paper's four discrepancies. */
  static final List<Discrepancy> DISCREPANCIES =
      List.of(
          Discrepancy.skew(), Discrepancy.kurt(), Discrepancy.jarqueBera(), Discrepancy.gpois());

  @Option(
      names = "--out",
      description = "The folder of results. Delete it to start afresh. Default: studies.")
  Path out = Path.of("studies");

  @Option(names = "--threads", description = "Trials at once. Default: all cores.")
  int threads = Runtime.getRuntime().availableProcessors();

  @Spec @Nullable CommandSpec spec;

  private final String name;
  private @Nullable Journal journal;

  Study(String name) {
    this.name = name;
  }

  /** Runs what is missing, draws the figures, and returns the tables. */
  abstract String run() throws IOException, InterruptedException;

  @Override
  public final Integer call() throws IOException, InterruptedException {
    Files.createDirectories(out);
    journal = new Journal(out.resolve(name + ".tsv"));
    String report = run();
    Files.writeString(out.resolve(name + ".md"), report);
    PrintWriter output = command().getOut();
    output.print(report);
    output.flush();
    return 0;
  }

  /**
   * Returns the numbers of the trials 0 to count − 1 of a cell, whose key names all its settings.
   */
  final Sample trials(String cell, int count, IntFunction<double[]> trial) {
    Journal known = Objects.requireNonNull(journal);
    double[][] rows = new double[count][];
    try (Workers workers = new Workers(threads)) {
      workers.forEach(count, t -> rows[t] = known.get(cell + " #" + t, () -> trial.apply(t)));
    }
    command().getErr().println(name + ": finished " + cell);
    return new Sample(List.of(rows));
  }

  private CommandLine command() {
    return Objects.requireNonNull(spec).commandLine();
  }

  /** Returns the defaults on one thread, with the least estimate, which changes no count. */
  static Lngca counter(long seed) {
    return Lngca.withDefaults()
        .withSeed(seed)
        .withThreads(1)
        .withBackend("cpu")
        .withEstimator(Estimator.MAX)
        .withStarts(1)
        .withMaxIterations(1)
        .withReproducibility(false);
  }

  /** Returns a seed that differs between trials and between kinds of data. */
  static long seed(String data, int trial) {
    return RandomStreams.child(data.hashCode(), trial);
  }

  /** Draws distributions at random from the 18, with replacement. */
  static List<SourceDistribution> randomSources(int count, long seed) {
    SourceDistribution[] all = SourceDistribution.values();
    UniformRandomProvider random = RandomStreams.uniforms(seed);
    return Stream.generate(() -> all[random.nextInt(all.length)]).limit(count).toList();
  }
}
