package org.lngca;

import static org.lngca.Message.advice;
import static org.lngca.Message.option;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.lngca.internal.backend.AutoChoice;
import org.lngca.internal.backend.Backends;
import org.lngca.internal.backend.CpuBackend;
import org.lngca.internal.backend.vector.VectorBackend;
import org.lngca.internal.dimension.DecisionRule;
import org.lngca.internal.dimension.DimensionTest;
import org.lngca.internal.dimension.Null;
import org.lngca.internal.dimension.Selection;
import org.lngca.internal.dimension.TestPlan;
import org.lngca.internal.dimension.Verdict;
import org.lngca.internal.estimation.Charge;
import org.lngca.internal.estimation.Effort;
import org.lngca.internal.estimation.Estimate;
import org.lngca.internal.estimation.Problem;
import org.lngca.internal.estimation.SparseRefit;
import org.lngca.internal.estimation.Starts;
import org.lngca.internal.linalg.Decompositions;
import org.lngca.internal.linalg.Matrices;
import org.lngca.internal.nulls.IidNull;
import org.lngca.internal.nulls.SpatialNull;
import org.lngca.internal.nulls.SpectralNull;
import org.lngca.internal.parallel.Workers;
import org.lngca.internal.tensor.Scope;
import org.lngca.internal.tensor.Session;
import org.lngca.internal.tensor.SharedMatrix;
import org.lngca.internal.whitening.RowProducts;
import org.lngca.internal.whitening.Whitening;
import org.lngca.spi.Backend;
import org.lngca.spi.Contrast;
import org.lngca.spi.Device;

/** One run on one dataset: prepare, count, estimate. */
final class Analysis {
  /** The most that a job asks of the backend. */
  private enum Work {
    WHITENING,
    ESTIMATE,
    TESTS
  }

  private final Options options;
  private final Dataset data;
  private final Consumer<String> warningListener;
  private final Scope scope;
  private final List<Message> warnings = new ArrayList<>();
  private final List<Message> notes = new ArrayList<>();
  private final List<SetAside> setAside = new ArrayList<>();
  private final Backend backend;
  private final Session session;
  private final Preparation prepared;
  private final Whitening whitening;
  private final Null noise;

  private Analysis(
      Options options,
      Backend chosen,
      List<Message> cautions,
      Dataset data,
      boolean joined,
      boolean counting,
      Consumer<String> warningListener,
      Scope scope) {
    this.options = options;
    this.data = data;
    this.warningListener = warningListener;
    this.scope = scope;
    cautions.forEach(this::warn);
    backend =
        chosen instanceof CpuBackend cpu
            ? cpu.withRoomFor(heapNeeded(options, data), options.progress::onNote)
            : chosen;
    Workers workers = scope.own(new Workers(options.threads));
    session =
        scope.own(
            new Session(backend, options.precision, workers, options.progress, options.cancelled));
    session.checkpoint();
    Device device = scope.own(Backends.onHost(backend).open(Precision.DOUBLE, workers).get(0));
    RowProducts host = new RowProducts(device, workers);
    prepared = Preparation.of(options, data, counting, host, session);
    whitening = prepared.white().whitening();
    noise =
        switch (options.nullModelFor(data)) {
          case IID -> new IidNull(prepared.white(), data.grid().isPresent());
          case SPATIAL ->
              new SpatialNull(
                  prepared.white(),
                  data.grid().orElseThrow().lattice(),
                  data.residuals().isPresent());
          case SPECTRAL -> SpectralNull.of(prepared.white(), joined);
          case AUTO -> throw new AssertionError("the null model is resolved by now");
        };
    Cautions.aboutHeldRows(data).ifPresent(this::warn);
    new RankCautions(data, prepared, options.rank).all().forEach(this::warn);
    if (options.pca != null) {
      lowerToRank(option("pca"), options.pca);
    }
    prepared.driftRemoved().map(Drift::removed).ifPresent(notes::add);
    int unsettled = data.samples() - prepared.white().rows().count();
    if (unsettled > 0) {
      notes.add(
          Message.of(
              MessageCode.JOINS_TRIMMED,
              "the count and the estimate leave out "
                  + unsettled
                  + " samples beside joins, where the high-pass changes the variance",
              advice("; ", option("keep_edges"), " keeps them")));
    }
    if (options.automaticHighpass) {
      prepared.driftLeft().map(Drift::leftIn).ifPresent(this::warn);
    }
  }

  /** Returns the bytes of the data if it is a table, of a filtered copy, and of the tensors. */
  private static long heapNeeded(Options options, Dataset data) {
    boolean testing = options.components == null;
    boolean filtering = options.highpass != null || (testing && data.grid().isEmpty());
    int tables = (data.isTable() ? 1 : 0) + (filtering ? 1 : 0);
    return (long) Double.BYTES * tables * data.samples() * data.variables()
        + VectorBackend.heapBytes(
            data.samples(), data.variables(), options.threads, testing, data.grid().isEmpty());
  }

