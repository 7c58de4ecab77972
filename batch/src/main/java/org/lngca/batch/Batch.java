package org.lngca.batch;

import static org.lngca.Message.option;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.lngca.BackendException;
import org.lngca.InvalidInputException;
import org.lngca.LngcaGroup;
import org.lngca.Message;
import org.lngca.MessageCode;
import org.lngca.ProgressListener;
import org.lngca.batch.internal.BatchRequest;
import org.lngca.batch.internal.BatchRun;
import org.lngca.batch.internal.Engine;
import org.lngca.batch.internal.GroupStep;
import org.lngca.batch.internal.LocalEngine;
import org.lngca.batch.internal.LocalStore;
import org.lngca.batch.internal.Overview;
import org.lngca.batch.internal.ReduceStep;
import org.lngca.batch.internal.Shard;
import org.lngca.batch.internal.Trials;
import org.lngca.options.Recipe;

/**
 * Fits many inputs, or every trial of each, into one folder. Each analysis gets a result folder
 * with a report. Running it again does only what is missing or out of date.
 *
 * <pre>{@code
 * Recipe recipe = Recipe.withDefaults().with("pca", 20);
 * BatchResult result = Batch.of(recipe, List.of("study"), "results").withEpochs("each").run();
 * result.requireSuccess();
 * }</pre>
 *
 * <p>Instances are immutable, and each {@code with…} method returns a copy. The folder is the one
 * that {@code lngca batch} writes, so either can resume the other.
 *
 * @since 0.2.0
 */
public final class Batch {
  /** The name of the table in the batch folder that lists every analysis. */
  public static final String SUMMARY_TABLE = Overview.TABLE;

  /**
   * The name of the table in the batch folder that lists every source.
   *
   * @since 0.3.0
   */
  public static final String COMPONENTS_TABLE = Overview.COMPONENTS;

  /** The name of the page in the batch folder that links to every report. */
  public static final String SUMMARY_PAGE = Overview.PAGE;

  /** The name of the folder in the batch folder that {@link #withGroup} fills. */
  public static final String GROUP_FOLDER = GroupStep.NAME;

  private final BatchRequest request;

  private Batch(BatchRequest request) {
    this.request = request;
  }

  /**
   * Returns a batch.
   *
   * @param recipe what is done to each input; its option threads gives the cores to use in all
   * @param inputs files, folders or BIDS datasets to search, and patterns such as "sub-?/*.edf"
   * @param out the batch folder
   */
  public static Batch of(Recipe recipe, List<String> inputs, String out) {
    return new Batch(new BatchRequest(recipe, inputs, out));
  }

  /**
   * Also takes the inputs that a file lists.
   *
   * @param file has one input on each line, or is a table with the columns input and name
   */
  public Batch withManifest(String file) {
    return with(copy -> copy.manifest = Objects.requireNonNull(file));
  }

  /**
   * Analyses each trial of an input on its own.
   *
   * @param cut "each" for every epoch, or the length of windows: "1024" samples or "2s"
   * @throws InvalidInputException if it is none of these
   */
  public Batch withEpochs(String cut) {
    return with(copy -> copy.trials = new Trials(cut));
  }

  /**
   * Fits the runs of each visit together: those of one subject and session of a BIDS dataset, or
   * those to which the manifest gives one name.
   *
   * @since 0.3.0
   */
  public Batch withJoinedRuns() {
    return with(copy -> copy.joining = true);
  }

  /**
   * Does only one share of the batch, so that several machines can fill the same folder.
   *
   * @param number which share, from 1
   * @param count how many shares there are
   * @throws InvalidInputException unless the number is from 1 to the count
   */
  public Batch withShard(int number, int count) {
    return with(copy -> copy.shard = new Shard(number, count));
  }

  /**
   * Limits the memory of the analyses that run at once. Default: the heap's limit.
   *
   * @param bytes an analysis that needs more runs alone
   * @throws InvalidInputException unless it is positive
   */
  public Batch withMemory(long bytes) {
    if (bytes < 1) {
      throw new InvalidInputException(
          MessageCode.BAD_OPTION, option("memory"), " must be positive, not " + bytes);
    }
    return with(copy -> copy.memory = bytes);
  }

  /** Also does again what is up to date. */
  public Batch withOverwrite() {
    return with(copy -> copy.overwrite = true);
  }

  /**
   * Reports progress through the inputs and the analyses.
   *
   * @param listener is called from any thread, one call at a time
   */
  public Batch withProgress(ProgressListener listener) {
    return with(copy -> copy.progress = Objects.requireNonNull(listener));
  }

  /**
   * Reports failures and warnings about the batch as they happen. Those of each analysis are in its
   * {@link BatchEntry}.
   *
   * @param listener is called from any thread
   */
  public Batch withWarnings(Consumer<Message> listener) {
    return with(copy -> copy.warnings = Objects.requireNonNull(listener));
  }

  /**
   * Adds a step that combines all the results. It runs at the end of every run that leaves no
   * analysis pending and at least one done, so with shards the one that ends last does it.
   *
   * @param name of the step's folder within the batch folder: letters, digits, _ and -
   * @param reduction fills that folder
   * @throws InvalidInputException if the name has other characters
   */
  public Batch withReduction(String name, Reduction reduction) {
    Objects.requireNonNull(reduction);
    ReduceStep step =
        new ReduceStep(
            name, (rows, folder, draft) -> reduction.reduce(BatchEntry.of(rows, folder), draft));
    return with(copy -> copy.reduceStep = step);
  }

  /**
   * Also finds the sources that the analyses share, as {@code lngca group} does. That happens
   * whenever a {@link #withReduction reduction} would, and before it. Inputs on another grid or
   * montage than most are refused before any fitting.
   *
   * @param group the recipe takes the place of its {@link LngcaGroup#withMethod method}
   */
  public Batch withGroup(LngcaGroup group) {
    return with(copy -> copy.group = Objects.requireNonNull(group));
  }

  /**
   * Runs the batch on this machine's cores or GPUs. An input that fails does not stop the others,
   * and is not thrown: see {@link BatchResult#requireSuccess}.
   *
   * @throws InvalidInputException if the options contradict one another, if a folder or a pattern
   *     gives no input, or if the batch folder is something else
   * @throws BackendException if the backend does not load, or if all its cards fail before the end
   * @throws IOException if the batch folder cannot be written, or if the reduction throws one
   */
  public BatchResult run() throws IOException {
    return runOn(new LocalEngine(request, new LocalStore()));
  }

  /** Runs the batch on a cluster. It is not API: it serves the spark module, and may change. */
  public BatchResult runOn(Engine engine) throws IOException {
    return new BatchResult(new BatchRun(request, engine).run());
  }

  private Batch with(Consumer<BatchRequest> change) {
    BatchRequest copy = request.clone();
    change.accept(copy);
    if (copy.group != null
        && copy.reduceStep != null
        && copy.reduceStep.name().equalsIgnoreCase(GROUP_FOLDER)) {
      throw new InvalidInputException(
          MessageCode.BAD_OPTION, "a reduction cannot have the name of the group's folder");
    }
    if (copy.joining && copy.trials != null) {
      throw new InvalidInputException(
          MessageCode.BAD_OPTION, "give either ", option("join"), " or ", option("epochs"));
    }
    return new Batch(copy);
  }
}
