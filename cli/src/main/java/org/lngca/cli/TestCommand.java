package org.lngca.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.lngca.HypothesisTest;
import org.lngca.Lngca;
import org.lngca.Spelling;
import org.lngca.io.Input;
import org.lngca.io.ResultJson;
import org.lngca.options.Option.Section;
import org.lngca.options.Recipe;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code lngca test}: one hypothesis, at the uncorrected level. */
@Command(
    description = "Test whether there are at least K sources.",
    sortOptions = false,
    abbreviateSynopsis = true)
final class TestCommand implements Callable<Integer> {
  private final Streams streams;

  @Parameters(paramLabel = "INPUT", arity = "1..*", description = RecipeOptions.INPUT_HELP)
  List<Path> files = new ArrayList<>();

  @Option(
      names = "-k",
      required = true,
      paramLabel = "K",
      description = "Test 'exactly K - 1 sources' against 'at least K'. Required.")
  Integer k = 0;

  @Mixin
  RecipeOptions options =
      new RecipeOptions(EnumSet.of(Section.INPUT, Section.METHOD, Section.TEST, Section.RUNNING));

  @Option(names = "--json", description = "Print the test as JSON.")
  boolean json;

  @Option(names = "--quiet", description = "Show no progress.")
  boolean quiet;

  TestCommand(Streams streams) {
    this.streams = streams;
  }

  @Override
  public Integer call() {
    Recipe recipe = options.recipe();
    Lngca lngca = recipe.lngca();
    Input input = RecipeOptions.readWhileLoading(recipe, files, lngca);

    HypothesisTest test;
    try (ProgressBar progress = new ProgressBar(streams, quiet)) {
      input.warningMessages().forEach(progress::warn);
      test = lngca.withProgress(progress).test(input.data(), k);
      test.warningMessages().forEach(progress::warn);
      progress.flushWarnings();
    }
    if (json) {
      Stream.concat(input.noteMessages().stream(), test.noteMessages().stream())
          .forEach(streams::tell);
      streams.out().print(ResultJson.of(test));
    } else {
      Summary summary = new Summary(streams);
      summary.input(files, input, new BitSet());
      streams.print(
          "The data %s at least %s.\n",
          test.rejected() ? "shows" : "does not show", Summary.count(k, "non-Gaussian source"));
      summary.tests(List.of(test));
      summary.notes(test.noteMessages(), Spelling.COMMAND);
    }
    return 0;
  }
}
