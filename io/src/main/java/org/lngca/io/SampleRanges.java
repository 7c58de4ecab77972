package org.lngca.io;

import static org.lngca.Message.option;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.lngca.InvalidInputException;
import org.lngca.MessageCode;
import org.lngca.internal.spans.Spans;

/** The samples that a list of ranges selects. */
final class SampleRanges {
  private static final long END = Long.MAX_VALUE;
  static final SampleRanges ALL = new SampleRanges(List.of(new Range(1, END)));
  private static final Pattern RANGE = Pattern.compile("(\\d{1,18})\\s*-\\s*(\\d{0,18})");

  private final List<Range> ranges;

  /** From 1 and inclusive. */
  private record Range(long first, long last) {}

  private SampleRanges(List<Range> ranges) {
    this.ranges = ranges;
  }

  static SampleRanges parse(String text) {
    List<Range> ranges = new ArrayList<>();
    long before = 0;
    for (String item : text.split(",", -1)) {
      Matcher range = RANGE.matcher(item.strip());
      long first = range.matches() ? Long.parseLong(range.group(1)) : 0;
      long last = first == 0 || range.group(2).isEmpty() ? END : Long.parseLong(range.group(2));
      if (first <= before || first > last) {
        throw new InvalidInputException(
            MessageCode.BAD_OPTION,
            option("samples"),
            " takes a rising range counted from 1, such as 1-1024 or 513-, or several in order,"
                + " such as 1-500,701-, not '"
                + text
                + "'");
      }
      ranges.add(new Range(first, last));
      before = last;
    }
    return new SampleRanges(ranges);
  }

  /** Returns how many samples this takes from a file that has so many. */
  int count(int available) {
    Range end = ranges.get(ranges.size() - 1);
    long furthest = end.last() == END ? end.first() : end.last();
    if (furthest > available) {
      throw new InvalidInputException(
          MessageCode.BAD_OPTION,
          option("samples"),
          " asks for sample " + furthest + ", but the samples are 1 to " + available);
    }
    return (int)
        ranges.stream()
            .mapToLong(range -> Math.min(range.last(), available) - range.first() + 1)
            .sum();
  }

  /** Returns those samples, from 0. */
  BitSet within(int available) {
    BitSet samples = new BitSet(count(available));
    ranges.forEach(
        range -> samples.set((int) range.first() - 1, (int) Math.min(range.last(), available)));
    return samples;
  }

  /** Returns the text that selects these samples. */
  static String text(BitSet samples) {
    return Spans.of(samples).stream()
        .map(span -> (span[0] + 1) + "-" + span[1])
        .collect(Collectors.joining(","));
  }
}
