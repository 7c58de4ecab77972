package org.lngca.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.lngca.Message;
import org.lngca.inspect.internal.series.SourceSeries;
import org.lngca.inspect.internal.series.TimeAxis;
import org.lngca.io.ChannelInfo.Position;
import org.lngca.io.ResultJson;
import org.lngca.io.StoredResult;
import org.lngca.io.StoredTest;
import org.lngca.io.internal.Json;
import org.lngca.io.internal.JsonObject;
import org.lngca.io.internal.Sha256;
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
   * @param folder the result's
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
    JsonObject json = JsonObject.parse(Files.readString(folder.resolve(ResultJson.FILE_NAME)));
    int count = result.model().components();
    boolean images = !result.imageShape().isEmpty();
    boolean volumes = isOfVolumes(result);
    Map<String, Object> page = new HashMap<>();
    addWords(page, result);
    List<FittedPart> parts = FittedPart.of(result, json);
    addInputs(page, result, parts);
    page.put("methods", new Methods(result, parts).text());
    // The browser keeps ticks under this name, which another fit does not have.
    String input = json.object("provenance").text("inputSha256");
    page.put("identity", Sha256.of(input + Arrays.toString(result.discrepancies())));
    page.put("discrepancies", Figures.array(result.discrepancies(), 6));
    page.put(
        "tests",
        result.tests().stream()
            .sorted(Comparator.comparingInt(StoredTest::k))
            .map(Page::testRow)
            .toList());
    page.put("count", count);
    page.put("any", count > 0);
    page.put("cleanable", !images || volumes);
    page.putAll(SuggestionList.fields(result.suggestions().orElse(List.of())));
    result.settings().highpass().ifPresent(hertz -> page.put("highpass", Figures.exact(hertz)));
    Optional<Scalp> scalp = images ? Optional.empty() : Scalp.of(result.channels(), positions);
    SourceCards cards = new SourceCards(folder, result, scalp, json);
    page.putAll(cards.fields());
    if (volumes && count > 0) {
      try (Workspace work = new Workspace()) {
        Slices slices = new Slices(folder, work);
        List<Map<String, Object>> all = new ArrayList<>();
        for (int j = 0; j < count; j++) {
          all.add(cards.card(j, slices));
        }
        page.put("sources", all);
        page.putAll(slices.fields());
      }
    } else {
      addSeries(page, result, cards, new Preview(result, excerpt, json.texts("units")), sources);
    }
    return Templates.fill("report", page);
  }

  private static void addWords(Map<String, Object> page, StoredResult result) {
    Wording wording = new Wording(result);
    Nouns nouns = Nouns.of(result);
    page.put("answer", wording.answer());
    page.put("data", wording.data());
    page.put("trust", wording.trust());
    page.put("doubts", Doubt.lists(result));
    page.put("tested", wording.isTested());
    page.put("firmness", wording.isTested() ? wording.firmness() : "");
    page.put("warnings", result.warningMessages().stream().map(Message::text).toList());
    page.put("notes", result.noteMessages().stream().map(Message::text).toList());
    page.put("table", nouns.table());
    page.put("variable", nouns.variable());
  }

  /** Says what was fitted: the files, how to read them, and which part of them. */
  private static void addInputs(
      Map<String, Object> page, StoredResult result, List<FittedPart> parts) {
    boolean volumes = isOfVolumes(result);
    String step = volumes ? "volume" : Nouns.of(result).sample();
    OptionalDouble rate = volumes ? volumeRate(result) : result.samplingRate();
    page.putAll(FittedPart.fields(parts, step, rate));
    page.put("input", result.inputName());
    page.put("joined", parts.size() > 1);
    page.put("reading", readingOptions(result.settings().selection()));
    BitSet bad = volumes ? new BitSet() : result.badRows();
    List<String> words = new ArrayList<>();
    int row = 0;
    for (FittedPart part : parts) {
      words.add(part.words(step, rate, bad.get(row, row + part.rows()).cardinality()));
      row += part.rows();
    }
    page.put("part", result.imageShape().size() == 2 ? "" : String.join("; ", words));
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
              return cards.card(j, source);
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
