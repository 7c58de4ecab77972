package org.lngca.internal.count;

import static org.lngca.Message.advice;
import static org.lngca.Message.option;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.lngca.Message;
import org.lngca.MessageCode;
import org.lngca.TestMethod;
import org.lngca.internal.discrepancy.ColumnScore;
import org.lngca.internal.estimation.Effort;
import org.lngca.internal.whitening.WhiteData;
import org.lngca.spi.Contrast;

/** What a count cannot see, or may have got wrong. */
final class CountCautions {
  private static final int LAPLACE_QUANTILES = 2000;

  private CountCautions() {}

  /** Returns the warnings. A drift is one that was left in the data. */
  static List<Message> about(TestPlan plan, Selection selection, Optional<Drift> drift) {
    WhiteData white = plan.noise().white();
    int samples = white.rows().count();
    List<Message> warnings = new ArrayList<>();
    Optional<Verdict> boundary = selection.boundary();
    if (boundary.isPresent()
        && (samples < Effort.SAMPLES_PER_DIMENSION * (white.rank() + 4L)
            || hidesLaplace(plan, boundary.get()))) {
      warnings.add(
          Message.of(
              MessageCode.FEW_SAMPLES,
              samples + " samples are few for " + white.rank(),
              " dimensions of this noise: ordinary sources, such as a Laplace one, can lie below"
                  + " the noise floor and go uncounted",
              remedy(plan.noise(), drift)));
    }
    warnings.addAll(plan.noise().cautions(selection));
    boundary.ifPresent(
        first -> contradiction(first.k(), selection.verdicts()).ifPresent(warnings::add));
    return warnings;
  }

  /** An image cannot be given more voxels, and a recording is seldom made longer. */
  private static Object remedy(Null noise, Optional<Drift> drift) {
    if (noise instanceof SpatialNull || noise instanceof RunNull) {
      return advice("; a lower ", option("rank"), " helps");
    }
    return List.of(
        "; ",
        drift.map(left -> advice(left.remedy(), ", ")).stream().toList(),
        noise.white().samplingRate().isPresent() ? "more runs in one fit" : "more samples",
        advice(" or a lower ", option("rank")),
        " help");
  }

  /** Autocorrelation raises the floor, which only the resamples show. */
  private static boolean hidesLaplace(TestPlan plan, Verdict boundary) {
    if (plan.method() != TestMethod.CURRENT || plan.statistic() instanceof Contrast.Custom) {
      return false;
    }
    double[] laplace = new double[LAPLACE_QUANTILES];
    for (int i = 0; i < laplace.length; i++) {
      double signed = (2.0 * i + 1) / laplace.length - 1;
      laplace[i] = Math.copySign(Math.log(1 - Math.abs(signed)), signed) / Math.sqrt(2);
    }
    double discrepancy = ColumnScore.discrepancyOf(plan.statistic(), laplace);
    // Skewness is blind to a Laplace source with any number of samples.
    return discrepancy > 1e-6 && boundary.criticalValue() > discrepancy;
  }

  static Optional<Message> contradiction(int firstUnrejected, List<Verdict> verdicts) {
    List<Integer> later =
        verdicts.stream()
            .filter(v -> v.rejected() && v.k() > firstUnrejected)
            .map(Verdict::k)
            .toList();
    if (later.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        Message.of(
            MessageCode.CONTRADICTORY_TESTS,
            "the tests contradict one another: k = "
                + firstUnrejected
                + " is not rejected, but "
                + later.size()
                + " later ones are, up to k = "
                + Collections.max(later)
                + "; the count stops at the first, and another search may give more"));
  }
}
