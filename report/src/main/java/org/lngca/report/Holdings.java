package org.lngca.report;

import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.lngca.io.internal.Json;
import org.lngca.io.internal.JsonObject;

/** The subjects × sources chart of a group: tables, or a picture where they would be too large. */
final class Holdings {
  private static final int MOST_CELLS = 30_000;

  /** So many sources fit across a telephone, and across A4. */
  private static final int MOST_COLUMNS = 14;

  private static final int[] WHITE_TO_BLUE = {0xffffff, 0x0072b2};

  private final List<String> subjects;
  private final double[] counts;

  /** For each source, every subject's match. */
  private final List<double[]> matches;

  /** For each source, its members by name. */
  private final List<Map<String, JsonObject>> members;

  Holdings(JsonObject group) {
    subjects = group.texts("subjects");
    counts = group.numbers("subjectComponents");
    List<JsonObject> sources = group.objects("sources");
    matches = sources.stream().map(source -> source.numbers("matches")).toList();
    members = sources.stream().map(Holdings::membersOf).toList();
  }

  private static Map<String, JsonObject> membersOf(JsonObject source) {
    Map<String, JsonObject> named = new HashMap<>();
    source.objects("members").forEach(each -> named.put(each.text("subject"), each));
    return named;
  }

  Map<String, Object> fields() {
    if ((long) subjects.size() * matches.size() <= MOST_CELLS) {
      int tables = (matches.size() - 1) / MOST_COLUMNS + 1;
      return Map.of(
          "tables",
          IntStream.range(0, tables)
              .mapToObj(t -> table(t * matches.size() / tables, (t + 1) * matches.size() / tables))
              .toList());
    }
    double[] values = matches.stream().flatMapToDouble(Arrays::stream).toArray();
    String image =
        new Picture(subjects.size(), values).encode(0, 1, WHITE_TO_BLUE, Integer.MAX_VALUE);
    return Map.of("chart", Json.format(List.of(image, subjects.size())));
  }

  private Map<String, Object> table(int from, int to) {
    return Map.of(
        "numbers", IntStream.rangeClosed(from + 1, to).boxed().toList(),
        "rows", IntStream.range(0, subjects.size()).mapToObj(i -> row(i, from, to)).toList());
  }

  private Map<String, Object> row(int subject, int from, int to) {
    String name = subjects.get(subject);
    String place = URLEncoder.encode(name, StandardCharsets.UTF_8).replace("+", "%20");
    return Map.of(
        "name",
        name,
        "link",
        "../" + place + "/" + Report.FILE_NAME,
        "own",
        (int) counts[subject],
        "cells",
        IntStream.range(from, to).mapToObj(k -> cell(subject, k)).toList());
  }

  private Map<String, Object> cell(int subject, int k) {
    JsonObject member = members.get(k).getOrDefault(subjects.get(subject), JsonObject.EMPTY);
    return Map.of(
        "match", Figures.significant(Math.rint(100 * matches.get(k)[subject]) / 100, 2),
        "shared", k + 1,
        "member", member.has("source"),
        "source", member.count("source"),
        "flipped", member.is("flipped"));
  }
}
