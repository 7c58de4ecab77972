package org.lngca.io.internal.table;

import java.io.Closeable;
import java.io.FilterReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CodingErrorAction;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;
import org.lngca.InvalidInputException;
import org.lngca.io.internal.Failures;

/** The rows of a text table, split at one delimiter, without its empty lines. */
public final class TextRows implements Closeable {
  private static final int SAMPLE_ROWS = 500;
  private static final int SAMPLE_CHARACTERS = 200_000;
  private static final int LEAST_SAMPLE_ROWS = 12;

  private final CSVParser parser;
  private final Iterator<CSVRecord> records;
  private final boolean spaces;

  /**
   * One row, with its cells stripped.
   *
   * @param line in the file, from 1
   */
  public record Row(long line, List<String> cells) {
    /** Returns the cell, or "" beyond the end of the row. */
    public String cell(int column) {
      return column < cells.size() ? cells.get(column) : "";
    }

    /** Returns the number of cells up to the last that is not empty. */
    public int filled() {
      int filled = cells.size();
      while (filled > 0 && cells.get(filled - 1).isEmpty()) {
        filled--;
      }
      return filled;
    }

    /**
     * Returns whether this is a time and a text far apart, as Muse's apps write between samples.
     */
    boolean isEvent() {
      int last = filled() - 1;
      return last > 2
          && cell(1).isEmpty()
          && cells.subList(1, last).stream().allMatch(String::isEmpty)
          && Numbers.isText(cell(last));
    }

    /** Returns whether every cell is a unit in brackets, or a dash for none. */
    public boolean isUnits() {
      return cells.stream().allMatch(cell -> cell.matches("-?|[(\\[].*"));
    }

    /** Returns the number in a cell, with either decimal mark, or else NaN. */
    public double number(int column) {
      return column < 0 ? Double.NaN : Numbers.parse(cell(column).replace(',', '.'), '.');
    }

    /** Returns whether a cell is empty or n/a, or the table has no such column. */
    public boolean lacks(int column) {
      return column < 0 || Numbers.isMissing(cell(column));
    }

    /** Returns the cells as the names of columns: in lower case, and without a unit. */
    public List<String> names() {
      return cells.stream()
          .map(
              cell ->
                  cell.toLowerCase(Locale.ROOT)
                      .replaceFirst("(?s)[(\\[].*|[ _](mm|cm|m|deg|rad)$", "")
                      .strip())
          .toList();
    }

    /** A spreadsheet's #N/A starts like a comment, but belongs to a sample. */
    public boolean isComment() {
      return cell(0).startsWith("#") && !Numbers.isMissing(cell(0));
    }
  }

  /** Opens a file. A lenient reader lets a quotation run to the end of the file. */
  TextRows(Path file, Charset charset, char delimiter, boolean lenient) throws IOException {
    spaces = delimiter == ' ';
    CSVFormat format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(delimiter)
            .setIgnoreSurroundingSpaces(!spaces)
            .setTrailingData(true)
            .setLenientEof(lenient)
            .get();
    // A wrong code page can only garble names, but broken Unicode means a wrong guess or damage.
    CodingErrorAction onError =
        charset.name().contains("UTF") ? CodingErrorAction.REPORT : CodingErrorAction.REPLACE;
    CharsetDecoder decoder =
        charset.newDecoder().onMalformedInput(onError).onUnmappableCharacter(onError);
    Reader text = new InputStreamReader(Files.newInputStream(file), decoder);
    parser = format.parse(new Blanks(text, spaces));
    records = parser.iterator();
  }

  /** Returns enough of the first rows to tell the layout by, without the blank ones. */
  static List<Row> sample(Path file, Charset charset, char delimiter) throws IOException {
    List<Row> rows = new ArrayList<>();
    try (TextRows text = new TextRows(file, charset, delimiter, true)) {
      long characters = 0;
      while (rows.size() < LEAST_SAMPLE_ROWS
          || (rows.size() < SAMPLE_ROWS && characters < SAMPLE_CHARACTERS)) {
        Row row = text.next();
        if (row == null) {
          break;
        }
        // Comments can run to any length, and tell nothing about the table but its header.
        if (!rows.isEmpty() && row.isComment() && rows.get(rows.size() - 1).isComment()) {
          rows.remove(rows.size() - 1);
        }
        if (row.filled() > 0) {
          rows.add(row);
          characters += row.isComment() ? 0 : row.cells().stream().mapToInt(String::length).sum();
        }
      }
    }
    return rows;
  }

  /** Returns every row that is not blank, of a table that is small. */
  public static List<Row> all(Path file, Charset charset, char delimiter) throws IOException {
    List<Row> rows = new ArrayList<>();
    try (TextRows text = new TextRows(file, charset, delimiter, false)) {
      for (Row row = text.next(); row != null; row = text.next()) {
        if (row.filled() > 0) {
          rows.add(row);
        }
      }
    }
    return rows;
  }

  /** Returns the next row, or null at the end. */
  @Nullable Row next() throws IOException {
    long before = parser.getCurrentLineNumber();
    try {
      if (!records.hasNext()) {
        return null;
      }
    } catch (UncheckedIOException e) {
      if (e.getCause() instanceof CSVException) {
        throw new InvalidInputException(
            "a quotation mark on or after line " + (before + 1) + " is never closed", e);
      }
      throw new IOException(Failures.reason(Objects.requireNonNull(e.getCause())), e.getCause());
    }
    List<String> cells = new ArrayList<>();
    for (String cell : records.next().values()) {
      if (!(spaces && cell.isEmpty())) {
        cells.add(strip(cell));
      }
    }
    return new Row(parser.getCurrentLineNumber(), cells);
  }

  private static String strip(String cell) {
    return Formulas.restore(cell.replace('\u00a0', ' ').strip());
  }

  @Override
  public void close() throws IOException {
    parser.close();
  }

  /** Turns byte-order marks, DOS's end mark and, between spaced cells, tabs into spaces. */
  private static final class Blanks extends FilterReader {
    private final boolean tabs;

    Blanks(Reader text, boolean tabs) {
      super(text);
      this.tabs = tabs;
    }

    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
      int count = in.read(buffer, offset, length);
      for (int i = offset; i < offset + count; i++) {
        if (buffer[i] == '\ufeff' || buffer[i] == '\u001a' || (tabs && buffer[i] == '\t')) {
          buffer[i] = ' ';
        }
      }
      return count;
    }
  }
}