  static LngcaResult fit(Options options, Dataset data) {
    boolean counting = options.components == null;
    if (counting && options.search() == Search.STEP_DOWN && options.method != TestMethod.CURRENT) {
      throw new InvalidInputException(
          MessageCode.BAD_OPTION,
          "the step-down search judges each component by itself, so the cumulative method needs"
              + " another one",
          advice(", such as ", option("search", "binary")));
    }
    return run(
        options,
        data,
        counting ? Work.TESTS : Work.ESTIMATE,
        counting,
        warning -> {},
        Analysis::fit);
  }

  static HypothesisTest test(Options options, Dataset data, int k, Consumer<String> warnings) {
    return run(options, data, Work.TESTS, false, warnings, analysis -> analysis.test(k));
  }

  static PrincipalComponents whiten(Options options, Dataset data) {
    return run(
        options,
        data,
        Work.WHITENING,
        options.components == null,
        warning -> {},
        analysis -> new PrincipalComponents(analysis.prepared.whole()));
  }

  /** Prepares the data, does the job, and frees all that the run held. */
  private static <T> T run(
      Options options,
      Dataset given,
      Work work,
      boolean counting,
      Consumer<String> warnings,
      Function<Analysis, T> job) {
    Dataset data = given.withoutBadRows();
    if (data.samples() <= options.mostDimensions(data)) {
      throw new InvalidInputException(
          MessageCode.TOO_FEW_SAMPLES,
          "there must be more samples than variables, but there are ",
          data.samples() + " samples of " + data.variables() + " variables",
          "; if the channels are in rows, transpose the data",
          advice(" (", option("transpose"), ", for a table or array)"),
          data.samples() > 2
              ? advice("; otherwise give a ", option("rank"), " well below " + data.samples())
              : "");
    }
    if (options.rank != null && options.rank > data.variables()) {
      throw new InvalidInputException(
          MessageCode.BAD_OPTION,
          "the rank cannot be " + options.rank + " with " + data.variables() + " variables");
    }
    if (options.nullModel == NullModel.SPATIAL && data.grid().isEmpty()) {
      throw new InvalidInputException(
          MessageCode.BAD_OPTION,
          option("null", "spatial"),
          " is for pictures and volumes, and this data has no grid");
    }
    data.requireFinite();
    // A run that starts again on the CPU finds the same warnings again.
    Set<String> heard = new HashSet<>();
    Consumer<String> once = text -> Optional.of(text).filter(heard::add).ifPresent(warnings);
    boolean large =
        work != Work.WHITENING
            && AutoChoice.isLarge(data.samples(), options.mostDimensions(data), work == Work.TESTS);
    return Placement.run(
        options,
        large,
        (backend, cautions) -> {
          try (Scope scope = new Scope()) {
            return job.apply(
                new Analysis(
                    options, backend, cautions, data, given.hasJoins(), counting, once, scope));
          }
        });
  }

  private HypothesisTest test(int k) {
    requireWithinRank("k", k);
    TestPlan plan = plan(options.alpha, DecisionRule.Stopping.WHEN_HOPELESS);
    Verdict verdict = new DimensionTest(whiteVariables(), plan).test(k);
    CountCautions.about(plan, new Selection(0, List.of(verdict)), prepared.driftLeft())
        .forEach(this::warn);
    return new HypothesisTest(verdict, warnings);
  }

  private LngcaResult fit() {
    double[][] start = givenStart();
    if (options.components != null) {
      Selection given = new Selection(givenCount(options.components), List.of());
      return estimate(whiteVariables(), given, start, List.of(), Map.of());
    }
    SharedMatrix white = whiteVariables();
    Search search = options.search();
    TestPlan plan =
        plan(
            Selection.level(search, options.alpha, whitening.rank(), options.procedure),
            switch (search) {
              case STEP_DOWN -> options.procedure.stepDownStopping();
              case BINARY, SEQUENTIAL, ALL -> DecisionRule.Stopping.WHEN_HOPELESS;
            });
    DimensionTest test = new DimensionTest(white, plan);
    Selection selection = Selection.search(search, test);
    CountCautions.about(plan, selection, prepared.driftLeft()).forEach(this::warn);
    Uncounted.byCharges(test, selection, prepared).forEach(this::setAside);
    if (start.length == 0) {
      start = test.startOfEstimate(selection.count());
    }
    return estimate(
        white, selection, start, chargesOfEstimate(plan, selection), options.describe(plan));
  }

  /** All before this is the host's work, which it does while other runs have the card. */
  private SharedMatrix whiteVariables() {
    if (Backends.hasCards(backend)) {
      session.takeTurn(backend.description(), noise.rows().count(), whitening.rank());
    }
    return prepared.white().variables(noise.rows(), scope);
  }

  private int givenCount(int asked) {
    if (asked == Options.ALL) {
      return whitening.rank();
    }
    if (!options.componentsLowered) {
      requireWithinRank("the number of components", asked);
    }
    return lowerToRank("the number of components", asked);
  }

  /** Returns the rank, with a warning, in place of any number above it. */
  private int lowerToRank(Object what, int asked) {
    if (asked > whitening.rank()) {
      warn(
          Message.of(
              MessageCode.LOWERED_TO_RANK,
              what,
              " is lowered from " + asked + " to the rank, " + whitening.rank()));
    }
    return Math.min(asked, whitening.rank());
  }

