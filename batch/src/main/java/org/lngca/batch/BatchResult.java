package org.lngca.batch;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.lngca.GroupResult;
import org.lngca.InvalidInputException;
import org.lngca.MessageCode;
import org.lngca.batch.internal.BatchRun;
import org.lngca.batch.internal.GroupStep;
import org.lngca.internal.words.Listing;
import org.lngca.io.Suggestion;

/**
 * What a run of a {@link Batch} did, and the state in which it left the batch. Immutable.
 *
 * @since 0.2.0
 */
public final class BatchResult {
  private final BatchRun.Ending ending;

  BatchResult(BatchRun.Ending ending) {
    this.ending = ending;
  }

  /** Returns every analysis in the order of the names, also those of other shards. */
  public List<BatchEntry> entries() {
    return BatchEntry.of(ending.overview().rows(), ending.folder());
  }

  /** Returns how many analyses this run did. */
  public int analysed() {
    return ending.scoreboard().analysed();
  }

  /** Returns how many analyses this run found done already. */
  public int upToDate() {
    return ending.scoreboard().upToDate();
  }

  /** Returns how many inputs and analyses failed in this run. */
  public int failed() {
    return ending.scoreboard().failed();
  }

  /** Returns whether this run did the {@link Batch#withReduction reduction}. */
  public boolean reduced() {
    return ending.reduced();
  }

  /** Returns the {@link Batch#withGroup group}, if this run formed it. */
  public Optional<GroupResult> group() {
    return ending.group().map(GroupStep.Formed::result);
  }

  /**
   * Returns what the {@link #group}'s sources may be, by the vote of their members.
   *
   * @since 0.3.0
   */
  public List<Suggestion> groupSuggestions() {
    return ending.group().map(GroupStep.Formed::suggestions).orElse(List.of());
  }

  /** Returns the text of group.json, if this run formed the group. */
  public Optional<String> groupJson() {
    return ending.group().map(GroupStep.Formed::json);
  }

  /** Returns the summary's rows as JSON, under "analyses". */
  public String json() {
    return ending.overview().json();
  }

  /**
   * Throws if anything failed in this run, or if its group leaves a subject out.
   *
   * @throws InvalidInputException if every failure was bad input, which trying again will not mend
   * @throws IOException if any had another cause
   */
  public void requireSuccess() throws IOException {
    ending.scoreboard().requireSuccess(ending.table());
    Set<String> leftOut = group().map(own -> own.failures().keySet()).orElse(Set.of());
    if (!leftOut.isEmpty()) {
      throw new InvalidInputException(
          MessageCode.ANALYSIS_FAILED,
          "the group leaves out " + Listing.of(List.copyOf(leftOut)),
          "; its report gives the reasons");
    }
  }
}
