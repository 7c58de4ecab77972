package org.lngca.cli.internal.report;

import com.samskivert.mustache.Mustache;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lngca.Dataset;
import org.lngca.LngcaModel;
import org.lngca.LngcaResult;
import org.lngca.internal.linalg.Matrices;
import org.lngca.io.ChannelInfo.Position;
import org.lngca.io.Input;
import org.lngca.io.Locations;
import org.lngca.io.MatrixFormat;
import org.lngca.io.StoredResult;
import org.lngca.io.internal.Json;
import org.lngca.io.internal.ResultJson;

/** Makes report.html: one file that needs no network. It holds no times or paths. */
public final class Report {
  public static final String FILE_NAME = "report.html";

  private static final String CHART_LIBRARY = "/META-INF/resources/webjars/uplot/1.6.30/";

  /** The options that say how to read a file, which a command must repeat. */
  private static final List<String> READING =
      List.of("header", "delimiter", "decimal", "encoding", "variable");

  private Report() {}

  /** Returns the page of a stored result. The locations take the place of those it has. */
  public static String of(Path folder, Optional<Locations> locations) throws IOException {
    StoredResult stored = StoredResult.read(folder);
    Fields result = fields(folder);
    Path sources = folder.resolve("sources." + result.text("matrixFormat"));
    double[][] rows = MatrixFormat.of(sources).read(sources);
    if (stored.model().components() > 0) {
      Matrices.require(
          "the sources in " + folder, rows, result.count("samples"), stored.model().components());
    }
    return page(
        folder,
        stored.model(),
        stored.channels(),
        locations,
        j -> Stream.of(rows).mapToDouble(row -> row[j]).toArray());
  }

  /** Writes the page into a result's folder, without reading its matrices back. */
  public static void write(Path file, LngcaResult result, Input input) throws IOException {
    Path folder = Objects.requireNonNull(file.getParent());
    Dataset data = input.data();
    double[] mean = result.model().mean();
    double[][] unmixing = result.model().unmixing();
    IntFunction<double[]> sources =
        j -> {
          double[] source = new double[data.samples()];
          for (int i = 0; i < source.length; i++) {
            double[] row = data.rows()[i];
            for (int c = 0; c < mean.length; c++) {
              source[i] += (row[c] - mean[c]) * unmixing[j][c];
            }
          }
          return source;
        };
    String page;
    try {
      page = page(folder, result.model(), data.names(), Optional.empty(), sources);
    } catch (RuntimeException | LinkageError e) {
      // A Java runtime without image libraries, say, must not cost a result that took hours.
      page =
          Mustache.compiler()
              .compile(
                  "<!DOCTYPE html><meta charset=utf-8><p>The result is whole, but its report"
                      + " failed: {{.}}")
              .execute(e.toString());
    }
    Files.writeString(file, page);
  }

  private static Fields fields(Path folder) throws IOException {
    return new Fields(Json.parse(Files.readString(folder.resolve(ResultJson.FILE_NAME))));
  }

  private static String page(
      Path folder,
      LngcaModel model,
      List<String> channels,
      Optional<Locations> locations,
      IntFunction<double[]> sources)
      throws IOException {
    Fields result = fields(folder);
    Wording wording = new Wording(result);
    Map<String, Object> page = new HashMap<>();
    page.put("input", result.object("provenance").text("inputFile"));
    page.put("answer", wording.answer());
    page.put("data", wording.data());
    page.put("methods", wording.methods());
    page.put("warnings", result.list("warnings").stream().map(String::valueOf).toList());
    page.put("notes", result.list("notes").stream().map(String::valueOf).toList());
    page.put("samples", result.count("samples"));
    page.put("rate", result.text("samplingRate"));
    page.put("timed", result.has("samplingRate"));
    page.put("reading", readingOptions(result.object("settings").object("selection")));
    page.put("discrepancies", Figures.array(result.numbers("discrepancies"), 6));
    page.put(
        "tests",
        result.objects("tests").stream()
            .sorted(Comparator.comparingInt(test -> test.count("k")))
            .map(Report::testRow)
            .toList());
    page.put("tested", !result.list("tests").isEmpty());
    page.put("count", model.components());
    page.put("any", model.components() > 0);
    page.put("cleanable", !result.has("imageShape"));

    Optional<Scalp> scalp =
        result.has("imageShape")
            ? Optional.empty()
            : Scalp.of(
                channels,
                locations.map(known -> known.of(channels)).orElseGet(() -> positions(result)));
    scalp.ifPresent(
        head ->
            page.put(
                "scalp",
                Map.of(
                    "radius",
                    head.radius(),
                    "side",
                    2 * head.radius(),
                    "edge",
                    head.radius() + 0.14,
                    "frame",
                    2 * head.radius() + 0.28,
                    "dots",
                    head.dots())));
    SourceCards cards = new SourceCards(folder, result, model, channels, scalp);
    page.put(
        "sources",
        IntStream.range(0, model.components())
            .mapToObj(j -> cards.card(j, sources.apply(j)))
            .toList());

    page.put("style", resource(CHART_LIBRARY + "dist/uPlot.min.css") + resource("report.css"));
    page.put(
        "script",
        "/* uPlot. "
            + resource(CHART_LIBRARY + "LICENSE")
            + "*/\n"
            + resource(CHART_LIBRARY + "dist/uPlot.iife.min.js")
            + resource("report.js"));
    return Mustache.compiler().compile(resource("report.mustache")).execute(page);
  }

  private static List<Optional<Position>> positions(Fields result) {
    return result.list("positions").stream()
        .map(entry -> entry instanceof List<?> list ? Fields.numbersOf(list) : new double[0])
        .map(
            at ->
                at.length == 3
                    ? Optional.of(new Position(at[0], at[1], at[2]))
                    : Optional.<Position>empty())
        .limit(result.count("variables"))
        .toList();
  }

  private static String readingOptions(Fields selection) {
    List<String> words =
        new ArrayList<>(selection.is("transpose") ? List.of("--transpose") : List.of());
    for (String option : READING) {
      if (selection.has(option)) {
        String value = selection.text(option);
        words.add(
            "--"
                + option
                + "="
                + (option.equals("header")
                    ? (selection.is(option) ? "yes" : "no")
                    : word(option, value)));
      }
    }
    return Json.format(words);
  }

  /** result.json has a delimiter or a decimal mark itself, and the command line has its name. */
  private static String word(String option, String value) {
    Map<String, String> names =
        Map.of(",", "comma", ";", "semicolon", "\t", "tab", "|", "bar", " ", "space", ".", "point");
    return option.equals("variable") ? value : names.getOrDefault(value, value);
  }

  private static Map<String, Object> testRow(Fields test) {
    return Map.of(
        "k", test.count("k"),
        "statistic", Figures.significant(test.number("statistic"), 4),
        "critical", Figures.significant(test.number("criticalValue"), 4),
        "p", Figures.significant(test.number("pValue"), 2),
        "resamples", test.count("resamples"),
        "rejected", test.is("rejected"));
  }

  private static String resource(String name) throws IOException {
    try (InputStream in = Objects.requireNonNull(Report.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }
}
