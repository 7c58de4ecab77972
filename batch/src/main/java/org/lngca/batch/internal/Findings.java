package org.lngca.batch.internal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.lngca.io.ResultJson;
import org.lngca.io.internal.JsonObject;
import org.lngca.io.internal.group.GroupJson;
import org.lngca.io.internal.group.Vote;

/**
 * The sources of a whole batch, each with its place in any group.
 *
 * @param analyses those that are done and can be read, by name
 * @param group group.json, if that was formed from just these results
 */
record Findings(Map<String, Found> analyses, Optional<JsonObject> group) {
  static final List<String> COLUMNS =
      List.of(
          "name",
          "source",
          "discrepancy",
          "p_value",
          "reproducibility",
          "variance_share",
          "suggestion",
          "group_source",
          "remove");

  /** One of a subject's own sources, and the group source that it is the nearest to. */
  private record Link(int source, int group, double match, String pooled) {}

  /** Reads the results. The settings are the batch's, or none if they are not known. */
  static Findings read(List<Row> rows, BatchFolder folder, Map<?, ?> settings) throws IOException {
    Map<String, Found> analyses = new LinkedHashMap<>();
    for (Row row : rows) {
      if (row.status().equals(Row.DONE)) {
        parsed(folder, row.name() + "/" + ResultJson.FILE_NAME, Found::of)
            .ifPresent(found -> analyses.put(row.name(), found));
      }
    }
    Optional<JsonObject> group =
        parsed(folder, GroupStep.NAME + "/" + GroupJson.FILE_NAME, JsonObject::parse)
            .filter(json -> isOf(json, analyses, settings));
    group.ifPresent(json -> link(json, analyses));
    return new Findings(analyses, group);
  }

  @FunctionalInterface
  private interface Parser<T> {
    T parse(String text) throws IOException;
  }

  /** A damaged file is one analysis's loss, which the next run of the batch makes good. */
  private static <T> Optional<T> parsed(BatchFolder folder, String name, Parser<T> parser) {
    try {
      Optional<String> text = folder.read(folder.place(name));
      return text.isEmpty() ? Optional.empty() : Optional.of(parser.parse(text.get()));
    } catch (IOException damaged) {
      return Optional.empty();
    }
  }

  /** A batch that ran after the group may have other subjects, or other sources in them. */
  private static boolean isOf(JsonObject group, Map<String, Found> analyses, Map<?, ?> settings) {
    List<String> subjects = group.texts("subjects");
    List<String> hashes = group.texts("subjectSha256");
    double[] counts = group.numbers("subjectComponents");
    Map<String, Found> others = new HashMap<>(analyses);
    group.objects("leftOut").forEach(each -> others.remove(each.text("subject")));
    for (int i = 0; i < subjects.size(); i++) {
      Found found = others.remove(subjects.get(i));
      if (found == null
          || i >= counts.length
          || counts[i] != found.sources().size()
          || (i < hashes.size() && !hashes.get(i).equals(found.sha256()))) {
        return false;
      }
    }
    return others.isEmpty()
        && (settings.isEmpty()
            || settings.equals(group.object("settings").object("batch").fields()));
  }

  private static void link(JsonObject group, Map<String, Found> analyses) {
    Map<String, List<Link>> links = new HashMap<>();
    List<JsonObject> sources = group.objects("sources");
    for (int k = 0; k < sources.size(); k++) {
      List<JsonObject> members = sources.get(k).objects("members");
      String pooled =
          Vote.among(members.stream().map(member -> suggestion(member, analyses)).toList())
              .map(Vote::kind)
              .orElse("");
      for (JsonObject member : members) {
        links
            .computeIfAbsent(member.text("subject"), first -> new ArrayList<>())
            .add(new Link(member.count("source"), k + 1, member.number("match"), pooled));
      }
    }
    analyses.forEach(
        (name, found) ->
            found
                .sources()
                .replaceAll(source -> linked(source, found, links.getOrDefault(name, List.of()))));
  }

  private static String suggestion(JsonObject member, Map<String, Found> analyses) {
    return Stream.ofNullable(analyses.get(member.text("subject")))
        .flatMap(found -> found.sources().stream())
        .filter(source -> source.number() == member.count("source"))
        .map(Found.Source::suggestion)
        .findAny()
        .orElse("");
  }

  /** No vote makes it safe to remove a source whose own suggestion was withheld. */
  private static Found.Source linked(Found.Source source, Found found, List<Link> links) {
    List<Link> own =
        links.stream()
            .filter(link -> link.source() == source.number())
            .sorted(Comparator.comparingDouble(link -> -link.match()))
            .toList();
    return own.isEmpty()
        ? source
        : source.in(
            own.stream().map(Link::group).toList(),
            found.withheld().contains(source.number()) ? "" : own.get(0).pooled());
  }

  /** Returns a row for each source of each analysis. */
  Stream<Map<String, Object>> components() {
    return analyses.entrySet().stream()
        .flatMap(each -> each.getValue().sources().stream().map(own -> own.fields(each.getKey())));
  }

  /** Returns a row of the summary. */
  Map<String, Object> fields(Row row) {
    Map<String, Object> fields = row.fields();
    Optional.ofNullable(analyses.get(row.name())).map(Found::fields).ifPresent(fields::putAll);
    return fields;
  }
}
