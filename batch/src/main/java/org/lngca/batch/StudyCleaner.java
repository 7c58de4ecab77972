package org.lngca.batch;

import static org.lngca.Message.option;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lngca.InvalidInputException;
import org.lngca.Message;
import org.lngca.MessageCode;
import org.lngca.ProgressListener;
import org.lngca.batch.internal.Choice;
import org.lngca.batch.internal.CleanRequest;
import org.lngca.batch.internal.CleanRun;
import org.lngca.batch.internal.Failure;
import org.lngca.batch.internal.LabelTable;
import org.lngca.io.Suggestion;

/**
 * Writes a cleaned copy of every recording of a {@link Study} into one folder. Running it again
 * does only what is missing or out of date.
 *
 * <pre>{@code
 * Study study = Study.read(Path.of("results"));
 * StudyCleaner.of(study).removing(Set.of(Suggestion.Kind.EYE)).clean(out).requireSuccess();
 * }</pre>
 *
 * <p>Instances are immutable, and each method that takes a setting returns a copy.
 *
 * @since 0.3.0
 */
public final class StudyCleaner {
  /** The name of the table in the cleaned folder that says what went from each recording. */
  public static final String TABLE = CleanRun.TABLE;

  private final CleanRequest request;

  private StudyCleaner(CleanRequest request) {
    this.request = request;
  }

  /**
   * What a run did.
   *
   * @param cleaned the recordings that it wrote
   * @param upToDate those that it found done already
   * @param failed those that it could not clean
   * @param onlyBadInput whether every failure was one that trying again will not mend
   * @param table the file that gives the reasons
   */
  public record Outcome(int cleaned, int upToDate, int failed, boolean onlyBadInput, Path table) {
    /**
     * Throws if any recording failed.
     *
     * @throws InvalidInputException if every failure was bad input
     * @throws IOException if any had another cause
     */
    public void requireSuccess() throws IOException {
      Failure.requireNone(failed, cleaned + upToDate + failed, onlyBadInput, table.toString());
    }
  }

  /** Returns a cleaner that removes nothing yet. */
  public static StudyCleaner of(Study study) {
    return new StudyCleaner(new CleanRequest(study.stored));
  }

  /**
   * Removes the sources with some suggestions, and the members of some group sources. A member has
   * the suggestion of its group source.
   *
   * @param kinds a recording that has no suggestions then fails
   * @param groupSources counted from 1
   * @throws InvalidInputException if the study has no such group source
   */
  public StudyCleaner removing(Set<Suggestion.Kind> kinds, int... groupSources) {
    return with(copy -> copy.choice = Choice.of(copy.study, kinds, distinct(groupSources), false));
  }

  /** Removes all sources but those that {@link #removing} would. The Gaussian part always stays. */
  public StudyCleaner keeping(Set<Suggestion.Kind> kinds, int... groupSources) {
    return with(copy -> copy.choice = Choice.of(copy.study, kinds, distinct(groupSources), true));
  }

  private static List<Integer> distinct(int[] numbers) {
    return IntStream.of(numbers).distinct().boxed().toList();
  }

  /**
   * Removes the sources that a table marks.
   *
   * @param table a copy of {@link Batch#COMPONENTS_TABLE}, with at least name, source and remove
   * @param codePage for a file that is not Unicode, or null for Windows-1252
   * @throws InvalidInputException if a row names no source, or if the table is of another fit
   */
  public StudyCleaner removingLabelled(Path table, @Nullable Charset codePage) {
    return with(copy -> copy.choice = LabelTable.read(table, copy.study, codePage));
  }

  /** Seeks the inputs in the folder to which they have moved since the fit. */
  public StudyCleaner withInputsIn(Path folder) {
    return with(copy -> copy.moved = folder.toAbsolutePath().normalize());
  }

  /**
   * Cleans so many recordings at once. Default: one for each core.
   *
   * @throws InvalidInputException unless it is positive
   */
  public StudyCleaner withThreads(int count) {
    if (count < 1) {
      throw new InvalidInputException(
          MessageCode.BAD_OPTION, option("threads"), " must be at least 1, not " + count);
    }
    return with(copy -> copy.threads = count);
  }

  /** Also writes again what is up to date, and replaces any file in the way but an input. */
  public StudyCleaner withOverwrite() {
    return with(copy -> copy.overwrite = true);
  }

  /** Reports progress, from any thread and one call at a time. */
  public StudyCleaner withProgress(ProgressListener listener) {
    return with(copy -> copy.progress = Objects.requireNonNull(listener));
  }

  /** Reports failures and warnings, from any thread and one call at a time. */
  public StudyCleaner withWarnings(Consumer<Message> listener) {
    return with(copy -> copy.warnings = Objects.requireNonNull(listener));
  }

  /**
   * Writes the files, each whole or not at all. A recording that fails does not stop the others.
   *
   * @param folder gets the inputs' own folders and names, or is their BIDS derivative
   * @throws InvalidInputException if that holds the inputs or results, if no input is found, or if
   *     the study is one of single trials
   * @throws IOException if the folder cannot be written
   */
  public Outcome clean(Path folder) throws IOException {
    CleanRun.Counts counts = new CleanRun(request, folder).run();
    return new Outcome(
        counts.cleaned(),
        counts.upToDate(),
        counts.failed(),
        counts.onlyBadInput(),
        folder.resolve(TABLE));
  }

  private StudyCleaner with(Consumer<CleanRequest> change) {
    CleanRequest copy = request.clone();
    change.accept(copy);
    return new StudyCleaner(copy);
  }
}
