package org.lngca.cli.internal.batch;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.lngca.InvalidInputException;
import org.lngca.io.internal.Json;
import org.lngca.io.internal.ResultJson;

/**
 * What a batch folder remembers of its inputs, results and failures, as docs/batch.md specifies.
 *
 * <p>A result's note holds the hash of its result.json. So a note that has lost its folder, by a
 * kill or to another run, vouches for nothing, and the analysis is done again.
 */
final class Ledger {
  private static final String INPUTS = "inputs/";
  private static final String RESULTS = "results/";
  private static final String FAILURES = "failures/";
  private static final Set<String> LITTER = Set.of(".DS_Store", "Thumbs.db");

  /** Rises when the same options come to give other counts. A note without it has 1. */
  private static final int DEFAULTS = 2;

  private static final String DATED =
      "an earlier version counted this under other defaults, so it differs from a new result;"
          + " --overwrite does it again";

  private final BatchFolder folder;
  private final Store store;
  private final Map<String, String> settings;
  private final boolean overwrite;

  Ledger(BatchFolder folder, Map<String, String> settings, boolean overwrite) {
    this.folder = folder;
    this.store = folder.store();
    this.settings = settings;
    this.overwrite = overwrite;
  }

  /** Notes what an input gives, so that any shard can write the whole summary. */
  void remember(Plan plan) throws IOException {
    Map<String, Object> note = new LinkedHashMap<>();
    note.put("input", plan.item().place());
    note.put("settings", settings);
    note.put(
        "analyses",
        plan.jobs().stream()
            .map(
                job ->
                    new TreeMap<>(
                        Map.of("name", job.name(), "samples", job.samples(), "key", job.key())))
            .toList());
    Failure failure = plan.failure();
    if (failure != null) {
      note.put("error", failure.reason());
    }
    if (!note.equals(folder.note(INPUTS + plan.item().name()).fields())) {
      folder.keep(INPUTS + plan.item().name(), note);
    }
  }

  /** Returns whether the job's result is there, whole, and from this input and these settings. */
  boolean confirm(Job job) throws IOException {
    Note note = folder.note(RESULTS + job.name());
    if (!note.text("key").equals(job.key())) {
      return false;
    }
    String place = folder.place(job.name());
    Map<String, Long> sizes = sizes(place);
    for (Map.Entry<?, ?> file : note.map("files").entrySet()) {
      Long size = sizes.get(String.valueOf(file.getKey()));
      // lngca report may have rebuilt the page.
      boolean mayChange = file.getKey().equals(Overview.REPORT);
      if (size == null || !(mayChange || file.getValue().equals(size.doubleValue()))) {
        return false;
      }
    }
    boolean current = Sha256.of(resultJson(place)).equals(note.text("resultSha256"));
    if (current) {
      folder.forget(FAILURES + job.name());
      if (!note.text("input").equals(job.input())) {
        Map<Object, Object> moved = new LinkedHashMap<>(note.fields());
        moved.put("input", job.input());
        folder.keep(RESULTS + job.name(), moved);
      }
    }
    return current;
  }

  /** Returns whether the job's result was counted under defaults that have since changed. */
  boolean isDated(Job job) throws IOException {
    return isDated(folder.note(RESULTS + job.name()));
  }

  private boolean isDated(Note result) {
    return result.number("defaults") < DEFAULTS
        && !settings.containsKey("--as-published")
        && settings.getOrDefault("--components", "auto").equalsIgnoreCase("auto");
  }

