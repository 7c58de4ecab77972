package org.lngca.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.lngca.InvalidInputException;
import org.lngca.LngcaModel;
import org.lngca.io.StoredResult;
import org.lngca.io.Suggestion;

/** Reads a list of a result's sources, by their numbers and by the kinds that it suggests. */
final class SourceList {
  private static final Pattern RANGE = Pattern.compile("(\\d{1,9})(?:\\s*-\\s*(\\d{1,9}))?");

  private final Path folder;
  private final LngcaModel model;
  private final List<String> warnings = new ArrayList<>();

  SourceList(Path folder, LngcaModel model) {
    this.folder = folder;
    this.model = model;
  }

  /** Returns the sources, from 1. It is for the model to refuse one that it does not have. */
  int[] parse(String option, String list) {
    if (list.isBlank() || list.strip().equalsIgnoreCase("none")) {
      return new int[0];
    }
    IntStream.Builder sources = IntStream.builder();
    for (String item : list.split(",", -1)) {
      Optional<Suggestion.Kind> kind = Suggestion.Kind.of(item.strip());
      Matcher range = RANGE.matcher(item.strip());
      if (kind.isPresent()) {
        suggested(option, kind.get()).forEach(sources::add);
      } else if (range.matches()) {
        numbered(option, range).forEach(sources);
      } else {
        throw new InvalidInputException(
            option
                + " takes sources such as 1,3 or 2-5, the kinds eye, heart, muscle, hum and"
                + " channel, or none, not '"
                + list
                + "'");
      }
    }
    return sources.build().toArray();
  }

  /** Returns a line for each kind that named no source. */
  List<String> warnings() {
    return warnings;
  }

  private IntStream numbered(String option, Matcher range) {
    int first = Integer.parseInt(range.group(1));
    int last = range.group(2) == null ? first : Integer.parseInt(range.group(2));
    if (first > last) {
      throw new InvalidInputException(option + " has the backward range " + range.group());
    }
    // The last stays, however far out it is, so that the model refuses it.
    return IntStream.concat(
        IntStream.of(last), IntStream.range(first, Math.min(last, model.components() + 1)));
  }

  private List<Integer> suggested(String option, Suggestion.Kind kind) {
    Optional<List<Suggestion>> all = StoredResult.read(folder, model).suggestions();
    if (all.isEmpty()) {
      throw new InvalidInputException(
          folder
              + " has no suggestions, which need a fit by lngca 0.2 or later of at least 5 s of a"
              + " recording, at 32 Hz or more; fit again, with --rate for a table, or give "
              + option
              + " the sources' numbers");
    }
    List<Integer> sources =
        all.get().stream().filter(each -> each.kind() == kind).map(Suggestion::source).toList();
    if (sources.isEmpty()) {
      warnings.add(
          "no source is suggested as "
              + kind.word()
              + (kind == Suggestion.Kind.HUM
                  ? "; the count leaves steady tones out, and the fit's warnings say how to extract"
                      + " any"
                  : "; look for it in the report, and give its number"));
    }
    return sources;
  }
}
