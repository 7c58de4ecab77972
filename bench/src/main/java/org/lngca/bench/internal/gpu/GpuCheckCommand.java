package org.lngca.bench.internal.gpu;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lngca.BackendException;
import org.lngca.bench.internal.speed.Processes;
import org.lngca.internal.backend.Backends;
import org.lngca.internal.backend.Checkup;
import org.lngca.spi.Backend;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs the parts of a stage, each in a process of its own, since a kernel's fault ends a card. */
@Command(
    name = "gpu-check",
    mixinStandardHelpOptions = true,
    description = "Check, time or sanitize the backend on this card.")
public final class GpuCheckCommand implements Callable<Integer> {
  private static final Duration LIMIT = Duration.ofSeconds(465);

  @Parameters(index = "0", paramLabel = "STAGE", description = "check, time or sanitize.")
  Part.Stage stage = Part.Stage.CHECK;

  @Parameters(
      index = "1..*",
      paramLabel = "RECORDING",
      description = "Files to fit on the card and on the CPU.")
  List<Path> recordings = List.of();

  @Option(names = "--backend", paramLabel = "NAME", description = "Default: cuda, which is card 0.")
  String backend = "cuda";

  @Option(
      names = "--only",
      split = ",",
      paramLabel = "PART",
      description = "Runs only these parts of the stage.")
  List<Part> only = List.of();

  @Option(names = "--no-cpu", description = "Times the card alone.")
  boolean cardAlone;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "Every line is added to it. Default: gpu-check-STAGE.txt.")
  @Nullable Path out;

  /** Set in a part's own process. */
  @Option(names = "--scratch", hidden = true)
  @Nullable Path scratch;

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (scratch != null) {
      Trial trial = new Trial(Backends.load(backend), recordings, !cardAlone, scratch);
      only.get(0).run(trial);
      return trial.passed() ? 0 : 1;
    }
    List<Part> parts = Stream.of(Part.values()).filter(part -> part.stage() == stage).toList();
    if (!parts.containsAll(only)) {
      System.err.println("gpu-check: error: the parts of " + word(stage) + " are " + word(parts));
      return 2;
    }
    for (Path recording : recordings) {
      if (!Files.exists(recording)) {
        System.err.println("gpu-check: error: there is no file " + recording);
        return 2;
      }
    }
    Path file = out != null ? out : Path.of("gpu-check-" + word(stage) + ".txt");
    try (PrintStream log =
        new PrintStream(
            Files.newOutputStream(file, StandardOpenOption.CREATE, StandardOpenOption.APPEND),
            true,
            StandardCharsets.UTF_8)) {
      Consumer<String> lines = System.out::println;
      return run(only.isEmpty() ? parts : only, lines.andThen(log::println)) ? 0 : 1;
    }
  }

  private boolean run(List<Part> parts, Consumer<String> lines)
      throws IOException, InterruptedException {
    lines.accept("# gpu-check " + word(stage) + ", " + LocalDate.now(ZoneOffset.UTC));
    lines.accept("Commit   " + System.getProperty("lngca.commit", "unknown"));
    lines.accept("CPU      " + processor());
    try (Supervisor supervisor = new Supervisor(LIMIT, parts.size() + 1, lines)) {
      supervisor.run("versions", Processes.javaCommand(org.lngca.cli.Main.class, "doctor"));
      Backend card;
      try {
        card = Backends.load(backend);
      } catch (BackendException e) {
        lines.accept("\nFAILED: " + e.getMessage());
        return false;
      }
      if (!Backends.hasCards(card)) {
        lines.accept("\nFAILED: " + backend + " has no cards; lngca doctor --backend checks it");
        return false;
      }
      if (card.simulated()) {
        lines.accept("\n" + Checkup.NO_TIMING + " Simulated data is of a toy size.");
      }
      for (Part part : parts) {
        // The sanitizer needs NVIDIA's driver.
        List<String> command = new ArrayList<>(card.simulated() ? List.of() : part.wrapper());
        command.addAll(commandOf(part, supervisor.scratch()));
        supervisor.run(word(part), command);
      }
      List<String> failed = supervisor.failed();
      lines.accept(
          "\n"
              + (failed.isEmpty() ? "All parts passed" : "FAILED: " + String.join(", ", failed))
              + (card.simulated() ? ", on a simulation and not on a GPU." : "."));
      return failed.isEmpty();
    }
  }

  private List<String> commandOf(Part part, Path folder) {
    List<String> arguments =
        new ArrayList<>(
            List.of(
                "--backend=" + backend,
                "--only=" + part,
                "--no-cpu=" + cardAlone,
                "--scratch=" + folder,
                "--",
                stage.name()));
    recordings.forEach(file -> arguments.add(file.toAbsolutePath().toString()));
    return Processes.javaCommand(GpuCheckCommand.class, arguments.toArray(String[]::new));
  }

  /** A part's own process begins here. */
  public static void main(String[] arguments) {
    Locale.setDefault(Locale.ROOT);
    System.exit(
        new CommandLine(new GpuCheckCommand())
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setExecutionExceptionHandler(
                (failure, command, parsed) -> {
                  System.err.println("gpu-check: error: " + failure);
                  return 1;
                })
            .execute(arguments));
  }

  private static String processor() throws IOException {
    return Files.readAllLines(Path.of("/proc/cpuinfo")).stream()
        .filter(line -> line.startsWith("model name"))
        .map(line -> line.replaceFirst(".*?: ", ""))
        .findFirst()
        .orElse("unknown");
  }

  private static String word(Object name) {
    return name.toString().toLowerCase(Locale.ROOT);
  }
}
