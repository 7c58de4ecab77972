package org.lngca.cli.internal.batch;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** One analysis in the summary. The count and the seconds mean something only if it is done. */
record Row(
    String name,
    String input,
    String samples,
    String status,
    int components,
    double seconds,
    List<String> warnings,
    List<String> notes,
    String error) {

  static final String DONE = "done";
  static final String FAILED = "failed";
  static final String PENDING = "pending";
  static final List<String> COLUMNS =
      List.of(
          "name",
          "input",
          "samples",
          "status",
          "components",
          "seconds",
          "warnings",
          "error",
          "report",
          "notes");

  /** Returns a row that failed, or with no error one that is still to be done. */
  static Row unfinished(String name, String input, String samples, String error) {
    return new Row(
        name,
        input,
        samples,
        error.isEmpty() ? PENDING : FAILED,
        0,
        0,
        List.of(),
        List.of(),
        error);
  }

  /** Returns the columns that apply. */
  Map<String, Object> fields() {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("name", name);
    fields.put("input", input);
    if (!samples.isEmpty()) {
      fields.put("samples", samples);
    }
    fields.put("status", status);
    if (status.equals(DONE)) {
      fields.put("components", components);
      fields.put("seconds", Math.round(seconds * 1000) / 1000.0);
      fields.put("warnings", warnings);
      fields.put("report", name + "/" + Overview.REPORT);
      fields.put("notes", notes);
    } else if (status.equals(FAILED)) {
      fields.put("error", error);
    }
    return fields;
  }
}
