package org.lngca.inspect.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lngca.Dataset;
import org.lngca.InvalidInputException;
import org.lngca.LngcaModel;
import org.lngca.Message;
import org.lngca.MessageCode;
import org.lngca.inspect.internal.series.SourceSeries;
import org.lngca.inspect.internal.series.TimeAxis;
import org.lngca.inspect.internal.series.Trace;
import org.lngca.internal.linalg.Matrices;
import org.lngca.internal.linalg.Rows;
import org.lngca.internal.parallel.Workers;
import org.lngca.internal.spans.Spans;
import org.lngca.internal.whitening.Standardization;
import org.lngca.internal.words.Listing;

/** Whether a fitted model suits some data, judged on an excerpt without its bad spans. */
public final class Suitability {
  private static final int STRETCHES = 16;
  private static final int MOST_VALUES = 1 << 20;
  private static final int LEAST_ROWS = 10;

  /** The variances of fewer rows say little about the recording that they come from. */
  private static final int LEAST_ROWS_FOR_VARIANCES = 200;

  /** Removing a source takes variance away, so a channel that grows by this factor is harmed. */
  private static final double MOST_GROWTH = 2;

  /** In deviations of the fitted source. */
  private static final double MOST_SOURCE_SIZE = 5;

  /** In hertz. */
  private static final double DRIFT_CUTOFF = 1;

  private static final String REFIT = "; fit this file itself, or prepare it as the fitted one was";

  private final LngcaModel model;
  private final List<String> names;
  private final double[][] rows;
  private final Standardization scales;
  private final boolean series;

  /** The rows as the fit would have seen them: after any high-pass. */
  private final double[][] seen;

  /**
   * What is known of the fit.
   *
   * @param highpass its cutoff in hertz, or 0
   * @param rate of its data in hertz, or 0
   */
  public record Fitted(LngcaModel model, List<String> channels, double highpass, double rate) {}

  private Suitability(Fitted result, Dataset excerpt) {
    model = result.model();
    names = result.channels();
    rows = excerpt.rows();
    scales = Standardization.of(Rows.of(rows));
    double cutoff = result.highpass();
    double rate = excerpt.samplingRate().orElse(result.rate());
    series = rate > 0;
    seen =
        cutoff > 1e-7 * rate && cutoff < rate / 2
            ? excerpt.withSamplingRate(rate).highpassed(cutoff).rows()
            : rows;
  }

  /**
   * Returns evenly spread stretches of so many samples, which are few enough to be checked quickly.
   */
  public static BitSet excerpt(int samples, int channels) {
    int length = Math.max(LEAST_ROWS_FOR_VARIANCES, MOST_VALUES / channels / STRETCHES);
    BitSet excerpt = new BitSet();
    for (long k = 0; k < STRETCHES; k++) {
      int first = (int) (k * samples / STRETCHES);
      excerpt.set(first, Math.min(samples, first + length));
    }
    return excerpt;
  }

  /** Looks at data with the result's channels, unless it has too few rows to tell anything. */
  public static Optional<Suitability> of(Fitted result, Dataset data) {
    BitSet taken = excerpt(data.samples(), data.variables());
    taken.andNot(data.badRows());
    int[] kept = taken.stream().toArray();
    if (kept.length < LEAST_ROWS) {
      return Optional.empty();
    }
    Set<Integer> joins = Set.copyOf(data.segmentStarts());
    Dataset excerpt =
        Dataset.of(
                Arrays.stream(kept).mapToObj(i -> data.rows(i, i + 1)[0]).toArray(double[][]::new))
            .withSegmentStarts(Spans.stretchStarts(kept, joins::contains));
    OptionalDouble rate = data.samplingRate();
    return Optional.of(
        new Suitability(
            result, rate.isPresent() ? excerpt.withSamplingRate(rate.getAsDouble()) : excerpt));
  }

  /** Returns what tells whether a recording with this one's channels shows another reference. */
  public static Predicate<Dataset> otherReferenceThan(Dataset one) {
    double[][] identity = Matrices.identity(one.variables());
    Function<LngcaModel, Fitted> about =
        model -> new Fitted(model, one.names(), DRIFT_CUTOFF, one.samplingRate().orElseThrow());
    Optional<Fitted> whitened =
        of(about.apply(LngcaModel.of(new double[identity.length], identity, identity, 0)), one)
            .flatMap(excerpt -> References.whitening(excerpt.seen))
            .map(about);
    return other ->
        whitened.flatMap(fit -> of(fit, other)).flatMap(Suitability::reference).isPresent();
  }

  /**
   * Refuses other data than the fitted, whose sources have a mean square of 1. A removed one has 0.
   */
  public static void requireFitted(LngcaModel model, Dataset data) {
    TimeAxis axis = TimeAxis.of(data);
    double[] squares;
    try (Workers alone = new Workers(1)) {
      squares =
          SourceSeries.of(model, data, alone)
              .map(
                  OptionalDouble.empty(), (k, source) -> new Trace(axis.good(source), 1).variance())
              .stream()
              .mapToDouble(Double::doubleValue)
              .toArray();
    }
    double usual = Matrices.median(Arrays.stream(squares));
    if (data.variables() != model.variables()
        || usual < 0.5
        || usual > 2
        || Arrays.stream(squares).anyMatch(square -> square < 0.1)) {
      throw new InvalidInputException(
          MessageCode.BAD_DATA,
          "this is not the data that was fitted; give that, as it was before any cleaning,"
              + " filtering or scaling");
    }
  }

