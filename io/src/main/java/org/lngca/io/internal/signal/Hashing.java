package org.lngca.io.internal.signal;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.apache.commons.codec.digest.DigestUtils;

/** The {@link Workspace#hashes} of some files, which take about as long as reading them. */
public final class Hashing implements Closeable {
  private static final int BUFFER_BYTES = 1 << 16;

  private final FutureTask<List<String>> task;

  Hashing(List<Path> files, boolean beside) {
    task = new FutureTask<>(() -> hashes(files));
    if (beside) {
      Thread thread = new Thread(task, "lngca-hash");
      thread.setDaemon(true);
      thread.start();
    } else {
      task.run();
    }
  }

  private static List<String> hashes(List<Path> files)
      throws IOException, CloneNotSupportedException {
    MessageDigest digest = DigestUtils.getSha256Digest();
    List<String> hashes = new ArrayList<>();
    for (Path file : files) {
      try (InputStream in = new BufferedInputStream(Files.newInputStream(file), BUFFER_BYTES)) {
        DigestUtils.updateDigest(digest, in);
      }
      hashes.add(HexFormat.of().formatHex(((MessageDigest) digest.clone()).digest()));
    }
    return hashes;
  }

  /** Returns the hashes, once they are there. */
  public List<String> await() throws IOException {
    try {
      return task.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof IOException failure ? failure : new IOException(e.getCause());
    }
  }

  @Override
  public void close() {
    task.cancel(true);
  }
}
