package org.lngca.internal.estimation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.lngca.internal.linalg.Matrices;
import org.lngca.internal.tensor.Scope;
import org.lngca.internal.whitening.WhiteData;

/**
 * The default max-min estimator. Each start of Algorithm 2 finds some sources and misses others, so
 * the best directions of several starts are pooled into a new one. The best fit is then polished.
 */
public final class PooledStarts {
  /** Most sources that a start will find have appeared by now; the polish does the rest. */
  private static final int START_ITERATIONS = 15;

  private static final double START_TOLERANCE = 1e-4;
  private static final int POOL_ITERATIONS = 10;
  private static final int GENERATIONS = 3;
  private static final int LEAST_GENERATION = 4;
  private static final int MOST_GENERATION = 32;

  /** In less data, starts can agree on a chance optimum, and they cost little. */
  private static final int LEAST_ROWS = 5000;

  private static final int LEAST_ROWS_PER_DIMENSION = 100;

  /** A direction is new if this share of its variance is not in those that are known. */
  private static final double LEAST_NEW_VARIANCE = 0.6;

  private final Problem problem;
  private final Starts starts;
  private final Effort effort;
  private final StartRecord record;
  private final double tolerance;

  private PooledStarts(Problem problem, Starts starts, Effort effort) {
    this.problem = problem;
    this.starts = starts;
    this.effort = effort;
    record = new StartRecord(problem.sources());
    tolerance = effort.tolerance() == 0 ? 0 : Math.max(effort.tolerance(), START_TOLERANCE);
  }

  /**
   * Returns the estimate.
   *
   * @param shortcuts the data, if the starts may end once they agree, and may use a part of it
   */
  public static Estimate estimate(
      Problem problem, Starts starts, Effort effort, @Nullable WhiteData shortcuts) {
    if (problem.sources() == 0) {
      return MultiStart.maxMin(
          problem, starts, new Effort(1, effort.iterations(), effort.tolerance()), 0);
    }
    problem.session().report("estimating", 0, effort.starts());
    PooledStarts search = new PooledStarts(problem, starts, effort);
    return Optional.ofNullable(shortcuts)
        .flatMap(search::onSubsample)
        .orElseGet(() -> search.onAllRows(shortcuts != null));
  }

  private Estimate onAllRows(boolean untilAgreed) {
    Fit best = run(List.of(), effort.starts(), untilAgreed);
    Fit last = polished(best);
    if (record.starts() < effort.starts() && hasNewSource(last, best)) {
      last = polished(run(List.of(best), effort.starts(), false));
    }
    return record.estimate(last);
  }

  /**
   * Returns whether the polish has traded a source for a direction of the noise. Then the starts
   * had agreed on one that was no better than noise, and may all have missed a weak one.
   */
  private boolean hasNewSource(Fit polished, Fit before) {
    int sources = problem.sources();
    return Arrays.stream(polished.directions(), 0, sources)
        .mapToDouble(
            source ->
                Arrays.stream(before.directions(), 0, sources)
                    .mapToDouble(known -> Math.pow(Matrices.dot(source, known), 2))
                    .sum())
        .anyMatch(knownVariance -> 1 - knownVariance > LEAST_NEW_VARIANCE);
  }

  /**
   * Returns the estimate from starts on a subsample, if they can be trusted. With noise in the data
   * they could miss a weak or rare source. So there they get one generation, and count only if they
   * agree on the sources that all the rows then give.
   */
  private Optional<Estimate> onSubsample(WhiteData white) {
    boolean noise = problem.sources() < problem.rank();
    Subsample subsample;
    PooledStarts opening;
    Fit opened;
    try (Scope scope = new Scope()) {
      subsample = Subsample.of(problem, white, scope).orElse(null);
      if (subsample == null) {
        return Optional.empty();
      }
      opening =
          new PooledStarts(
              subsample.problem(),
              new Starts(starts.seed(), subsample.fromWhole(starts.given())),
              effort);
      opened = opening.run(List.of(), noise ? LEAST_GENERATION : effort.starts(), true);
    }
    if (noise && !opening.record.agreesOn(opened.directions())) {
      return Optional.empty();
    }
    Fit fit =
        problem.fitOne(
            subsample.toWhole(opened.directions()), iterations(POOL_ITERATIONS), tolerance);
    if (noise && !opening.record.agreesOn(subsample.fromWhole(fit.directions()))) {
      return Optional.empty();
    }
    Fit last = polished(fit).sortedWithin(problem.sources());
    if (hasNewSource(last, fit)) {
      return Optional.empty();
    }
    double[] stability =
        opening.record.stabilityOfNearest(
            subsample.fromWhole(last.directions()), opened.directions());
    return Optional.of(
        new Estimate(
            last,
            stability,
            opening.record.starts(),
            OptionalInt.of(subsample.problem().data().rows())));
  }

