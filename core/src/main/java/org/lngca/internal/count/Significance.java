package org.lngca.internal.count;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.lngca.CountRange;
import org.lngca.PValue;
import org.lngca.Search;
import org.lngca.internal.discrepancy.ColumnScore;

/** What the tests of a count say of each source, and of the count's own error. */
final class Significance {
  private final CountSettings settings;
  private final Selection selection;
  private final double gaussian;
  private final int rank;
  private final double[] merits;

  /** The steps of a step-down search that resampled all rows, in order. */
  private final List<Verdict> steps;

  Significance(CountSettings settings, Resampling test, Selection selection) {
    this.settings = settings;
    this.selection = selection;
    gaussian = ColumnScore.ofGaussian(settings.statistic());
    rank = test.plan().noise().white().rank();
    merits = isStepDown() ? test.observe(1).merits() : new double[0];
    int rows = test.plan().noise().thinned(1).count();
    steps =
        selection.verdicts().stream()
            .filter(each -> isStepDown() && each.samples() == rows)
            .toList();
  }

  private boolean isStepDown() {
    return settings.search() == Search.STEP_DOWN;
  }

  /** Returns the test that counted a source, from 0. */
  private Verdict counting(int source) {
    return selection.verdicts().stream()
        .filter(each -> each.rejected() && each.k() > source)
        .min(Comparator.comparingInt(Verdict::k))
        .orElseThrow();
  }

  double[] criticalValues() {
    return IntStream.range(0, selection.count()).mapToDouble(this::criticalValue).toArray();
  }

  private double criticalValue(int source) {
    double own = counting(source).criticalValue();
    return isScreened(source)
        ? Math.min(own, gaussian + (steps.get(0).criticalValue() - gaussian) * growth(source))
        : own;
  }

  /** A screen's few rows show little, so a source that one counted is also set against all rows. */
  private boolean isScreened(int source) {
    return !steps.isEmpty() && counting(source).samples() < steps.get(0).samples();
  }

  /** Returns how much higher the first step's noise would score in this source's dimensions. */
  private double growth(int source) {
    return Leeway.size(rank - source) / Leeway.size(steps.get(0).dimensions());
  }

  /** A source counts only after all stronger ones, so its p-value is at least theirs. */
  List<PValue> pValues() {
    List<PValue> values = new ArrayList<>();
    for (int j = 0; j < selection.count(); j++) {
      PValue own = pValue(j);
      values.add(j > 0 && values.get(j - 1).value() > own.value() ? values.get(j - 1) : own);
    }
    return values;
  }

  private PValue pValue(int source) {
    Verdict verdict = counting(source);
    double height =
        Math.max(verdict.statistic(), isStepDown() ? merits[source] : verdict.statistic())
            - gaussian;
    PValue own = tail(verdict).beyond(height);
    if (isScreened(source)) {
      double raised = tail(steps.get(0)).beyond(height / growth(source)).value();
      return raised < own.value() ? new PValue(raised, PValue.Kind.EXTRAPOLATED) : own;
    }
    return new PValue(Math.min(1, own.value() * (settings.alpha() / verdict.level())), own.kind());
  }

  /**
   * Repeats the step-down search with the highest and the lowest critical values that are likely.
   */
  Optional<CountRange> range() {
    if (!isStepDown()) {
      return Optional.empty();
    }
    double level = settings.alpha();
    return Optional.of(
        new CountRange(
            Math.min(selection.count(), count(tail -> tail.strictBar(level))),
            Math.max(selection.count(), count(tail -> tail.lenientBar(level)))));
  }

  /** The screens count only what is clear. Between steps, the bar follows the size of the noise. */
  private int count(ToDoubleFunction<ParetoTail> bar) {
    int count = steps.isEmpty() ? rank : rank - steps.get(0).dimensions();
    for (; count < rank; count++) {
      int left = rank - count;
      Verdict step =
          steps.stream()
              .filter(each -> each.dimensions() >= left)
              .reduce((one, later) -> later)
              .orElseThrow();
      double height = bar.applyAsDouble(tail(step));
      if (!(merits[count] - gaussian
          > height * size(left, height) / size(step.dimensions(), height))) {
        break;
      }
    }
    return count;
  }

  private double size(int dimensions, double height) {
    return new Leeway(Arrays.copyOf(merits, rank - dimensions), dimensions, gaussian).size(height);
  }

  private ParetoTail tail(Verdict verdict) {
    return ParetoTail.of(verdict.resampled(), gaussian);
  }
}
