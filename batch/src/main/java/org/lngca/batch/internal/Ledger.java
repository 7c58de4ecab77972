package org.lngca.batch.internal;

import static org.lngca.Message.advice;
import static org.lngca.Message.option;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.lngca.InvalidInputException;
import org.lngca.Message;
import org.lngca.MessageCode;
import org.lngca.io.ResultJson;
import org.lngca.io.internal.JsonObject;
import org.lngca.io.internal.Sha256;

/**
 * What a batch folder remembers of its inputs, results and failures, as batch/README.md specifies.
 *
 * <p>Each of those is a memo, a small JSON file. A result's memo holds the hash of its result.json.
 * So a memo that has lost its folder, by a kill or to another run, vouches for nothing, and the
 * analysis is done again.
 */
final class Ledger {
  private static final String INPUTS = "inputs/";
  private static final String RESULTS = "results/";
  private static final String FAILURES = "failures/";
  private static final String REDUCTIONS = "reductions/";
  private static final Set<String> LITTER = Set.of(".DS_Store", "Thumbs.db");

  /** Rises when the same options come to give other counts. A memo without it has 1. */
  private static final int DEFAULTS = 5;

  private static final Message DATED =
      Message.of(
          MessageCode.DATED_RESULT,
          "an earlier version counted this under other defaults, so it differs from a new result",
          advice("; ", option("overwrite"), " does it again"));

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

  /** Records what an input gives, so that any shard can write the whole summary. */
  void remember(Plan plan) throws IOException {
    Map<String, Object> memo = new LinkedHashMap<>();
    memo.put("input", plan.item().place());
    memo.put("settings", settings);
    memo.put(
        "analyses",
        plan.jobs().stream()
            .map(
                job ->
                    new TreeMap<>(
                        Map.of("name", job.name(), "samples", job.samples(), "key", job.key())))
            .toList());
    Failure failure = plan.failure();
    if (failure != null) {
      memo.putAll(fields(failure));
    }
    if (!memo.equals(folder.memo(INPUTS + plan.item().name()).fields())) {
      folder.keep(INPUTS + plan.item().name(), memo);
    }
  }

  /** Returns whether the job's result is there, whole, and from this input and these settings. */
  boolean confirm(Job job) throws IOException {
    JsonObject memo = folder.memo(RESULTS + job.name());
    if (!memo.text("key").equals(job.key())) {
      return false;
    }
    String place = folder.place(job.name());
    Map<String, Long> sizes = sizes(place);
    for (Map.Entry<?, ?> file : memo.object("files").fields().entrySet()) {
      Long size = sizes.get(String.valueOf(file.getKey()));
      // lngca report may have rebuilt the page.
      boolean mayChange = file.getKey().equals(Overview.REPORT);
      if (size == null || !(mayChange || file.getValue().equals(size.doubleValue()))) {
        return false;
      }
    }
    boolean current = Sha256.of(resultJson(place)).equals(memo.text("resultSha256"));
    if (current) {
      folder.forget(FAILURES + job.name());
      if (!memo.text("input").equals(job.input()) || !inputs(memo).equals(job.inputs())) {
        Map<Object, Object> moved = new LinkedHashMap<>(memo.fields());
        moved.put("input", job.input());
        moved.put("inputs", job.inputs().stream().map(InputFile::fields).toList());
        folder.keep(RESULTS + job.name(), moved);
      }
    }
    return current;
  }

  /** Returns whether the job's result was counted under defaults that have since changed. */
  boolean isDated(Job job) throws IOException {
    return isDated(folder.memo(RESULTS + job.name()));
  }

  private boolean isDated(JsonObject result) {
    return result.count("defaults") < DEFAULTS
        && !settings.containsKey("--as-published")
        && settings.getOrDefault("--components", "auto").equalsIgnoreCase("auto");
  }

  /** Refuses to replace what the batch did not write, or wrote for another input. */
  void requireReplaceable(Job job) throws IOException {
    String place = folder.place(job.name());
    if (!store.exists(place)) {
      return;
    }
    JsonObject memo = folder.memo(RESULTS + job.name());
    requireWrittenByBatch(place, memo);
    String earlier = memo.text("input");
    boolean other =
        !earlier.isEmpty()
            && !earlier.equals(job.input())
            && !memo.text("inputSha256").equals(job.inputSha256());
    if (other && !overwrite) {
      throw new InvalidInputException(
          MessageCode.OUTPUT_EXISTS,
          place
              + " holds the result of "
              + earlier
              + "; give both inputs in one command, or remove that folder");
    }
  }

  /** Refuses to replace what no earlier run of the step wrote. */
  void requireReplaceable(ReduceStep step) throws IOException {
    String place = folder.place(step.name());
    if (store.exists(place)) {
      requireWrittenByBatch(place, folder.memo(REDUCTIONS + step.name()));
    }
  }

  private void requireWrittenByBatch(String place, JsonObject memo) throws IOException {
    if (!store.isFolder(place)) {
      throw new InvalidInputException(
          MessageCode.OUTPUT_EXISTS, place + " exists and is not a folder");
    }
    for (String file : sizes(place).keySet()) {
      if (!memo.object("files").has(file)
          && !LITTER.contains(file.substring(file.lastIndexOf('/') + 1))) {
        throw new InvalidInputException(
            MessageCode.OUTPUT_EXISTS,
            place + " holds " + file + ", which this batch did not write; move that away first");
      }
    }
  }

  /** Puts a reduction's finished draft in place, in the same order of steps as a result's. */
  void commit(ReduceStep step, String draft) throws IOException {
    String place = folder.place(step.name());
    if (store.exists(place)) {
      requireReplaceable(step);
      folder.discard(place);
    }
    folder.keep(REDUCTIONS + step.name(), Map.of("files", sizes(draft)));
    store.moveFolder(draft, place);
  }

