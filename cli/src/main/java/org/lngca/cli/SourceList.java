package org.lngca.cli;

import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.lngca.InvalidInputException;
import org.lngca.io.Suggestion;

/**
 * A list of sources, by the kinds that are suggested and by their numbers from 1. It is for the
 * result to refuse a number that it does not have.
 */
record SourceList(Set<Suggestion.Kind> kinds, int[] numbers) {
  private static final Pattern RANGE = Pattern.compile("(\\d{1,9})(?:\\s*-\\s*(\\d{1,9}))?");

  /** No result has more sources, so a longer range need not be spelled out to be refused. */
  private static final int LONGEST_RANGE = 1 << 16;

  static SourceList parse(String option, String list) {
    Set<Suggestion.Kind> kinds = EnumSet.noneOf(Suggestion.Kind.class);
    IntStream.Builder numbers = IntStream.builder();
    boolean none = list.isBlank() || list.strip().equalsIgnoreCase("none");
    for (String item : none ? new String[0] : list.split(",", -1)) {
      Optional<Suggestion.Kind> kind = Suggestion.Kind.of(item.strip());
      Matcher range = RANGE.matcher(item.strip());
      if (kind.isPresent()) {
        kinds.add(kind.get());
      } else if (range.matches()) {
        numbered(option, range).forEach(numbers);
      } else {
        throw new InvalidInputException(
            option
                + " takes sources such as 1,3 or 2-5, the kinds eye, heart, muscle, hum and"
                + " channel, or none, not '"
                + list
                + "'");
      }
    }
    return new SourceList(kinds, numbers.build().toArray());
  }

  private static IntStream numbered(String option, Matcher range) {
    int first = Integer.parseInt(range.group(1));
    int last = range.group(2) == null ? first : Integer.parseInt(range.group(2));
    if (first > last) {
      throw new InvalidInputException(option + " has the backward range " + range.group());
    }
    return IntStream.concat(IntStream.of(last), IntStream.range(first, last).limit(LONGEST_RANGE));
  }
}
