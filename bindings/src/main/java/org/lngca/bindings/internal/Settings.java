package org.lngca.bindings.internal;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.lngca.Discrepancy;
import org.lngca.Estimator;
import org.lngca.InvalidInputException;
import org.lngca.Lngca;
import org.lngca.NullModel;
import org.lngca.Precision;
import org.lngca.Search;
import org.lngca.TestMethod;

/**
 * Options as text, under the names of the command line's in snake case. Each is taken once, so what
 * is left over at the end was not honoured.
 */
final class Settings {
  private final Map<String, String> untaken;

  Settings(Map<String, String> options) {
    untaken = new LinkedHashMap<>(options);
  }

  /** Takes every remaining option into the method's settings, and refuses any that does not fit. */
  Lngca method() {
    Lngca lngca = flag("as_published").orElse(false) ? Lngca.asPublished() : Lngca.withDefaults();
    Optional<String> objective = text("discrepancy");
    Optional<String> statistic = text("statistic");
    Discrepancy discrepancy = discrepancy(objective.orElse("gpois"));
    lngca = lngca.withDiscrepancy(discrepancy);
    if (statistic.isPresent() && !statistic.get().equals(objective.orElse("gpois"))) {
      lngca = lngca.withStatistic(discrepancy(statistic.get()));
    }
    lngca = whole("rank").map(lngca::withRank).orElse(lngca);
    lngca = take("highpass", highpassOf(lngca), "a number, auto or none").orElse(lngca);
    lngca = flag("keep_edges").map(lngca::withEdgesKept).orElse(lngca);
    lngca = choice("estimator", Estimator.values()).map(lngca::withEstimator).orElse(lngca);
    lngca = whole("starts").map(lngca::withStarts).orElse(lngca);
    lngca = whole("max_iterations").map(lngca::withMaxIterations).orElse(lngca);
    lngca = number("tolerance").map(lngca::withTolerance).orElse(lngca);
    lngca = choice("method", TestMethod.values()).map(lngca::withMethod).orElse(lngca);
    lngca = choice("search", Search.values()).map(lngca::withSearch).orElse(lngca);
    lngca = choice("null", NullModel.values()).map(lngca::withNullModel).orElse(lngca);
    lngca = number("alpha").map(lngca::withAlpha).orElse(lngca);
    lngca = whole("resamples").map(lngca::withResamples).orElse(lngca);
    lngca = whole("test_starts").map(lngca::withTestStarts).orElse(lngca);
    lngca = whole("test_iterations").map(lngca::withTestIterations).orElse(lngca);
    lngca = flag("early_stop").map(lngca::withEarlyStopping).orElse(lngca);
    lngca = take("seed", Long::valueOf, "a whole number").map(lngca::withSeed).orElse(lngca);
    lngca = whole("threads").map(lngca::withThreads).orElse(lngca);
    lngca = choice("precision", Precision.values()).map(lngca::withPrecision).orElse(lngca);
    lngca = text("backend").map(lngca::withBackend).orElse(lngca);
    if (!untaken.isEmpty()) {
      throw new InvalidInputException(
          "unknown options, or not for this discrepancy: " + String.join(", ", untaken.keySet()));
    }
    return lngca;
  }

  private static Function<String, Lngca> highpassOf(Lngca lngca) {
    return text ->
        switch (text.toLowerCase(Locale.ROOT)) {
          case "auto" -> lngca.withAutomaticHighpass();
          case "none" -> lngca.withoutHighpass();
          default -> lngca.withHighpass(Double.parseDouble(text));
        };
  }

  private Discrepancy discrepancy(String name) {
    return switch (name) {
      case "gpois" -> Discrepancy.gpois(number("df").orElse(6.0), whole("bins").orElse(500));
      case "jb" -> Discrepancy.jarqueBera();
      case "skew" -> Discrepancy.skew();
      case "kurt" -> Discrepancy.kurt();
      case "logistic" -> Discrepancy.logistic();
      case "logcosh" -> Discrepancy.logCosh(number("logcosh_alpha").orElse(1.0));
      case "exp" -> Discrepancy.exp();
      case "moments" ->
          Discrepancy.weightedMoments(
              number("skew_weight")
                  .orElseThrow(() -> new InvalidInputException("moments needs skew_weight")));
      default ->
          throw new InvalidInputException(
              "'"
                  + name
                  + "' is not one of gpois, jb, skew, kurt, logistic, logcosh, exp, moments");
    };
  }

  Optional<String> text(String name) {
    return Optional.ofNullable(untaken.remove(name));
  }

  Optional<Integer> whole(String name) {
    return take(name, Integer::valueOf, "a whole number");
  }

  Optional<Double> number(String name) {
    return take(name, Double::valueOf, "a number");
  }

  private Optional<Boolean> flag(String name) {
    return choice(name, new Boolean[] {true, false});
  }

  private <T> Optional<T> choice(String name, T[] values) {
    List<String> words =
        Arrays.stream(values)
            .map(value -> Objects.toString(value).toLowerCase(Locale.ROOT).replace('_', '-'))
            .toList();
    return text(name)
        .map(
            text -> {
              int index = words.indexOf(text.toLowerCase(Locale.ROOT));
              if (index < 0) {
                throw refusal(name, "one of " + String.join(", ", words), text);
              }
              return values[index];
            });
  }

  private <T> Optional<T> take(String name, Function<String, T> parse, String kind) {
    Optional<String> text = text(name);
    try {
      return text.map(parse);
    } catch (NumberFormatException e) {
      throw refusal(name, kind, text.orElseThrow());
    }
  }

  static InvalidInputException refusal(String name, String wanted, String given) {
    return new InvalidInputException(name + " must be " + wanted + ", not '" + given + "'");
  }
}
