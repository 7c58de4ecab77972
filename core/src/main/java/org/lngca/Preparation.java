package org.lngca;

import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.lngca.internal.tensor.Session;
import org.lngca.internal.whitening.RowProducts;
import org.lngca.internal.whitening.WhiteData;

/**
 * The data as it is tested and fitted: high-passed if that was asked for or is needed, and white.
 *
 * @param highpass the cutoff in hertz, if it was filtered
 * @param drift of the data as given, unless a cutoff was given too
 */
record Preparation(WhiteData white, OptionalDouble highpass, Optional<Drift> drift) {
  /**
   * Prepares the data.
   *
   * @param counting whether the number of sources is to be selected
   */
  static Preparation of(
      Options options, Dataset data, boolean counting, RowProducts host, Session session) {
    int rank = Objects.requireNonNullElse(options.rank, data.variables());
    if (options.highpass != null) {
      return filtered(data, options.highpass, Optional.empty(), rank, host, session);
    }
    WhiteData white = WhiteData.of(data, data.view(), rank, host, session);
    Optional<Drift> drift =
        options.nullModelFor(data) == NullModel.SPECTRAL ? Drift.in(white) : Optional.empty();
    Preparation unfiltered = new Preparation(white, OptionalDouble.empty(), drift);
    OptionalDouble cutoff = drift.map(Drift::cutoff).orElse(OptionalDouble.empty());
    if (cutoff.isEmpty() || !counting || !options.automaticHighpass) {
      return unfiltered;
    }
    // Some direction may hold nothing but drift, as a clock does. Only the user may discard it.
    try {
      Preparation filtered = filtered(data, cutoff.getAsDouble(), drift, rank, host, session);
      return filtered.white.rank() == white.rank() ? filtered : unfiltered;
    } catch (InvalidInputException nothingLeft) {
      return unfiltered;
    }
  }

  private static Preparation filtered(
      Dataset data,
      double hertz,
      Optional<Drift> drift,
      int rank,
      RowProducts host,
      Session session) {
    Dataset copy = Highpass.filter(data, hertz, host.workers(), session::checkpoint);
    WhiteData white = WhiteData.of(copy, copy.view(), rank, host, session);
    return new Preparation(white, OptionalDouble.of(hertz), drift);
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
