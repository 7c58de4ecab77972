package org.lngca.batch.internal;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.lngca.InvalidInputException;
import org.lngca.Message;
import org.lngca.MessageCode;
import org.lngca.internal.words.Listing;
import org.lngca.io.internal.Failures;

/** Reads a user's copy of components.csv, whose column "remove" marks the sources that go. */
public final class LabelTable {
  private static final List<String> COLUMNS = List.of("name", "source", "remove");
  private static final Set<String> YES = Set.of("yes", "y", "true", "1", "x");
  private static final Set<String> NO = Set.of("", "no", "n", "false", "0");

  private final Map<String, Found> analyses;

  /** The analyses by what a spreadsheet leaves of their names. */
  private final Map<String, List<String>> saved;

  private final Map<String, Map<Integer, Boolean>> marks = new HashMap<>();

  private LabelTable(Map<String, Found> analyses) {
    this.analyses = analyses;
    saved = analyses.keySet().stream().collect(Collectors.groupingBy(LabelTable::asSaved));
  }

  /** Returns the table's choice. The code page is for a file that is not Unicode. */
  public static Choice read(Path file, StoredBatch study, @Nullable Charset codePage) {
    try {
      Sheet sheet =
          Sheet.parse(Sheet.lines(file, codePage), List.of("remove"), cell -> false)
              .filter(
                  own ->
                      COLUMNS.stream()
                          .allMatch(name -> Collections.frequency(own.header(), name) == 1))
              .orElseThrow(
                  () ->
                      new InvalidInputException(
                          "it must have one column each called name, source and remove; edit a copy"
                              + " of "
                              + Overview.COMPONENTS
                              + ", and save it as CSV"));
      LabelTable table = new LabelTable(study.findings().analyses());
      sheet.rows().forEach(table::take);
      return table.choice(file);
    } catch (IOException e) {
      throw Failures.unreadable(file, e);
    } catch (InvalidInputException e) {
      throw Failures.after(file + ": ", e);
    }
  }

  /** A spreadsheet takes the name 007 for a number, and saves it as 7. */
  private static String asSaved(String name) {
    return Normalizer.normalize(Sheet.trim(name), Normalizer.Form.NFC)
        .replaceFirst("^0+(?=\\d+$)", "");
  }

  private void take(Sheet.Line row) {
    String name = row.cell("name");
    List<String> alike =
        analyses.containsKey(name) ? List.of(name) : saved.getOrDefault(asSaved(name), List.of());
    if (alike.size() != 1) {
      throw row.refusal("names no source: there is no result called '" + name + "'");
    }
    List<Found.Source> sources = Objects.requireNonNull(analyses.get(alike.get(0))).sources();
    String text = row.cell("source").replaceFirst("[.,]0*$", "");
    int number = text.matches("\\d{1,9}") ? Integer.parseInt(text) : 0;
    if (number < 1 || number > sources.size()) {
      throw row.refusal(
          "names no source: "
              + name
              + " has "
              + sources.size()
              + ", and none is '"
              + row.cell("source")
              + "'");
    }
    requireSameFit(row, sources.get(number - 1));
    String mark = row.cell("remove").toLowerCase(Locale.ROOT);
    if (!YES.contains(mark) && !NO.contains(mark)) {
      throw row.refusal("has '" + row.cell("remove") + "' under remove; write yes or no");
    }
    Boolean earlier =
        marks
            .computeIfAbsent(alike.get(0), first -> new HashMap<>())
            .put(number, YES.contains(mark));
    if (earlier != null && earlier != YES.contains(mark)) {
      throw row.refusal("contradicts an earlier line about source " + number + " of " + name);
    }
  }

  /**
   * Another fit numbers its sources otherwise. Spreadsheets round, and garble numbers of another
   * locale, so only a plain fraction is compared, to its own last digit.
   */
  private static void requireSameFit(Sheet.Line row, Found.Source source) {
    String cell = row.cell("discrepancy").replace(',', '.');
    if (cell.matches("0\\.\\d{1,20}")) {
      double slack =
          Math.max(Math.pow(10, 2.0 - cell.length()), 1e-3 * Math.abs(source.discrepancy()));
      if (Math.abs(Double.parseDouble(cell) - source.discrepancy()) > slack) {
        throw row.refusal(
            "has another discrepancy than that source, so the table is from another fit, whose"
                + " numbers mean other sources; mark a new copy of "
                + Overview.COMPONENTS);
      }
    }
  }

  private Choice choice(Path file) {
    List<String> absent =
        analyses.entrySet().stream()
            .filter(
                each -> !marks.containsKey(each.getKey()) && !each.getValue().sources().isEmpty())
            .map(Map.Entry::getKey)
            .toList();
    Message warning =
        Message.of(
            MessageCode.NO_SOURCES,
            file
                + " has no row for "
                + Listing.of(absent)
                + ", so nothing is removed there; add any that should go");
    return new Choice(
        (name, found) ->
            found.sources().stream()
                .filter(
                    source ->
                        marks.getOrDefault(name, Map.of()).getOrDefault(source.number(), false))
                .toList(),
        absent.isEmpty() ? List.of() : List.of(warning));
  }
}
