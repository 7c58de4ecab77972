package org.lngca.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import org.lngca.internal.spans.Spans;
import org.lngca.internal.words.Listing;
import org.lngca.io.internal.Json;

/**
 * Where the steps of a time course lie in the input, so that charts show the file's own times.
 *
 * @param selected the file's samples or volumes, from 0
 * @param dropped those of them that lacked a value
 * @param noun what a step is called
 */
record FittedPart(BitSet selected, BitSet dropped, String noun, OptionalDouble rate) {
  private static final Pattern RANGE = Pattern.compile("(\\d{1,9})\\s*-\\s*(\\d{0,9})");

  /**
   * Reads a selection such as "1-500,701-". One that does not give so many steps is ignored.
   *
   * @param missing the numbers, from 1, of the selected samples that were dropped
   */
  static FittedPart of(
      String ranges, double[] missing, int steps, String noun, OptionalDouble rate) {
    BitSet selected = new BitSet();
    int wanted = steps + missing.length;
    RANGE
        .matcher(ranges)
        .results()
        .forEach(
            range -> {
              int first = Math.max(0, Integer.parseInt(range.group(1)) - 1);
              int end =
                  range.group(2).isEmpty()
                      ? first + wanted - selected.cardinality()
                      : Integer.parseInt(range.group(2));
              selected.set(first, Math.max(first, end));
            });
    BitSet dropped = new BitSet();
    Arrays.stream(missing).filter(at -> at >= 1).forEach(at -> dropped.set((int) at - 1));
    dropped.and(selected);
    if (selected.cardinality() - dropped.cardinality() != steps) {
      selected.clear();
      selected.set(0, steps);
      dropped.clear();
    }
    return new FittedPart(selected, dropped, noun, rate);
  }

  /** Takes the names of the fitted volumes, which for one file are V1, V2 and so on. */
  static FittedPart ofVolumes(List<String> names, OptionalDouble rate) {
    String ranges = String.join(",", names).replaceAll("(?<=^|,)V(\\d+)(?=,|$)|[^,]+", "$1-$1");
    return of(ranges, new double[0], names.size(), "volume", rate);
  }

  /** Returns what numbers.js needs: the first row and the first sample of each unbroken stretch. */
  Map<String, Object> fields() {
    BitSet kept = (BitSet) selected.clone();
    kept.andNot(dropped);
    List<List<Integer>> stretches = new ArrayList<>();
    int row = 0;
    for (int[] span : Spans.of(kept)) {
      stretches.add(List.of(row, span[0]));
      row += span[1] - span[0];
    }
    return Map.of(
        "samples",
        row,
        "step",
        noun,
        "rate",
        rate.stream().mapToObj(Figures::exact).findAny().orElse(""),
        "stretches",
        Json.format(stretches).replaceAll("\\s", ""));
  }

  /** Says which part was fitted, given how many of its steps were left out as bad. */
  String sentence(int bad) {
    List<String> less = new ArrayList<>();
    if (!dropped.isEmpty()) {
      less.add(Figures.grouped(dropped.cardinality()) + " with a missing value");
    }
    if (bad > 0) {
      less.add(Figures.grouped(bad) + " left out as bad");
    }
    return "The fit used "
        + noun
        + "s "
        + Listing.of(Spans.of(selected).stream().map(this::words).toList())
        + (less.isEmpty() ? "" : ", less " + String.join(" and ", less))
        + ".";
  }

  private String words(int[] span) {
    String numbers = Figures.grouped(span[0] + 1) + " to " + Figures.grouped(span[1]);
    return rate.isEmpty()
        ? numbers
        : numbers + " (" + seconds(span[0]) + " to " + seconds(span[1]) + " s)";
  }

  private String seconds(int sample) {
    return Figures.significant(sample / rate.orElseThrow(), 5);
  }
}
