package org.lngca.bench.internal.speed;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import org.lngca.BackendStatus;
import org.lngca.internal.backend.Backends;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs the JMH benchmarks on the backends that this machine has. */
@Command(
    name = "jmh",
    description = "Time the kernels, an iteration, a fit and a test on each backend.")
public final class JmhCommand implements Callable<Integer> {
  @Parameters(
      description = "Patterns of benchmark names, such as 'products|iteration'. Default: all.")
  List<String> patterns = List.of();

  @Option(
      names = "-p",
      paramLabel = "NAME=A,B",
      description = "Values of backend, precision, shape (PxN), discrepancy or batch.")
  Map<String, String> parameters = Map.of();

  @Option(names = "--rounds", description = "Seconds of warm-up, and of measurement. Default: 3.")
  int rounds = 3;

  @Override
  public Integer call() throws RunnerException {
    List<String> backends =
        new ArrayList<>(
            List.of(
                parameters.getOrDefault("backend", String.join(",", Backends.names())).split(",")));
    List<BackendStatus> absent =
        BackendStatus.survey().stream()
            .filter(status -> !status.available() && backends.contains(status.name()))
            .toList();
    absent.forEach(status -> backends.remove(status.name()));
    if (!backends.isEmpty()) {
      ChainedOptionsBuilder options =
          new OptionsBuilder()
              .mode(Mode.AverageTime)
              .timeUnit(TimeUnit.MICROSECONDS)
              .forks(1)
              .warmupIterations(rounds)
              .warmupTime(TimeValue.seconds(1))
              .measurementIterations(rounds)
              .measurementTime(TimeValue.seconds(1))
              .timeout(TimeValue.minutes(60))
              .shouldFailOnError(true)
              .param("backend", backends.toArray(String[]::new));
      patterns.forEach(options::include);
      parameters.forEach(
          (name, values) -> {
            if (!name.equals("backend")) {
              options.param(name, values.split(","));
            }
          });
      new Runner(options.build()).run();
    }
    absent.forEach(status -> System.out.println(status.name() + " is absent: " + status.detail()));
    return backends.isEmpty() ? 1 : 0;
  }
}
