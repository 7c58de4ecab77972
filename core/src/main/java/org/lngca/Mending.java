package org.lngca;

import static org.lngca.Message.advice;
import static org.lngca.Message.option;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lngca.internal.blemish.LocalRanks;
import org.lngca.internal.blemish.Loudness;
import org.lngca.internal.blemish.Outliers;
import org.lngca.internal.blemish.Repeats;
import org.lngca.internal.blemish.RowOrder;
import org.lngca.internal.count.Rule;
import org.lngca.internal.linalg.Rows;
import org.lngca.internal.spans.BadRows;
import org.lngca.internal.spans.Spans;
import org.lngca.internal.words.Listing;

/**
 * The way from data as it was given to data that fits the model, one kind of blemish after another.
 * Each step sees the data as the earlier ones left it.
 *
 * <p>Whatever is tested takes every step. With a given number of sources, a recording loses the
 * same samples but keeps its values, and a table is left alone unless its rank is in doubt.
 */
final class Mending {
  /** A given rank finds the right directions only if they stand out by about this ratio. */
  private static final double LEAST_LEAD = 10;

  /** A fit does without the parts that lack a direction, if this share of the samples remains. */
  private static final double LEAST_SOUND = 0.25;

  /** One wild sample can drown another, which shows only once it is gone. */
  private static final int ROUNDS = 3;

  private static final String WILD =
      "they are far louder than the rest, in no direction that recurs";

  final Sieve sieve;
  final List<Message> messages = new ArrayList<>();
  private final Options options;
  private final boolean testing;
  private Whitener whitener;
  private RowOrder order = RowOrder.SERIES;
  private @Nullable Preparation raw;

  /**
   * Prepares to mend.
   *
   * @param testing whether a count or a single test follows
   */
  Mending(Options options, Dataset given, boolean testing, Whitener whitener) {
    this.options = options;
    this.testing = testing;
    this.whitener = whitener;
    sieve = new Sieve(given);
  }

  /**
   * Returns the data as it is to be tested and fitted.
   *
   * @param counting whether the number of sources is to be selected
   */
  Preparation prepare(boolean counting) {
    if (options.nullModelFor(data()) == NullModel.SPECTRAL) {
      sieve.revise(Dataset::asTimeSeries);
    }
    if (testing
        && options.nullModelFor(data()) == NullModel.SPATIAL
        && data().residuals().isPresent()) {
      return RunCopy.of(data(), raw(), whitener, messages::add);
    }
    boolean thorough = data().grid().isEmpty() && (testing || data().isTimeSeries());
    if (!thorough) {
      if (data().grid().isEmpty() && options.highpass == null && raw().rankIsInDoubt()) {
        leaveOut(Rule.CORRUPT_VALUES, () -> BadRows.corrupt(data().view()), BadRows.CORRUPTED);
        leaveOutWildSamples();
      }
      return copy(counting);
    }
    leaveOut(Rule.HELD_ROWS, () -> BadRows.held(data().view()), BadRows.HELD);
    leaveOut(Rule.CORRUPT_VALUES, () -> BadRows.corrupt(data().view()), BadRows.CORRUPTED);
    dropRepeats();
    leaveOutWildSamples();
    if (!data().isTimeSeries()) {
      readOrder();
    }
    if (options.follows(Rule.LOCAL_RANK)) {
      mendLocalRank();
    }
    Preparation prepared = order == RowOrder.SORTED ? copy(counting) : levelled(counting);
    sieve.join(prepared.jumps());
    return prepared;
  }

  private Dataset data() {
    return sieve.data();
  }

  /** Returns the rows in use, whitened as they are. */
  private Preparation raw() {
    if (raw == null) {
      raw = whitener.whiten(data());
    }
    return raw;
  }

  private void revise(UnaryOperator<Dataset> change) {
    sieve.revise(change);
    raw = null;
  }

