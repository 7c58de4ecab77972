package org.lngca;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.lngca.internal.dimension.DecisionRule;
import org.lngca.internal.dimension.DimensionTest;
import org.lngca.internal.dimension.Selection;
import org.lngca.internal.dimension.TestPlan;
import org.lngca.internal.dimension.Verdict;
import org.lngca.internal.estimation.Charge;
import org.lngca.internal.tensor.SharedMatrix;
import org.lngca.spi.Contrast;

/** Plans the tests of a run from its options, and selects the number of sources. */
final class Counting {
  private final Run run;
  private final Options options;

  /**
   * The number of sources, and what the estimate takes over from the tests.
   *
   * @param start directions in white space, one in each row; perhaps none
   * @param settings those of the tests, if any ran
   */
  record Count(
      Selection selection, double[][] start, List<Charge> charges, Map<String, Object> settings) {}

  Counting(Run run) {
    this.run = run;
    options = run.options;
  }

  HypothesisTest test(int k) {
    run.requireWithinRank("k", k);
    TestPlan plan = plan(options.alpha, DecisionRule.Stopping.WHEN_HOPELESS);
    Verdict verdict = new DimensionTest(run.white(), plan).test(k);
    run.warnings.addAll(
        CountCautions.about(plan, new Selection(0, List.of(verdict)), run.prepared.driftLeft()));
    return new HypothesisTest(verdict, run.warnings);
  }

  /** Returns the number that was given, or else searches for it. A given start is passed on. */
  Count count(double[][] start) {
    if (options.components != null) {
      Selection given = new Selection(givenCount(options.components), List.of());
      return new Count(given, start, List.of(), Map.of());
    }
    SharedMatrix white = run.white();
    Search search = options.search();
    TestPlan plan =
        plan(
            Selection.level(search, options.alpha, run.rank(), options.procedure),
            switch (search) {
              case STEP_DOWN -> options.procedure.stepDownStopping();
              case BINARY, SEQUENTIAL, ALL -> DecisionRule.Stopping.WHEN_HOPELESS;
            });
    DimensionTest test = new DimensionTest(white, plan);
    Selection selection = Selection.search(search, test);
    CountCautions.about(plan, selection, run.prepared.driftLeft()).forEach(run.warnings::add);
    Uncounted.byCharges(test, selection, run.prepared).forEach(run::setAside);
    return new Count(
        selection,
        start.length == 0 ? test.startOfEstimate(selection.count()) : start,
        chargesOfEstimate(plan, selection),
        options.describe(plan));
  }

  private int givenCount(int asked) {
    if (asked == Options.ALL) {
      return run.rank();
    }
    if (!options.componentsLowered) {
      run.requireWithinRank("the number of components", asked);
    }
    return run.lowerToRank("the number of components", asked);
  }

  /** The estimate tells the sources from the rest as the count did, if there is any rest. */
  private List<Charge> chargesOfEstimate(TestPlan plan, Selection selection) {
    if (selection.count() == run.rank()) {
      return List.of();
    }
    return plan.objective().equals(plan.statistic()) ? plan.charges() : charges(plan.objective());
  }

  private TestPlan plan(double level, DecisionRule.Stopping early) {
    Contrast statistic =
        Objects.requireNonNullElse(options.statistic, options.discrepancy).contrast();
    return new TestPlan(
        options.discrepancy.contrast(),
        statistic,
        options.procedure.testEffort(
            run.noise, options.testStarts, options.testIterations, options.tolerance),
        options.method,
        run.noise,
        charges(statistic),
        new DecisionRule(
            resamples(level),
            level,
            options.procedure,
            options.earlyStopping ? early : DecisionRule.Stopping.NEVER),
        options.seed);
  }

  private List<Charge> charges(Contrast contrast) {
    List<Charge> edges = options.edgesKept ? List.of() : run.noise.edgeCharges(contrast, run.scope);
    return Stream.concat(edges.stream(), run.noise.charges(contrast).stream()).toList();
  }

  private int resamples(double level) {
    int asked = Objects.requireNonNullElse(options.resamples, DecisionRule.DEFAULT_RESAMPLES);
    long needed = options.procedure.leastResamples(level);
    if (asked >= needed) {
      return asked;
    }
    String shortfall =
        String.format(
            Locale.ROOT, "%d resamples cannot reach the level %.3g of each test", asked, level);
    if (options.resamples != null || needed > DecisionRule.MAX_RESAMPLES) {
      throw new InvalidInputException(
          MessageCode.BAD_OPTION, shortfall + "; it takes at least " + needed);
    }
    run.warnings.add(
        Message.of(MessageCode.MORE_RESAMPLES, shortfall + ", so " + needed + " are used"));
    return (int) needed;
  }
}
