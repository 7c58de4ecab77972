package org.lngca.io.internal.table;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.lngca.InvalidInputException;
import org.lngca.Message;

/**
 * Where the numbers of a text table start, and what its columns are.
 *
 * @param firstLine the line of the first sample
 * @param labels the header's cell for each column; empty without a header
 * @param text whether each column holds text
 * @param leastCells in a row; the header may name one more column than most rows have
 */
record TableLayout(
    long firstLine, List<String> labels, boolean[] text, int leastCells, List<Message> warnings) {

  /** Returns the number of columns. */
  int width() {
    return text.length;
  }

  static TableLayout detect(Dialect dialect, @Nullable Boolean header) {
    List<TextRows.Row> sample = dialect.sample();
    List<TextRows.Row> numeric =
        sample.stream()
            .filter(
                row ->
                    !row.isComment()
                        && !row.isEvent()
                        && row.cells().stream().anyMatch(Numbers::isNumber))
            .toList();
    if (numeric.isEmpty()) {
      throw new InvalidInputException("found no rows of numbers");
    }
    int cells = usualSize(numeric);
    List<TextRows.Row> body = numeric.stream().filter(row -> row.cells().size() == cells).toList();
    int width = body.stream().mapToInt(TextRows.Row::filled).max().orElseThrow();
    boolean[] text = new boolean[width];
    for (int j = 0; j < width; j++) {
      text[j] = count(body, j, Numbers::isText) > count(body, j, Numbers::isNumber);
    }
    int start = 0;
    while (start < sample.size()
        && (!isSample(sample.get(start), text) || (start > 0 && sample.get(start).isUnits()))) {
      start++;
    }
    if (start == sample.size()) {
      throw new InvalidInputException("found no rows of numbers");
    }
    TableHeader found = new TableHeader(sample, start, text, dialect.delimiter() != ' ');
    TextRows.Row names = found.choose(header);
    if (names != null && names.line() == sample.get(start).line() && ++start == sample.size()) {
      throw new InvalidInputException("found no rows of numbers below the header");
    }
    List<String> labels = names == null ? List.of() : found.labels(names, cells + 1);
    // A named column stays, even if it is empty in all the rows seen so far.
    boolean[] columns = Arrays.copyOf(text, Math.max(width, labels.size()));
    return new TableLayout(
        sample.get(start).line(),
        labels,
        columns,
        Math.min(cells, columns.length),
        found.warnings(names));
  }

  private static int usualSize(List<TextRows.Row> rows) {
    Map<Integer, Integer> counts = new HashMap<>();
    int usual = 0;
    for (TextRows.Row row : rows) {
      if (counts.merge(row.cells().size(), 1, Integer::sum) > counts.getOrDefault(usual, 0)) {
        usual = row.cells().size();
      }
    }
    return usual;
  }

  private static long count(List<TextRows.Row> rows, int column, Predicate<String> kind) {
    return rows.stream().map(row -> row.cell(column)).filter(kind).count();
  }

  /** A short or faulty row of numbers is a sample too, so that it is refused and not skipped. */
  private static boolean isSample(TextRows.Row row, boolean[] text) {
    int numbers = 0;
    int words = 0;
    int gaps = 0;
    for (int j = 0; j < row.filled(); j++) {
      String cell = row.cell(j);
      if (j >= text.length || !text[j]) {
        numbers += Numbers.isNumber(cell) ? 1 : 0;
        words += Numbers.isText(cell) ? 1 : 0;
        gaps += Numbers.isMissing(cell) ? 1 : 0;
      }
    }
    boolean full = row.filled() >= text.length;
    return !row.isComment()
        && !row.isEvent()
        && (numbers > words || (full && numbers == words && numbers + gaps > 0));
  }
}