  private Preparation copy(boolean counting) {
    return new Steadying(options, whitener, testing, counting).of(data(), this::raw);
  }

  /** Returns whether any rows were left out. If the user keeps them, they are only named. */
  private boolean leaveOut(Rule rule, Supplier<BitSet> find, String why) {
    BitSet rows = options.follows(rule) ? find.get() : new BitSet();
    if (options.badSpansKept) {
      sieve.keep(rows, why);
      return false;
    }
    boolean changed = sieve.leaveOut(rows, why);
    raw = changed ? null : raw;
    return changed;
  }

  private void dropRepeats() {
    if (!options.follows(Rule.REPEATS)) {
      return;
    }
    Repeats exact = Repeats.in(data().view());
    if (options.badSpansKept) {
      sieve.keep(exact.rows(), Sieve.REPEATED);
      return;
    }
    sieve.dropCopies(exact);
    if (data().isTimeSeries() && data().segmentStarts().size() > 1) {
      leaveOut(
          Rule.REPEATS,
          () -> Repeats.overlapping(data().view(), data().segmentStarts()),
          "their epochs overlap earlier ones");
    }
  }

  /** The outliers of a table may be what is studied, so one goes only if it owns its direction. */
  private void leaveOutWildSamples() {
    double leverage = data().isTimeSeries() ? 0 : 0.5;
    int round = 0;
    while (round++ < ROUNDS
        && leaveOut(Rule.WILD_SAMPLES, () -> Outliers.in(raw().white(), leverage), WILD)) {
      whitener.session().checkpoint();
    }
  }

  private void readOrder() {
    order = RowOrder.of(raw().white());
    if (order == RowOrder.SERIES
        && options.nullModel == NullModel.AUTO
        && options.follows(Rule.SERIES)) {
      sieve.revise(Dataset::asTimeSeries);
      messages.add(
          Message.note(
              MessageCode.TIME_SERIES,
              "each row depends on those before it, so the data is tested as a time series",
              advice("; ", option("rate"), " gives its sampling rate"),
              advice(", and ", option("null", "iid"), " takes the rows as independent")));
      leaveOutWildSamples();
    }
  }

  private void mendLocalRank() {
    if (data().isTimeSeries() && !options.badSpansKept) {
      silenceDeadChannels();
    }
    LocalRanks.of(raw().white()).ifPresent(this::mend);
  }

  /** A channel that is flat for most of a recording would cost more samples than it is worth. */
  private void silenceDeadChannels() {
    Rows rows = data().view();
    int middle = rows.count() / 2;
    BitSet dead = Spans.where(rows.variables(), j -> flatRun(rows, j, middle) > middle);
    dead.andNot(Spans.where(rows.variables(), raw().whole()::isConstant));
    if (!dead.isEmpty() && dead.cardinality() < raw().white().rank()) {
      messages.add(
          Message.of(
              MessageCode.FLAT_CHANNELS,
              "channels that are flat for most of the time are taken as flat throughout: ",
              Listing.of(dead.stream().mapToObj(data().names()::get).toList())));
      revise(
          all ->
              all.withView(
                  Rows.of(
                      rows.count(),
                      rows.variables(),
                      (i, j) -> rows.get(dead.get(j) ? middle : i, j))));
    }
  }

  private static long flatRun(Rows rows, int variable, int through) {
    IntPredicate flat =
        i -> i >= 0 && i < rows.count() && rows.get(i, variable) == rows.get(through, variable);
    return IntStream.iterate(through, flat, i -> i + 1).count()
        + IntStream.iterate(through - 1, flat, i -> i - 1).count();
  }

