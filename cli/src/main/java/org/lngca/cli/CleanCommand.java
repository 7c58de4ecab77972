package org.lngca.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lngca.InvalidInputException;
import org.lngca.io.Cleaner;
import org.lngca.io.Cleaning;
import org.lngca.io.OutputFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code lngca clean}: a file again, without some of a stored result's sources. */
@Command(
    description = "Remove sources from a file, and leave all else as it was.",
    sortOptions = false,
    abbreviateSynopsis = true)
final class CleanCommand implements Callable<Integer> {
  private final Streams streams;

  @Parameters(index = "0", paramLabel = "RESULT", description = "A folder written by 'lngca fit'.")
  Path folder = Path.of("");

  @Parameters(index = "1", paramLabel = "INPUT", description = "A file with the result's channels.")
  Path file = Path.of("");

  @Option(
      names = "--remove",
      paramLabel = "LIST",
      description =
          "The sources to remove, from 1: 1,3 or 2-5 or none. Also those that the result suggests:"
              + " eye, heart, muscle, hum or channel.")
  @Nullable String remove;

  @Option(
      names = "--keep",
      paramLabel = "LIST",
      description = "Remove all sources but these. The Gaussian part stays.")
  @Nullable String keep;

  @Option(
      names = "--labels",
      paramLabel = "FILE",
      description = "Remove the sources that a label file of FIX or FSLeyes lists.")
  @Nullable Path labels;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "FILE",
      description =
          "The cleaned file: .csv, .tsv, .txt, .npy, .mat, .edf, .bdf or .set, or the input's own"
              + " .fif, .vhdr, .wav, .nii or .nii.gz. Required.")
  Path out = Path.of("");

  @Mixin RecipeOptions options = RecipeOptions.ofInput();

  @Option(names = "--overwrite", description = "Replace an existing file, but never an input.")
  boolean overwrite;

  @Option(names = "--quiet", description = "Do not say what was written.")
  boolean quiet;

  CleanCommand(Streams streams) {
    this.streams = streams;
  }

  @Override
  public Integer call() throws IOException {
    if (Stream.of(remove, keep, labels).filter(Objects::nonNull).count() != 1) {
      throw new InvalidInputException(
          "give either --remove or --keep or --labels, as in --remove 1,3");
    }
    Cleaner cleaner = Cleaner.of(folder).withReader(options.recipe().reader());
    SourceList list = new SourceList(folder, cleaner.model());
    if (labels != null) {
      OutputFile.check(out, true, List.of(labels));
      cleaner = cleaner.removingLabelled(labels);
    } else if (keep != null) {
      cleaner = cleaner.keeping(list.parse("--keep", keep));
    } else {
      cleaner = cleaner.removing(list.parse("--remove", Objects.requireNonNull(remove)));
    }
    Cleaning done = (overwrite ? cleaner.withOverwrite() : cleaner).run(file, out);
    done.warnings().forEach(streams::tell);
    list.warnings().forEach(streams::warn);
    if (!quiet) {
      int[] removed = cleaner.removed();
      String numbers =
          Arrays.stream(removed).mapToObj(Integer::toString).collect(Collectors.joining(", "));
      streams.print(
          "Wrote %s %s",
          out,
          removed.length == 0
              ? "with nothing removed"
              : (removed.length == 1 ? "without source " : "without sources ") + numbers);
      if (removed.length > 0) {
        streams.print(
            done.share() < 0
                ? "That added %.1f %% to the variance, drift included.%s"
                : "That took away %.1f %% of the variance.%s",
            100 * Math.abs(done.share()),
            done.mostChanged()
                .map(
                    most ->
                        String.format(
                            Locale.ROOT,
                            " %s changed most, by %.0f %% of its deviation.",
                            most.channel(),
                            100 * most.size()))
                .orElse(""));
      }
    }
    return 0;
  }
}
