package org.lngca.io.internal.table;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.lngca.io.internal.signal.Limits;

/** Refuses a table that would not fit in memory, from a count of its lines and delimiters. */
final class TableSize {
  /** Two bytes, a digit and a delimiter, can become a string and a value. */
  private static final int MOST_FOR_A_BYTE = 64;

  /** The rows from which the layout is told are held as strings, for two delimiters at a time. */
  private static final int SAMPLED_ROWS = 12;

  private static final int SAMPLED_CELL_BYTES = 64;
  private static final int LONG_LINE_COPIES = 6;
  private static final int LINE_NUMBER_BYTES = 24;

  private final long[] counts = new long[256];
  private long lines;
  private long gaps;
  private long longest;

  private TableSize() {}

  static void requireMemory(Path file) throws IOException {
    if (Files.size(file) < Runtime.getRuntime().maxMemory() / MOST_FOR_A_BYTE) {
      return;
    }
    TableSize size = new TableSize();
    try (InputStream in = Files.newInputStream(file)) {
      size.count(in);
    }
    long delimiters =
        IntStream.of(',', ';', '\t', '|').mapToLong(c -> size.counts[c]).max().orElseThrow();
    double lines = (double) Math.max(1, size.lines);
    double cells = lines + (double) (2 * delimiters >= size.lines ? delimiters : size.gaps);
    double sampled = cells * Math.min(1, SAMPLED_ROWS / lines) * SAMPLED_CELL_BYTES;
    Limits.requireMemoryToFit(
        Limits.bytesToHold(lines, cells)
            + LINE_NUMBER_BYTES * lines
            + sampled
            + (double) LONG_LINE_COPIES * size.longest,
        lines,
        cells,
        "a table of " + size.lines + " lines",
        "save it as .npy, of which only the selected part is read");
  }

  /** Zero bytes are passed over, so that UTF-16 counts like ASCII. */
  private void count(InputStream in) throws IOException {
    byte[] buffer = new byte[1 << 16];
    long length = 0;
    int before = 0;
    for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
      for (int i = 0; i < read; i++) {
        int c = buffer[i] & 0xff;
        if (c == '\n' || c == '\r') {
          length = 0;
        } else if (c != 0) {
          lines += length == 0 ? 1 : 0;
          gaps += before == ' ' && c != ' ' && length > 0 ? 1 : 0;
          counts[c]++;
          longest = Math.max(longest, ++length);
          before = c;
        }
      }
    }
  }
}
