package org.lngca.io.internal;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A hidden folder beside a target, in which a file or folder is built and then renamed into place.
 * Closing it, or a shutdown such as Ctrl-C, removes whatever was not committed.
 */
public final class Staging implements Closeable {
  private final Path target;
  private final Thread hook = new Thread(this::discardAtShutdown, "lngca-cleanup");
  private final Map<Path, Path> companions = new LinkedHashMap<>();
  private @Nullable DraftFolder folder;
  private boolean discarded;

  private Staging(Path target) {
    this.target = target;
  }

  /** Starts to stage a target that {@link #locate} returned. */
  public static Staging beside(Path target) {
    Staging staging = new Staging(target);
    Runtime.getRuntime().addShutdownHook(staging.hook);
    return staging;
  }

  /**
   * Returns the absolute place of a target, with links followed so that a rename does not replace
   * the link itself.
   *
   * @throws IOException if nothing can be created beside it
   */
  public static Path locate(Path target) throws IOException {
    Path place =
        Files.exists(target, LinkOption.NOFOLLOW_LINKS)
            ? target.toRealPath()
            : target.toAbsolutePath();
    Path ancestor = place.getParent();
    while (ancestor != null && !Files.exists(ancestor)) {
      ancestor = ancestor.getParent();
    }
    if (ancestor == null || !Files.isDirectory(ancestor)) {
      throw new IOException("it is not inside a folder");
    }
    // Permission bits do not tell of read-only mounts or quotas, so the only test is to try.
    Files.delete(Files.createTempDirectory(ancestor, ".lngca-"));
    return place;
  }

  /** Forces a file to disk, so that a crash after the rename cannot leave it incomplete. */
  public static void sync(Path file) throws IOException {
    try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
      channel.force(false);
    }
  }

  /** Returns the path at which to build the file or folder. */
  public synchronized Path draft() throws IOException {
    if (discarded) {
      throw new IOException("interrupted");
    }
    if (folder == null) {
      folder = DraftFolder.beside(target);
    }
    return folder.path().resolve("new");
  }

  public Path target() {
    return target;
  }

  /**
   * Returns the path at which to build a file that is to lie beside the target, and appear with it.
   */
  public synchronized Path companion(String name) throws IOException {
    Path draft = draft().resolveSibling("new-" + companions.size());
    companions.put(target.resolveSibling(name), draft);
    return draft;
  }

  /** Renames the draft to the target. This fails if the target is a folder that holds anything. */
  public synchronized void commit() throws IOException {
    if (companions.isEmpty()) {
      Files.move(draft(), target, StandardCopyOption.ATOMIC_MOVE);
    } else {
      commitReplacing();
    }
  }

  /**
   * Moves away what is in the place of the draft and its companions, and puts them there. The
   * target goes first and comes last, so it is never beside another's files. A failure undoes it
   * all.
   */
  public synchronized void commitReplacing() throws IOException {
    List<Path[]> moves = new ArrayList<>();
    for (Path place : Stream.concat(Stream.of(target), companions.keySet().stream()).toList()) {
      if (Files.exists(place, LinkOption.NOFOLLOW_LINKS)) {
        moves.add(
            new Path[] {
              place,
              draft()
                  .resolveSibling(DraftFolder.EARLIER + (moves.isEmpty() ? "" : "-" + moves.size()))
            });
      }
    }
    for (Map.Entry<Path, Path> companion : companions.entrySet()) {
      sync(companion.getValue());
      moves.add(new Path[] {companion.getValue(), companion.getKey()});
    }
    moves.add(new Path[] {draft(), target});
    int done = 0;
    try {
      for (; done < moves.size(); done++) {
        Files.move(moves.get(done)[0], moves.get(done)[1], StandardCopyOption.ATOMIC_MOVE);
      }
    } catch (IOException e) {
      // Should these moves fail too, the earlier files must outlive the clean-up.
      DraftFolder kept = folder;
      folder = null;
      while (--done >= 0) {
        Files.move(moves.get(done)[1], moves.get(done)[0], StandardCopyOption.ATOMIC_MOVE);
      }
      folder = kept;
      throw e;
    }
  }

  @Override
  public void close() throws IOException {
    try {
      discard();
    } finally {
      removeHook();
    }
  }

  private void removeHook() {
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException shuttingDown) {
      // The hook is running already, and finds nothing left to do.
    }
  }

  private void discardAtShutdown() {
    try {
      discard();
    } catch (IOException ignored) {
      // The process is ending, and what is left is hidden and cannot pass for a result.
    }
  }

  private synchronized void discard() throws IOException {
    discarded = true;
    DraftFolder doomed = folder;
    folder = null;
    if (doomed != null) {
      doomed.delete();
    }
  }
}