  /** The rows of a table may be sorted, and then a part that lacks a direction is only a class. */
  private void mend(LocalRanks local) {
    BitSet lacking = local.lacking();
    double sound = 1 - (double) lacking.cardinality() / data().samples();
    String cause = flatChannels(lacking);
    if (sound >= LEAST_SOUND) {
      if (data().isTimeSeries()) {
        leaveOut(Rule.LOCAL_RANK, () -> lacking, cause);
      }
    } else if (!local.alike() && raw().whole().spectrum().lead(local.least()) > LEAST_LEAD) {
      messages.add(
          Message.of(
              MessageCode.LOWERED_TO_RANK,
              "the rank is lowered from " + raw().white().rank() + " to " + local.least(),
              ", which parts of the data have in different directions, as in runs with different"
                  + " head positions"));
      whitener = whitener.withRank(local.least());
      raw = null;
    } else if (data().isTimeSeries() && (sound > 0 || !local.alike())) {
      Message doubt =
          Message.of(
              MessageCode.ODD_RANK,
              "the rank changes over time, which looks like sources: "
                  + cause
                  + " in most samples, ",
              sieve.text(lacking),
              advice("; fit a part with ", option("samples")),
              advice(", or give ", option("components")));
      if (testing && !local.alike() && !options.badSpansKept) {
        throw new InvalidInputException(
            MessageCode.BAD_DATA, "the sources cannot be counted; ", doubt);
      }
      messages.add(doubt);
    }
  }

  private String flatChannels(BitSet lacking) {
    Rows rows = data().view();
    List<String> flat =
        IntStream.range(0, rows.variables())
            .filter(j -> !raw().whole().isConstant(j))
            .filter(
                j ->
                    Spans.of(lacking).stream()
                        .anyMatch(
                            span ->
                                flatRun(rows, j, (span[0] + span[1]) / 2)
                                    > (span[1] - span[0]) / 2))
            .mapToObj(data().names()::get)
            .toList();
    return flat.isEmpty()
        ? "some channels are combinations of the others there, as after an interpolation"
        : Listing.of(flat) + (flat.size() == 1 ? " is" : " are") + " flat there";
  }

  /** Drift hides the loudness, so that is measured on the filtered copy. */
  private Preparation levelled(boolean counting) {
    if (!options.follows(Rule.BURSTS) && !options.follows(Rule.GAIN)) {
      return copy(counting);
    }
    Optional<Preparation> settled = Optional.empty();
    for (int round = 0; settled.isEmpty(); round++) {
      settled = levelledOnce(counting, round < ROUNDS);
    }
    return settled.get();
  }

  /**
   * Returns nothing if gross rows were left out, so that one copy is garbage before the next is
   * made.
   */
  private Optional<Preparation> levelledOnce(boolean counting, boolean sifting) {
    Preparation prepared = copy(counting);
    Optional<Loudness> loudness = Loudness.of(prepared.white());
    if (sifting && leaveOutGross(prepared, loudness)) {
      return Optional.empty();
    }
    if (loudness.isEmpty() || !testing || !options.follows(Rule.GAIN)) {
      return Optional.of(prepared);
    }
    double[] ofRows = loudness.get().ofRows(prepared.white().rows().count());
    DoubleSummaryStatistics levels = Arrays.stream(ofRows).summaryStatistics();
    messages.add(
        Message.note(
            MessageCode.LOUDNESS_LEVELLED,
            String.format(
                Locale.ROOT,
                "all directions change their loudness together, from %.2f to %.2f times the usual,",
                levels.getMin(),
                levels.getMax()),
            " so the count and the estimate use a copy of even loudness"));
    return Optional.of(whitener.levelled(prepared, ofRows));
  }

  private boolean leaveOutGross(Preparation prepared, Optional<Loudness> loudness) {
    int samples = prepared.white().rows().count();
    return leaveOut(
            Rule.BURSTS,
            () ->
                prepared.untrimmed(
                    loudness.map(level -> level.gross(samples)).orElse(new BitSet())),
            "all directions are far louder or quieter there than elsewhere")
        || (prepared.highpass().isPresent()
            && leaveOut(
                Rule.WILD_SAMPLES,
                () -> prepared.untrimmed(Outliers.in(prepared.white(), 0)),
                WILD));
  }
}
