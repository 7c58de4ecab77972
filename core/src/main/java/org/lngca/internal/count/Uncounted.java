package org.lngca.internal.count;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.lngca.SetAside.Kind;
import org.lngca.internal.estimation.Fit;

/**
 * Components of one kind that a count left out, although they look non-Gaussian.
 *
 * @param components how many a fit must be given to hold them and the sources
 */
public record Uncounted(Kind kind, int count, int components) {
  /**
   * Returns the components that stand above the noise floor, but lost most of that to a charge.
   * What is left of a drift that the high-pass removed is not among them.
   */
  static List<Uncounted> of(Resampling test, Selection selection, Optional<Drift> removed) {
    int sources = selection.count();
    if (test.plan().charges().isEmpty() || selection.boundary().isEmpty()) {
      return List.of();
    }
    double floor = selection.boundary().map(Verdict::criticalValue).orElseThrow();
    Fit observed = test.observe(Math.max(1, sources));
    double[] discrepancies = observed.discrepancies();
    double[] merits = observed.merits();
    double[][] unmixing = test.plan().noise().white().whitening().unmixing(observed.directions());
    Map<Kind, Integer> counts = new EnumMap<>(Kind.class);
    double weakest = Arrays.stream(discrepancies, 0, sources).min().orElse(Double.MAX_VALUE);
    for (int j = sources; j < discrepancies.length; j++) {
      double[] weights = unmixing[j];
      if (discrepancies[j] > 2 * Math.max(0, Math.max(floor, merits[j]))
          && removed.filter(drift -> drift.holdsMostOf(weights)).isEmpty()) {
        counts.merge(
            test.reasonToSetAside(observed.directions()[j], discrepancies[j]), 1, Integer::sum);
        weakest = Math.min(weakest, discrepancies[j]);
      }
    }
    // A given count pays no charges, so it takes everything down to the weakest of these.
    double least = weakest;
    int components = (int) Arrays.stream(discrepancies).filter(value -> value >= least).count();
    return counts.entrySet().stream()
        .map(each -> new Uncounted(each.getKey(), each.getValue(), components))
        .toList();
  }
}
