package org.lngca.bench.internal.gpu;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.lngca.batch.internal.LocalStore;

/** Runs commands in turn within one limit of time, and passes on each line as it comes. */
final class Supervisor implements AutoCloseable {
  private final long deadline;

  /** So much is held back for each later command, so that one which hangs leaves them a chance. */
  private final long reserve;

  private final Consumer<String> lines;
  private final Path scratch = Files.createTempDirectory("lngca-gpu-check");
  private final List<String> failed = new ArrayList<>();
  private int left;

  Supervisor(Duration limit, int commands, Consumer<String> lines) throws IOException {
    this.lines = lines;
    deadline = System.nanoTime() + limit.toNanos();
    reserve = limit.toNanos() / commands / 3;
    left = commands;
  }

  /** Returns a folder that lasts until the end, even if a command that uses it is killed. */
  Path scratch() {
    return scratch;
  }

  void run(String name, List<String> command) throws InterruptedException {
    lines.accept("\n## " + name);
    long allowed = deadline - System.nanoTime() - --left * reserve;
    String failure;
    try {
      failure = follow(new ProcessBuilder(command).redirectErrorStream(true).start(), allowed);
    } catch (IOException e) {
      failure = "did not start: " + e.getMessage();
    }
    if (!failure.isEmpty()) {
      lines.accept("FAILED: " + name + " " + failure);
      failed.add(name);
    }
  }

  /** Returns what went wrong, or an empty text. */
  private String follow(Process process, long nanos) throws InterruptedException {
    Thread reader =
        new Thread(
            () -> {
              try {
                process.inputReader(StandardCharsets.UTF_8).lines().forEach(lines);
              } catch (UncheckedIOException killed) {
                // Killing a process closes its output.
              }
            });
    reader.setDaemon(true);
    reader.start();
    boolean ended = process.waitFor(nanos, TimeUnit.NANOSECONDS);
    if (!ended) {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
    }
    reader.join(TimeUnit.SECONDS.toMillis(1));
    if (!ended) {
      return "ran out of time; --only gives a part the whole stage's";
    }
    return process.exitValue() == 0 ? "" : "ended with status " + process.exitValue();
  }

  List<String> failed() {
    return List.copyOf(failed);
  }

  @Override
  public void close() throws IOException {
    new LocalStore().delete(scratch.toString());
  }
}
