package org.lngca.io.internal.table;

import static org.lngca.Message.advice;
import static org.lngca.Message.option;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lngca.InvalidInputException;
import org.lngca.Message;
import org.lngca.MessageCode;
import org.lngca.internal.words.Listing;

/** Finds the row of names among the rows at the top of a text table. */
final class TableHeader {
  private static final int LEAST_NUMBERED_COLUMNS = 4;

  private final List<TextRows.Row> above;
  private final TextRows.Row first;
  private final List<TextRows.Row> below;
  private final boolean[] text;
  private final boolean delimited;

  /**
   * Looks at the first rows of a table.
   *
   * @param start the first of them that is mostly numbers
   * @param text whether each column holds text
   * @param delimited whether a space within a name leaves it one cell
   */
  TableHeader(List<TextRows.Row> sample, int start, boolean[] text, boolean delimited) {
    this.delimited = delimited;
    this.above = sample.subList(0, start);
    this.first = sample.get(start);
    this.below = sample.subList(start + 1, sample.size());
    this.text = text;
  }

  /** Returns the header, if any. The argument is what the user has stated. */
  TextRows.@Nullable Row choose(@Nullable Boolean stated) {
    if (stated != null && !stated) {
      return null;
    }
    List<TextRows.Row> fitting = fitting(0);
    // Mind Monitor names a last column that only its rows of events have.
    fitting = delimited && fitting.stream().allMatch(TextRows.Row::isUnits) ? fitting(1) : fitting;
    // Names differ from each other. A row of groups above them, or of units below, seldom does.
    for (int i = fitting.size() - 1; i >= 0; i--) {
      List<String> cells = fitting.get(i).cells().stream().filter(cell -> !cell.isEmpty()).toList();

      if (i == 0 || (Set.copyOf(cells).size() == cells.size() && !fitting.get(i).isUnits())) {
        return fitting.get(i);
      }
    }
    if (stated != null || firstRowIsNames()) {
      return first;
    }
    // numpy.savetxt writes its header as a comment.
    TextRows.Row last = above.isEmpty() ? null : above.get(above.size() - 1);
    if (last != null && last.isComment()) {
      List<String> cells = new ArrayList<>(last.cells());
      cells.set(0, cells.get(0).substring(1).strip());
      if (cells.get(0).isEmpty() && cells.size() > text.length) {
        cells.remove(0);
      }
      TextRows.Row names = new TextRows.Row(last.line(), cells);
      boolean words = cells.stream().noneMatch(Numbers::isNumber);
      return words && text.length > 1 && names.filled() == text.length ? names : null;
    }
    return null;
  }

  private List<TextRows.Row> fitting(int extraCells) {
    return above.stream().filter(row -> !row.isComment() && fits(row, extraCells)).toList();
  }

  private boolean fits(TextRows.Row row, int extraCells) {
    long named = row.cells().stream().filter(cell -> !cell.isEmpty()).count();
    boolean wideEnough = row.cells().size() >= text.length || lacksRowNames(row);
    boolean narrowEnough = row.filled() <= Math.max(text.length, first.cells().size()) + extraCells;
    return wideEnough
        && narrowEnough
        && (2 * named > text.length || (row.cell(0).isEmpty() && 2 * named == text.length));
  }

  /** R's write.table gives the column of row names no header cell. */
  private boolean lacksRowNames(TextRows.Row row) {
    return row.cells().size() == text.length - 1 && firstColumnIsIndex();
  }

  private boolean firstColumnIsIndex() {
    Set<String> seen = new HashSet<>();
    return text[0]
        || below.stream().allMatch(row -> row.cell(0).matches("\\d+") && seen.add(row.cell(0)));
  }

  private boolean firstRowIsNames() {
    if (below.isEmpty()) {
      return false;
    }
    if (first.cell(0).isEmpty() && firstColumnIsIndex()) {
      return true;
    }
    for (int j = 0; j < text.length; j++) {
      if (!text[j] && Numbers.isText(first.cell(j))) {
        throw ambiguous("has the text '" + first.cell(j) + "' among numbers");
      }
    }
    // pandas numbers unnamed columns from 0, and people number channels from 1.
    boolean numbered = countsFrom(0) || (countsFrom(1) && text.length >= LEAST_NUMBERED_COLUMNS);
    boolean wholeNumbers =
        below.stream()
            .flatMap(row -> row.cells().stream())
            .allMatch(cell -> cell.matches("[+-]?\\d*"));
    if (numbered && wholeNumbers && text.length >= LEAST_NUMBERED_COLUMNS) {
      throw ambiguous("could be column numbers or a sample");
    }
    return numbered && !wholeNumbers;
  }

  private boolean countsFrom(int origin) {
    return IntStream.range(0, text.length)
        .allMatch(j -> first.cell(j).equals(Integer.toString(origin + j)));
  }

  private InvalidInputException ambiguous(String why) {
    return new InvalidInputException(
        MessageCode.AMBIGUOUS_FILE,
        "line " + first.line() + " " + why,
        advice("; give ", option("header", "yes"), " or ", option("header", "no")));
  }

  /** Returns a label for each column, and at most so many. */
  List<String> labels(TextRows.Row header, int most) {
    List<String> labels = new ArrayList<>();
    if (lacksRowNames(header)) {
      labels.add("");
    }
    labels.addAll(header.cells().subList(0, Math.min(most, header.filled())));
    while (labels.size() < text.length) {
      labels.add("");
    }
    return labels;
  }

  /** Returns what was assumed in taking this header, or none. */
  List<Message> warnings(TextRows.@Nullable Row header) {
    long headerLine = header == null ? 0 : header.line();
    List<Message> warnings = new ArrayList<>();
    List<String> skipped =
        above.stream()
            .filter(row -> !row.isComment() && row.line() != headerLine)
            .map(row -> Long.toString(row.line()))
            .toList();
    if (!skipped.isEmpty()) {
      warnings.add(
          Message.note(
              MessageCode.SAMPLES_LEFT_OUT,
              "skipped the text above the table, on line " + Listing.of(skipped)));
    }
    if (headerLine == first.line()) {
      warnings.add(
          Message.of(
              MessageCode.FILE_GUESSED,
              "took the numbers on line " + headerLine + " as the channels' names"));
    }
    return warnings;
  }
}
