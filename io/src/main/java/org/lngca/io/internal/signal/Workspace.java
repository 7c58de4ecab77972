package org.lngca.io.internal.signal;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;
import org.lngca.InvalidInputException;
import org.lngca.Message;
import org.lngca.MessageCode;
import org.lngca.io.internal.Failures;
import org.lngca.io.internal.Staging;

/** All that one reading opens, unpacks and remarks. Closing it removes its temporary files. */
public final class Workspace implements Closeable {
  /** The name that stands for standard input. */
  public static final Path STANDARD_INPUT = Path.of("-");

  private static final int BUFFER_BYTES = 1 << 16;
  private static final int PIPE_TO_MEMORY = 4;
  private static final int FILE_TYPE_BITS = 0xf000;
  private static final int FIFO = 0x1000;

  private final Deque<Closeable> owned = new ArrayDeque<>();
  private final List<Message> warnings = new ArrayList<>();
  private final Map<Path, Path> bytesOfFile = new LinkedHashMap<>();
  private final List<Source> sources = new ArrayList<>();
  private @Nullable Path scratchFolder;
  private int scratchFiles;
  private double held;

  /** Is told how many bytes have been copied, and throws if they are too many. */
  @FunctionalInterface
  public interface CopyLimit {
    void check(long copied) throws IOException;
  }

  /** Makes an input ready: copies a pipe to a file, and unpacks gzip. */
  public Source source(Path file) throws IOException {
    Path bytes = file;
    if (file.equals(STANDARD_INPUT)) {
      bytes = copyPipe(System.in);
    } else if (isPipe(file)) {
      bytes = copyPipe(own(Files.newInputStream(file)));
    }
    Source source = Source.plain(bytes);
    bytesOfFile.put(file, bytes);
    if (source.has(0, "\u001f\u008b")) {
      source = Source.plain(gunzip(bytes));
    }
    Source ready = new Source(file, source.content(), source.head());
    sources.add(ready);
    return ready;
  }

  /** Returns the inputs that have been made ready, in order. */
  public List<Source> sources() {
    return List.copyOf(sources);
  }

  /**
   * Makes ready the file that a header names. If that is gone, both were probably renamed, so the
   * one that is named like the header is taken.
   */
  public Optional<Source> companion(Source header, String stated) throws IOException {
    Optional<Path> file = header.sibling(stated);
    if (file.isEmpty()) {
      file = header.sibling(header.stem() + "." + Source.extensionOf(stated));
      file.ifPresent(
          found ->
              warn(
                  Message.of(
                      MessageCode.FILE_GUESSED,
                      "read " + found.getFileName() + " in place of the missing " + stated)));
    }
    if (file.isEmpty()) {
      return Optional.empty();
    }
    try {
      return Optional.of(source(file.get()));
    } catch (InvalidInputException e) {
      throw Failures.after(file.get().getFileName() + ": ", e);
    } catch (IOException e) {
      throw Failures.unreadable(file.get(), e);
    }
  }

  /** As {@link #companion}, for the file of values, without which a header is of no use. */
  public Source dataFile(Source header, String stated) throws IOException {
    return companion(header, stated)
        .orElseThrow(
            () ->
                new InvalidInputException(
                    "its data file " + stated + " is not in the same folder"));
  }

  private static boolean isPipe(Path file) throws IOException {
    return Files.exists(file)
        && !Files.isRegularFile(file)
        && file.getFileSystem().supportedFileAttributeViews().contains("unix")
        && ((int) Files.getAttribute(file, "unix:mode") & FILE_TYPE_BITS) == FIFO;
  }

