package org.lngca.io.internal.table;

import static org.lngca.Message.advice;
import static org.lngca.Message.option;

import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.lngca.InvalidInputException;
import org.lngca.Message;
import org.lngca.MessageCode;
import org.lngca.internal.words.Listing;
import org.lngca.io.internal.signal.Source;

/** The cells of a text table as numbers, with NaN for all else, and the lines they came from. */
final class Table {

  private static final int MOST_FAULTS_KEPT = 10_000;
  private static final int MOST_QUOTED = 40;

  private static final Pattern SUMMARY =
      Pattern.compile("(?i)((grand )?totals?|sum|mean|average):?");

  private final Path file;
  private final Charset charset;
  private final Dialect dialect;
  private final TableLayout layout;
  private final List<double[]> rows = new ArrayList<>();
  private final List<String> rowLabels = new ArrayList<>();
  private final Map<Long, String> faults = new HashMap<>();
  private final List<Message> warnings;
  private final int[] emptyCells;
  private long[] lines = new long[64];

  private Table(Path file, Charset charset, Dialect dialect, TableLayout layout) {
    this.file = file;
    this.emptyCells = new int[layout.width()];
    this.charset = charset;
    this.dialect = dialect;
    this.layout = layout;
    this.warnings = new ArrayList<>(layout.warnings());
  }

  static Table read(Path file, TableOptions options) throws IOException {
    byte[] head = Source.plain(file).head();
    Charset charset = Texts.encoding(file, options.encoding());
    Object remedy = advice("; for text in another encoding, give ", option("encoding"));
    if (new String(head, charset).chars().anyMatch(c -> c < '\t')) {
      throw new InvalidInputException(
          MessageCode.BAD_FILE, Source.unknownFormat().message(), remedy);
    }
    TableSize.requireMemory(file);
    try {
      return read(file, charset, options);
    } catch (IOException e) {
      if (e.getCause() instanceof CharacterCodingException) {
        throw new InvalidInputException(
            Message.of(
                MessageCode.BAD_FILE,
                "the text is truncated or damaged, or is not " + charset,
                remedy),
            e);
      }
      throw e;
    }
  }

  private static Table read(Path file, Charset charset, TableOptions options) throws IOException {
    Dialect dialect = Dialect.detect(file, charset, options);
    Table table = new Table(file, charset, dialect, TableLayout.detect(dialect, options.header()));
    // Digits are the same in every code page, so a wrong one can only garble names.
    if (options.encoding() == null && charset.equals(Texts.WESTERN)) {
      table.warnings.add(
          Message.of(
              MessageCode.FILE_GUESSED,
              "the file is not UTF-8, so its names were read as " + charset,
              advice("; ", option("encoding"), " overrides that")));
    }
    List<String> skipped = new ArrayList<>();
    List<String> events = new ArrayList<>();
    int skippedInside = 0;
    int firstSummary = -1;
    try (TextRows text = new TextRows(file, charset, dialect.delimiter(), false)) {
      for (TextRows.Row row = text.next(); row != null; row = text.next()) {
        if (row.line() < table.layout.firstLine()) {
          continue;
        }
        if (row.isEvent() && !row.isComment()) {
          events.add(Long.toString(row.line()));
        } else if (row.filled() > 0 && !row.isComment()) {
          if (firstSummary < 0 && table.isSummary(row)) {
            firstSummary = table.rows.size();
          }
          table.add(row, dialect.decimal());
          skippedInside = skipped.size();
        } else if (row.cells().size() > 1) {
          skipped.add(Long.toString(row.line()));
        }
      }
    }
    // Anywhere but in the last row alone, such a word is an ordinary label.
    if (firstSummary > 0 && firstSummary == table.rows.size() - 1) {
      table.dropSummary();
    }
    if (!events.isEmpty()) {
      table.warnings.add(
          Message.note(
              MessageCode.SAMPLES_LEFT_OUT,
              "skipped the rows with an event and no values, on line " + Listing.of(events)));
    }
    // A row of empty cells, or one that starts with #, might have been meant as a sample.
    if (skippedInside > 0) {
      table.warnings.add(
          Message.of(
              MessageCode.SAMPLES_LEFT_OUT,
              "skipped empty cells or a comment on line "
                  + Listing.of(skipped.subList(0, skippedInside))));
    }
    return table;
  }

