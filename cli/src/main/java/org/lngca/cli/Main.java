package org.lngca.cli;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.lngca.BackendException;
import org.lngca.InvalidInputException;
import org.lngca.Lngca;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The entry point: parses the command line, and turns each failure into one line and a code. */
@Command(
    name = "lngca",
    description = "Counts the non-Gaussian sources in a linear mixture, and extracts them.",
    synopsisSubcommandLabel = "COMMAND",
    footer = {"", "Start with 'lngca demo'. 'lngca COMMAND --help' lists a command's options."})
public final class Main implements Callable<Integer> {
  private static final int FAILURE = 1;
  private static final int BAD_INPUT = 2;
  private static final List<String> COMMANDS =
      List.of(
          "fit",
          "batch",
          "group",
          "test",
          "transform",
          "clean",
          "report",
          "simulate",
          "demo",
          "doctor",
          "binica");

  private static final List<String> FITTING = List.of("fit", "batch", "group", "test", "binica");

  private final Streams streams;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      description = "Show the version.")
  boolean version;

  private Main(Streams streams) {
    this.streams = streams;
  }

  /** Runs a command, and exits with 0 on success, 2 for bad usage or input, and 1 otherwise. */
  public static void main(String[] args) {
    Locale.setDefault(Locale.ROOT);
    if (args.length > 0 && FITTING.contains(args[0])) {
      // The other cores are idle while the options are parsed.
      Lngca.warmUp();
    }
    System.exit(run(Streams.standard(), args));
  }

  static int run(Streams streams, String... args) {
    return exitCode(streams, () -> dispatch(streams, args));
  }

  /** A command that has yet to be parsed and run. */
  interface Invocation {
    void run() throws Exception;
  }

  static int exitCode(Streams streams, Invocation invocation) {
    try {
      invocation.run();
      if (streams.out().checkError()) {
        return fail(streams, FAILURE, "cannot write to standard output");
      }
      return 0;
    } catch (ParameterException e) {
      return fail(streams, BAD_INPUT, explain(e));
    } catch (InvalidInputException e) {
      return fail(streams, BAD_INPUT, e.getMessage());
    } catch (BackendException | IOException e) {
      return fail(streams, FAILURE, e.getMessage());
    } catch (OutOfMemoryError e) {
      return fail(
          streams,
          FAILURE,
          "out of memory with a limit of "
              + (Runtime.getRuntime().maxMemory() >> 20)
              + " MB; select fewer channels or samples, or raise it with"
              + " LNGCA_JAVA_OPTS=-Xmx<size>");
    } catch (Exception | Error e) {
      return fail(streams, FAILURE, "unexpected failure: " + e);
    }
  }

  private static void dispatch(Streams streams, String[] args) throws Exception {
    CommandLine root = new CommandLine(new Main(streams));
    // picocli reflects on every command that it is given, which is most of the start-up time.
    boolean known = args.length > 0 && COMMANDS.contains(args[0]);
    for (String name : known ? List.of(args[0]) : COMMANDS) {
      root.addSubcommand(name, command(name, streams));
    }
    WholeNumbers.register(root);
    root.setExpandAtFiles(false).setUsageHelpWidth(100).setUsageHelpLongOptionsMaxWidth(30);
    List<CommandLine> parsed = root.parseArgs(args).asCommandLineList();
    CommandLine last = parsed.get(parsed.size() - 1);
    if (parsed.stream().anyMatch(CommandLine::isUsageHelpRequested)) {
      last.usage(streams.out(), CommandLine.Help.Ansi.OFF);
    } else {
      last.<Callable<?>>getCommand().call();
    }
  }

  private static Callable<Integer> command(String name, Streams streams) {
    return switch (name) {
      case "fit" -> new FitCommand(streams);
      case "batch" -> new BatchCommand(streams);
      case "group" -> new GroupCommand(streams);
      case "test" -> new TestCommand(streams);
      case "transform" -> new TransformCommand(streams);
      case "clean" -> new CleanCommand(streams);
      case "report" -> new ReportCommand(streams);
      case "simulate" -> new SimulateCommand(streams);
      case "demo" -> new DemoCommand(streams);
      case "doctor" -> new DoctorCommand(streams);
      case "binica" -> new BinicaCommand(streams);
      default -> throw new IllegalArgumentException(name);
    };
  }

  @Override
  public Integer call() {
    if (!version) {
      throw new InvalidInputException(
          "give a command: " + String.join(", ", COMMANDS) + " (see 'lngca --help')");
    }
    streams.print("lngca %s", Lngca.version());
    return 0;
  }

  private static String explain(ParameterException e) {
    String message = String.valueOf(e.getMessage());
    CommandLine command = e.getCommandLine();
    if (e instanceof UnmatchedArgumentException unmatched
        && command.getParent() == null
        && !unmatched.isUnknownOption()) {
      message = "unknown command '" + unmatched.getUnmatched().get(0) + "'";
    }
    return message + " (see '" + command.getCommandSpec().qualifiedName() + " --help')";
  }

  private static int fail(Streams streams, int code, @Nullable String message) {
    streams.report("error", String.valueOf(message));
    return code;
  }
}
