package org.lngca.cli;

import static org.lngca.cli.Choices.given;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.lngca.Lngca;
import org.lngca.NullModel;
import org.lngca.Precision;
import org.lngca.TestMethod;
import org.lngca.internal.backend.CpuBackend;
import org.lngca.internal.natives.NativeLibraries;
import org.lngca.io.Input;
import org.lngca.io.InputReader;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that a single test and a whole fit have in common. */
final class MethodOptions {
  @Option(
      names = "--as-published",
      description = "The paper to the letter. Other options override its settings.")
  boolean asPublished;

  @Mixin DiscrepancyOptions discrepancies = new DiscrepancyOptions();

  @Option(
      names = "--rank",
      paramLabel = "R",
      description = "Keep R principal components. Default: the rank of the data.")
  @Nullable Integer rank;

  @Option(
      names = "--highpass",
      paramLabel = "auto|none|HZ",
      description =
          "Test and estimate on data without drifts below HZ. Default: auto, which takes 1 Hz if"
              + " the count is automatic and the recording drifts.")
  @Nullable HighpassChoice highpass;

  @Option(
      names = "--keep-edges",
      description = "Let a component count by the ends of the recording or its joins alone.")
  boolean keepEdges;

  @Option(
      names = "--resamples",
      paramLabel = "B",
      description = "Most resamples of each test. Default: 200, or more if the level needs it.")
  @Nullable Integer resamples;

  @Option(
      names = "--alpha",
      paramLabel = "A",
      description = "Accepted probability of counting too many sources. Default: 0.05.")
  @Nullable Double alpha;

  @Option(names = "--method", paramLabel = "NAME", description = "current (default) or cumulative.")
  @Nullable TestMethod method;

  @Option(
      names = "--null",
      paramLabel = "NAME",
      description = "iid, spectral, or auto (default): spectral if there is a sampling rate.")
  @Nullable NullModel nullModel;

  @Option(names = "--no-early-stop", description = "Run every resample, for precise p-values.")
  boolean noEarlyStop;

  @Option(
      names = "--tolerance",
      paramLabel = "T",
      description = "End a fit when 1 - |cos| of its step is below T; 0 runs every iteration.")
  @Nullable Double tolerance;

  @Option(
      names = "--seed",
      paramLabel = "S",
      description = "Seed of all random numbers. Default: 1.")
  @Nullable Long seed;

  @Option(names = "--threads", paramLabel = "T", description = "Default: one for each processor.")
  @Nullable Integer threads;

  @Option(
      names = "--precision",
      paramLabel = "single|double",
      description = "Arithmetic of the iterations.")
  @Nullable Precision precision;

  @Option(
      names = "--backend",
      paramLabel = "NAME",
      description =
          "auto (default), cpu, nd4j, java, cuda, or devices as in cuda:0,1. See 'lngca doctor'.")
  @Nullable String backend;

  Lngca settings() {
    Lngca lngca = discrepancies.applyTo(asPublished ? Lngca.asPublished() : Lngca.withDefaults());
    lngca = given(lngca, rank, Lngca::withRank);
    lngca = given(lngca, highpass, (settings, choice) -> choice.setting().apply(settings));
    lngca = keepEdges ? lngca.withEdgesKept(true) : lngca;
    lngca = given(lngca, resamples, Lngca::withResamples);
    lngca = given(lngca, alpha, Lngca::withAlpha);
    lngca = given(lngca, method, Lngca::withMethod);
    lngca = given(lngca, nullModel, Lngca::withNullModel);
    lngca = given(lngca, tolerance, Lngca::withTolerance);
    lngca = given(lngca, seed, Lngca::withSeed);
    lngca = given(lngca, threads, Lngca::withThreads);
    lngca = given(lngca, precision, Lngca::withPrecision);
    lngca = given(lngca, backend, Lngca::withBackend);
    return noEarlyStop ? lngca.withEarlyStopping(false) : lngca;
  }

  /** Reads an input while another thread loads the CPU backend, which takes as long. */
  Input readWhileLoading(InputReader reader, List<Path> files) {
    if ("java".equals(backend)) {
      return reader.read(files);
    }
    CompletableFuture<?> loading =
        CompletableFuture.supplyAsync(
            "nd4j".equals(backend) ? NativeLibraries::failure : CpuBackend::load);
    try {
      return reader.read(files);
    } finally {
      // To exit in the middle of loading a library could crash the process.
      loading.join();
    }
  }
}
