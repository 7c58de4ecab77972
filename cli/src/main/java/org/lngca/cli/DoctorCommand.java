package org.lngca.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.lngca.BackendException;
import org.lngca.BackendStatus;
import org.lngca.InvalidInputException;
import org.lngca.Lngca;
import org.lngca.MessageCode;
import org.lngca.io.internal.Failures;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code lngca doctor}: what this machine offers, for a user or a bug report. */
@Command(description = "Show which backends load here, and why the others do not.")
final class DoctorCommand implements Callable<Integer> {
  private final Streams streams;

  @Option(
      names = "--backend",
      paramLabel = "NAME",
      description = "Also run the conformance cases on this backend, and time it against the CPU.")
  @Nullable String backend;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "Where --backend writes all that it finds. Default: lngca-doctor.txt.")
  Path out = Path.of("lngca-doctor.txt");

  private final List<String> findings = new ArrayList<>();
  private boolean saved = true;

  DoctorCommand(Streams streams) {
    this.streams = streams;
  }

  @Override
  public Integer call() throws IOException {
    if (backend == null) {
      describeMachine(this::tell);
      return 0;
    }
    if (Files.isRegularFile(out) && !isLog(out)) {
      throw new InvalidInputException(
          MessageCode.OUTPUT_EXISTS,
          out + " exists and is no log of doctor; --out names another file");
    }
    try {
      check(backend);
    } catch (BackendException e) {
      keep("\nFailed: " + e.getMessage());
      throw saved ? new BackendException(e.getMessage() + "; see " + out, e) : e;
    }
    if (saved) {
      streams.print("\nAll this is in %s, which you can send with a report.", out);
    }
    return 0;
  }

  private static boolean isLog(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(16), StandardCharsets.UTF_8)
          .matches("(?s)|(lngca  |Note: ).*");
    }
  }

  private void check(String name) {
    BackendStatus chosen;
    try {
      chosen =
          BackendStatus.of(
              name,
              note -> {
                streams.report("note", note);
                keep("Note: " + note);
              });
    } catch (BackendException e) {
      describeMachine(this::keep);
      throw e;
    }
    describeMachine(this::tell);
    tell("\nChecking " + chosen.name() + " (" + chosen.detail() + ")");
    chosen.check(this::tell);
  }

  private void tell(String line) {
    streams.print("%s", line);
    keep(line);
  }

  /**
   * Writes the file at each line, so that a killed run loses nothing. The check's verdict stands
   * whether or not the file can be written.
   */
  private void keep(String line) {
    findings.add(line);
    try {
      if (saved) {
        Files.write(out, findings);
      }
    } catch (IOException e) {
      streams.warn(Failures.unwritable(out, e).getMessage() + "; --out names another file");
      saved = false;
    }
  }

  private void describeMachine(Consumer<String> lines) {
    Runtime runtime = Runtime.getRuntime();
    lines.accept("lngca    " + Lngca.version());
    lines.accept("Java     " + Runtime.version() + " (" + System.getProperty("java.vendor") + ")");
    lines.accept("System   " + System.getProperty("os.name") + " " + System.getProperty("os.arch"));
    lines.accept("Cores    " + runtime.availableProcessors());
    lines.accept(
        String.format(Locale.ROOT, "Memory   the limit is %.1f GB", runtime.maxMemory() / 0x1p30));
    lines.accept("\nBackends, in order of preference:");
    for (BackendStatus status : BackendStatus.survey()) {
      lines.accept(
          String.format(
              "  %-5s %-12s %s",
              status.name(), status.available() ? "available" : "unavailable", status.detail()));
    }
  }
}