  /** Returns the warnings about the sources that the model gives for this data. */
  public List<Message> ofSources() {
    List<Message> warnings = new ArrayList<>();
    if (model.components() == 0) {
      return warnings;
    }
    Standardization sources = Standardization.of(Rows.of(model.transform(rows)));
    double offset =
        IntStream.range(0, model.components())
            .mapToDouble(k -> Math.abs(sources.mean()[k]) / Math.max(1, sources.deviation()[k]))
            .max()
            .orElseThrow();
    if (offset > MOST_SOURCE_SIZE) {
      warnings.add(
          warning(
              "this file has other offsets than the fitted one, so its sources have means of up to"
                  + " %.3g deviations, not 0",
              offset));
    }
    double[] sizes = deviations(model.transform(seen));
    int largest = Matrices.fallingOrder(sizes)[0];
    if (sizes[largest] > MOST_SOURCE_SIZE && rows.length >= LEAST_ROWS_FOR_VARIANCES) {
      warnings.add(
          warning(
              "source %d is at least %.3g times as large here as in the fitted file, as with"
                  + " another unit, a noisy channel or a new artefact"
                  + REFIT,
              largest + 1,
              sizes[largest]));
    }
    return warnings;
  }

  /** Returns the warning that removing these sources, counted from 1, makes a channel larger. */
  public Optional<Message> harm(int[] removed) {
    return growth(deviations(seen), deviations(model.remove(seen, removed)));
  }

  /** As {@link #harm}, if that holds for most of the samples, and not just during a burst. */
  public Optional<Message> lastingHarm(int[] removed) {
    return harm(removed)
        .flatMap(any -> growth(spreads(seen), spreads(model.remove(seen, removed))));
  }

  private Optional<Message> growth(double[] before, double[] after) {
    double[] growth = new double[before.length];
    double floor = 1e-9 * Arrays.stream(after).max().orElseThrow();
    Arrays.setAll(growth, j -> after[j] / Math.max(floor, before[j]));
    List<String> grown =
        Arrays.stream(Matrices.fallingOrder(growth))
            .filter(j -> growth[j] * growth[j] > MOST_GROWTH)
            .mapToObj(names::get)
            .toList();
    return grown.isEmpty() || rows.length < LEAST_ROWS_FOR_VARIANCES
        ? Optional.empty()
        : Optional.of(
            warning(
                "cleaning makes %s larger instead of smaller, as when a channel is noisy or flat"
                    + " here and not marked bad, or the reference differs"
                    + REFIT,
                Listing.of(grown)));
  }

  /**
   * Returns by how much removing these sources would move a channel's mean, if that is too much.
   */
  public Optional<Message> offsets(int[] removed) {
    double[] mean = scales.mean();
    double[] sources = model.transform(new double[][] {mean})[0];
    double[] cleaned = model.remove(new double[][] {mean}, removed)[0];
    double[] moves = new double[mean.length];
    Arrays.setAll(
        moves,
        j ->
            Math.abs(cleaned[j] - mean[j]) > scales.deviation()[j]
                ? Math.abs(cleaned[j] - mean[j])
                : 0);
    int worst = Matrices.fallingOrder(moves)[0];
    double chance = Math.max(0.5, 5 / Math.sqrt(rows.length));
    if (moves[worst] == 0
        || Arrays.stream(removed).allMatch(k -> Math.abs(sources[k - 1]) < chance)) {
      return Optional.empty();
    }
    return Optional.of(
        warning(
            "this file has other offsets than the fitted one, so the sources were centred on"
                + " its own means; the fitted means would have moved %s by %.4g",
            names.get(worst), moves[worst]));
  }

  /** Returns the model with the means of this data. */
  public LngcaModel centred() {
    return LngcaModel.of(scales.mean(), model.unmixing(), model.mixing(), model.components());
  }

  /** Returns the objection that this data has another reference than the fitted. */
  public Optional<Message> reference() {
    return new References(model, seen)
        .difference(series && rows.length >= LEAST_ROWS_FOR_VARIANCES)
        .map(how -> warning("%s, so the result's patterns do not hold here" + REFIT, how));
  }

  /** Returns each column's median distance from its median. */
  private static double[] spreads(double[][] values) {
    return Stream.of(Matrices.transpose(values))
        .mapToDouble(
            column -> {
              double middle = Matrices.median(Arrays.stream(column));
              return Matrices.median(Arrays.stream(column).map(value -> Math.abs(value - middle)));
            })
        .toArray();
  }

  private static double[] deviations(double[][] values) {
    return Standardization.of(Rows.of(values)).deviation();
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency of its own.
  private static Message warning(String format, Object... values) {
    return Message.of(MessageCode.UNSUITED_FILE, String.format(Locale.ROOT, format, values));
  }
}
