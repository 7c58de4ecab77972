package org.lngca.batch.internal;

import static org.lngca.Message.advice;
import static org.lngca.Message.option;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.lngca.InvalidInputException;
import org.lngca.Message;
import org.lngca.MessageCode;
import org.lngca.internal.words.Listing;
import org.lngca.io.Suggestion;

/** Which sources go from each recording of a study. */
public final class Choice {
  /** Removes nothing. */
  public static final Choice NOTHING = new Choice((name, found) -> List.of(), List.of());

  private final Picker picker;
  private final List<Message> warnings;

  @FunctionalInterface
  interface Picker {
    List<Found.Source> of(String name, Found found);
  }

  Choice(Picker picker, List<Message> warnings) {
    this.picker = picker;
    this.warnings = warnings;
  }

  /**
   * Chooses by the suggestions and by the group's numbers.
   *
   * @param keeping whether all the other sources go instead
   */
  public static Choice of(
      StoredBatch study, Set<Suggestion.Kind> kinds, List<Integer> numbers, boolean keeping) {
    requireGroupSources(study, numbers);
    List<Message> warnings = new ArrayList<>(study.staleGroup().stream().toList());
    Predicate<Found.Source> chosen = source -> false;
    for (Suggestion.Kind kind : kinds.stream().sorted().toList()) {
      Predicate<Found.Source> test = source -> source.suggestion().equals(kind.word());
      warnOfLack(
          study, Found::appraised, test, "no source is suggested as " + kind.word(), warnings);
      chosen = chosen.or(test);
    }
    for (int number : numbers) {
      Predicate<Found.Source> test = source -> source.groups().contains(number);
      warnOfLack(study, any -> true, test, "group source " + number + " was not found", warnings);
      chosen = chosen.or(test);
    }
    Predicate<Found.Source> removed = keeping ? chosen.negate() : chosen;
    return new Choice(
        (name, found) -> {
          if (!kinds.isEmpty() && !found.appraised()) {
            throw new InvalidInputException(
                MessageCode.INVALID_INPUT,
                "it has no suggestions, which need a fit by lngca 0.2 or later of at least 5 s of a"
                    + " recording, at 32 Hz or more",
                advice(
                    "; mark its sources in a copy of " + Overview.COMPONENTS + " for ",
                    option("labels")));
          }
          return found.sources().stream().filter(removed).toList();
        },
        warnings);
  }

  private static void requireGroupSources(StoredBatch study, List<Integer> numbers) {
    if (!numbers.isEmpty() && study.group().isEmpty()) {
      throw new InvalidInputException(
          MessageCode.BAD_OPTION,
          "numbers stand for group sources, but ",
          study
              .staleGroup()
              .map(Message::text)
              .orElse(study.folder() + " has no group; run lngca group on it"),
          advice(", or give an edited " + Overview.COMPONENTS + " to ", option("labels")));
    }
    int count = study.findings().group().map(json -> json.count("components")).orElse(0);
    for (int number : numbers) {
      if (number < 1 || number > count) {
        throw new InvalidInputException(
            MessageCode.BAD_OPTION,
            "there is no group source " + number + ": the group has " + count);
      }
    }
  }

  private static void warnOfLack(
      StoredBatch study,
      Predicate<Found> among,
      Predicate<Found.Source> test,
      String what,
      List<Message> warnings) {
    List<String> lacking =
        study.findings().analyses().entrySet().stream()
            .filter(each -> among.test(each.getValue()))
            .filter(each -> each.getValue().sources().stream().noneMatch(test))
            .map(Map.Entry::getKey)
            .toList();
    if (!lacking.isEmpty()) {
      warnings.add(
          Message.of(
              MessageCode.NO_SOURCES,
              what + " in " + Listing.of(lacking) + "; look for it in the reports",
              advice(
                  ", and mark it in a copy of " + Overview.COMPONENTS + " for ",
                  option("labels"))));
    }
  }

  List<Found.Source> of(String name, Found found) {
    return picker.of(name, found);
  }

  List<Message> warnings() {
    return warnings;
  }
}
