package org.lngca.batch.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVPrinter;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;
import org.lngca.InvalidInputException;
import org.lngca.io.internal.table.Formulas;
import org.lngca.io.internal.table.Texts;

/**
 * A table with named columns, to and from the text that a spreadsheet opens and saves.
 *
 * @param header the columns' names, in small letters
 */
record Sheet(List<String> header, List<Line> rows) {
  /** Stands between the entries of a list in one cell. A comma could make a number of them. */
  static final String LIST_SEPARATOR = " | ";

  private static final List<String> DELIMITERS = List.of(",", ";", "\t", "|");
  private static final int MOST_TITLE_LINES = 10;
  private static final int MOST_ROW_LINES = 100;

  /** A row, and the line from 1 on which it begins. */
  record Line(int number, Map<String, String> cells) {
    String cell(String column) {
      return cells.getOrDefault(column, "");
    }

    InvalidInputException refusal(String why) {
      return new InvalidInputException("line " + number + " " + why);
    }
  }

  /** Returns the text of a table. A row that lacks a column has an empty cell there. */
  static String format(List<String> columns, Stream<Map<String, Object>> rows) throws IOException {
    StringBuilder text = new StringBuilder();
    CSVFormat format = CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get();
    try (CSVPrinter out = new CSVPrinter(text, format)) {
      out.printRecord(columns);
      for (Iterator<Map<String, Object>> each = rows.iterator(); each.hasNext(); ) {
        Map<String, Object> row = each.next();
        out.printRecord(columns.stream().map(name -> cell(row.getOrDefault(name, ""))));
      }
    }
    return text.toString();
  }

  private static String cell(Object value) {
    return Formulas.disarm(
        value instanceof List<?> list
            ? list.stream().map(String::valueOf).collect(Collectors.joining(LIST_SEPARATOR))
            : String.valueOf(value));
  }

  /** Returns the lines of a file. The code page is for one that is not Unicode. */
  static List<String> lines(Path file, @Nullable Charset codePage) throws IOException {
    // Some spreadsheet exports end in Ctrl-Z.
    return Texts.decode(Files.readAllBytes(file), codePage).replace("\u001a", "").lines().toList();
  }

  /**
   * Returns the table below the first line that has one of some columns, with any delimiter.
   *
   * @param remark says by its first cell that a row is none of the table's
   */
  static Optional<Sheet> parse(List<String> lines, List<String> columns, Predicate<String> remark) {
    for (int top = 0; top < Math.min(lines.size(), MOST_TITLE_LINES + 1); top++) {
      for (String delimiter : DELIMITERS) {
        List<String> header =
            cells(lines.get(top).toLowerCase(Locale.ROOT), delimiter).orElse(List.of());
        if (columns.stream().anyMatch(header::contains) && !remark.test(header.get(0))) {
          return Optional.of(new Sheet(header, rows(lines, top + 1, delimiter, header, remark)));
        }
      }
    }
    return Optional.empty();
  }

  private static List<Line> rows(
      List<String> lines,
      int first,
      String delimiter,
      List<String> header,
      Predicate<String> remark) {
    List<Line> rows = new ArrayList<>();
    int next = first;
    while (next < lines.size()) {
      int start = next;
      Line line = new Line(start + 1, new HashMap<>());
      Optional<List<String>> parsed = Optional.empty();
      // A quoted cell, such as a note, may hold line breaks.
      while (parsed.isEmpty() && next < Math.min(lines.size(), start + MOST_ROW_LINES)) {
        parsed = cells(String.join("\n", lines.subList(start, ++next)), delimiter);
      }
      List<String> row = parsed.orElseThrow(() -> line.refusal("has a misplaced quote"));
      if (row.stream().allMatch(String::isEmpty) || remark.test(row.get(0))) {
        continue;
      }
      if (row.stream().skip(header.size()).anyMatch(cell -> !cell.isEmpty())) {
        throw line.refusal("has more cells than the header");
      }
      for (int j = 0; j < Math.min(row.size(), header.size()); j++) {
        line.cells().putIfAbsent(header.get(j), Formulas.restore(row.get(j)));
      }
      rows.add(line);
    }
    return rows;
  }

  private static Optional<List<String>> cells(String line, String delimiter) {
    CSVFormat format =
        CSVFormat.DEFAULT.builder().setDelimiter(delimiter).setIgnoreSurroundingSpaces(true).get();
    try (CSVParser parser = CSVParser.parse(line, format)) {
      return Optional.of(parser.stream().flatMap(CSVRecord::stream).map(Sheet::trim).toList());
    } catch (IOException | UncheckedIOException malformed) {
      return Optional.empty();
    }
  }

  static String trim(String text) {
    return text.replaceAll("^[\\h\\u200b]+|[\\h\\u200b]+$", "");
  }
}
