package org.lngca.io.internal.group;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.lngca.GroupSource;

/**
 * Gives each group source one suggestion and one spectrum.
 *
 * @param subjects in the group's order
 */
record PooledEvidence(List<SubjectEvidence> subjects) {
  /** Only the subjects who have the first one's rate have a part in the spectra. */
  private double rate() {
    return subjects.stream()
        .filter(each -> each.spectra().length > 0)
        .mapToDouble(SubjectEvidence::rate)
        .findFirst()
        .orElse(0);
  }

  /** Returns the fields of the whole group. */
  Map<String, Object> fields() {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("subjectSha256", subjects.stream().map(SubjectEvidence::sha256).toList());
    double rate = rate();
    if (rate > 0) {
      int window = SubjectEvidence.window(rate);
      json.put(
          "frequencies",
          IntStream.rangeClosed(1, window / 2).mapToObj(f -> f * rate / window).toList());
    }
    return json;
  }

  /** Returns the fields of one source. */
  Map<String, Object> fields(GroupSource source) {
    Map<String, Object> json = new LinkedHashMap<>();
    Vote.among(
            source.members().stream()
                .map(each -> subjects.get(each.subject()).kinds().getOrDefault(each.source(), ""))
                .toList())
        .ifPresent(
            vote -> {
              json.put("suggestion", vote.kind());
              json.put("evidence", vote.evidence());
            });
    double rate = rate();
    List<float[]> spectra =
        source.members().stream()
            .filter(each -> subjects.get(each.subject()).rate() == rate)
            .filter(each -> subjects.get(each.subject()).spectra().length > 0)
            .map(each -> subjects.get(each.subject()).spectra()[each.source() - 1])
            .toList();
    if (!spectra.isEmpty()) {
      json.put(
          "spectrum",
          IntStream.range(0, spectra.get(0).length)
              .mapToDouble(f -> spectra.stream().mapToDouble(own -> own[f]).sum() / spectra.size())
              .mapToObj(decibels -> Math.rint(10 * decibels) / 10)
              .toList());
    }
    return json;
  }
}
