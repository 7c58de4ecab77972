package org.lngca;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.lngca.internal.count.Count;
import org.lngca.internal.estimation.Effort;
import org.lngca.internal.estimation.Estimate;
import org.lngca.internal.estimation.Problem;
import org.lngca.internal.estimation.SparseRefit;
import org.lngca.internal.estimation.Starts;
import org.lngca.internal.linalg.Decompositions;
import org.lngca.internal.linalg.Matrices;
import org.lngca.internal.whitening.Whitening;

/** Estimates so many sources of a run, and gives them in terms of the data's own variables. */
final class Estimation {
  private final Run run;
  private final Options options;
  private final Preparation prepared;
  private final Whitening whitening;

  Estimation(Run run) {
    this.run = run;
    options = run.options;
    prepared = run.prepared;
    whitening = prepared.white().whitening();
  }

  /** The start has directions in white space, one in each row; perhaps none. */
  LngcaResult estimate(Count count, double[][] start) {
    int sources = count.sources();
    Effort effort = new Effort(startCount(), options.maxIterations, options.tolerance);
    Problem problem =
        new Problem(
            run.session, run.white(), options.discrepancy.contrast(), sources, count.charges());
    Estimate found =
        options.procedure.estimate(
            options.estimator,
            problem,
            new Starts(options.seed, start),
            effort,
            options.starts == null && options.start == null ? prepared.white() : null);
    Estimate cleared =
        count.bars().map(bars -> bars.clearedBy(found, problem, effort)).orElse(found);
    Estimate estimate =
        options.sparseRefit ? SparseRefit.of(problem, cleared, options.seed, effort) : cleared;
    Reproducibility again =
        Reproducibility.of(run, problem, Arrays.copyOf(estimate.fit().directions(), sources));
    Cautions.aboutConvergence(estimate, effort).ifPresent(run.messages::add);
    run.messages.addAll(
        again.values().length > 0
            ? again.messages()
            : Cautions.aboutStarts(estimate).stream().toList());
    LngcaModel model = model(estimate.fit().directions(), sources);
    double[][] rest = Arrays.copyOfRange(model.unmixing(), sources, model.rank());
    int drifts = prepared.driftRemoved().map(drift -> drift.directionsAmong(rest)).orElse(0);
    if (drifts > 0) {
      run.setAside(
          new SetAside(SetAside.Kind.DRIFT, drifts, sources + drifts, OptionalDouble.empty()));
    }
    if (options.components == null && sources == run.rank()) {
      run.messages.add(
          Message.note(
              MessageCode.ALL_NON_GAUSSIAN, Cautions.allCount(estimate.fit().discrepancies())));
    }
    return new LngcaResult(
        model,
        prepared.whole(),
        estimate,
        new LngcaResult.Evidence(
            count.verdicts().stream()
                .map(verdict -> new HypothesisTest(verdict, List.of()))
                .toList(),
            count.pValues(),
            count.range(),
            again),
        new LngcaResult.Remarks(run.messages, run.setAside, run.findings),
        options.describe(
            prepared,
            sources,
            count.settings(),
            estimate,
            !cleared.equals(found),
            run.session.firstDevice().precision()),
        run.backend.name());
  }

  /** Returns the model of r directions in white space, one in each row and the sources first. */
  private LngcaModel model(double[][] found, int sources) {
    // The iterations may have run in single precision; the model is orthogonal in double.
    double[] exact = Decompositions.polar(Matrices.flatten(found), run.rank());
    // With pca, the principal components take the place of the variables.
    double[][] directions =
        whitening.signed(Matrices.columns(exact, run.rank()), options.pca != null);
    if (run.data.residuals().isPresent()) {
      directions = prepared.white().skewedRight(directions);
    }
    LngcaModel fitted =
        LngcaModel.of(
            whitening.mean(),
            whitening.unmixing(directions),
            whitening.mixing(directions),
            sources);
    return !prepared.white().rows().equals(run.data.view())
        ? Highpass.forUnfiltered(fitted, run.data.view(), prepared.white().host())
        : fitted;
  }

  private int startCount() {
    if (options.starts != null) {
      return options.starts;
    }
    return options.start != null ? 1 : options.procedure.starts(run.rank());
  }

  /** Returns the rows of the starting matrix as directions in white space, or none. */
  double[][] givenStart() {
    double[][] start = options.start;
    if (start == null) {
      return new double[0][];
    }
    run.requireWithinRank("the number of rows of the starting matrix", start.length);
    Matrices.require("the starting matrix", start, start.length, run.data.variables());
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
}
