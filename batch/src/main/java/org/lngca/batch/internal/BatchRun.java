package org.lngca.batch.internal;

import static org.lngca.Message.advice;
import static org.lngca.Message.option;

import java.io.Closeable;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.lngca.Message;
import org.lngca.MessageCode;
import org.lngca.internal.words.Listing;
import org.lngca.io.internal.Failures;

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
      boolean reduced,
      Optional<GroupStep.Formed> group) {}

  public Ending run() throws IOException {
    Store store = engine.store();
    Instructions instructions = Instructions.of(request.recipe, request.trials, store);
    String root = store.locate(request.out);
    List<Item> items =
        new InputFinder(store, root, instructions.files())
            .find(
                request.inputs,
                request.manifest,
                request.recipe.get("encoding").map(Charset::forName).orElse(null),
                request.joining);
    try (BatchFolder folder = BatchFolder.open(store, root)) {
      Ledger ledger = new Ledger(folder, instructions.settings(), request.overwrite);
      List<Job> jobs = new ArrayList<>();
      boolean sharded = request.shard.count() > 1;
      Optional<GroupStep> group =
          Optional.ofNullable(request.group).map(own -> new GroupStep(request, own, instructions));
      List<ReduceStep> steps = new ArrayList<>();
      group.ifPresent(own -> steps.add(own.over(() -> sharded ? all(instructions, items) : jobs)));
      Optional.ofNullable(request.reduceStep).ifPresent(steps::add);
      for (ReduceStep step : steps) {
        step.requireRoom(items, ledger);
      }
      Scoreboard scoreboard =
          new Scoreboard(ledger, request.overwrite, request.progress, request.warnings);
      jobs.addAll(jobs(instructions, items, ledger, scoreboard));
      // A shard sees only its own subjects now. The one that forms the group checks them all.
      group.filter(own -> !sharded || jobs.size() > 1).ifPresent(own -> own.check(jobs));
      List<Job> due = jobs.stream().filter(scoreboard::isDue).toList();
      scoreboard.warnOfDatedResults();
      Overview overview;
      try {
        if (!due.isEmpty()) {
          scoreboard.expect(due.size());
          engine.run(instructions, ledger.failuresLast(due), folder, scoreboard);
        }
      } finally {
        overview = summarize(items, folder, ledger, instructions.settings());
      }
      boolean ran = false;
      for (ReduceStep step : steps) {
        ran = step.run(overview.rows(), folder, ledger);
      }
      if (group.flatMap(GroupStep::formed).isPresent()) {
        overview = summarize(items, folder, ledger, instructions.settings());
      }
      boolean reduced = ran && request.reduceStep != null;
      String table = request.out.replaceFirst("/*$", "/") + Overview.TABLE;
      return new Ending(
          scoreboard, overview, folder, table, reduced, group.flatMap(GroupStep::formed));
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
                    + Listing.of(plan.skipped()),
                advice("; ", option("keep_bad_spans"), " keeps them")));
      }
      Failure failure = plan.failure();
      if (failure != null) {
        scoreboard.report(plan.item().name(), failure);
      }
    }
    return byInput ? jobs : shard.of(jobs);
  }

  private List<Job> all(Instructions instructions, List<Item> items) throws IOException {
    return plan(instructions, items).stream().flatMap(plan -> plan.jobs().stream()).toList();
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
  private Overview summarize(
      List<Item> items, BatchFolder folder, Ledger ledger, Map<String, String> settings)
      throws IOException {
    Closeable lock = folder.locks().claim(Overview.TABLE);
    try (lock) {
      List<Row> rows = new ArrayList<>();
      for (Item item : items) {
        rows.addAll(ledger.rows(item));
      }
      Overview overview = new Overview(rows, settings, Findings.read(rows, folder, settings));
      overview.write(folder, request.warnings);
      return overview;
    }
  }
}
