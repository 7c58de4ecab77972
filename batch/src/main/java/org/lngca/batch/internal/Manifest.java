package org.lngca.batch.internal;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lngca.InvalidInputException;
import org.lngca.io.internal.Failures;
import org.lngca.io.internal.signal.Source;

/** A list of inputs: one on each line, or a table with a column of them and perhaps of names. */
final class Manifest {
  private static final List<String> INPUT_COLUMNS = List.of("input", "path", "file", "filename");
  private static final String NAME_COLUMN = "name";

  private Manifest() {}

  /** Returns the inputs as they are written, with any names. */
  static List<Item> read(Path file, @Nullable Charset codePage) {
    try {
      List<String> lines = Sheet.lines(Source.plain(file).content(), codePage);
      List<Item> items =
          Sheet.parse(lines, INPUT_COLUMNS, cell -> cell.startsWith("#"))
              .map(Manifest::items)
              .orElseGet(() -> list(lines));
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
        .map(
            line -> Sheet.trim(line.replaceFirst("[,;\t ]+$", "")).replaceFirst("^\"(.*)\"$", "$1"))
        .filter(line -> !line.isEmpty() && !line.startsWith("#"))
        .map(line -> item("", line))
        .toList();
  }

  private static List<Item> items(Sheet table) {
    String input =
        INPUT_COLUMNS.stream().filter(table.header()::contains).findFirst().orElseThrow();
    List<Item> items = new ArrayList<>();
    for (Sheet.Line row : table.rows()) {
      if (row.cell(input).isEmpty()) {
        throw row.refusal("names no input");
      }
      items.add(item(row.cell(NAME_COLUMN), row.cell(input)));
    }
    return items;
  }

  private static Item item(String name, String place) {
    return new Item(name, place.replace('\\', '/'));
  }
}