  /** Runs starts until there are so many, and returns the best fit of those, a pool or earlier. */
  private Fit run(List<Fit> earlier, int most, boolean untilAgreed) {
    int size = Math.max(LEAST_GENERATION, Math.min(MOST_GENERATION, most / GENERATIONS));
    List<Fit> fits = new ArrayList<>(earlier);
    for (int first = record.starts(); first < most; first += size) {
      fits.addAll(generation(first, Math.min(size, most - first)));
      if (fits.size() > 1) {
        fits.add(problem.fitOne(pool(fits, first), iterations(POOL_ITERATIONS), tolerance));
      }
      // The noise's discrepancies mean little before the polish, so the sources alone decide.
      Fit best = Collections.max(fits, Comparator.comparingDouble(record::meritOfSources));
      fits = new ArrayList<>(List.of(best));
      if (untilAgreed && agreeWith(best)) {
        break;
      }
    }
    return fits.get(0);
  }

  /**
   * Returns whether more starts have little to add. Without noise no source can be left out, so it
   * is enough that they score alike.
   */
  private boolean agreeWith(Fit best) {
    if (problem.data().rows() < Math.max(LEAST_ROWS, LEAST_ROWS_PER_DIMENSION * problem.rank())) {
      return false;
    }
    return record.agreesOn(best.directions())
        || (problem.sources() == problem.rank() && record.scoresLike(best));
  }

  private Fit polished(Fit fit) {
    problem.session().report("estimating", effort.starts(), effort.starts());
    return Polish.run(problem, fit, effort.iterations(), effort.tolerance());
  }

  private List<Fit> generation(int first, int count) {
    Fit[] fits = new Fit[count];
    int rank = problem.rank();
    // Moments cut the error of one start by a quarter, but add nothing to a pool.
    boolean momentsFirst =
        effort.starts() < LEAST_GENERATION
            && starts.given().length == 0
            && Effort.suitsMoments(problem.data().rows(), rank);
    problem.fitAll(
        new Effort(count, iterations(START_ITERATIONS), tolerance, momentsFirst),
        rank,
        problem.watched(),
        index -> starts.draw(first + index, rank, rank),
        (index, fit) -> {
          fits[index] = fit;
          record.add(first + index, fit);
          problem.session().report("estimating", record.starts(), effort.starts());
        });
    return List.of(fits);
  }

  /** Leaves the polish at least one of the iterations allowed. */
  private int iterations(int wanted) {
    return Math.min(wanted, effort.iterations() - 1);
  }

  /** Takes the fits' sources, best first, skipping repeats, and fills up with random directions. */
  private double[][] pool(List<Fit> fits, int generation) {
    int sources = problem.sources();
    double[] merits =
        fits.stream().flatMapToDouble(fit -> Arrays.stream(fit.merits(), 0, sources)).toArray();
    List<double[]> pool = new ArrayList<>();
    for (int index : Matrices.fallingOrder(merits)) {
      double[] direction = fits.get(index / sources).directions()[index % sources].clone();
      for (double[] member : pool) {
        Matrices.addScaled(direction, -Matrices.dot(direction, member), member);
      }
      double newVariance = Matrices.dot(direction, direction);
      if (pool.size() < sources && newVariance > LEAST_NEW_VARIANCE) {
        Matrices.scale(direction, 1 / Math.sqrt(newVariance));
        pool.add(direction);
      }
    }
    return starts.around(pool.toArray(double[][]::new), generation);
  }
}
