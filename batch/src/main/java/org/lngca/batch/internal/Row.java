package org.lngca.batch.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.lngca.Message;

/** One analysis in the summary. The count and the seconds mean something only if it is done. */
public record Row(
    String name,
    String input,
    String samples,
    String status,
    int components,
    double seconds,
    List<Message> warnings,
    List<String> notes,
    @Nullable Message error) {

  public Row {
    warnings = List.copyOf(warnings);
  }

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
          "notes",
          "rank",
          "samples_left_out",
          "suggestions");

  /** Returns a row that failed, or with no error one that is still to be done. */
  static Row unfinished(String name, String input, String samples, @Nullable Message error) {
    return new Row(
        name, input, samples, error == null ? PENDING : FAILED, 0, 0, List.of(), List.of(), error);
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
      fields.put("warnings", warnings.stream().map(Message::text).toList());
      fields.put("warningCodes", warnings.stream().map(warning -> warning.code().word()).toList());
      fields.put("report", name + "/" + Overview.REPORT);
      fields.put("notes", notes);
    } else if (error != null) {
      fields.put("error", error.text());
      fields.put("errorCode", error.code().word());
    }
    return fields;
  }
}
