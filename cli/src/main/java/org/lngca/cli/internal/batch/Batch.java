package org.lngca.cli.internal.batch;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.lngca.ProgressListener;
import org.lngca.io.internal.Failures;

/**
 * One run of a batch, on any engine: find the inputs, do what is due, write the summary.
 *
 * @param auxiliary the files that options name
 * @param settings the recipe's
 * @param overwrite whether to do again what is up to date
 */
public record Batch(
    List<String> inputs,
    @Nullable String manifest,
    List<String> auxiliary,
    String out,
    Map<String, String> settings,
    Shard shard,
    boolean overwrite) {

  /** What a run that reached its end has to say. */
  public static final class Outcome {
    private final Tally tally;
    private final Overview overview;
    private final String out;

    private Outcome(Tally tally, Overview overview, String out) {
      this.tally = tally;
      this.overview = overview;
      this.out = out.replaceFirst("/*$", "/");
    }

    /** Returns the lines for standard output. */
    public String describe(boolean json) {
      return json
          ? overview.json().strip()
          : tally.describe() + "\nWrote " + out + Overview.TABLE + " and " + out + Overview.PAGE;
    }

    /** Throws if any of this run's analyses failed. */
    public void requireSuccess() throws IOException {
      tally.requireSuccess(out + Overview.TABLE);
    }
  }

  public Outcome run(
      Store store, Engine engine, ProgressListener progress, Consumer<String> warnings)
      throws IOException {
    String root = store.locate(out);
    List<Item> items = new InputFinder(store, root, auxiliary).find(inputs, manifest);
    try (BatchFolder folder = BatchFolder.open(store, root)) {
      Ledger ledger = new Ledger(folder, settings, overwrite);
      Tally tally = new Tally(ledger, overwrite, progress, warnings);
      // Sharing out whole inputs spares each shard from opening the others'.
      boolean byInput = items.size() >= shard.count();
      List<Job> jobs = new ArrayList<>();
      for (Plan plan : plan(byInput ? shard.of(items) : items, engine, progress)) {
        ledger.remember(plan);
        jobs.addAll(plan.jobs());
        Failure failure = plan.failure();
        if (failure != null) {
          tally.report(plan.item().name(), failure);
        }
      }
      List<Job> due = (byInput ? jobs : shard.of(jobs)).stream().filter(tally::isDue).toList();
      tally.warnOfDatedResults();
      Overview overview;
      try {
        if (!due.isEmpty()) {
          tally.expect(due.size());
          engine.run(due, folder, tally);
        }
      } finally {
        overview = summarize(items, folder, ledger);
      }
      return new Outcome(tally, overview, out);
    } catch (IOException e) {
      throw new IOException("the batch in " + out + " stopped: " + Failures.reason(e), e);
    }
  }

  private static List<Plan> plan(List<Item> items, Engine engine, ProgressListener progress)
      throws IOException {
    Map<Item, Plan> plans = new HashMap<>();
    engine.plan(
        items,
        plan -> {
          synchronized (plans) {
            plans.put(plan.item(), plan);
            progress.onProgress("checking inputs", plans.size(), items.size());
          }
        });
    return items.stream().map(item -> Objects.requireNonNull(plans.get(item))).toList();
  }

  /** Under the lock, the shard that ends last reads last and writes last. */
  private Overview summarize(List<Item> items, BatchFolder folder, Ledger ledger)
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
