package org.lngca.bench.internal;

import java.util.Locale;
import org.lngca.bench.internal.gpu.GpuCheckCommand;
import org.lngca.bench.internal.speed.BatchCommand;
import org.lngca.bench.internal.speed.JmhCommand;
import org.lngca.bench.internal.speed.PeersCommand;
import org.lngca.bench.internal.speed.ScalingCommand;
import org.lngca.bench.internal.study.AblationStudy;
import org.lngca.bench.internal.study.AccuracyStudy;
import org.lngca.bench.internal.study.BlemishStudy;
import org.lngca.bench.internal.study.CalibrationStudy;
import org.lngca.bench.internal.study.EegStudy;
import org.lngca.bench.internal.study.GroupStudy;
import org.lngca.bench.internal.study.ImageStudy;
import org.lngca.bench.internal.study.PowerStudy;
import org.lngca.bench.internal.study.RecoveryStudy;
import org.lngca.bench.internal.study.SearchStudy;
import org.lngca.bench.internal.study.SpatialStudy;
import org.lngca.bench.internal.study.SuggestionStudy;
import org.lngca.bench.internal.study.TrustStudy;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The benchmarks and studies. */
@Command(
    name = "bench/run",
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    subcommands = {
      PeersCommand.class,
      ScalingCommand.class,
      BatchCommand.class,
      JmhCommand.class,
      GpuCheckCommand.class,
      RecoveryStudy.class,
      AccuracyStudy.class,
      PowerStudy.class,
      ImageStudy.class,
      EegStudy.class,
      CalibrationStudy.class,
      BlemishStudy.class,
      AblationStudy.class,
      SpatialStudy.class,
      SearchStudy.class,
      GroupStudy.class,
      SuggestionStudy.class,
      TrustStudy.class
    })
public final class Main {
  private Main() {}

  public static void main(String[] arguments) {
    Locale.setDefault(Locale.ROOT);
    System.setProperty("java.awt.headless", "true");
    System.exit(commandLine().execute(arguments));
  }

  static CommandLine commandLine() {
    return new CommandLine(new Main())
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExecutionExceptionHandler(
            (failure, command, parsed) -> {
              command.getErr().println("bench: error: " + failure);
              return 1;
            });
  }
}