  /** Puts a finished draft in place. The memo goes first, so no result is ever without one. */
  void commit(Job job, String draft, double seconds) throws IOException {
    String json = resultJson(draft);
    JsonObject result = JsonObject.parse(json);
    Map<String, Object> memo = new LinkedHashMap<>();
    memo.put("input", job.input());
    memo.put("inputSha256", job.inputSha256());
    memo.put("inputs", job.inputs().stream().map(InputFile::fields).toList());
    memo.put("key", job.key());
    memo.put("resultSha256", Sha256.of(json));
    memo.put("files", sizes(draft));
    memo.put("components", result.count("components"));
    memo.put("warnings", result.list("warnings"));
    memo.put("warningCodes", result.list("warningCodes"));
    memo.put("notes", result.list("notes"));
    memo.put("defaults", DEFAULTS);
    memo.put("seconds", seconds);
    String place = folder.place(job.name());
    if (store.exists(place)) {
      requireReplaceable(job);
      folder.discard(place);
    }
    folder.keep(RESULTS + job.name(), memo);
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

  /** Records a failure. An earlier result stays, so that a mistyped option destroys nothing. */
  void fail(Job job, Failure failure) throws IOException {
    Map<String, String> memo = fields(failure);
    memo.put("key", job.key());
    memo.put("time", Long.toString(System.currentTimeMillis()));
    folder.keep(FAILURES + job.name(), memo);
  }

  boolean hasFailed(Job job) throws IOException {
    return folder.memo(FAILURES + job.name()).text("key").equals(job.key());
  }

  /**
   * Returns the jobs with those that failed last time at the end, the latest failure last. So a job
   * that breaks a card each time holds up no other.
   */
  List<Job> failuresLast(List<Job> jobs) throws IOException {
    Map<Job, String> times = new HashMap<>();
    for (Job job : jobs) {
      times.put(job, hasFailed(job) ? "at " + folder.memo(FAILURES + job.name()).text("time") : "");
    }
    return jobs.stream().sorted(Comparator.comparing(job -> times.getOrDefault(job, ""))).toList();
  }

  /** Returns the summary's rows for an input, whichever run or shard analysed it. */
  List<Row> rows(Item item) throws IOException {
    JsonObject input = folder.memo(INPUTS + item.name());
    if (!input.object("settings").fields().equals(settings)
        || !input.text("input").equals(item.place())) {
      return List.of(Row.unfinished(item.name(), item.place(), "", null));
    }
    if (input.list("analyses").isEmpty()) {
      return List.of(Row.unfinished(item.name(), item.place(), "", error(input)));
    }
    List<Row> rows = new ArrayList<>();
    for (JsonObject analysis : input.objects("analyses")) {
      rows.add(row(item, analysis));
    }
    return rows;
  }

  private Row row(Item item, JsonObject analysis) throws IOException {
    String name = analysis.text("name");
    String samples = analysis.text("samples");
    JsonObject failure = folder.memo(FAILURES + name);
    if (failure.text("key").equals(analysis.text("key"))) {
      return Row.unfinished(name, item.place(), samples, error(failure));
    }
    JsonObject result = folder.memo(RESULTS + name);
    if (!result.text("key").equals(analysis.text("key")) || !store.exists(folder.place(name))) {
      return Row.unfinished(name, item.place(), samples, null);
    }
    return done(name, item.place(), samples, result);
  }

  /** Returns the memo of a result, which is empty if there is none. */
  JsonObject result(String name) throws IOException {
    return folder.memo(RESULTS + name);
  }

  /** Returns the settings with which an input was last planned, if it was. */
  static Map<String, String> settings(BatchFolder folder, String name) throws IOException {
    Map<String, String> settings = new TreeMap<>();
    folder
        .memo(INPUTS + name)
        .object("settings")
        .fields()
        .forEach((flag, value) -> settings.put(String.valueOf(flag), String.valueOf(value)));
    return settings;
  }

  /** Returns the files behind the memo of a result. */
  static List<InputFile> inputs(JsonObject result) {
    return result.has("inputs")
        ? result.objects("inputs").stream()
            .map(each -> new InputFile(each.text("input"), each.text("sha256")))
            .toList()
        : List.of(new InputFile(result.text("input"), result.text("inputSha256")));
  }

  Row done(String name, String input, String samples, JsonObject result) {
    List<Message> warnings = new ArrayList<>(result.messages("warnings", "warningCodes"));
    if (isDated(result)) {
      warnings.add(DATED);
    }
    return new Row(
        name,
        input,
        samples,
        Row.DONE,
        result.count("components"),
        result.number("seconds"),
        warnings,
        result.texts("notes"),
        null);
  }

  private static Map<String, String> fields(Failure failure) {
    return new TreeMap<>(Map.of("error", failure.reason(), "errorCode", failure.code().word()));
  }

  private static @Nullable Message error(JsonObject memo) {
    return memo.has("error")
        ? Message.of(MessageCode.of(memo.text("errorCode")), memo.text("error"))
        : null;
  }

  private String resultJson(String result) throws IOException {
    return folder.read(result + "/" + ResultJson.FILE_NAME).orElse("");
  }

  /** Returns the bytes of all that a folder holds, at any depth, by its path from there. */
  private Map<String, Long> sizes(String result) throws IOException {
    Map<String, Long> sizes = new TreeMap<>();
    for (Store.Entry entry : store.list(result)) {
      sizes.put(entry.name(), entry.folder() ? 0 : entry.size());
      if (entry.folder()) {
        sizes(result + "/" + entry.name())
            .forEach((path, size) -> sizes.put(entry.name() + "/" + path, size));
      }
    }
    return sizes;
  }
}
