package org.lngca.batch.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;
import org.lngca.InvalidInputException;
import org.lngca.io.internal.Failures;
import org.lngca.io.internal.signal.Source;
import org.lngca.io.internal.table.Texts;

/** A list of inputs: one on each line, or a table with a column of them and perhaps of names. */
final class Manifest {
  private static final List<String> INPUT_COLUMNS = List.of("input", "path", "file", "filename");
  private static final String NAME_COLUMN = "name";
  private static final List<String> DELIMITERS = List.of(",", ";", "\t", "|");
  private static final int MOST_TITLE_LINES = 10;
  private static final int MOST_ROW_LINES = 100;

  private Manifest() {}

  /** Returns the inputs as they are written, with any names. */
  static List<Item> read(Path file, @Nullable Charset codePage) {
    try {
      String text = Texts.decode(Files.readAllBytes(Source.plain(file).content()), codePage);
      // Some spreadsheet exports end in Ctrl-Z.
      List<String> lines = text.replace("\u001a", "").lines().toList();
      List<Item> items = table(lines).orElseGet(() -> list(lines));
      if (items.isEmpty()) {
        throw new InvalidInputException("it lists no input");
      }
      return items;
    } catch (IOException e) {
      throw Failures.unreadable(file, e);
    } catch (InvalidInputException e) {
      throw Failures.after("the manifest " + file + ": ", e);
    }
  }

  private static List<Item> list(List<String> lines) {
    return lines.stream()
        .map(line -> trim(line.replaceFirst("[,;\t ]+$", "")).replaceFirst("^\"(.*)\"$", "$1"))
        .filter(line -> !line.isEmpty() && !line.startsWith("#"))
        .map(line -> item("", line))
        .toList();
  }

  private static Optional<List<Item>> table(List<String> lines) {
    for (int top = 0; top < Math.min(lines.size(), MOST_TITLE_LINES + 1); top++) {
      for (String delimiter : DELIMITERS) {
        List<String> header =
            cells(lines.get(top).toLowerCase(Locale.ROOT), delimiter).orElse(List.of());
        Optional<String> column = INPUT_COLUMNS.stream().filter(header::contains).findFirst();
        if (column.isPresent() && !isComment(header)) {
          return Optional.of(rows(lines, top + 1, delimiter, header, header.indexOf(column.get())));
        }
      }
    }
    return Optional.empty();
  }

  private static List<Item> rows(
      List<String> lines, int first, String delimiter, List<String> header, int input) {
    List<Item> items = new ArrayList<>();
    int next = first;
    while (next < lines.size()) {
      String line = "line " + (next + 1);
      int start = next;
      Optional<List<String>> parsed = Optional.empty();
      // A quoted cell, such as a note, may hold line breaks.
      while (parsed.isEmpty() && next < Math.min(lines.size(), start + MOST_ROW_LINES)) {
        parsed = cells(String.join("\n", lines.subList(start, ++next)), delimiter);
      }
      List<String> row =
          parsed.orElseThrow(() -> new InvalidInputException(line + " has a misplaced quote"));
      if (isComment(row) || row.stream().allMatch(String::isEmpty)) {
        continue;
      }
      if (row.stream().skip(header.size()).anyMatch(cell -> !cell.isEmpty())) {
        throw new InvalidInputException(line + " has more cells than the header");
      }
      if (cell(row, input).isEmpty()) {
        throw new InvalidInputException(line + " names no input");
      }
      items.add(item(cell(row, header.indexOf(NAME_COLUMN)), cell(row, input)));
    }
    return items;
  }

  private static Optional<List<String>> cells(String line, String delimiter) {
    CSVFormat format =
        CSVFormat.DEFAULT.builder().setDelimiter(delimiter).setIgnoreSurroundingSpaces(true).get();
    try (CSVParser parser = CSVParser.parse(line, format)) {
      return Optional.of(parser.stream().flatMap(CSVRecord::stream).map(Manifest::trim).toList());
    } catch (IOException | UncheckedIOException malformed) {
      return Optional.empty();
    }
  }

  private static boolean isComment(List<String> row) {
    return cell(row, 0).startsWith("#");
  }

  private static String cell(List<String> row, int column) {
    return column >= 0 && column < row.size() ? row.get(column) : "";
  }

  private static String trim(String text) {
    return text.replaceAll("^[\\h\\u200b]+|[\\h\\u200b]+$", "");
  }

  private static Item item(String name, String place) {
    return new Item(name, place.replace('\\', '/'));
  }
}
