package org.lngca.batch;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.lngca.InvalidInputException;
import org.lngca.Message;
import org.lngca.batch.internal.StoredBatch;

/**
 * The folder of a {@link Batch} on this machine, with any group, as its last run left it.
 * Immutable.
 *
 * @since 0.3.0
 */
public final class Study {
  final StoredBatch stored;

  private Study(StoredBatch stored) {
    this.stored = stored;
  }

  /** Returns whether a folder is that of a batch or of a group, and not one result. */
  public static boolean isIn(Path folder) {
    return StoredBatch.isIn(folder);
  }

  /**
   * Reads the folder of a batch of any release, or the batch around a group's folder.
   *
   * @throws InvalidInputException if it is neither, has no summary yet, or is of a newer format
   */
  public static Study read(Path folder) {
    return new Study(StoredBatch.read(folder));
  }

  /** Returns the batch's folder, in which each result has its name. */
  public Path folder() {
    return stored.folder();
  }

  /**
   * Returns the rows of {@link Batch#SUMMARY_TABLE} under "summary", and those of {@link
   * Batch#COMPONENTS_TABLE} under "components", as JSON. An empty cell is null.
   */
  public String json() {
    return stored.json();
  }

  /** Returns the group's folder, if the group was formed from the results as they are now. */
  public Optional<Path> group() {
    return stored.group();
  }

  /** Returns what to act on, such as a group that is out of date. */
  public List<Message> warningMessages() {
    return stored.staleGroup().stream().toList();
  }
}