  /** A pipe may never end, and must not fill the disk. */
  private Path copyPipe(InputStream in) throws IOException {
    long free = temporaryFolder().toFile().getUsableSpace();
    double most =
        Math.min(
            (double) PIPE_TO_MEMORY * Runtime.getRuntime().maxMemory(),
            free > 0 ? free / 2.0 : Double.MAX_VALUE);
    return copy(
        in,
        copied -> {
          if (copied > most) {
            throw new InvalidInputException(
                "a pipe may bring up to " + Limits.size(most) + "; save the data as a file");
          }
        });
  }

  private Path gunzip(Path packed) throws IOException {
    try (FileChannel file = FileChannel.open(packed);
        InputStream in = new GZIPInputStream(Channels.newInputStream(file), BUFFER_BYTES)) {
      return copy(in, copied -> Limits.requirePlausible((double) copied, file.position()));
    } catch (EOFException | ZipException e) {
      throw new InvalidInputException("the gzip data is truncated or damaged", e);
    }
  }

  /** Copies a stream to a temporary file. */
  public Path copy(InputStream in, CopyLimit limit) throws IOException {
    Path file = scratch();
    byte[] buffer = new byte[BUFFER_BYTES];
    try (OutputStream out = Files.newOutputStream(file)) {
      long copied = 0;
      for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
        copied += count;
        limit.check(copied);
        try {
          out.write(buffer, 0, count);
        } catch (IOException e) {
          throw noScratch(e);
        }
      }
    }
    return file;
  }

  /** Returns a new name for a temporary file. */
  public Path scratch() throws IOException {
    if (scratchFolder == null) {
      try {
        Staging staging = own(Staging.beside(temporaryFolder().resolve("input")));
        scratchFolder = Files.createDirectory(staging.draft());
      } catch (IOException e) {
        throw noScratch(e);
      }
    }
    return scratchFolder.resolve(Integer.toString(scratchFiles++));
  }

  private static Path temporaryFolder() {
    return Path.of(System.getProperty("java.io.tmpdir")).toAbsolutePath();
  }

  private static IOException noScratch(IOException cause) {
    return new IOException(
        "its temporary copy in "
            + temporaryFolder()
            + " failed: "
            + Failures.reason(cause)
            + "; LNGCA_JAVA_OPTS=-Djava.io.tmpdir=DIR picks another folder",
        cause);
  }

  /** Opens a plain file until this is closed. */
  public ByteSource open(Path file) throws IOException {
    return ByteSource.of(own(FileChannel.open(file)));
  }

  /** Returns its argument, which is closed with this. */
  public <T extends Closeable> T own(T resource) {
    owned.push(resource);
    return resource;
  }

  /** Accounts for memory that a reader is about to take, and refuses it if it would not fit. */
  public void hold(double bytes, String what) {
    held += bytes;
    Limits.requireMemory(held, what, "save less in the file");
  }

  /** Returns the bytes of memory that the readers hold. */
  public double held() {
    return held;
  }

  /** Notes what a user should know about how the file was read, once. */
  public void warn(Message warning) {
    if (warnings.stream().noneMatch(earlier -> earlier.text().equals(warning.text()))) {
      warnings.add(warning);
    }
  }

  public List<Message> warnings() {
    return warnings;
  }

  /** Returns every file that was read, in order. */
  public List<Path> files() {
    return List.copyOf(bytesOfFile.keySet());
  }

  /**
   * Returns the SHA-256 of the first file, of the first two one after another, and so on, in
   * hexadecimal. A result that was fitted without the sidecars has one of the earlier hashes.
   */
  public List<String> hashes() throws IOException {
    return startHashing(false).await();
  }

  /** Begins the {@link #hashes} of the files so far, on a thread of its own if that is allowed. */
  public Hashing startHashing(boolean beside) {
    return own(new Hashing(List.copyOf(bytesOfFile.values()), beside));
  }

  @Override
  public void close() throws IOException {
    IOException failure = null;
    while (!owned.isEmpty()) {
      try {
        owned.pop().close();
      } catch (IOException e) {
        failure = e;
      }
    }
    if (failure != null) {
      throw failure;
    }
  }
}
