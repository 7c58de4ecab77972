package org.lngca.bench.internal.speed;

import java.io.IOException;
import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** Runs other processes, which answer in lines of a key and its value. */
public final class Processes {
  /** Debian's Python packages belong to its own interpreter, which may not be first on the path. */
  private static final String PYTHON =
      Objects.requireNonNullElse(System.getenv("LNGCA_PYTHON"), "/usr/bin/python3");

  private Processes() {}

  /** Runs a script from the resources. */
  static Map<String, String> script(String name, String... arguments) throws IOException {
    Path file = Files.createTempFile("lngca-", "-" + name);
    try (InputStream source = Processes.class.getResourceAsStream(name)) {
      Files.copy(source, file, StandardCopyOption.REPLACE_EXISTING);
      List<String> command =
          new ArrayList<>(List.of(name.endsWith(".R") ? "Rscript" : PYTHON, file.toString()));
      command.addAll(List.of(arguments));
      return answer(start(command));
    } finally {
      Files.delete(file);
    }
  }

  /** Starts a class of this program in a JVM with the same options. */
  static Process java(Class<?> main, String... arguments) throws IOException {
    return start(javaCommand(main, arguments));
  }

  /** Returns the command for that. */
  public static List<String> javaCommand(Class<?> main, String... arguments) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
    command.addAll(List.of(arguments));
    return command;
  }

  /** Starts a command whose BLAS has one thread. It inherits OPENBLAS_CORETYPE, if that is set. */
  static Process start(List<String> command) throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT);
    builder.environment().putAll(Map.of("OPENBLAS_NUM_THREADS", "1", "OMP_NUM_THREADS", "1"));
    return builder.start();
  }

  static Map<String, String> answer(Process process) throws IOException {
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (process.onExit().join().exitValue() != 0) {
      throw new IOException(
          "a benchmark's process failed; bench/README.md lists the packages it needs");
    }
    return output
        .lines()
        .map(line -> line.strip().split(" ", 2))
        .filter(parts -> parts.length == 2)
        .collect(Collectors.toMap(parts -> parts[0], parts -> parts[1], (first, last) -> last));
  }

  static double number(Map<String, String> answer, String key) {
    return Double.parseDouble(Objects.requireNonNull(answer.get(key), key));
  }
}
