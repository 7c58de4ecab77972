package org.lngca.batch.internal;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.lngca.io.Suggestion;
import org.lngca.io.internal.JsonObject;
import org.lngca.io.internal.ResultFields;
import org.lngca.io.internal.Sha256;

/**
 * What one analysis found, as the tables give it.
 *
 * @param sha256 of its result.json
 * @param leftOut the selected samples that were bad, repeated or without a value
 * @param appraised whether the rules for suggestions suited it
 * @param withheld the sources, from 1, whose removal would add an artefact
 */
record Found(
    String sha256,
    int rank,
    int leftOut,
    boolean appraised,
    List<Integer> withheld,
    List<Source> sources) {
  private static final MathContext DIGITS = new MathContext(4);

  /**
   * One source. A measure that the result lacks is NaN.
   *
   * @param number from 1
   * @param suggestion its kind, or ""
   * @param groups the group sources to which it is the nearest, from 1, with the best match first
   */
  record Source(
      int number,
      double discrepancy,
      double pValue,
      double reproducibility,
      double share,
      String suggestion,
      List<Integer> groups) {

    /** Returns the source as a member of the group, whose suggestion takes the place of its own. */
    Source in(List<Integer> groupSources, String pooled) {
      return new Source(number, discrepancy, pValue, reproducibility, share, pooled, groupSources);
    }

    /** Returns the columns that apply. */
    Map<String, Object> fields(String name) {
      Map<String, Object> fields = new LinkedHashMap<>();
      fields.put("name", name);
      fields.put("source", number);
      putRounded(fields, "discrepancy", discrepancy);
      putRounded(fields, "p_value", pValue);
      putRounded(fields, "reproducibility", reproducibility);
      putRounded(fields, "variance_share", share);
      groups.stream().findFirst().ifPresent(best -> fields.put("group_source", best));
      if (!suggestion.isEmpty()) {
        fields.put("suggestion", suggestion);
        fields.put("remove", "yes");
      }
      return fields;
    }
  }

  static void putRounded(Map<String, Object> fields, String name, double value) {
    if (Double.isFinite(value)) {
      fields.put(name, new BigDecimal(value, DIGITS).doubleValue());
    }
  }

  /** Reads the text of a result.json. */
  static Found of(String text) throws IOException {
    JsonObject json = JsonObject.parse(text);
    List<double[]> measures =
        List.of("discrepancies", "pValues", "reproducibility", "varianceShares").stream()
            .map(json::numbers)
            .toList();
    String[] kinds = new String[measures.get(0).length + 1];
    Arrays.fill(kinds, "");
    for (JsonObject each : json.objects("suggestions")) {
      if (each.count("source") > 0 && each.count("source") < kinds.length) {
        kinds[each.count("source")] = each.text("kind").intern();
      }
    }
    List<Source> sources = new ArrayList<>();
    for (int k = 0; k < Math.min(json.count("components"), kinds.length - 1); k++) {
      int index = k;
      double[] own =
          measures.stream()
              .mapToDouble(all -> index < all.length ? all[index] : Double.NaN)
              .toArray();
      sources.add(new Source(k + 1, own[0], own[1], own[2], own[3], kinds[k + 1], List.of()));
    }
    return new Found(
        Sha256.of(text),
        json.count("rank"),
        leftOut(json),
        json.has("suggestions"),
        Arrays.stream(json.numbers("withheld")).mapToObj(source -> (int) source).toList(),
        sources);
  }

  private static int leftOut(JsonObject json) {
    BitSet rows = new BitSet();
    for (String spans : List.of("badSpans", "repeatedSpans")) {
      ResultFields.spans(json, spans, json.count("samples")).ifPresent(rows::or);
    }
    return rows.cardinality()
        + json.list("droppedSamples").size()
        + json.object("provenance").objects("runs").stream()
            .mapToInt(run -> run.list("droppedSamples").size())
            .sum();
  }

  /** Returns its columns of the summary. */
  Map<String, Object> fields() {
    List<Suggestion> suggested =
        sources.stream()
            .flatMap(
                own ->
                    Suggestion.Kind.of(own.suggestion())
                        .map(kind -> new Suggestion(own.number(), kind, ""))
                        .stream())
            .toList();
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("rank", rank);
    fields.put("samples_left_out", leftOut);
    if (!suggested.isEmpty()) {
      fields.put("suggestions", Suggestion.summary(suggested));
    }
    return fields;
  }
}
