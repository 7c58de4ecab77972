package org.lngca.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.lngca.MessageCode;
import org.lngca.io.Input;
import org.lngca.io.OutputFile;
import org.lngca.io.StoredResult;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code lngca transform}: the sources of another file, by a stored result. */
@Command(
    description = "Apply a result to a file, and write its sources.",
    sortOptions = false,
    abbreviateSynopsis = true)
final class TransformCommand implements Callable<Integer> {
  private final Streams streams;

  @Parameters(index = "0", paramLabel = "RESULT", description = "A folder written by 'lngca fit'.")
  Path folder = Path.of("");

  @Parameters(index = "1", paramLabel = "INPUT", description = "A file with the result's channels.")
  Path file = Path.of("");

  @Option(
      names = "--out",
      required = true,
      paramLabel = "FILE",
      description =
          "The sources, as .csv, .npy or .mat, or for NIfTI as .nii or .nii.gz. Required.")
  Path out = Path.of("");

  @Mixin RecipeOptions options = RecipeOptions.ofInput();

  @Option(names = "--overwrite", description = "Replace an existing file.")
  boolean overwrite;

  @Option(names = "--quiet", description = "Do not say what was written.")
  boolean quiet;

  TransformCommand(Streams streams) {
    this.streams = streams;
  }

  @Override
  public Integer call() throws IOException {
    StoredResult.checkSourcesFile(out);
    OutputFile.check(out, overwrite, List.of(file));
    StoredResult result = StoredResult.read(folder);
    Input input = result.readMatching(options.recipe().reader(), file);
    OutputFile.check(out, overwrite, input.files());
    result.writeSources(input, out);
    input.noteMessages().stream()
        .filter(note -> note.code() == MessageCode.SAMPLES_LEFT_OUT)
        .forEach(streams::tell);
    input.warningMessages().forEach(streams::tell);
    if (!quiet) {
      streams.print(
          "Wrote %s of %s to %s",
          Summary.count(input.data().samples(), "sample"),
          Summary.count(result.model().components(), "source"),
          out);
    }
    return 0;
  }
}
