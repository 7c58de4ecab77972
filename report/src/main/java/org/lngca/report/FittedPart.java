package org.lngca.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.lngca.internal.spans.Spans;
import org.lngca.internal.words.Listing;
import org.lngca.io.StoredResult;
import org.lngca.io.internal.Json;
import org.lngca.io.internal.JsonObject;

/**
 * The part of a file that was fitted, so that charts can show the file's own times and numbers.
 *
 * @param selected the file's samples or volumes, from 0
 * @param dropped those of them that lacked a value
 */
record FittedPart(String file, BitSet selected, BitSet dropped) {
  private static final Pattern RANGE = Pattern.compile("(\\d{1,9})\\s*-\\s*(\\d{0,9})");

  /** Returns a part for each of a result's files. */
  static List<FittedPart> of(StoredResult result, JsonObject json) {
    if (Page.isOfVolumes(result)) {
      // The volumes of one file are called V1, V2 and so on.
      String ranges =
          result.channels().stream()
              .map(name -> name.matches("V\\d+") ? name.replaceAll("V(.*)", "$1-$1") : "")
              .collect(Collectors.joining(","));
      return List.of(of(result.inputName(), ranges, new double[0], result.channels().size()));
    }
    List<JsonObject> runs = json.object("provenance").objects("runs");
    List<FittedPart> parts = new ArrayList<>();
    for (int k = 0; k < runs.size(); k++) {
      JsonObject run = runs.get(k);
      int end = k + 1 < runs.size() ? runs.get(k + 1).count("firstRow") : result.samples() + 1;
      parts.add(
          of(
              run.text("inputFile"),
              run.text("samples"),
              run.numbers("droppedSamples"),
              Math.max(0, end - run.count("firstRow"))));
    }
    String ranges = json.object("settings").object("selection").text("samples");
    return parts.isEmpty()
        ? List.of(of(result.inputName(), ranges, json.numbers("droppedSamples"), result.samples()))
        : parts;
  }

  /**
   * Reads a selection such as "1-500,701-". One that does not give so many rows is ignored.
   *
   * @param missing the numbers, from 1, of the selected samples that were dropped
   */
  static FittedPart of(String file, String ranges, double[] missing, int rows) {
    BitSet selected = new BitSet();
    for (MatchResult range : RANGE.matcher(ranges).results().toList()) {
      int first = Math.max(0, Integer.parseInt(range.group(1)) - 1);
      int end =
          range.group(2).isEmpty()
              ? first + rows + missing.length - selected.cardinality()
              : Integer.parseInt(range.group(2));
      selected.set(first, Math.max(first, end));
    }
    BitSet dropped = new BitSet();
    Arrays.stream(missing).filter(at -> at >= 1).forEach(at -> dropped.set((int) at - 1));
    dropped.and(selected);
    FittedPart part = new FittedPart(file, selected, dropped);
    return part.rows() == rows
        ? part
        : new FittedPart(file, Spans.where(rows, row -> true), new BitSet());
  }

  int rows() {
    return selected.cardinality() - dropped.cardinality();
  }

  /**
   * Returns what the clock of numbers.js needs. It lays the files end to end, and takes where each
   * begins, and the first row and the place of each unbroken stretch.
   *
   * @param step what a sample or a volume is called
   */
  static Map<String, Object> fields(List<FittedPart> parts, String step, OptionalDouble rate) {
    List<List<Object>> files = new ArrayList<>();
    List<List<Long>> stretches = new ArrayList<>();
    long origin = 0;
    long row = 0;
    for (FittedPart part : parts) {
      files.add(List.of(part.file, origin));
      BitSet kept = (BitSet) part.selected.clone();
      kept.andNot(part.dropped);
      for (int[] span : Spans.of(kept)) {
        stretches.add(List.of(row, origin + span[0]));
        row += span[1] - span[0];
      }
      origin += kept.length();
    }
    return Map.of(
        "samples", row,
        "step", step,
        "rate", rate.stream().mapToObj(Figures::exact).findAny().orElse(""),
        "files", Json.format(files),
        "stretches", Json.format(stretches).replace(" ", ""));
  }

  /** Describes it, given how many of its rows were left out as bad. */
  String words(String step, OptionalDouble rate, int bad) {
    List<String> less = new ArrayList<>();
    if (!dropped.isEmpty()) {
      less.add(Figures.grouped(dropped.cardinality()) + " with a missing value");
    }
    if (bad > 0) {
      less.add(Figures.grouped(bad) + " left out as bad");
    }
    return step
        + "s "
        + Listing.of(Spans.of(selected).stream().map(span -> words(span, rate)).toList())
        + " of "
        + file
        + (less.isEmpty() ? "" : ", less " + String.join(" and ", less));
  }

  private static String words(int[] span, OptionalDouble rate) {
    String numbers = Figures.grouped(span[0] + 1) + " to " + Figures.grouped(span[1]);
    return rate.isEmpty()
        ? numbers
        : Arrays.stream(span)
            .mapToObj(sample -> Figures.significant(sample / rate.getAsDouble(), 5))
            .collect(Collectors.joining(" to ", numbers + " (", " s)"));
  }
}
