package org.lngca;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.Supplier;
import org.lngca.internal.blemish.Jumps;
import org.lngca.internal.blemish.Levelled;
import org.lngca.internal.count.Drift;
import org.lngca.internal.count.Rule;
import org.lngca.internal.filter.Unsettled;

/**
 * Makes the copy of a time series whose offsets hold still: centred between its joins, and
 * high-passed if that was asked for or is needed.
 *
 * @param testing whether a count or a single test follows
 * @param counting whether the number of sources is to be selected
 */
record Steadying(Options options, Whitener whitener, boolean testing, boolean counting) {
  /** Returns the copy. The supplier gives the same data, whitened as it is. */
  Preparation of(Dataset given, Supplier<Preparation> raw) {
    boolean series = options.nullModelFor(given) == NullModel.SPECTRAL;
    // Blended epochs share their offsets with their resamples.
    boolean joining = series && testing && given.grid().isEmpty() && !options.blendsEpochs(given);
    BitSet jumps =
        joining && options.follows(Rule.JUMPS) ? Jumps.in(raw.get().white()) : new BitSet();
    BitSet unmarked = (BitSet) jumps.clone();
    given.segmentStarts().forEach(unmarked::clear);
    // Centring and filtering hide the grid that the values were rounded to, which the rank needs.
    Dataset data =
        given
            .marked(new BitSet(), unmarked)
            .withResolution(raw.get().whole().roundingSteps(given.resolution()));
    if (options.highpass != null) {
      return filtered(data, options.highpass).withJumps(unmarked);
    }
    Preparation still =
        joining && options.follows(Rule.CENTRING) && data.segmentStarts().size() > 1
            ? whitener.whiten(centred(data))
            : raw.get();
    Optional<Drift> drift =
        series ? Drift.in(still.white(), options.follows(Rule.TONES)) : Optional.empty();
    return drift
        .flatMap(found -> without(found, data, still.white().rank()))
        .orElse(still)
        .withDrift(drift)
        .withJumps(unmarked);
  }

  private static Dataset centred(Dataset data) {
    double[] levels = new double[data.samples()];
    Arrays.fill(levels, 1);
    return data.withView(Levelled.of(data.view(), data.segmentStarts(), levels));
  }

  /** Some direction may hold nothing but drift, as a clock does. Only the user may discard it. */
  private Optional<Preparation> without(Drift drift, Dataset data, int rank) {
    if (drift.cutoff().isEmpty() || !counting || !options.follows(Rule.HIGHPASS)) {
      return Optional.empty();
    }
    try {
      return Optional.of(filtered(data, drift.cutoff().getAsDouble()))
          .filter(copy -> copy.white().rank() == rank);
    } catch (InvalidInputException nothingLeft) {
      return Optional.empty();
    }
  }

  /**
   * A count does without stretches that are too short to filter. Epochs share that with resamples.
   */
  private Preparation filtered(Dataset given, double hertz) {
    Dataset data =
        Highpass.filter(
            given,
            hertz,
            Highpass.takesFloats(given, options.precision),
            whitener.host().workers(),
            whitener.session()::checkpoint);
    BitSet unsettled =
        options.components == null
                && options.follows(Rule.SHORT_STRETCHES)
                && data.grid().isEmpty()
                && !options.blendsEpochs(data)
            ? Unsettled.rows(
                data.samples(), data.segmentStarts(), data.samplingRate().orElseThrow() / hertz)
            : new BitSet();
    if (data.samples() - unsettled.cardinality() <= options.mostDimensions(data)) {
      unsettled.clear();
    }
    return whitener.whiten(data.withBadRows(unsettled).withoutBadRows()).filtered(hertz, unsettled);
  }
}
