package org.lngca.batch.internal;

import com.samskivert.mustache.Mustache;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.lngca.io.internal.Json;
import org.lngca.io.internal.table.Formulas;
import org.lngca.report.Report;

/** The summary of a batch, as a table, a page and JSON. */
public record Overview(List<Row> rows, Map<String, String> settings) {
  public static final String TABLE = "summary.csv";
  public static final String PAGE = "index.html";
  static final String REPORT = Report.FILE_NAME;
  static final List<String> FILES = List.of(TABLE, PAGE);

  String table() throws IOException {
    StringBuilder text = new StringBuilder();
    CSVFormat format = CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get();
    try (CSVPrinter out = new CSVPrinter(text, format)) {
      out.printRecord(Row.COLUMNS);
      for (Row row : rows) {
        Map<String, Object> fields = row.fields();
        out.printRecord(Row.COLUMNS.stream().map(name -> cell(fields.getOrDefault(name, ""))));
      }
    }
    return text.toString();
  }

  private static String cell(Object value) {
    String text =
        value instanceof List<?> lines
            ? lines.stream().map(String::valueOf).collect(Collectors.joining(" | "))
            : String.valueOf(value);
    return Formulas.disarm(text);
  }

  public String json() {
    return Json.format(Map.of("analyses", rows.stream().map(Row::fields).toList()));
  }

  String page() throws IOException {
    List<Map<String, Object>> lines = new ArrayList<>();
    Map<Integer, Integer> counts = new TreeMap<>();
    for (Row row : rows) {
      Map<String, Object> line = row.fields();
      if (row.status().equals(Row.DONE)) {
        String folder = URLEncoder.encode(row.name(), StandardCharsets.UTF_8).replace("+", "%20");
        line.put("link", folder + "/" + REPORT);
        line.put("warningCount", row.warnings().size());
        counts.merge(row.components(), 1, Integer::sum);
      }
      lines.add(line);
    }
    int most = counts.values().stream().max(Integer::compare).orElse(1);
    Map<String, Object> page =
        Map.of(
            "total", rows.size(),
            "done", count(Row.DONE),
            "failed", count(Row.FAILED),
            "pending", count(Row.PENDING),
            "settings",
                settings.entrySet().stream()
                    .map(option -> option.getKey() + " " + option.getValue())
                    .collect(Collectors.joining(" ")),
            "counts",
                counts.entrySet().stream()
                    .map(
                        bar ->
                            Map.of(
                                "count",
                                bar.getKey(),
                                "analyses",
                                bar.getValue(),
                                "percent",
                                100L * bar.getValue() / most))
                    .toList(),
            "rows", lines);
    try (InputStream in =
        Objects.requireNonNull(Overview.class.getResourceAsStream("overview.mustache"))) {
      return Mustache.compiler()
          .defaultValue("")
          .emptyStringIsFalse(true)
          .zeroIsFalse(true)
          .compile(new String(in.readAllBytes(), StandardCharsets.UTF_8))
          .execute(page);
    }
  }

  private long count(String status) {
    return rows.stream().filter(row -> row.status().equals(status)).count();
  }
}