  /** The estimate tells the sources from the rest as the count did, if there is any rest. */
  private List<Charge> chargesOfEstimate(TestPlan plan, Selection selection) {
    if (selection.count() == whitening.rank()) {
      return List.of();
    }
    return plan.objective().equals(plan.statistic()) ? plan.charges() : charges(plan.objective());
  }

  private LngcaResult estimate(
      SharedMatrix white,
      Selection selection,
      double[][] start,
      List<Charge> charges,
      Map<String, Object> ofTest) {
    int rank = whitening.rank();
    int sources = selection.count();
    Effort effort = new Effort(startCount(), options.maxIterations, options.tolerance);
    Problem problem = new Problem(session, white, options.discrepancy.contrast(), sources, charges);
    Estimate found =
        options.procedure.estimate(
            options.estimator,
            problem,
            new Starts(options.seed, start),
            effort,
            options.starts == null && options.start == null ? prepared.white() : null);
    Estimate estimate =
        options.sparseRefit ? SparseRefit.of(problem, found, options.seed, effort) : found;
    Cautions.aboutEstimate(estimate, effort).forEach(this::warn);
    // The iterations may have run in single precision; the model is orthogonal in double.
    double[] exact = Decompositions.polar(Matrices.flatten(estimate.fit().directions()), rank);
    // With pca, the principal components take the place of the variables.
    double[][] directions = whitening.signed(Matrices.columns(exact, rank), options.pca != null);
    if (data.residuals().isPresent()) {
      directions = prepared.white().skewedRight(directions);
    }
    LngcaModel fitted =
        LngcaModel.of(
            whitening.mean(),
            whitening.unmixing(directions),
            whitening.mixing(directions),
            sources);
    LngcaModel model =
        prepared.highpass().isEmpty()
            ? fitted
            : Highpass.forUnfiltered(fitted, data.view(), prepared.white().host());
    prepared
        .driftRemoved()
        .ifPresent(drift -> Uncounted.byFilter(drift, model).forEach(this::setAside));
    if (options.components == null && sources == rank) {
      notes.add(
          Message.of(
              MessageCode.ALL_NON_GAUSSIAN,
              CountCautions.allCount(estimate.fit().discrepancies())));
    }
    return new LngcaResult(
        model,
        prepared.whole(),
        estimate,
        selection.verdicts().stream()
            .map(verdict -> new HypothesisTest(verdict, List.of()))
            .toList(),
        new LngcaResult.Remarks(warnings, notes, setAside),
        options.describe(prepared, sources, ofTest, estimate, session.firstDevice().precision()),
        backend.name());
  }

  private int startCount() {
    if (options.starts != null) {
      return options.starts;
    }
    return options.start != null ? 1 : options.procedure.starts(whitening.rank());
  }

  private double[][] givenStart() {
    double[][] start = options.start;
    if (start == null) {
      return new double[0][];
    }
    requireWithinRank("the number of rows of the starting matrix", start.length);
    Matrices.require("the starting matrix", start, start.length, data.variables());
    double[][] directions = whitening.directionsOf(start);
    for (double[] direction : directions) {
      double length = Math.sqrt(Matrices.dot(direction, direction));
      if (!(length > 0 && Double.isFinite(length))) {
        throw new InvalidInputException(
            MessageCode.BAD_OPTION, "a row of the starting matrix gives a constant component");
      }
      Matrices.scale(direction, 1 / length);
    }
    return directions;
  }

  private TestPlan plan(double level, DecisionRule.Stopping early) {
    Contrast statistic =
        Objects.requireNonNullElse(options.statistic, options.discrepancy).contrast();
    return new TestPlan(
        options.discrepancy.contrast(),
        statistic,
        options.procedure.testEffort(
            noise, options.testStarts, options.testIterations, options.tolerance),
        options.method,
        noise,
        charges(statistic),
        new DecisionRule(
            resamples(level),
            level,
            options.procedure,
            options.earlyStopping ? early : DecisionRule.Stopping.NEVER),
        options.seed);
  }

  private List<Charge> charges(Contrast contrast) {
    List<Charge> edges = options.edgesKept ? List.of() : noise.edgeCharges(contrast, scope);
    return Stream.concat(edges.stream(), noise.charges(contrast).stream()).toList();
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
    warn(Message.of(MessageCode.MORE_RESAMPLES, shortfall + ", so " + needed + " are used"));
    return (int) needed;
  }

  private void requireWithinRank(String what, int value) {
    if (value > whitening.rank()) {
      throw new InvalidInputException(
          MessageCode.BAD_OPTION,
          what + " cannot be " + value + ", because the rank is " + whitening.rank());
    }
  }

  private void setAside(SetAside aside) {
    setAside.add(aside);
    warn(Uncounted.warning(aside, prepared.highpass().isPresent()));
  }

  private void warn(Message warning) {
    warnings.add(warning);
    warningListener.accept(warning.text());
  }
}
