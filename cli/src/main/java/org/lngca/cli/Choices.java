package org.lngca.cli;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.lngca.Estimator;
import org.lngca.NullModel;
import org.lngca.Precision;
import org.lngca.Search;
import org.lngca.TestMethod;
import org.lngca.io.MatrixFormat;
import picocli.CommandLine;
import picocli.CommandLine.TypeConversionException;

/** Parses option values, with messages that say what would have been right. */
final class Choices {
  private Choices() {}

  /** Teaches the numbers and enums to a command and the subcommands that it has so far. */
  static void register(CommandLine command) {
    command.registerConverter(
        Integer.class, text -> number(text, Integer::valueOf, "a whole number"));
    command.registerConverter(Long.class, text -> number(text, Long::valueOf, "a whole number"));
    command.registerConverter(Double.class, text -> number(text, Double::valueOf, "a number"));
    command.registerConverter(HighpassChoice.class, HighpassChoice::parse);
    register(command, Estimator.class);
    register(command, TestMethod.class);
    register(command, Search.class);
    register(command, NullModel.class);
    register(command, Precision.class);
    register(command, MatrixFormat.class);
    register(command, FitOptions.Export.class);
    register(command, DiscrepancyOptions.Name.class);
    register(command, InputOptions.Header.class);
    register(command, InputOptions.Delimiter.class);
    register(command, InputOptions.Decimal.class);
  }

  private static <E extends Enum<E>> void register(CommandLine command, Class<E> type) {
    command.registerConverter(
        type,
        text -> {
          List<String> names =
              Arrays.stream(type.getEnumConstants()).map(Choices::spelling).toList();
          int index = names.indexOf(text.toLowerCase(Locale.ROOT));
          if (index < 0) {
            throw new TypeConversionException(
                "'" + text + "' is not one of " + String.join(", ", names));
          }
          return type.getEnumConstants()[index];
        });
  }

  /** Returns a constant as the command line spells it: MAX_MIN is max-min. */
  static String spelling(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /**
   * Applies a {@code with…} method only for an option that was given, so defaults stay in one
   * place.
   */
  static <T, V> T given(T settings, @Nullable V value, BiFunction<T, V, T> with) {
    return value == null ? settings : with.apply(settings, value);
  }

  private static <T> T number(String text, Function<String, T> parse, String kind) {
    try {
      return parse.apply(text);
    } catch (NumberFormatException e) {
      throw new TypeConversionException("'" + text + "' is not " + kind);
    }
  }
}
