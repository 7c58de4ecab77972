package org.lngca.bench.internal.speed;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import org.lngca.BackendException;
import org.lngca.internal.backend.Backends;
import org.lngca.internal.backend.Checkup;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs the JMH benchmarks on the backends that this machine has. */
@Command(
    name = "jmh",
    mixinStandardHelpOptions = true,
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

  /** The GPU kit's command begins here. */
  public static void main(String[] arguments) {
    System.exit(new CommandLine(new JmhCommand()).execute(arguments));
  }

  @Override
  public Integer call() throws RunnerException {
    List<String> backends = new ArrayList<>();
    List<String> omissions = new ArrayList<>();
    for (String name :
        parameters.getOrDefault("backend", String.join(",", Backends.names())).split(",", -1)) {
      try {
        if (Backends.load(name).simulated()) {
          omissions.add(name + " is absent: " + Checkup.NO_TIMING);
        } else {
          backends.add(name);
        }
      } catch (BackendException e) {
        omissions.add(name + " is absent: " + e.getMessage());
      }
    }
    if (!backends.isEmpty()) {
      Map<String, String> chosen = new HashMap<>(parameters);
      chosen.put("backend", String.join(",", backends));
      new Runner(options(patterns, chosen, rounds).build()).run();
    }
    omissions.forEach(System.out::println);
    return backends.isEmpty() ? 1 : 0;
  }

  /** Returns the settings of a run. A parameter's values are separated by commas. */
  public static ChainedOptionsBuilder options(
      List<String> patterns, Map<String, String> parameters, int rounds) {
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
            .shouldFailOnError(true);
    patterns.forEach(options::include);
    parameters.forEach((name, values) -> options.param(name, values.split(",", -1)));
    return options;
  }
}
