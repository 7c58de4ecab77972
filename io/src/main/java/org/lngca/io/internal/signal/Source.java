package org.lngca.io.internal.signal;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lngca.InvalidInputException;

/**
 * An input that is ready to be read.
 *
 * @param name the path that was given
 * @param content a plain file with its bytes, after any gzip
 * @param head the first of those bytes
 */
public record Source(Path name, Path content, byte[] head) {
  private static final int HEAD_BYTES = 1024;

  /** Files that cannot be read without a header beside them, and the header's extension. */
  private static final Map<String, String> HEADERS =
      Map.of("eeg", "vhdr", "vmrk", "vhdr", "fdt", "set", "img", "hdr");

  /** Returns a plain file that is not empty, as it is. */
  public static Source plain(Path file) throws IOException {
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw new IOException(Files.isDirectory(file) ? "it is a folder" : "it is not a plain file");
    }
    try (InputStream in = Files.newInputStream(file)) {
      byte[] head = in.readNBytes(HEAD_BYTES);
      if (head.length == 0) {
        throw new InvalidInputException("the file is empty");
      }
      return new Source(file, file, head);
    }
  }

  /** Returns the header that lies beside a data file, or else the file itself. */
  public static Path header(Path file) throws IOException {
    Source named = new Source(file, file, new byte[0]);
    Optional<String> header = named.headerName();
    return header.isEmpty() || !Files.isRegularFile(file)
        ? file
        : named.sibling(header.get()).orElse(file);
  }

  /** Returns the name of the header that a file with this extension needs. */
  public Optional<String> headerName() {
    return Optional.ofNullable(HEADERS.get(extension())).map(header -> stem() + "." + header);
  }

  /** Returns whether the first bytes could be text of one byte for each digit. */
  public boolean isText() {
    return IntStream.range(0, head.length).noneMatch(i -> head[i] >= 0 && head[i] < '\t');
  }

  /** Returns what follows the last dot of a name, in lower case. */
  public static String extensionOf(String name) {
    int dot = name.lastIndexOf('.');
    return dot < 0 ? "" : name.substring(dot + 1).toLowerCase(Locale.ROOT);
  }

  public static InvalidInputException unknownFormat() {
    return new InvalidInputException(
        "not a format that lngca reads (a text table, .xlsx, .npy, .npz, .mat, EDF, BDF,"
            + " BrainVision, EEGLAB, FieldTrip, FIF, WAV, NIfTI, PNG, JPEG or TIFF)");
  }

  /** Returns the extension of the name, not counting .gz. */
  public String extension() {
    return extensionOf(fileName());
  }

  /** Returns the name without its folder and its extension. */
  public String stem() {
    return fileName().replaceFirst("\\.[^.]*$", "");
  }

  private String fileName() {
    return String.valueOf(name.getFileName()).replaceFirst("(?i)\\.gz$", "");
  }

  /** Returns whether the bytes at this offset are those of the Latin-1 text. */
  public boolean has(int offset, String signature) {
    return new String(head, StandardCharsets.ISO_8859_1).startsWith(signature, offset);
  }

  /**
   * Finds a file in the same folder, in any letter case and with or without .gz.
   *
   * @param stated its name. Any folder in it is ignored, being that of another computer.
   */
  public Optional<Path> sibling(String stated) throws IOException {
    String wanted =
        stated.substring(Math.max(stated.lastIndexOf('/'), stated.lastIndexOf('\\')) + 1);
    Path folder = Objects.requireNonNullElse(name.getParent(), Path.of(""));
    List<Path> found;
    try (Stream<Path> entries = Files.list(folder)) {
      found =
          entries
              .filter(entry -> isNamed(entry, wanted) || isNamed(entry, wanted + ".gz"))
              .filter(Files::isRegularFile)
              .sorted()
              .toList();
    }
    return found.stream()
        .filter(entry -> String.valueOf(entry.getFileName()).equals(wanted))
        .findFirst()
        .or(() -> found.stream().findFirst());
  }

  private static boolean isNamed(Path entry, String wanted) {
    return String.valueOf(entry.getFileName()).equalsIgnoreCase(wanted);
  }
}
