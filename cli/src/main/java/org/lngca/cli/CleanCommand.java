package org.lngca.cli;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lngca.InvalidInputException;
import org.lngca.LngcaModel;
import org.lngca.batch.Study;
import org.lngca.batch.StudyCleaner;
import org.lngca.io.Cleaner;
import org.lngca.io.Cleaning;
import org.lngca.io.OutputFile;
import org.lngca.io.ResultJson;
import org.lngca.io.StoredResult;
import org.lngca.io.Suggestion;
import org.lngca.options.Recipe;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code lngca clean}: a file again, or all those of a study, without some sources. */
@Command(
    description = "Remove sources from a file or from a whole study, and leave all else as it was.",
    sortOptions = false,
    abbreviateSynopsis = true)
final class CleanCommand implements Callable<Integer> {
  private final Streams streams;

  @Parameters(
      index = "0",
      paramLabel = "RESULT",
      description = "A folder written by 'lngca fit', 'batch' or 'group'.")
  Path folder = Path.of("");

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "INPUT",
      description = "A file with the result's channels. A batch or a group knows its own.")
  @Nullable Path file;

  @Option(
      names = "--remove",
      paramLabel = "LIST",
      description =
          "The sources to remove, from 1: 1,3 or 2-5 or none. Also those that the result suggests:"
              + " eye, heart, muscle, hum or channel. In a study, numbers are the group's.")
  @Nullable String remove;

  @Option(
      names = "--keep",
      paramLabel = "LIST",
      description = "Remove all sources but these. The Gaussian part stays.")
  @Nullable String keep;

  @Option(
      names = "--labels",
      paramLabel = "FILE",
      description =
          "Remove the sources that a label file of FIX or FSLeyes lists, or that a copy of a"
              + " study's components.csv marks.")
  @Nullable Path labels;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "FILE",
      description =
          "The cleaned file: .csv, .tsv, .txt, .npy, .mat, .edf, .bdf or .set, or the input's own"
              + " .fif, .vhdr, .wav, .nii or .nii.gz. For a study, a folder. Required.")
  Path out = Path.of("");

  @Option(
      names = "--inputs",
      paramLabel = "DIR",
      description = "Where the inputs of a study are now, if they have moved.")
  @Nullable Path moved;

  @Option(
      names = "--threads",
      paramLabel = "T",
      description = "How many recordings of a study are cleaned at once. Default: all cores.")
  int threads = Runtime.getRuntime().availableProcessors();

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
    if (file != null && moved == null && !Study.isIn(folder)) {
      cleanFile(file);
    } else if (file == null && !Files.exists(folder.resolve(ResultJson.FILE_NAME))) {
      cleanStudy();
    } else {
      throw new InvalidInputException(
          "give the result of one fit and then the file to clean, or a batch's folder alone, with"
              + " any --inputs");
    }
    return 0;
  }

  private String listOption() {
    return keep != null ? "--keep" : "--remove";
  }

  private SourceList list() {
    return SourceList.parse(listOption(), Objects.requireNonNull(keep != null ? keep : remove));
  }

  private void cleanStudy() throws IOException {
    Recipe recipe = options.recipe();
    List<String> flags =
        recipe.without("encoding").given().keySet().stream().map(given -> given.flag()).toList();
    if (!flags.isEmpty()) {
      throw new InvalidInputException(
          flags.get(0) + " is for one file; a study's recordings are read as they were fitted");
    }
    StudyCleaner cleaner = StudyCleaner.of(Study.read(folder)).withThreads(threads);
    if (labels != null) {
      cleaner =
          cleaner.removingLabelled(
              labels, recipe.get("encoding").map(Charset::forName).orElse(null));
    } else {
      SourceList list = list();
      cleaner =
          keep != null
              ? cleaner.keeping(list.kinds(), list.numbers())
              : cleaner.removing(list.kinds(), list.numbers());
    }
    cleaner = moved == null ? cleaner : cleaner.withInputsIn(moved);
    cleaner = overwrite ? cleaner.withOverwrite() : cleaner;
    StudyCleaner.Outcome done;
    try (ProgressBar progress = new ProgressBar(streams, quiet)) {
      progress.showTimeLeft();
      done = cleaner.withProgress(progress).withWarnings(progress::warnNow).clean(out);
    }
    if (!quiet) {
      streams.print(
          "%d cleaned, %d up to date, %d failed", done.cleaned(), done.upToDate(), done.failed());
      streams.print("Wrote %s, which says what was removed", done.table());
    }
    done.requireSuccess();
  }

  /** Returns the listed sources of one result, and gives a line for each kind that names none. */
  private int[] listed(LngcaModel model, Consumer<String> warnings) {
    SourceList list = list();
    IntStream.Builder sources = IntStream.builder();
    IntStream.of(list.numbers()).forEach(sources);
    for (Suggestion.Kind kind : list.kinds()) {
      List<Suggestion> some =
          StoredResult.read(folder, model).suggestions().orElseThrow(this::noSuggestions).stream()
              .filter(each -> each.kind() == kind)
              .toList();
      some.forEach(each -> sources.add(each.source()));
      if (some.isEmpty()) {
        warnings.accept(
            "no source is suggested as "
                + kind.word()
                + (kind == Suggestion.Kind.HUM
                    ? "; the count leaves steady tones out, and the fit's warnings say how to"
                        + " extract any"
                    : "; look for it in the report, and give its number"));
      }
    }
    return sources.build().toArray();
  }

  private InvalidInputException noSuggestions() {
    return new InvalidInputException(
        folder
            + " has no suggestions, which need a fit by lngca 0.2 or later of at least 5 s of a"
            + " recording, at 32 Hz or more; fit again, with --rate for a table, or give "
            + listOption()
            + " the sources' numbers");
  }

  private void cleanFile(Path input) throws IOException {
    Cleaner cleaner = Cleaner.of(folder).withReader(options.recipe().reader());
    List<String> warnings = new ArrayList<>();
    if (labels != null) {
      OutputFile.check(out, true, List.of(labels));
      cleaner = cleaner.removingLabelled(labels);
    } else {
      int[] listed = listed(cleaner.model(), warnings::add);
      cleaner = keep != null ? cleaner.keeping(listed) : cleaner.removing(listed);
    }
    Cleaning done = (overwrite ? cleaner.withOverwrite() : cleaner).run(input, out);
    done.warnings().stream().filter(each -> !(quiet && each.isNote())).forEach(streams::tell);
    warnings.forEach(streams::warn);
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
  }
}
