package org.lngca.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.lngca.InvalidInputException;
import org.lngca.batch.Batch;
import org.lngca.batch.BatchResult;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code lngca batch}: fit many inputs, and do only what an earlier run has left to do. */
@Command(
    description = "Fit many inputs or trials. Run it again to finish or update the batch.",
    sortOptions = false,
    abbreviateSynopsis = true)
class BatchCommand implements Callable<Integer> {
  private static final Pattern SHARD = Pattern.compile("(\\d{1,9})/(\\d{1,9})");
  private static final Pattern SIZE = Pattern.compile("(\\d{1,7}(?:\\.\\d+)?) ?([mgt])b?");

  final Streams streams;

  @Parameters(
      paramLabel = "INPUT",
      arity = "0..*",
      description = "A file, a folder or BIDS dataset to search, or a quoted pattern.")
  List<String> inputs = new ArrayList<>();

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "The batch folder: a result folder for each input, and a summary. Required.")
  String out = "";

  @Option(
      names = "--manifest",
      paramLabel = "FILE",
      description = "Inputs, one on each line, or a table with the columns input and name.")
  @Nullable String manifest;

  @Option(
      names = "--epochs",
      paramLabel = "each|N|Ts",
      description = "Analyse each epoch, or each window of N samples or T seconds, on its own.")
  @Nullable String epochs;

  @Option(
      names = "--join",
      description =
          "Fit the runs of each BIDS subject and session, or of each name in the manifest,"
              + " together.")
  boolean join;

  @Option(names = "--shard", paramLabel = "I/N", description = "Do only share I of N, from 1.")
  @Nullable String shard;

  @Option(
      names = "--memory",
      paramLabel = "SIZE",
      description =
          "Memory for the analyses that run at once, as in 16g. Default: the heap's limit.")
  @Nullable String memory;

  @Mixin RecipeOptions options = RecipeOptions.ofFit();

  @Option(names = "--overwrite", description = "Also do again what is up to date.")
  boolean overwrite;

  @Option(
      names = "--json",
      description = "Print JSON: the summary's rows, or a group's group.json.")
  boolean json;

  @Option(names = "--quiet", description = "Show no progress.")
  boolean quiet;

  BatchCommand(Streams streams) {
    this.streams = streams;
  }

  @Override
  public Integer call() throws IOException {
    run(Batch::run);
    return 0;
  }

  void run(ClusterEntry.Runner runner) throws IOException {
    Batch batch = batch();
    BatchResult result;
    try (ProgressBar progress = new ProgressBar(streams, quiet)) {
      progress.showTimeLeft();
      result = runner.run(batch.withProgress(progress).withWarnings(progress::warnNow));
    }
    show(result);
    result.requireSuccess();
  }

  void show(BatchResult result) {
    if (json) {
      streams.print("%s", result.json().strip());
    } else {
      streams.print(
          "%d analysed, %d up to date, %d failed",
          result.analysed(), result.upToDate(), result.failed());
      streams.print(
          "Wrote %s, %s and %s",
          inOut(Batch.SUMMARY_TABLE), inOut(Batch.COMPONENTS_TABLE), inOut(Batch.SUMMARY_PAGE));
    }
  }

  /** Returns the place of something in the batch folder, as the user would type it. */
  String inOut(String name) {
    return out.replaceFirst("/*$", "/") + name;
  }

  Batch batch() {
    Batch batch = Batch.of(options.recipe(), inputs, out);
    batch = manifest == null ? batch : batch.withManifest(manifest);
    batch = epochs == null ? batch : batch.withEpochs(epochs);
    batch = join ? batch.withJoinedRuns() : batch;
    batch = shard == null ? batch : withShard(batch, shard);
    batch = memory == null ? batch : batch.withMemory(bytes(memory));
    return overwrite ? batch.withOverwrite() : batch;
  }

  private static Batch withShard(Batch batch, String text) {
    Matcher parts = SHARD.matcher(text);
    if (!parts.matches()) {
      throw new InvalidInputException("--shard takes i/n, such as 2/8, not '" + text + "'");
    }
    return batch.withShard(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)));
  }

  /** Returns the bytes of a size such as 512m or 16G. */
  private static long bytes(String size) {
    Matcher parts = SIZE.matcher(size.toLowerCase(Locale.ROOT));
    double megabytes =
        parts.matches()
            ? Double.parseDouble(parts.group(1)) * Math.pow(1024, "mgt".indexOf(parts.group(2)))
            : 0;
    if (megabytes < 1) {
      throw new InvalidInputException(
          "--memory takes a size such as 512m or 16g, not '" + size + "'");
    }
    return (long) (megabytes * (1 << 20));
  }
}
