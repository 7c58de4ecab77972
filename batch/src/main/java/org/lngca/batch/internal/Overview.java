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
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.lngca.Message;
import org.lngca.io.internal.Json;
import org.lngca.report.Report;

/** The summary of a batch, as two tables, a page and JSON. */
public final class Overview {
  public static final String TABLE = "summary.csv";
  public static final String COMPONENTS = "components.csv";
  public static final String PAGE = "index.html";
  static final String REPORT = Report.FILE_NAME;
  static final List<String> FILES = List.of(TABLE, COMPONENTS, PAGE);

  private final List<Row> rows;
  private final Map<String, String> settings;
  private final Findings findings;

  Overview(List<Row> rows, Map<String, String> settings, Findings findings) {
    this.rows = rows;
    this.settings = settings;
    this.findings = findings;
  }

  public List<Row> rows() {
    return rows;
  }

  /** Writes the tables and the page. */
  void write(BatchFolder folder, Consumer<Message> warnings) throws IOException {
    folder.write(
        folder.place(TABLE), Sheet.format(Row.COLUMNS, rows.stream().map(findings::fields)));
    folder.writeSparingEdits(
        COMPONENTS, Sheet.format(Findings.COLUMNS, findings.components()), warnings);
    folder.write(folder.place(PAGE), page());
  }

  public String json() {
    return Json.format(Map.of("analyses", rows.stream().map(findings::fields).toList()));
  }

  private String page() throws IOException {
    List<Map<String, Object>> lines = new ArrayList<>();
    Map<Integer, Integer> counts = new TreeMap<>();
    for (Row row : rows) {
      Map<String, Object> line = findings.fields(row);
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
            "total",
            rows.size(),
            "done",
            count(Row.DONE),
            "failed",
            count(Row.FAILED),
            "pending",
            count(Row.PENDING),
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
            "group",
            findings.group().isPresent(),
            "rows",
            lines);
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
