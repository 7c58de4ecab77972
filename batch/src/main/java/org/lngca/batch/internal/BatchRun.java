package org.lngca.batch.internal;

import static org.lngca.Message.advice;
import static org.lngca.Message.option;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.lngca.Message;
import org.lngca.MessageCode;
import org.lngca.io.internal.Failures;
import org.lngca.io.internal.signal.Channel;

/** One run of a batch, on any engine: find the inputs, do what is due, summarise, and reduce. */
public record BatchRun(BatchRequest request, Engine engine) {
  /**
   * What a run that reached its end has to say.
   *
   * @param table the summary's place, as the user would type it
   */
  public record Ending(
      Scoreboard scoreboard,
      Overview overview,
      BatchFolder folder,
      String table,
      boolean reduced) {}

  public Ending run() throws IOException {
    Store store = engine.store();
    Instructions instructions = Instructions.of(request.recipe, request.trials, store);
    String root = store.locate(request.out);
    List<Item> items =
        new InputFinder(store, root, instructions.files()).find(request.inputs, request.manifest);
    try (BatchFolder folder = BatchFolder.open(store, root)) {
      Ledger ledger = new Ledger(folder, instructions.settings(), request.overwrite);
      ReduceStep step = request.reduceStep;
      if (step != null) {
        step.requireRoom(items, ledger);
      }
      Scoreboard scoreboard =
          new Scoreboard(ledger, request.overwrite, request.progress, request.warnings);
      List<Job> due =
          jobs(instructions, items, ledger, scoreboard).stream().filter(scoreboard::isDue).toList();
      scoreboard.warnOfDatedResults();
      Overview overview;
      try {
        if (!due.isEmpty()) {
          scoreboard.expect(due.size());
          engine.run(instructions, due, folder, scoreboard);
        }
      } finally {
        overview = summarize(items, folder, ledger, instructions.settings());
      }
      boolean reduced = step != null && step.run(overview.rows(), folder, ledger);
      String table = request.out.replaceFirst("/*$", "/") + Overview.TABLE;
      return new Ending(scoreboard, overview, folder, table, reduced);
    } catch (IOException e) {
      throw new IOException("the batch in " + request.out + " stopped: " + Failures.reason(e), e);
    }
  }

  /** Returns this shard's analyses, and reports the inputs that give none. */
  private List<Job> jobs(
      Instructions instructions, List<Item> items, Ledger ledger, Scoreboard scoreboard)
      throws IOException {
    Shard shard = request.shard;
    // Sharing out whole inputs spares each shard from opening the others'.
    boolean byInput = items.size() >= shard.count();
    List<Job> jobs = new ArrayList<>();
    for (Plan plan : plan(instructions, byInput ? shard.of(items) : items)) {
      ledger.remember(plan);
      jobs.addAll(plan.jobs());
      if (!plan.skipped().isEmpty()) {
        request.warnings.accept(
            Message.of(
                MessageCode.BAD_SPANS,
                plan.item().name()
                    + ": skipped the trials that are mostly marked bad: "
                    + Channel.listed(plan.skipped()),
                advice("; ", option("keep_bad_spans"), " keeps them")));
      }
      Failure failure = plan.failure();
      if (failure != null) {
        scoreboard.report(plan.item().name(), failure);
      }
    }
    return byInput ? jobs : shard.of(jobs);
  }

  private List<Plan> plan(Instructions instructions, List<Item> items) throws IOException {
    Map<Item, Plan> plans = new HashMap<>();
    engine.plan(
        instructions,
        items,
        plan -> {
          synchronized (plans) {
            plans.put(plan.item(), plan);
            request.progress.onProgress("checking inputs", plans.size(), items.size());
          }
        });
    return items.stream().map(item -> Objects.requireNonNull(plans.get(item))).toList();
  }

  /** Under the lock, the shard that ends last reads last and writes last. */
  private static Overview summarize(
      List<Item> items, BatchFolder folder, Ledger ledger, Map<String, String> settings)
      throws IOException {
    Closeable lock = folder.locks().claim(Overview.TABLE);
    try (lock) {
      List<Row> rows = new ArrayList<>();
      for (Item item : items) {
        rows.addAll(ledger.rows(item));
      }
      Overview overview = new Overview(rows, settings);
      folder.write(folder.place(Overview.TABLE), overview.table());
      folder.write(folder.place(Overview.PAGE), overview.page());
      return overview;
    }
  }
}
