package org.lngca.batch.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lngca.InvalidInputException;
import org.lngca.Message;
import org.lngca.MessageCode;
import org.lngca.io.ResultJson;
import org.lngca.io.internal.Failures;
import org.lngca.io.internal.Json;
import org.lngca.io.internal.JsonObject;
import org.lngca.io.internal.group.GroupJson;

/** A batch as its last run left it. The summary says which analyses belong to it. */
public final class StoredBatch {
  private static final String AGAIN = "; run the batch again to finish it";

  private final Path folder;
  private final List<Row> rows = new ArrayList<>();
  private final Map<String, List<InputFile>> inputs = new HashMap<>();
  private final Findings findings;

  private StoredBatch(Path folder) throws IOException {
    this.folder = folder;
    Store store = new LocalStore();
    BatchFolder batch = BatchFolder.toRead(store, store.locate(folder.toString()));
    List<Sheet.Line> listed = listed(folder.resolve(Overview.TABLE));
    Map<String, String> settings = Ledger.settings(batch, listed.get(0).cell("name"));
    Ledger ledger = new Ledger(batch, settings, false);
    Map<String, String> hashes = new HashMap<>();
    for (Sheet.Line line : listed) {
      String name = line.cell("name");
      JsonObject memo = ledger.result(name);
      if (line.cell("status").equals(Row.DONE) && memo.has("key")) {
        rows.add(ledger.done(name, memo.text("input"), line.cell("samples"), memo));
        inputs.put(name, Ledger.inputs(memo));
        hashes.put(name, memo.text("resultSha256"));
      } else {
        Message error = Message.of(MessageCode.ANALYSIS_FAILED, line.cell("error"));
        rows.add(
            Row.unfinished(
                name,
                line.cell("input"),
                line.cell("samples"),
                error.text().isEmpty() ? null : error));
      }
    }
    findings = Findings.read(rows, batch, settings);
    findings
        .analyses()
        .entrySet()
        .removeIf(each -> !each.getValue().sha256().equals(hashes.get(each.getKey())));
  }

  public static boolean isIn(Path folder) {
    return GroupJson.isIn(folder)
        || (Stream.of(BatchFolder.STATE, Overview.TABLE)
                .map(folder::resolve)
                .anyMatch(Files::exists)
            && !Files.exists(folder.resolve(ResultJson.FILE_NAME)));
  }

  /** Reads a batch, given its folder or its group's. */
  public static StoredBatch read(Path given) {
    Path folder = GroupJson.isIn(given) ? given.toAbsolutePath().resolve("..").normalize() : given;
    if (!Files.exists(folder.resolve(BatchFolder.STATE))) {
      throw new InvalidInputException(
          MessageCode.UNREADABLE_FILE,
          folder
              + " is not the folder of a batch: it has no "
              + BatchFolder.STATE
              + ", which is hidden, and must be copied along with the results");
    }
    try {
      return new StoredBatch(folder);
    } catch (IOException e) {
      throw Failures.unreadable(folder, e);
    }
  }

  private static List<Sheet.Line> listed(Path table) throws IOException {
    return Sheet.parse(
            Files.exists(table) ? Sheet.lines(table, null) : List.of(),
            List.of("status"),
            cell -> false)
        .map(Sheet::rows)
        .filter(lines -> !lines.isEmpty())
        .orElseThrow(
            () ->
                new InvalidInputException(
                    MessageCode.BAD_FILE, table + " is missing or lists nothing" + AGAIN));
  }

  public Path folder() {
    return folder;
  }

  public String json() {
    return Json.format(
        Map.of(
            "summary", cells(Row.COLUMNS, rows.stream().map(findings::fields)),
            "components", cells(Findings.COLUMNS, findings.components())));
  }

  private static List<?> cells(List<String> columns, Stream<Map<String, Object>> table) {
    return table
        .map(
            row -> {
              Map<String, @Nullable Object> cells = new LinkedHashMap<>();
              columns.forEach(column -> cells.put(column, row.get(column)));
              return cells;
            })
        .toList();
  }

  /** Returns the group's folder, if it was formed from just these results. */
  public Optional<Path> group() {
    return findings
        .group()
        .map(any -> GroupJson.read(folder.resolve(GroupStep.NAME)))
        .map(sound -> folder.resolve(GroupStep.NAME));
  }

  /** Returns the warning about a group that no longer belongs to the results. */
  public Optional<Message> staleGroup() {
    return Optional.of(folder.resolve(GroupStep.NAME))
        .filter(place -> GroupJson.isIn(place) && findings.group().isEmpty())
        .map(
            place ->
                Message.of(
                    MessageCode.DATED_RESULT,
                    place
                        + " was formed from other results, and is ignored; run lngca group again"));
  }

  List<Row> rows() {
    return rows;
  }

  Findings findings() {
    return findings;
  }

  /** Returns the files of an analysis. One that is not done has only what the summary says. */
  List<InputFile> inputs(Row row) {
    return inputs.getOrDefault(
        row.name(),
        Stream.of(row.input().split(Pattern.quote(Sheet.LIST_SEPARATOR), -1))
            .map(place -> new InputFile(place, ""))
            .toList());
  }

  /** Returns what an analysis found, or says why it has no result. */
  Found found(Row row) {
    Found found = findings.analyses().get(row.name());
    if (found == null) {
      throw new InvalidInputException(
          MessageCode.ANALYSIS_FAILED,
          row.error() != null
              ? "its fit failed: " + row.error().text()
              : "its result is missing or has changed" + AGAIN);
    }
    return found;
  }
}
