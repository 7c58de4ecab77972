package org.lngca.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Range;

/**
 * Every released command line is still accepted. Only what the changelog lists as removed may go.
 */
class ReleasedOptionsTest {
  private static final Path SNAPSHOT = Path.of("src/test/resources/released/options.txt");
  private static final String ROOT = "lngca";

  @TempDir Path folder;

  /** A line of the snapshot. */
  record Argument(String command, String name, Range arity, boolean required, List<String> values) {
    static Argument parse(String line) {
      List<String> words = List.of(line.split(" "));
      return new Argument(
          words.get(0),
          words.get(1),
          Range.valueOf(words.get(2)),
          words.get(3).equals("required"),
          words.subList(4, words.size()));
    }

    boolean isAmong(String names) {
      return names.contains("`" + name + "`") || names.contains("`" + command + " " + name + "`");
    }

    boolean positional() {
      return name.startsWith("@");
    }

    /** Returns the words that give this argument, once for each value. */
    List<List<String>> uses() {
      return values.isEmpty()
          ? List.of(List.of(name))
          : values.stream().map(v -> positional() ? List.of(v) : List.of(name, v)).toList();
    }
  }

  static Stream<Argument> released() throws IOException {
    String removed = removed();
    return snapshot().filter(argument -> !argument.isAmong(removed));
  }

  /** Returns the first column of the newest version's table of removals. */
  private static String removed() throws IOException {
    String newest = Files.readString(Path.of("../CHANGELOG.md")).split("\n## ")[1];
    return newest
        .lines()
        .dropWhile(line -> !line.equals("### Removed"))
        .skip(1)
        .takeWhile(line -> !line.startsWith("#"))
        .filter(line -> line.startsWith("|"))
        .map(row -> row.split("\\|")[1])
        .collect(Collectors.joining());
  }

  @Test
  void whatTheChangelogRemovesIsRefused() throws IOException {
    String removed = removed();
    assertThat(snapshot().filter(argument -> argument.isAmong(removed)))
        .allSatisfy(
            gone ->
                assertThat(model(gone.command()).getCommandSpec().optionsMap())
                    .doesNotContainKey(gone.name()));
  }

  private static Stream<Argument> snapshot() throws IOException {
    return Files.readAllLines(SNAPSHOT).stream()
        .filter(line -> !line.isEmpty() && !line.startsWith("#"))
        .map(Argument::parse);
  }

  static Stream<String> commands() throws IOException {
    return released().map(Argument::command).filter(name -> !name.equals(ROOT)).distinct();
  }

  static Stream<Argument> batchOptionsOtherThanFiles() throws IOException {
    return released().filter(a -> a.command().equals("batch") && !a.values().contains("FILE"));
  }

  @ParameterizedTest
  @MethodSource("commands")
  void aCommandIsFoundAndRequiresNothingNew(String command) throws Exception {
    assertThat(Run.of(folder, command + " --help").succeeded().out()).contains("lngca " + command);
    parse(model(command), required(command, ""));
  }

  @ParameterizedTest
  @MethodSource("released")
  void anArgumentTakesWhatItTook(Argument argument) throws Exception {
    CommandLine line = model(argument.command());
    CommandSpec spec = line.getCommandSpec();
    ArgSpec today =
        argument.positional()
            ? spec.positionalParameters().get(Integer.parseInt(argument.name().substring(1)))
            : spec.optionsMap().get(argument.name());
    assertThat(today).as("%s of %s", argument.name(), argument.command()).isNotNull();
    assertThat(today.arity().min()).isLessThanOrEqualTo(argument.arity().min());
    if (argument.positional()) {
      assertThat(today.arity().max()).isGreaterThanOrEqualTo(argument.arity().max());
    } else {
      // An option that took more values would swallow the input that follows it.
      assertThat(today.arity().max()).isEqualTo(argument.arity().max());
    }
    for (List<String> use : argument.uses()) {
      List<String> words = required(argument.command(), argument.name());
      words.addAll(use);
      parse(line, words);
      // picocli hands on the values of the table's options as text, and the recipe checks them.
      spec.mixins().values().forEach(mixin -> ((RecipeOptions) mixin.userObject()).recipe());
    }
  }

  /** Spark parses on its own. */
  @ParameterizedTest
  @MethodSource("batchOptionsOtherThanFiles")
  void theSparkEntryMakesABatchOfEachValue(Argument argument) throws IOException {
    for (List<String> use : argument.uses()) {
      List<String> words = required("batch", "");
      words.addAll(use);
      if (use.contains("moments")) {
        words.add("--skew-weight=0.5");
      } else if (use.contains("--skew-weight")) {
        words.add("--discrepancy=moments");
      } else if (use.contains("--logcosh-alpha")) {
        words.add("--discrepancy=logcosh");
      }
      BatchCommand command = new BatchCommand(Streams.standard());
      ClusterEntry.parse(command, words);
      assertThat(command.batch()).isNotNull();
      assertThat(command.options.recipe().lngca()).isNotNull();
    }
  }

  /** Returns the words of the arguments that a command required at its release, but for one. */
  private static List<String> required(String command, String except) throws IOException {
    List<String> words = new ArrayList<>();
    released()
        .filter(a -> a.command().equals(command) && a.required() && !a.name().equals(except))
        .forEach(a -> words.addAll(a.uses().get(0)));
    return words;
  }

  private static void parse(CommandLine command, List<String> words) {
    if (command.getParent() == null) {
      command.parseArgs(words.toArray(String[]::new));
    } else {
      Stream<String> line = Stream.concat(Stream.of(command.getCommandName()), words.stream());
      command.getParent().parseArgs(line.toArray(String[]::new));
    }
  }

  /** Puts a command together as Main does, which offers no way to parse without running. */
  private static CommandLine model(String command) throws ReflectiveOperationException {
    Streams streams = Streams.standard();
    Constructor<Main> main = Main.class.getDeclaredConstructor(Streams.class);
    main.setAccessible(true);
    CommandLine root = new CommandLine(main.newInstance(streams));
    if (command.equals(ROOT)) {
      return root;
    }
    Method factory = Main.class.getDeclaredMethod("command", String.class, Streams.class);
    factory.setAccessible(true);
    root.addSubcommand(command, factory.invoke(null, command, streams));
    WholeNumbers.register(root);
    return root.getSubcommands().get(command);
  }
}
