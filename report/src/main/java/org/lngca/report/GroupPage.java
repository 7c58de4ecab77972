package org.lngca.report;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lngca.InvalidInputException;
import org.lngca.MessageCode;
import org.lngca.internal.linalg.Matrices;
import org.lngca.io.ChannelInfo.Position;
import org.lngca.io.Locations;
import org.lngca.io.MatrixFormat;
import org.lngca.io.Suggestion;
import org.lngca.io.internal.JsonObject;
import org.lngca.io.internal.Sha256;
import org.lngca.io.internal.group.GroupJson;
import org.lngca.io.internal.signal.Workspace;

/** Fills the template of a group's report from its folder. */
final class GroupPage {
  /** A group's time courses are small, so they get no more points than one of so many would. */
  private static final int AS_IF_SOURCES = 300;

  private final Path folder;
  private final JsonObject json;
  private final int count;
  private final List<Suggestion> suggestions;
  private final Map<String, Object> page = new HashMap<>();

  private GroupPage(Path folder) {
    this.folder = folder;
    json = GroupJson.read(folder);
    count = json.count("components");
    suggestions = GroupJson.suggestions(json);
  }

  /** Returns the page. Any locations take the place of the group's own. */
  static String of(Path folder, @Nullable Locations locations) throws IOException {
    return new GroupPage(folder).fill(locations);
  }

  private String fill(@Nullable Locations locations) throws IOException {
    GroupWording wording = new GroupWording(json);
    page.put("data", wording.data());
    page.put("answer", wording.answer());
    page.put("methods", wording.methods());
    page.put("firmness", wording.firmness());
    page.put("warnings", json.texts("warnings"));
    page.put("notes", json.texts("notes"));
    page.put("leftOut", json.list("leftOut"));
    page.put("count", count);
    page.put("any", count > 0);
    page.put("group", true);
    page.put("identity", Sha256.of(List.of(folder.resolve(GroupJson.FILE_NAME))));
    page.put("cleanable", json.has("channels"));
    page.put("frequencies", Figures.array(json.numbers("frequencies"), 4));
    String ranges = json.object("settings").object("batch").text("--samples");
    FittedPart part = FittedPart.of("", ranges, new double[0], json.count("samples"));
    page.putAll(FittedPart.fields(List.of(part), "sample", json.optionalNumber("samplingRate")));
    List<JsonObject> tests = json.objects("tests");
    double[] eigenvalues = json.numbers("eigenvalues");
    page.put("tests", tests.stream().map(GroupPage::testRow).toList());
    page.put("tested", !tests.isEmpty());
    page.put("pooled", eigenvalues.length > 0);
    page.put("counted", eigenvalues.length > 0 || !tests.isEmpty());
    page.put(
        "eigenvalues",
        Figures.array(Arrays.stream(eigenvalues).limit(2L * count + 10).toArray(), 4));
    page.put(
        "critical", tests.isEmpty() ? "" : Figures.exact(tests.get(0).number("criticalValue")));
    if (count > 0) {
      List<Map<String, Object>> maps = json.has("channels") ? patterns(locations) : sources();
      page.put("sources", IntStream.range(0, count).mapToObj(k -> card(k, maps.get(k))).toList());
      page.putAll(new Holdings(json).fields());
      page.putAll(SuggestionList.fields(suggestions));
    }
    return Templates.fill("group", page);
  }

  private Map<String, Object> card(int k, Map<String, Object> map) {
    Map<String, Object> card = new HashMap<>(map);
    card.put("number", k + 1);
    card.putAll(new GroupWording(json).holders(k));
    suggestions.stream()
        .filter(each -> each.source() == k + 1)
        .forEach(each -> card.put("suggestion", SuggestionList.row(each)));
    double[] spectrum = json.objects("sources").get(k).numbers("spectrum");
    if (spectrum.length > 0 && spectrum.length == json.list("frequencies").size()) {
      card.put("spectrum", Packed.fine(spectrum));
    }
    return card;
  }

  private List<Map<String, Object>> patterns(@Nullable Locations locations) {
    List<String> channels = json.texts("channels");
    List<Optional<Position>> positions =
        locations != null
            ? locations.of(channels)
            : json.rows("positions").stream().limit(channels.size()).map(this::position).toList();
    Optional<Scalp> scalp = Scalp.of(channels, positions);
    double[] deviations = json.numbers("deviations");
    boolean standardised = scalp.isEmpty() && deviations.length == channels.size();
    page.putAll(
        Patterns.fields(
            channels,
            scalp,
            "loadings, in the "
                + new GroupWording(json).variable()
                + (standardised ? "s’ standard deviations" : "s’ own units")));
    return Arrays.stream(columns("patterns", channels.size()))
        .map(pattern -> standardised ? standardised(pattern, deviations) : pattern)
        .map(pattern -> Patterns.card(pattern, scalp))
        .toList();
  }

  /** So a channel does not lead by its unit alone. The pattern keeps its length of 1. */
  private static double[] standardised(double[] pattern, double[] deviations) {
    return Matrices.unit(
        IntStream.range(0, pattern.length)
            .mapToDouble(j -> deviations[j] > 0 ? pattern[j] / deviations[j] : 0)
            .toArray());
  }

  private Optional<Position> position(double[] at) {
    return at.length == 3 ? Optional.of(new Position(at[0], at[1], at[2])) : Optional.empty();
  }

  private List<Map<String, Object>> sources() throws IOException {
    double[] shape = json.numbers("imageShape");
    if (shape.length == 3) {
      return volumes();
    } else if (shape.length == 2) {
      page.put("layout", "squares");
      return IntStream.range(0, count)
          .mapToObj(
              k ->
                  Map.<String, Object>of(
                      "image", Picture.ofSource(folder, k, (int) shape[0], count)))
          .toList();
    }
    page.put("layout", "strips");
    List<Map<String, Object>> charts = new ArrayList<>();
    for (double[] source : columns("sources", json.count("samples"))) {
      for (double[] span : json.rows("badSpans")) {
        IntStream.range(0, source.length)
            .filter(i -> span.length == 2 && i + 1 >= span[0] && i < span[1])
            .forEach(i -> source[i] = Double.NaN);
      }
      charts.add(Map.of("course", new SourceCharts(source).course(Math.max(count, AS_IF_SOURCES))));
    }
    return charts;
  }

  private List<Map<String, Object>> volumes() throws IOException {
    try (Workspace work = new Workspace()) {
      Slices slices = new Slices(folder, work);
      page.putAll(slices.fields());
      List<Map<String, Object>> maps = new ArrayList<>();
      for (int k = 0; k < count; k++) {
        maps.add(Map.of("slices", slices.json(slices.source(k))));
      }
      return maps;
    }
  }

  /** Reads a matrix with a column for each source, and returns the columns. */
  private double[][] columns(String name, int rows) {
    Path file = folder.resolve(name + "." + json.text("matrixFormat").replaceAll("\\W", ""));
    double[][] matrix = MatrixFormat.of(file).read(file);
    if (rows == 0 || matrix.length != rows || matrix[0].length != count) {
      throw new InvalidInputException(
          MessageCode.BAD_FILE, file + " is damaged: it is not " + rows + " x " + count);
    }
    return Matrices.transpose(matrix);
  }

  private static Map<String, Object> testRow(JsonObject test) {
    return Map.of(
        "k", test.count("k"),
        "statistic", Figures.significant(test.number("statistic"), 4),
        "critical", Figures.significant(test.number("criticalValue"), 4),
        "p", GroupWording.pValue(test),
        "rejected", test.is("rejected"));
  }
}
