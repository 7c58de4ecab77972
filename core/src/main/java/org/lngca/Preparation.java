package org.lngca;

import java.util.BitSet;
import java.util.Optional;
import java.util.OptionalDouble;
import org.lngca.internal.count.Drift;
import org.lngca.internal.count.IidNull;
import org.lngca.internal.count.Null;
import org.lngca.internal.count.SpatialNull;
import org.lngca.internal.count.SpectralNull;
import org.lngca.internal.filter.Unsettled;
import org.lngca.internal.spans.Epochs;
import org.lngca.internal.tensor.Session;
import org.lngca.internal.whitening.RowProducts;
import org.lngca.internal.whitening.WhiteData;
import org.lngca.internal.whitening.Whitening;

/**
 * The data as it is tested and fitted: high-passed if that was asked for or is needed, and white.
 *
 * @param whole the whitening before any reduction to leading principal components
 * @param highpass the cutoff in hertz, if it was filtered
 * @param drift of the data as given, unless a cutoff was given too
 */
record Preparation(
    WhiteData white, Whitening whole, OptionalDouble highpass, Optional<Drift> drift) {
  /**
   * Prepares the data.
   *
   * @param counting whether the number of sources is to be selected
   */
  static Preparation of(
      Options options, Dataset data, boolean counting, RowProducts host, Session session) {
    if (options.highpass != null) {
      return whitened(options, data, OptionalDouble.of(options.highpass), host, session);
    }
    Preparation given = whitened(options, data, OptionalDouble.empty(), host, session);
    Optional<Drift> drift =
        options.nullModelFor(data) == NullModel.SPECTRAL ? Drift.in(given.white) : Optional.empty();
    Preparation unfiltered = given.withDrift(drift);
    OptionalDouble cutoff = drift.map(Drift::cutoff).orElse(OptionalDouble.empty());
    if (cutoff.isEmpty() || !counting || !options.automaticHighpass) {
      return unfiltered;
    }
    // Some direction may hold nothing but drift, as a clock does. Only the user may discard it.
    try {
      Preparation filtered = whitened(options, data, cutoff, host, session).withDrift(drift);
      return filtered.white.rank() == given.white.rank() ? filtered : unfiltered;
    } catch (InvalidInputException nothingLeft) {
      return unfiltered;
    }
  }

  private static Preparation whitened(
      Options options, Dataset given, OptionalDouble highpass, RowProducts host, Session session) {
    Dataset data =
        highpass.isEmpty()
            ? given
            : filtered(options, given, highpass.getAsDouble(), host, session);

    Whitening whole = Whitening.of(data.view(), data.resolution(), options.rank, host);
    Whitening kept = options.pca == null ? whole : whole.leading(options.pca);
    return new Preparation(
        new WhiteData(data.view(), data.segmentStarts(), data.samplingRate(), kept, host, session),
        whole,
        highpass,
        Optional.empty());
  }

  /**
   * A count does without what the filter distorts at joins. Epochs share that with their resamples.
   */
  private static Dataset filtered(
      Options options, Dataset given, double hertz, RowProducts host, Session session) {
    Dataset data = Highpass.filter(given, hertz, host.workers(), session::checkpoint);
    if (options.components != null
        || options.edgesKept
        || data.grid().isPresent()
        || Epochs.count(data.samples(), data.segmentStarts()) > 1) {
      return data;
    }
    BitSet unsettled =
        Unsettled.rows(
            data.samples(), data.segmentStarts(), data.samplingRate().orElseThrow() / hertz);
    return data.samples() - unsettled.cardinality() > options.mostDimensions(data)
        ? data.withBadRows(unsettled).withoutBadRows()
        : data;
  }

  private Preparation withDrift(Optional<Drift> found) {
    return new Preparation(white, whole, highpass, found);
  }

  /** Returns the null of this data. The model is not {@link NullModel#AUTO}. */
  Null noise(NullModel model, Dataset data, boolean joined) {
    return switch (model) {
      case IID -> new IidNull(white, data.grid().isPresent());
      case SPATIAL ->
          new SpatialNull(white, data.grid().orElseThrow().lattice(), data.residuals().isPresent());
      case SPECTRAL -> SpectralNull.of(white, joined);
      case AUTO -> throw new AssertionError("the null model is resolved by now");
    };
  }

  /** Returns the drift that the automatic high-pass took out. */
  Optional<Drift> driftRemoved() {
    return drift.filter(any -> highpass.isPresent());
  }

  /** Returns the drift that is still in the data. */
  Optional<Drift> driftLeft() {
    return drift.filter(any -> highpass.isEmpty());
  }
}
