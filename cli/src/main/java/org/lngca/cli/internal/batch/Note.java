package org.lngca.cli.internal.batch;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A JSON object of the batch's state. A field that is missing or of another type is empty. */
record Note(Map<?, ?> fields) {
  static final Note NONE = new Note(Map.of());

  static Note of(@Nullable Object value) {
    return value instanceof Map<?, ?> map ? new Note(map) : NONE;
  }

  String text(String field) {
    return fields.get(field) instanceof String text ? text : "";
  }

  double number(String field) {
    return fields.get(field) instanceof Number number ? number.doubleValue() : 0;
  }

  List<?> list(String field) {
    return fields.get(field) instanceof List<?> list ? list : List.of();
  }

  List<String> texts(String field) {
    return list(field).stream().map(String::valueOf).toList();
  }

  Map<?, ?> map(String field) {
    return of(fields.get(field)).fields();
  }
}
