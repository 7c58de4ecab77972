package org.lngca.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import org.lngca.Message;

/**
 * Where a command writes: results to out, progress and warnings to err.
 *
 * @param terminal whether err is a terminal, on which a line can be redrawn
 */
record Streams(PrintWriter out, PrintWriter err, boolean terminal) {

  /** Java cannot tell whether standard error alone is a terminal, so the launcher says. */
  static Streams standard() {
    return new Streams(
        utf8(new StandardOutput()),
        utf8(new FileOutputStream(FileDescriptor.err)),
        Boolean.getBoolean("lngca.terminal"));
  }

  private static PrintWriter utf8(OutputStream stream) {
    return new PrintWriter(stream, false, StandardCharsets.UTF_8);
  }

  /** Prints one line of results, the same in every locale. */
  @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency of its own.
  void print(String format, Object... values) {
    out.print(String.format(Locale.ROOT, format, values) + "\n");
    out.flush();
  }

  void warn(String message) {
    report("warning", message);
  }

  void tell(Message message) {
    report(message.isNote() ? "note" : "warning", message.text());
  }

  /** Prints one line on err. Messages quote files, whose control characters must not get out. */
  void report(String kind, String message) {
    err.print("lngca: " + kind + ": " + message.strip().replaceAll("\\p{Cc}+", " ") + "\n");
    err.flush();
  }
}
