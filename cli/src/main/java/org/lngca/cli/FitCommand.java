package org.lngca.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.lngca.Lngca;
import org.lngca.LngcaResult;
import org.lngca.Precision;
import org.lngca.Spelling;
import org.lngca.io.Input;
import org.lngca.io.ResultFolder;
import org.lngca.io.ResultJson;
import org.lngca.io.StoredResult;
import org.lngca.options.Recipe;
import org.lngca.report.Report;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code lngca fit}: read, count, estimate, write. */
@Command(
    description = "Count the sources, estimate them, and write a result folder.",
    sortOptions = false,
    abbreviateSynopsis = true)
final class FitCommand implements Callable<Integer> {
  private final Streams streams;

  @Parameters(paramLabel = "INPUT", arity = "1..*", description = RecipeOptions.INPUT_HELP)
  List<Path> files = new ArrayList<>();

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "The result folder. Required.")
  Path out = Path.of("");

  @Mixin RecipeOptions options = RecipeOptions.ofFit();

  @Option(names = "--overwrite", description = "Replace an earlier result folder.")
  boolean overwrite;

  @Option(names = "--json", description = "Print result.json instead of the summary.")
  boolean json;

  @Option(names = "--quiet", description = "Show no progress.")
  boolean quiet;

  FitCommand(Streams streams) {
    this.streams = streams;
  }

  @Override
  public Integer call() throws IOException {
    Recipe recipe = options.recipe();
    Lngca lngca = recipe.lngca();
    ResultFolder folder =
        Report.addTo(overwrite ? recipe.folder(out).withOverwrite() : recipe.folder(out))
            .withThreads(RecipeOptions.threads(recipe));
    folder.check(files.get(0));
    Input input = RecipeOptions.readWhileLoading(recipe, files, lngca);
    for (Path file : input.files()) {
      folder.check(file);
    }
    try {
      fit(lngca, input, folder);
    } catch (OutOfMemoryError e) {
      boolean doubles = recipe.get("precision").filter("double"::equalsIgnoreCase).isPresent();
      throw input.memoryShortage(doubles ? Precision.DOUBLE : Precision.SINGLE);
    }
    return 0;
  }

  private void fit(Lngca lngca, Input input, ResultFolder folder) throws IOException {
    LngcaResult result;
    try (ProgressBar progress = new ProgressBar(streams, quiet)) {
      input.warningMessages().forEach(progress::warn);
      result = lngca.withProgress(progress).fit(input.data());
      result.warningMessages().forEach(progress::warn);
      progress.flushWarnings();
    }
    // A relative path can lose its meaning when the working directory is the folder replaced.
    Path place = out.toAbsolutePath();
    folder.write(result, input);
    if (json) {
      streams.out().print(Files.readString(place.resolve(ResultJson.FILE_NAME)));
    } else {
      Summary summary = new Summary(streams);
      summary.input(files, input, result.badRows());
      summary.result(result, Spelling.COMMAND);
      StoredResult.read(place, result.model()).suggestions().ifPresent(summary::suggestions);
      streams.print("Wrote %s", out);
    }
  }
}
