package org.lngca.internal.count;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.lngca.InvalidInputException;
import org.lngca.Message;
import org.lngca.MessageCode;
import org.lngca.Search;
import org.lngca.TestMethod;
import org.lngca.internal.estimation.Bars;
import org.lngca.internal.estimation.Charge;
import org.lngca.internal.tensor.Scope;
import org.lngca.internal.tensor.SharedMatrix;
import org.lngca.internal.words.Spelled;

/** The count's one entry: it plans the tests, runs them, and says what they may have missed. */
public final class Counter {
  private final CountSettings settings;
  private final Null noise;
  private final SharedMatrix white;
  private final Scope scope;

  /**
   * Prepares to test some data.
   *
   * @param white n × r, with the rows in the order of the null
   * @param scope holds what the {@link Count#charges} need
   */
  public Counter(CountSettings settings, Null noise, SharedMatrix white, Scope scope) {
    this.settings = settings;
    this.noise = noise;
    this.white = white;
    this.scope = scope;
  }

  /** Tests "exactly k − 1 sources" against "at least k". The result has that one verdict. */
  public Count test(int k, Optional<Drift> driftLeft) {
    List<Message> warnings = new ArrayList<>();
    TestPlan plan = plan(settings.alpha(), DecisionRule.Stopping.WHEN_HOPELESS, warnings);
    Verdict verdict = new Resampling(white, plan).test(k);
    warnings.addAll(CountCautions.about(plan, new Selection(0, List.of(verdict)), driftLeft));
    return Count.unsearched(
        verdict.rejected() ? k : k - 1, List.of(verdict), warnings, describe(plan));
  }

  /** Searches for the number of sources. */
  public Count count(Optional<Drift> driftLeft, Optional<Drift> driftRemoved) {
    List<Message> warnings = new ArrayList<>();
    Search search = settings.search();
    TestPlan plan =
        plan(
            Selection.level(search, settings.alpha(), white.columns(), settings.procedure()),
            switch (search) {
              case STEP_DOWN -> settings.procedure().stepDownStopping();
              case BINARY, SEQUENTIAL, ALL -> DecisionRule.Stopping.WHEN_HOPELESS;
            },
            warnings);
    Resampling test = new Resampling(white, plan);
    Selection selection = Selection.search(search, test);
    warnings.addAll(CountCautions.about(plan, selection, driftLeft));
    Significance significance = new Significance(settings, test, selection);
    boolean comparable =
        settings.procedure() == Procedure.RECOMMENDED
            && plan.method() == TestMethod.CURRENT
            && plan.objective().equals(plan.statistic());
    return new Count(
        selection.count(),
        selection.verdicts(),
        significance.pValues(),
        significance.range(),
        comparable
            ? Optional.of(new Bars(significance.criticalValues(), test.observe(1)))
            : Optional.empty(),
        test.startOfEstimate(selection.count()),
        chargesOfEstimate(plan, selection),
        Uncounted.of(test, selection, driftRemoved),
        warnings,
        describe(plan));
  }

  /** The estimate tells the sources from the rest as the count did, if there is any rest. */
  private List<Charge> chargesOfEstimate(TestPlan plan, Selection selection) {
    if (selection.count() == white.columns()) {
      return List.of();
    }
    return plan.objective().equals(plan.statistic())
        ? plan.charges()
        : noise.dataCharges(plan.objective(), scope);
  }

  private TestPlan plan(double level, DecisionRule.Stopping early, List<Message> warnings) {
    int resamples = resamples(level, warnings);
    return new TestPlan(
        settings.objective(),
        settings.statistic(),
        settings.procedure().testEffort(noise, settings.effort(), settings.rules()),
        settings.method(),
        noise,
        noise.dataCharges(settings.statistic(), scope),
        new DecisionRule(
            resamples,
            resamples <= affordableResamples(),
            level,
            settings.procedure(),
            settings.rules().contains(Rule.EARLY_STOP) ? early : DecisionRule.Stopping.NEVER),
        settings.rules(),
        settings.seed());
  }

  /** Only a test that stops both ways spends them on close decisions alone. */
  private int affordableResamples() {
    boolean choosy =
        settings.search() == Search.STEP_DOWN
            && settings.procedure().stepDownStopping() == DecisionRule.Stopping.BOTH_WAYS
            && settings.rules().contains(Rule.EARLY_STOP);
    return choosy
        ? (int)
            Math.min(
                DecisionRule.MOST_AFFORDED,
                noise.affordableResamples() / settings.effort().starts())
        : 0;
  }

  private int resamples(double level, List<Message> warnings) {
    int asked =
        Objects.requireNonNullElse(
            settings.resamples(), Math.max(DecisionRule.DEFAULT_RESAMPLES, affordableResamples()));
    long needed = settings.procedure().leastResamples(level);
    if (asked >= needed) {
      return asked;
    }
    String shortfall =
        String.format(
            Locale.ROOT, "%d resamples cannot reach the level %.3g of each test", asked, level);
    if (settings.resamples() != null || needed > DecisionRule.MAX_RESAMPLES) {
      throw new InvalidInputException(
          MessageCode.BAD_OPTION, shortfall + "; it takes at least " + needed);
    }
    warnings.add(
        Message.note(MessageCode.MORE_RESAMPLES, shortfall + ", so " + needed + " are used"));
    return (int) needed;
  }

  private Map<String, Object> describe(TestPlan plan) {
    Map<String, Object> described = new LinkedHashMap<>();
    described.put("method", Spelled.word(settings.method()));
    described.put("search", Spelled.word(settings.search()));
    noise.describe(described);
    described.put("resamples", plan.rule().resamples());
    described.put("alpha", settings.alpha());
    described.put("level", plan.rule().level());
    described.put("earlyStopping", settings.rules().contains(Rule.EARLY_STOP));
    described.put("testStarts", settings.effort().starts());
    described.put("testIterations", settings.effort().iterations());
    return described;
  }
}
