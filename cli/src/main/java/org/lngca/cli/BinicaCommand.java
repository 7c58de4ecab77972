package org.lngca.cli;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lngca.InvalidInputException;
import org.lngca.Message;
import org.lngca.MessageCode;
import org.lngca.bindings.internal.HostMessage;
import org.lngca.bindings.internal.Outcome;
import org.lngca.bindings.internal.Request;
import org.lngca.internal.linalg.Matrices;
import org.lngca.io.OutputFile;
import org.lngca.io.ResultJson;
import org.lngca.io.internal.Failures;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code lngca binica}: stands in for the program that EEGLAB's binica runs. */
@Command(description = "Stand in for EEGLAB's binica: read its script, write weights and sphere.")
final class BinicaCommand implements Callable<Integer> {
  private final Streams streams;

  @Parameters(paramLabel = "SCRIPT", arity = "0..1", description = "Default: standard input.")
  @Nullable Path scriptFile;

  BinicaCommand(Streams streams) {
    this.streams = streams;
  }

  @Override
  public Integer call() throws IOException {
    BinicaScript script = new BinicaScript(readScript());
    Path data = Path.of(script.require("DataFile"));
    List<Path> inputs = Stream.of(data, scriptFile).filter(Objects::nonNull).toList();
    Path weights = output(script.require("WeightsOutFile"), inputs);
    Path sphere = output(script.require("SphereFile"), inputs);
    Optional<String> summaryName = script.take("SummaryFile");
    Path summary = summaryName.isPresent() ? output(summaryName.get(), inputs) : null;
    int channels = script.count("chans");
    int frames = script.count("frames");
    if (channels == 0 || frames == 0) {
      throw new InvalidInputException("the script must give chans and frames, above 0");
    }
    int width = script.count("FloatBytes");
    FloatFiles files = new FloatFiles(width == 0 ? Float.BYTES : width);

    Request request = new Request();
    describeCaller(
        request, script.take("Caller").filter("matlab"::equalsIgnoreCase).orElse("binica"));
    request.setData(files.read(data, channels, frames));
    request.setJoins(script.frames("Joins", frames));
    script
        .take("WeightsInFile")
        .map(name -> Matrices.transpose(files.read(Path.of(name), 0, channels)))
        .ifPresent(start -> request.setStart(Matrices.flatten(start), channels, false));
    int pca = script.count("pca");
    if (pca > 0) {
      request.set("pca", Integer.toString(pca));
    }
    // A caller that reads no summary has fixed the number of rows that it will read.
    if (summary == null) {
      request.requireRank(pca > 0 ? pca : channels);
    }
    List<Message> ignored = ignored(script.takeInfomax());
    Outcome outcome = fit(request, script, ignored);
    OutputFile.write(weights, files.encode(Matrices.columns(outcome.pseudoInverse(), channels)));
    OutputFile.write(sphere, files.encode(Matrices.identity(channels)));
    if (summary != null) {
      String json = ResultJson.of(outcome.result(), ignored, request.spelling());
      OutputFile.write(summary, json.getBytes(StandardCharsets.UTF_8));
    }
    new Summary(streams).result(outcome.result(), request.spelling());
    return 0;
  }

  /** A script has every option of the bindings, but pca takes the place of rank. */
  private static void describeCaller(Request request, String language) {
    String[] options = Request.optionNames();
    request.setCaller(
        language,
        options,
        Stream.of(options).map(name -> name.equals("rank") ? "pca" : name).toArray(String[]::new));
  }

  private static List<Message> ignored(List<String> keys) {
    return keys.isEmpty()
        ? List.of()
        : List.of(
            Message.of(
                MessageCode.OPTION_IGNORED,
                "these belong to Infomax, and have no effect: ",
                String.join(", ", keys)));
  }

  private Outcome fit(Request request, BinicaScript script, List<Message> ignored) {
    if (script.take("rank").isPresent()) {
      throw new InvalidInputException("rank is not available for EEGLAB; give pca");
    }
    request.set("components", "all");
    request.set("null", "spectral");
    script.take("maxsteps").ifPresent(steps -> request.set("max_iterations", steps));
    script.take("stop").ifPresent(change -> request.set("tolerance", change));
    boolean quiet = script.take("verbose").filter("off"::equalsIgnoreCase).isPresent();
    script.rest().forEach(request::set);
    try (ProgressBar progress = new ProgressBar(streams, quiet)) {
      ignored.forEach(progress::warn);
      Outcome outcome = request.run(progress, () -> false);
      Arrays.stream(outcome.warnings()).map(HostMessage::text).forEach(progress::warn);
      progress.flushWarnings();
      return outcome;
    } catch (InvalidInputException e) {
      throw new InvalidInputException(e.message().text(request.spelling()), e);
    }
  }

  private String readScript() throws IOException {
    if (scriptFile == null) {
      return new String(System.in.readAllBytes(), StandardCharsets.UTF_8);
    }
    try {
      return Files.readString(scriptFile);
    } catch (IOException e) {
      throw Failures.unreadable(scriptFile, e);
    }
  }

  /** Checks an output before the fit. Like binica, the command replaces an earlier one. */
  private static Path output(String name, List<Path> inputs) throws IOException {
    Path file = Path.of(name);
    OutputFile.check(file, true, inputs);
    return file;
  }
}
