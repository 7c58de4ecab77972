package org.lngca.io.internal.table;

import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.lngca.io.internal.signal.SignalFile;
import org.lngca.io.internal.signal.Source;

/**
 * Writes a text table again with other numbers in some cells. Every other character stays: titles,
 * comments, quotation marks, spacing and line ends. A CSV library would normalise them all.
 */
public final class TableCopy {
  private final Table table;
  private final Cells cells;
  private final Writer out;
  private final char delimiter;

  /** The text of each cell of the current row, and what follows each. */
  private final List<String> pieces = new ArrayList<>();

  private int row;

  /** Gives the new value of a cell, or NaN to leave it. */
  @FunctionalInterface
  private interface Cells {
    double at(int row, int column);
  }

  private TableCopy(Table table, Cells cells, Writer out) {
    this.table = table;
    this.cells = cells;
    this.out = out;
    this.delimiter = table.dialect().delimiter();
  }

  public static boolean isTable(SignalFile file) {
    return file instanceof TableFile || file instanceof TransposedTableFile;
  }

  /**
   * Writes the copy.
   *
   * @param values samples × all the file's channels
   */
  public static void write(OutputStream out, SignalFile file, double[][] values)
      throws IOException {
    Table table;
    Cells cells;
    if (file instanceof TransposedTableFile transposed) {
      table = transposed.table();
      int[] columns = transposed.columns();
      cells =
          (row, column) -> {
            int sample = Arrays.binarySearch(columns, column);
            return sample < 0 ? Double.NaN : values[sample][row];
          };
    } else {
      table = ((TableFile) file).table();
      cells = (row, column) -> column < values[row].length ? values[row][column] : Double.NaN;
    }
    Source source = Source.plain(table.file());
    Charset charset = lossless(table.charset(), source);
    Writer text = new BufferedWriter(new OutputStreamWriter(out, charset));
    try (BufferedReader in =
        new BufferedReader(
            new InputStreamReader(Files.newInputStream(source.content()), charset))) {
      new TableCopy(table, cells, text).copy(in);
    }
    text.flush();
  }

  /** Returns an encoding that writes the very bytes that it read, even after a wrong guess. */
  private static Charset lossless(Charset charset, Source source) {
    String order = source.has(0, "\u00ff\u00fe") ? "LE" : "BE";
    return switch (charset.name()) {
      case "UTF-16" -> Charset.forName("UTF-16" + order);
      case "UTF-32" -> Charset.forName("X-UTF-32" + order + "-BOM");
      default ->
          charset.canEncode() && charset.newEncoder().maxBytesPerChar() > 1
              ? charset
              : StandardCharsets.ISO_8859_1;
    };
  }

  /** Splits rows and counts lines as {@link TextRows} does. */
  private void copy(BufferedReader in) throws IOException {
    StringBuilder cell = new StringBuilder();
    long line = 1;
    boolean quoted = false;
    boolean mayQuote = true;
    int previous = 0;
    for (int next = in.read(); next >= 0; previous = next, next = in.read()) {
      char c = (char) next;
      boolean lineEnd = c == '\r' || c == '\n';
      if (!quoted && (lineEnd || c == delimiter || (delimiter == ' ' && isBlank(c)))) {
        pieces.add(cell.toString());
        pieces.add(String.valueOf(c));
        cell.setLength(0);
        mayQuote = true;
        if (lineEnd) {
          writeRow(c == '\n' && previous == '\r' ? 0 : line);
        }
      } else {
        cell.append(c);
        if (c == '"' && (quoted || mayQuote)) {
          // A doubled mark closes the quotation and opens it again.
          quoted = !quoted;
          mayQuote = true;
        } else if (!isBlank(c) || previous == '"') {
          mayQuote = false;
        }
      }
      line += c == '\r' || (c == '\n' && previous != '\r') ? 1 : 0;
    }
    pieces.add(cell.toString());
    pieces.add("");
    writeRow(line);
    if (row != table.rows().size()) {
      throw new IOException("the input has changed since it was read");
    }
  }

  private static boolean isBlank(char c) {
    return c == ' ' || c == '\t' || c == '\ufeff' || c == '\u001a';
  }

  private void writeRow(long line) throws IOException {
    boolean sample = row < table.rows().size() && table.line(row) == line;
    int column = 0;
    for (int k = 0; k < pieces.size(); k += 2) {
      String cell = pieces.get(k);
      boolean counted = sample && !(delimiter == ' ' && (cell.isEmpty() || cell.equals("\"\"")));
      out.write(counted ? replaced(cell, cells.at(row, column++)) : cell);
      out.write(pieces.get(k + 1));
    }
    row += sample ? 1 : 0;
    pieces.clear();
  }

  private String replaced(String cell, double value) {
    int start = 0;
    int end = cell.length();
    while (start < end && isWrapping(cell.charAt(start))) {
      start++;
    }
    while (start < end && isWrapping(cell.charAt(end - 1))) {
      end--;
    }
    char decimal = table.dialect().decimal();
    if (!Double.isFinite(value) || Numbers.parse(cell.substring(start, end), decimal) == value) {
      return cell;
    }
    String number = Double.toString(value).replace('.', decimal);
    boolean needsQuotes = decimal == delimiter && cell.indexOf('"') < 0;
    return cell.substring(0, start)
        + (needsQuotes ? '"' + number + '"' : number)
        + cell.substring(end);
  }

  private static boolean isWrapping(char c) {
    return isBlank(c) || c == '"' || c == '\u00a0';
  }
}