  /** A spreadsheet's row of totals would be one huge outlier, and so be found as a source. */
  private boolean isSummary(TextRows.Row row) {
    for (int j = 0; j < layout.width(); j++) {
      if ((j == 0 || layout.text()[j]) && SUMMARY.matcher(row.cell(j)).matches()) {
        return true;
      }
    }
    return false;
  }

  private void dropSummary() {
    int last = rows.size() - 1;
    rows.remove(last);
    if (!rowLabels.isEmpty()) {
      rowLabels.remove(last);
    }
    warnings.add(
        Message.note(
            MessageCode.SAMPLES_LEFT_OUT,
            "left out the row of totals or means on line " + lines[last]));
  }

  private void add(TextRows.Row row, char decimal) {
    int width = layout.width();
    if (row.cells().size() < layout.leastCells() || row.filled() > width) {
      int found = row.cells().size() < layout.leastCells() ? row.cells().size() : row.filled();
      throw new InvalidInputException(
          "line "
              + row.line()
              + " has "
              + found
              + (found == 1 ? " cell" : " cells")
              + ", but the table has "
              + width
              + " columns");
    }
    double[] values = new double[width];
    for (int j = 0; j < width; j++) {
      values[j] = layout.text()[j] ? Double.NaN : Numbers.parse(row.cell(j), decimal);
      emptyCells[j] += row.cell(j).isEmpty() ? 1 : 0;
      if (!layout.text()[j] && !Double.isFinite(values[j]) && faults.size() < MOST_FAULTS_KEPT) {
        faults.put((long) rows.size() * width + j, row.cell(j));
      }
    }
    if (layout.text()[0]) {
      rowLabels.add(row.cell(0));
    }
    if (rows.size() == lines.length) {
      lines = Arrays.copyOf(lines, 2 * lines.length);
    }
    lines[rows.size()] = row.line();
    rows.add(values);
  }

  Path file() {
    return file;
  }

  /** Returns the share of a column's cells that are empty. */
  double emptyShare(int column) {
    return (double) emptyCells[column] / rows.size();
  }

  Charset charset() {
    return charset;
  }

  Dialect dialect() {
    return dialect;
  }

  TableLayout layout() {
    return layout;
  }

  /** Returns the rows themselves, which the caller may take over. */
  List<double[]> rows() {
    return rows;
  }

  /** Returns the first column if it holds text, otherwise nothing. */
  List<String> rowLabels() {
    return rowLabels;
  }

  List<Message> warnings() {
    return warnings;
  }

  long line(int row) {
    return lines[row];
  }

  /** Returns whether the first column is headed as R and pandas head their row names. */
  boolean hasIndexColumn() {
    List<String> labels = layout.labels();
    return labels.size() > 1 && (labels.get(0).isEmpty() || labels.get(0).equals("Unnamed: 0"));
  }

  /** Returns what stands in a cell that is not a finite number. */
  String describe(int row, int column) {
    String cell = faults.get((long) row * layout.width() + column);
    if (cell == null) {
      return layout.text()[column] ? "text" : "a missing or non-finite value";
    }
    if (cell.isEmpty()) {
      return "an empty cell";
    }
    boolean overflow = Double.isInfinite(Numbers.parse(cell.replace(',', '.'), '.'));
    return (Numbers.isMissing(cell) || overflow
            ? "the non-finite value "
            : "the unreadable number ")
        + quoted(cell);
  }

  static String quoted(String cell) {
    return "'"
        + (cell.length() > MOST_QUOTED ? cell.substring(0, MOST_QUOTED) + "..." : cell)
        + "'";
  }
}
