package org.lngca.io.internal.bids;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import org.lngca.InvalidInputException;
import org.lngca.io.internal.table.TableOptions;
import org.lngca.io.internal.table.TextRows;
import org.lngca.io.internal.table.TextRows.Row;
import org.lngca.io.internal.table.Texts;

/**
 * A .tsv sidecar, also as a spreadsheet saves it again.
 *
 * @param header in lower case, and without what separates words
 */
record SidecarTable(List<String> header, List<Row> rows) {
  /** Reads the rows below the first that names all of these columns. */
  static SidecarTable read(Path file, List<String> required) throws IOException {
    Charset charset = Texts.encoding(file, null);
    for (int i = 0; i < TableOptions.DELIMITERS.length(); i++) {
      List<Row> rows =
          TextRows.all(file, charset, TableOptions.DELIMITERS.charAt(i)).stream()
              .dropWhile(row -> !row.names().containsAll(required))
              .toList();
      if (!rows.isEmpty()) {
        return new SidecarTable(
            rows.get(0).names().stream().map(name -> name.replaceAll("[ ._-]", "")).toList(),
            rows.stream().skip(1).filter(row -> !row.isComment() && !row.isUnits()).toList());
      }
    }
    throw new InvalidInputException("it has no header with " + String.join(" and ", required));
  }

  /** Returns a cell, or "" if it is n/a or the table has no such column. */
  String text(Row row, String column) {
    int at = header.indexOf(column);
    if (at >= row.cells().size() || row.filled() > header.size()) {
      throw new InvalidInputException(
          "line "
              + row.line()
              + " has "
              + row.cells().size()
              + " cells, but the header has "
              + header.size());
    }
    return at < 0 || row.cell(at).equalsIgnoreCase("n/a") ? "" : row.cell(at);
  }

  /** Returns the number in a cell, or NaN if it has none. */
  double number(Row row, String column) {
    int at = header.indexOf(column);
    if (!text(row, column).isEmpty() && !row.lacks(at) && !Double.isFinite(row.number(at))) {
      throw refusal(row, column, "a number");
    }
    return row.number(at);
  }

  InvalidInputException refusal(Row row, String column, String expected) {
    return new InvalidInputException(
        "the "
            + column
            + " on line "
            + row.line()
            + " is '"
            + row.cell(header.indexOf(column))
            + "', not "
            + expected);
  }
}
