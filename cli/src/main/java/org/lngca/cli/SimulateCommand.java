package org.lngca.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lngca.InvalidInputException;
import org.lngca.Simulation;
import org.lngca.SourceDistribution;
import org.lngca.io.EegSimulation;
import org.lngca.io.MatrixFormat;
import org.lngca.io.OutputFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code lngca simulate}: a mixture with a known answer. */
@Command(
    description = "Write a mixture of known sources and Gaussian noise.",
    sortOptions = false,
    abbreviateSynopsis = true)
final class SimulateCommand implements Callable<Integer> {
  private final Streams streams;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "FILE",
      description = "The mixture, as .csv, .npy or .mat; with --eeg, as .edf. Required.")
  Path out = Path.of("");

  @Option(
      names = "--eeg",
      description = "Write a recording like EEG, with blinks, a heartbeat and other artefacts.")
  boolean eeg;

  @Option(
      names = "--sources",
      paramLabel = "LIST",
      description = "Distributions a to r of Bach and Jordan, or none. Default: b,c,e,g,j,p.")
  @Nullable String sources;

  @Option(names = "--variables", paramLabel = "P", description = "Default: 24.")
  @Nullable Integer variables;

  @Option(names = "--samples", paramLabel = "N", description = "Default: 6000; with --eeg, 30000.")
  @Nullable Integer samples;

  @Option(names = "--seed", paramLabel = "S", description = "Default: ${DEFAULT-VALUE}.")
  Long seed = 1L;

  @Option(
      names = "--sources-out",
      paramLabel = "FILE",
      description = "Also write the true sources.")
  @Nullable Path sourcesOut;

  @Option(
      names = "--mixing-out",
      paramLabel = "FILE",
      description = "Also write the true mixing matrix; the sources' columns come first.")
  @Nullable Path mixingOut;

  @Option(names = "--overwrite", description = "Replace existing files.")
  boolean overwrite;

  @Option(names = "--quiet", description = "Do not say what was written.")
  boolean quiet;

  SimulateCommand(Streams streams) {
    this.streams = streams;
  }

  @Override
  public Integer call() throws IOException {
    Set<Path> files = new HashSet<>();
    for (Path file : Stream.of(out, sourcesOut, mixingOut).filter(Objects::nonNull).toList()) {
      if (!files.add(file.toAbsolutePath().normalize())) {
        throw new InvalidInputException(file + " is named for two outputs");
      }
      if (!eeg || !file.equals(out)) {
        MatrixFormat.of(file);
      }
      OutputFile.check(file, overwrite, List.of());
    }
    String what = eeg ? writeRecording() : writeMixture();
    if (!quiet) {
      streams.print("Wrote %s to %s", what, out);
    }
    return 0;
  }

  private String writeMixture() throws IOException {
    List<SourceDistribution> distributions =
        distributions(Objects.requireNonNullElse(sources, "b,c,e,g,j,p"));
    int rows = Objects.requireNonNullElse(samples, 6000);
    int columns = Objects.requireNonNullElse(variables, 24);
    Simulation simulation = Simulation.of(distributions, columns, rows, seed);
    MatrixFormat.of(out).write(out, "data", simulation.data());
    writeTruth(simulation::sources, simulation::mixing);
    return Summary.count(rows, "sample")
        + " of "
        + Summary.count(columns, "variable")
        + " with "
        + Summary.count(distributions.size(), "source");
  }

  private String writeRecording() throws IOException {
    if (sources != null || variables != null) {
      throw new InvalidInputException(
          "--eeg has its own sources and channels, so leave out --sources and --variables");
    }
    if (!out.toString().toLowerCase(Locale.ROOT).endsWith(".edf")) {
      throw new InvalidInputException("with --eeg, " + out + " must end in .edf");
    }
    int rows = Objects.requireNonNullElse(samples, 30_000);
    EegSimulation simulation = EegSimulation.of(rows, seed);
    simulation.writeEdf(out);
    writeTruth(simulation::sources, simulation::mixing);
    return Summary.count(rows, "sample")
        + " of 32 EEG channels, EOG and ECG, with "
        + Summary.count(simulation.kinds().size(), "source")
        + ",";
  }

  private void writeTruth(Supplier<double[][]> known, Supplier<double[][]> mixing)
      throws IOException {
    if (sourcesOut != null) {
      MatrixFormat.of(sourcesOut).write(sourcesOut, "sources", known.get());
    }
    if (mixingOut != null) {
      MatrixFormat.of(mixingOut).write(mixingOut, "mixing", mixing.get());
    }
  }

  private static List<SourceDistribution> distributions(String sources) {
    if (sources.equalsIgnoreCase("none")) {
      return List.of();
    }
    if (!sources.matches("(?i) *[a-r] *(, *[a-r] *)*+")) {
      throw new InvalidInputException(
          "--sources takes letters from a to r, such as b,c,e, or none, not '" + sources + "'");
    }
    return Arrays.stream(sources.split(",", -1))
        .map(letter -> SourceDistribution.valueOf(letter.strip().toUpperCase(Locale.ROOT)))
        .toList();
  }
}
