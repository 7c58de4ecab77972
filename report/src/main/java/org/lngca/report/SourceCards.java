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
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lngca.PValue;
import org.lngca.inspect.internal.series.TimeAxis;
import org.lngca.internal.linalg.Matrices;
import org.lngca.io.StoredResult;
import org.lngca.io.Suggestion;
import org.lngca.io.internal.JsonObject;

/** What the template shows of each source. */
final class SourceCards {
  private final Path folder;
  private final StoredResult result;
  private final double[][] patterns;
  private final Optional<Scalp> scalp;
  private final int[] imageShape;
  private final int count;
  private final double[] shares;
  private final List<Suggestion> suggestions;
  private final TimeAxis axis;
  private final OptionalInt epochLength;
  private final List<PValue> pValues;
  private final boolean table;

  /** Whether the result has the channels' deviations. Otherwise they come from the loadings. */
  private final boolean measured;

  /** Of the channels, in the unit of the patterns. */
  private final double[] deviations;

  SourceCards(Path folder, StoredResult result, Optional<Scalp> scalp, JsonObject json) {
    axis = Page.axisOf(result);
    table = Nouns.of(result).table();
    // Joined files of one length are not epochs.
    int files = json.object("provenance").list("runs").size();
    epochLength = axis.epochLength().stream().filter(n -> result.samples() / n != files).findAny();
    this.folder = folder;
    this.result = result;
    this.scalp = scalp;
    patterns = Matrices.transpose(result.model().mixing());
    // Shares and signs are all that is shown, and in this unit no square overflows.
    double largest =
        Stream.of(patterns).flatMapToDouble(Arrays::stream).map(Math::abs).max().orElseThrow();
    Stream.of(patterns).forEach(pattern -> Matrices.scale(pattern, 1 / largest));
    double[] stored = json.numbers("deviations");
    measured = stored.length == result.model().variables();
    deviations =
        measured
            ? Arrays.stream(stored).map(deviation -> deviation / largest).toArray()
            : Stream.of(Matrices.transpose(patterns)).mapToDouble(Matrices::length).toArray();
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

  /** Returns what the page needs for all its sources. */
  Map<String, Object> fields() {
    Map<String, Object> page = new HashMap<>();
    page.put("shares", shares.length > 0);
    page.put("thinned", table && result.samples() > SourceCharts.MOST_PAIRS);
    if (imageShape.length < 3) {
      boolean exact =
          measured
              || (patterns.length == deviations.length && result.settings().highpass().isEmpty());
      page.putAll(
          Patterns.fields(
              result.channels(),
              scalp,
              (exact ? "" : "approximate ")
                  + "correlations with the "
                  + Nouns.of(result).variable()
                  + "s"));
    }
    return page;
  }

  /** Describes source j of a NIfTI result, counted from 0. Its pattern is its time course. */
  Map<String, Object> card(int j, Slices slices) throws IOException {
    double[] source = slices.source(j);
    Map<String, Object> card = figures(j);
    card.put("slices", slices.json(source));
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
    Doubt.of(result, j).ifPresent(doubt -> card.put("doubt", doubt.mark()));
    pValues.stream().skip(j).findFirst().ifPresent(value -> card.put("p", value.text()));
    return card;
  }

  /** Describes source j of any other result, as the fit saw it. Any thread may call it. */
  Map<String, Object> card(int j, double[] source) {
    Map<String, Object> card = figures(j);
    double[] good = axis.good(source);
    double[] gapped = axis.withGaps(source);
    // A high-pass leaves less than the variance of 1 that the unfiltered source has.
    boolean filtered = result.settings().highpass().isPresent();
    double deviation = filtered ? Math.sqrt(Matrices.dot(good, good) / good.length) : 1;
    Matrices.scale(good, 1 / deviation);
    Matrices.scale(gapped, 1 / deviation);
    SourceCharts charts = new SourceCharts(good);
    SourceCharts whole = new SourceCharts(gapped);
    card.put("histogram", charts.histogram());
    if (imageShape.length > 0) {
      card.put("image", Picture.ofSource(folder, j, imageShape[0], count));
    } else {
      card.put("course", whole.course(count));
      epochLength.ifPresent(length -> card.put("epochs", whole.epochs(length, count)));
      if (!table) {
        card.put("spectrum", charts.spectrum());
      } else if (count > 1) {
        card.put("pairs", charts.evenRows());
      }
    }
    card.putAll(
        Patterns.card(
            scalp.isPresent() ? patterns[j] : correlations(j, measured ? deviation : 1), scalp));
    return card;
  }

  /** The components are uncorrelated, so a loading is a covariance over the source's variance. */
  private double[] correlations(int j, double deviation) {
    return IntStream.range(0, deviations.length)
        .mapToDouble(i -> deviations[i] > 0 ? patterns[j][i] * deviation / deviations[i] : 0)
        .map(value -> Math.max(-1, Math.min(1, value)))
        .toArray();
  }

  private static double entry(double[] values, int j) {
    return j < values.length ? values[j] : Double.NaN;
  }
}
