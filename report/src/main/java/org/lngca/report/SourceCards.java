package org.lngca.report;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.lngca.Dataset;
import org.lngca.LngcaResult;
import org.lngca.PValue;
import org.lngca.inspect.internal.series.TimeAxis;
import org.lngca.internal.linalg.Matrices;
import org.lngca.io.InputReader;
import org.lngca.io.StoredResult;
import org.lngca.io.Suggestion;

/** What the template shows of each source. */
final class SourceCards {
  private static final int MOST_LOADINGS = 8;

  private final Path folder;
  private final StoredResult result;
  private final List<String> names;
  private final double[][] patterns;
  private final Optional<Scalp> scalp;
  private final int[] imageShape;
  private final int count;
  private final double[] shares;
  private final List<Suggestion> suggestions;
  private final TimeAxis axis;
  private final OptionalInt epochLength;
  private final List<PValue> pValues;

  SourceCards(Path folder, StoredResult result, Optional<Scalp> scalp, TimeAxis axis) {
    this.axis = axis;
    epochLength = axis.epochLength();
    this.folder = folder;
    this.result = result;
    this.scalp = scalp;
    names = result.channels();
    patterns = Matrices.transpose(result.model().mixing());
    // Shares and signs are all that is shown, and in this unit no square overflows.
    double largest =
        Stream.of(patterns).flatMapToDouble(Arrays::stream).map(Math::abs).max().orElseThrow();
    Stream.of(patterns).forEach(pattern -> Matrices.scale(pattern, 1 / largest));
    imageShape = result.imageShape().stream().mapToInt(Integer::intValue).toArray();
    count = result.model().components();
    suggestions = result.suggestions().orElse(List.of());
    pValues = result.pValues();
    shares = result.varianceShares().length > 0 ? result.varianceShares() : sharesByMixing();
  }

  /** Version 0.1.0 stored none. Without a high-pass, they follow from the mixing matrix. */
  private double[] sharesByMixing() {
    double[] squares = Stream.of(patterns).mapToDouble(each -> Matrices.dot(each, each)).toArray();
    Matrices.scale(squares, 1 / Arrays.stream(squares).sum());
    return result.settings().highpass().isPresent() ? new double[0] : squares;
  }

  boolean haveShares() {
    return shares.length > 0;
  }

  /** Describes source j of a NIfTI result, counted from 0. Its pattern is its time course. */
  Map<String, Object> card(int j, Slices slices) throws IOException {
    double[] source = slices.source(j);
    Map<String, Object> card = figures(j);
    card.put("slices", slices.picture(source));
    card.put("flat", slices.isFlat());
    card.put("histogram", new SourceCharts(source).histogram());
    double[] course = patterns[j].clone();
    Matrices.center(course);
    double deviation = Math.sqrt(Matrices.dot(course, course) / course.length);
    if (deviation > 0) {
      Matrices.scale(course, 1 / deviation);
      card.put("course", new SourceCharts(course).course(count));
      card.put("spectrum", new SourceCharts(course).spectrum());
    }
    return card;
  }

  private Map<String, Object> figures(int j) {
    Map<String, Object> card = new HashMap<>();
    card.put("number", j + 1);
    card.put("share", (float) entry(shares, j));
    if (j < shares.length) {
      card.put("variance", Figures.significant(100 * shares[j], 2));
    }
    double unfiltered = entry(result.unfilteredVarianceShares(), j);
    if (!Double.isNaN(unfiltered)) {
      card.put(
          "unfiltered",
          (unfiltered < 0 ? "adds " : "takes away ")
              + Figures.significant(100 * Math.abs(unfiltered), 2));
    }
    suggestions.stream()
        .filter(each -> each.source() == j + 1)
        .forEach(each -> card.put("suggestion", SuggestionList.row(each)));
    card.put("discrepancy", Figures.significant(entry(result.discrepancies(), j), 3));
    double again = entry(result.reproducibility(), j);
    if (Double.isNaN(again)) {
      card.put("stability", Figures.significant(entry(result.stability(), j), 2));
    } else {
      card.put("reproducibility", String.format(Locale.ROOT, "%.2f", again));
    }
    if (again < LngcaResult.FOUND_AGAIN) {
      card.put("doubt", result.singleEvents().contains(j + 1) ? "one event" : "not found again");
    }
    pValues.stream().skip(j).findFirst().ifPresent(value -> card.put("p", value.text()));
    return card;
  }

  /**
   * Describes source j of any other result. Any thread may call it.
   *
   * @param rescale whether the source has yet to be given a mean square of 1
   */
  Map<String, Object> card(int j, double[] source, boolean rescale) {
    Map<String, Object> card = figures(j);
    double[] good = axis.good(source);
    double[] gapped = axis.withGaps(source);
    if (rescale) {
      double factor = Math.sqrt(good.length / Matrices.dot(good, good));
      Matrices.scale(good, factor);
      Matrices.scale(gapped, factor);
    }
    SourceCharts charts = new SourceCharts(good);
    card.put("histogram", charts.histogram());
    if (imageShape.length > 0) {
      card.put("image", image(folder, j, imageShape[0]));
    } else {
      SourceCharts whole = new SourceCharts(gapped);
      card.put("course", whole.course(count));
      epochLength.ifPresent(length -> card.put("epochs", whole.epochs(length, count)));
      card.put("spectrum", charts.spectrum());
    }
    card.putAll(overChannels(patterns[j], names, scalp));
    return card;
  }

  /** Returns a pattern as a scalp map, or without sensor positions as bars. */
  static Map<String, Object> overChannels(
      double[] pattern, List<String> names, Optional<Scalp> scalp) {
    return scalp.isPresent()
        ? Map.of("map", scalp.get().map(pattern))
        : Map.of("bars", true, "loadings", loadings(pattern, names));
  }

  private static double entry(double[] values, int j) {
    return j < values.length ? values[j] : Double.NaN;
  }

  /** The result's own images are used, because only they know where a mask left gaps. */
  static String image(Path folder, int j, int width) {
    Dataset picture =
        InputReader.withDefaults().read(folder.resolve("source-" + (j + 1) + ".png")).data();
    return new Picture(width, Matrices.transpose(picture.rows())[0]).inGrey();
  }

  /** Lists the channels that the source weighs on most, as bars from the middle. */
  private static List<Map<String, Object>> loadings(double[] pattern, List<String> names) {
    double[] sizes = Arrays.stream(pattern).map(Math::abs).toArray();
    int[] order = Matrices.fallingOrder(sizes);
    return Arrays.stream(order)
        .limit(MOST_LOADINGS)
        .mapToObj(
            i ->
                Map.<String, Object>of(
                    "channel",
                    names.get(i),
                    "side",
                    pattern[i] < 0 ? "negative" : "positive",
                    "width",
                    Math.round(50 * sizes[i] / sizes[order[0]])))
        .toList();
  }
}
