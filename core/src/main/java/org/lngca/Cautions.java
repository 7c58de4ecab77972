package org.lngca;

import static org.lngca.Message.advice;
import static org.lngca.Message.option;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import org.lngca.internal.estimation.Effort;
import org.lngca.internal.estimation.Estimate;

/** Warnings and notes about the estimate, in plain words. */
final class Cautions {
  private static final double LEAST_STABILITY = 0.6;
  private static final double MOST_OF_THE_DISCREPANCY = 0.75;

  private Cautions() {}

  static Optional<Message> aboutConvergence(Estimate estimate, Effort effort) {
    if (!estimate.fit().converged()) {
      return Optional.of(
          Message.of(
              MessageCode.NOT_CONVERGED,
              "the estimate did not converge in " + estimate.fit().iterations() + " iterations",
              effort.tolerance() == 0
                  ? ": a tolerance of 0 is never met"
                  : advice(
                      "; more (",
                      option("max_iterations"),
                      ") may change the sources, but not the count")));
    }
    return Optional.empty();
  }

  /** Where the reproducibility is not measured, the starts show at least what is not found. */
  static Optional<Message> aboutStarts(Estimate estimate) {
    long unstable =
        Arrays.stream(estimate.stability()).filter(value -> value < LEAST_STABILITY).count();
    if (unstable > 0) {
      return Optional.of(
          Message.note(
              MessageCode.UNSTABLE_SOURCES,
              "few starts agree on "
                  + unstable
                  + " of the "
                  + estimate.stability().length
                  + " sources",
              " (stability below " + LEAST_STABILITY + "); another seed may give different ones",
              advice(", and more ", option("starts"), " may help")));
    }
    return Optional.empty();
  }

  /** Returns the note for a count that equals the rank. The discrepancies are in falling order. */
  static String allCount(double[] discrepancies) {
    double total = Arrays.stream(discrepancies).map(value -> Math.max(0, value)).sum();
    int leading = 0;
    double held = 0;
    while (held < MOST_OF_THE_DISCREPANCY * total) {
      held += discrepancies[leading++];
    }
    String meaning =
        "every component is non-Gaussian, so there is no Gaussian noise to set apart, and this is"
            + " ordinary ICA";
    // The logistic discrepancy can be negative for every source.
    return leading == 0
        ? meaning
        : String.format(
            Locale.ROOT,
            "%s; %.0f %% of the discrepancy is in the first %d of the %d",
            meaning,
            100 * held / total,
            leading,
            discrepancies.length);
  }
}