  /** Refuses to replace what the batch did not write, or wrote for another input. */
  void requireReplaceable(Job job) throws IOException {
    String place = folder.place(job.name());
    if (!store.exists(place)) {
      return;
    }
    if (!store.isFolder(place)) {
      throw new InvalidInputException(place + " exists and is not a folder");
    }
    Note note = folder.note(RESULTS + job.name());
    for (String file : sizes(place).keySet()) {
      if (!note.map("files").containsKey(file) && !LITTER.contains(file)) {
        throw new InvalidInputException(
            place + " holds " + file + ", which this batch did not write; move that away first");
      }
    }
    String earlier = note.text("input");
    boolean other =
        !earlier.isEmpty()
            && !earlier.equals(job.input())
            && !note.text("inputSha256").equals(job.inputSha256());
    if (other && !overwrite) {
      throw new InvalidInputException(
          place
              + " holds the result of "
              + earlier
              + "; give both inputs in one command, or remove that folder");
    }
  }

  /** Puts a finished draft in place. The note goes first, so no result is ever without one. */
  void commit(Job job, String draft, double seconds) throws IOException {
    String json = resultJson(draft);
    Note result = new Note(Json.parse(json));
    Map<String, Object> note = new LinkedHashMap<>();
    note.put("input", job.input());
    note.put("inputSha256", job.inputSha256());
    note.put("key", job.key());
    note.put("resultSha256", Sha256.of(json));
    note.put("files", sizes(draft));
    note.put("components", (int) result.number("components"));
    note.put("warnings", result.list("warnings"));
    note.put("notes", result.list("notes"));
    note.put("defaults", DEFAULTS);
    note.put("seconds", seconds);
    String place = folder.place(job.name());
    if (store.exists(place)) {
      requireReplaceable(job);
      folder.discard(place);
    }
    folder.keep(RESULTS + job.name(), note);
    folder.forget(FAILURES + job.name());
    try {
      store.moveFolder(draft, place);
    } catch (IOException e) {
      // Where there are no locks, another run may just have put the same result there.
      if (!confirm(job)) {
        throw e;
      }
    }
  }

  /** Notes a failure. An earlier result stays, so that a mistyped option destroys nothing. */
  void fail(Job job, Failure failure) throws IOException {
    folder.keep(
        FAILURES + job.name(), new TreeMap<>(Map.of("key", job.key(), "error", failure.reason())));
  }

  /** Returns the summary's rows for an input, whichever run or shard analysed it. */
  List<Row> rows(Item item) throws IOException {
    Note input = folder.note(INPUTS + item.name());
    if (!input.map("settings").equals(settings) || !input.text("input").equals(item.place())) {
      return List.of(Row.unfinished(item.name(), item.place(), "", ""));
    }
    if (input.list("analyses").isEmpty()) {
      return List.of(Row.unfinished(item.name(), item.place(), "", input.text("error")));
    }
    List<Row> rows = new ArrayList<>();
    for (Object analysis : input.list("analyses")) {
      rows.add(row(item, Note.of(analysis)));
    }
    return rows;
  }

  private Row row(Item item, Note analysis) throws IOException {
    String name = analysis.text("name");
    String samples = analysis.text("samples");
    Note failure = folder.note(FAILURES + name);
    if (failure.text("key").equals(analysis.text("key"))) {
      return Row.unfinished(name, item.place(), samples, failure.text("error"));
    }
    Note result = folder.note(RESULTS + name);
    if (!result.text("key").equals(analysis.text("key")) || !store.exists(folder.place(name))) {
      return Row.unfinished(name, item.place(), samples, "");
    }
    List<String> warnings = new ArrayList<>(result.texts("warnings"));
    if (isDated(result)) {
      warnings.add(DATED);
    }
    return new Row(
        name,
        item.place(),
        samples,
        Row.DONE,
        (int) result.number("components"),
        result.number("seconds"),
        warnings,
        result.texts("notes"),
        "");
  }

  private String resultJson(String result) throws IOException {
    return folder.read(result + "/" + ResultJson.FILE_NAME).orElse("");
  }

  private Map<String, Long> sizes(String result) throws IOException {
    Map<String, Long> sizes = new TreeMap<>();
    store.list(result).forEach(file -> sizes.put(file.name(), file.folder() ? 0 : file.size()));
    return sizes;
  }
}
