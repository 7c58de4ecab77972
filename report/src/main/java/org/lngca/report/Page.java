package org.lngca.report;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.lngca.LngcaModel;
import org.lngca.Message;
import org.lngca.inspect.internal.series.SourceSeries;
import org.lngca.inspect.internal.series.TimeAxis;
import org.lngca.io.ChannelInfo.Position;
import org.lngca.io.StoredResult;
import org.lngca.io.StoredTest;
import org.lngca.io.Suggestion;
import org.lngca.io.internal.Json;
import org.lngca.io.internal.signal.Workspace;

/** Fills the report's template from a stored result. */
final class Page {
  /** The options that say how to read a file, which a command must repeat. */
  private static final List<String> READING =
      List.of("header", "delimiter", "decimal", "encoding", "variable");

  private Page() {}

  /**
   * Returns the page.
   *
   * @param folder where the result's images are
   * @param positions of the p channels, where they are known
   * @param excerpt the values of the result's excerpt
   * @param sources are not asked for if they are volumes
   */
  static String of(
      Path folder,
      StoredResult result,
      List<Optional<Position>> positions,
      double[][] excerpt,
      SourceSeries sources)
      throws IOException {
    LngcaModel model = result.model();
    Wording wording = new Wording(result);
    boolean images = !result.imageShape().isEmpty();
    boolean volumes = isOfVolumes(result);
    OptionalDouble rate = volumes ? volumeRate(result) : result.samplingRate();
    Map<String, Object> page = new HashMap<>();
    page.put("step", volumes ? "volumes" : "samples");
    page.put("input", result.inputName());
    page.put("answer", wording.answer());
    page.put("data", wording.data());
    page.put("methods", new Methods(result).text());
    page.put("trust", wording.trust());
    page.put("warnings", result.warningMessages().stream().map(Message::text).toList());
    page.put("notes", result.noteMessages().stream().map(Message::text).toList());
    page.put("samples", volumes ? model.variables() : result.samples());
    page.put("rate", rate.stream().mapToObj(Figures::exact).findAny().orElse(""));
    page.put("timed", rate.isPresent());
    page.put("reading", readingOptions(result.settings().selection()));
    page.put("discrepancies", Figures.array(result.discrepancies(), 6));
    page.put(
        "tests",
        result.tests().stream()
            .sorted(Comparator.comparingInt(StoredTest::k))
            .map(Page::testRow)
            .toList());
    page.put("tested", !result.tests().isEmpty());
    page.put("decision", wording.decision());
    page.put("count", model.components());
    page.put("any", model.components() > 0);
    page.put("cleanable", !images || volumes);
    page.put("thresholded", volumes);

    Optional<Scalp> scalp = images ? Optional.empty() : Scalp.of(result.channels(), positions);
    scalp.ifPresent(head -> page.put("scalp", head.sensors()));
    List<Suggestion> suggestions = result.suggestions().orElse(List.of());
    page.put("suggested", !suggestions.isEmpty());
    page.put("suggestions", suggestions.stream().map(SuggestionList::row).toList());
    page.put("kinds", SuggestionList.kinds(suggestions));
    result.settings().highpass().ifPresent(hertz -> page.put("highpass", Figures.exact(hertz)));
    TimeAxis axis = axisOf(result);
    SourceCards cards = new SourceCards(folder, result, scalp, axis);
    page.put("shares", cards.haveShares());
    if (volumes && model.components() > 0) {
      addVolumes(page, folder, cards, model.components());
    } else {
      addSeries(page, result, cards, new Preview(result, excerpt), sources);
    }
    return Templates.fill("report", page);
  }

  static TimeAxis axisOf(StoredResult result) {
    return new TimeAxis(result.samples(), result.segmentStarts(), result.badRows());
  }

  static boolean isOfVolumes(StoredResult result) {
    return result.imageShape().size() == 3;
  }

  /** Returns the volumes in a second, if the result knows their distance. */
  private static OptionalDouble volumeRate(StoredResult result) {
    return result.settings().selection().get("tr") instanceof Double seconds
        ? OptionalDouble.of(1 / seconds)
        : OptionalDouble.empty();
  }

  private static void addVolumes(
      Map<String, Object> page, Path folder, SourceCards cards, int count) throws IOException {
    try (Workspace work = new Workspace()) {
      Slices slices = new Slices(folder, work);
      List<Map<String, Object>> all = new ArrayList<>();
      for (int j = 0; j < count; j++) {
        all.add(cards.card(j, slices));
      }
      page.put("sources", all);
      page.put("broad", !slices.isFlat());
    }
  }

  /** After a high-pass, the charts show the sources as the fit saw them, again with variance 1. */
  private static void addSeries(
      Map<String, Object> page,
      StoredResult result,
      SourceCards cards,
      Preview preview,
      SourceSeries sources) {
    OptionalDouble cutoff = result.settings().highpass();
    page.put(
        "sources",
        sources.map(
            cutoff,
            (j, source) -> {
              preview.set(j, source);
              return cards.card(j, source, cutoff.isPresent());
            }));
    preview.json().ifPresent(json -> page.put("preview", json));
  }

  private static String readingOptions(Map<String, Object> selection) {
    List<String> words = new ArrayList<>();
    if (Objects.equals(selection.get("transpose"), true)) {
      words.add("--transpose");
    }
    for (String option : READING) {
      Object value = selection.get(option);
      if (value != null) {
        words.add("--" + option + "=" + word(option, value));
      }
    }
    return Json.format(words);
  }

  /** result.json has a delimiter or a decimal mark itself, and the command line has its name. */
  private static String word(String option, Object value) {
    if (value instanceof Boolean stated) {
      return stated ? "yes" : "no";
    }
    Map<String, String> names =
        Map.of(",", "comma", ";", "semicolon", "\t", "tab", "|", "bar", " ", "space", ".", "point");
    String text = value.toString();
    return option.equals("variable") ? text : names.getOrDefault(text, text);
  }

  private static Map<String, Object> testRow(StoredTest test) {
    return Map.of(
        "k", test.k(),
        "statistic", Figures.significant(test.statistic(), 4),
        "critical", Figures.significant(test.criticalValue(), 4),
        "p", Wording.pValue(test),
        "ratio", (float) (test.statistic() / Math.max(0, test.criticalValue())),
        "resamples", test.resamples(),
        "rejected", test.rejected());
  }
}
