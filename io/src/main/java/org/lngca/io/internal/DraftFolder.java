package org.lngca.io.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.Stream;

/**
 * The hidden folder of a draft. Its process holds a lock on a file inside, so a later process can
 * tell that the owner was killed, and delete the folder.
 *
 * @param claim the open file that is locked, and that holds the target's name
 */
record DraftFolder(Path path, FileChannel claim) {
  /** Holds what was in the target's place, from just before a draft is renamed. */
  static final String EARLIER = "earlier";

  private static final String PREFIX = ".lngca-";
  private static final String CLAIM = "claim";

  /** A process must not look at its own claims: closing any channel to a file ends its lock. */
  private static final String OWN = PREFIX + UUID.randomUUID().toString().substring(0, 8) + "-";

  /**
   * On a cluster, a lock may hold on one machine only. So the draft of another target is taken for
   * abandoned only at this age.
   */
  private static final Duration OLD = Duration.ofDays(1);

  /** Makes a folder beside a target, and deletes those that killed processes left there. */
  static DraftFolder beside(Path target) throws IOException {
    Path parent = Objects.requireNonNull(target.getParent());
    if (!Files.isDirectory(parent)) {
      Files.createDirectories(parent);
    }
    Path path = Files.createTempDirectory(parent, OWN);
    DraftFolder folder =
        new DraftFolder(
            path,
            FileChannel.open(
                path.resolve(CLAIM), StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE));
    byte[] name = String.valueOf(target.getFileName()).getBytes(StandardCharsets.UTF_8);
    try (DirectoryStream<Path> others = Files.newDirectoryStream(parent, PREFIX + "*")) {
      folder.claim.lock();
      folder.claim.write(ByteBuffer.wrap(name));
      others.forEach(other -> folder.sweep(other, name));
    } catch (IOException ignored) {
      // Without locks or a listing, drafts work all the same, and only that of a killed run stays.
    }
    return folder;
  }

  private void sweep(Path other, byte[] target) {
    Path file = other.resolve(CLAIM);
    try {
      if (String.valueOf(other.getFileName()).startsWith(OWN)
          || !Files.getOwner(other, LinkOption.NOFOLLOW_LINKS).equals(Files.getOwner(path))
          || Files.exists(other.resolve(EARLIER))) {
        return;
      }
      boolean old = Files.getLastModifiedTime(file).toInstant().plus(OLD).isBefore(Instant.now());
      try (FileChannel open =
          FileChannel.open(file, StandardOpenOption.READ, StandardOpenOption.WRITE)) {
        // The name comes first: it is written once the owner has the lock.
        if ((old || Arrays.equals(Channels.newInputStream(open).readAllBytes(), target))
            && open.tryLock() != null) {
          new DraftFolder(other, open).delete();
        }
      }
    } catch (IOException | UncheckedIOException ignored) {
      // It is no draft, or another process is deleting it.
    }
  }

  void delete() throws IOException {
    claim.close();
    // At shutdown the writer is still running. The new name keeps it from adding files.
    Path doomed = Files.move(path, path.resolveSibling(path.getFileName() + "-discarded"));
    try (Stream<Path> tree = Files.walk(doomed)) {
      for (Path each : tree.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(each);
      }
    }
  }
}
