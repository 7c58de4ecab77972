package org.lngca.internal.whitening;

import java.util.Arrays;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.lngca.internal.linalg.Decompositions;
import org.lngca.internal.linalg.Matrices;
import org.lngca.internal.linalg.Rows;

/** The eigensystem of the correlation matrix, without the directions that hold only rounding. */
public final class Spectrum {
  /** Eigenvalues below this share of the largest are rounding error. */
  private static final double RANK_TOLERANCE = 1e-12;

  /** A direction with less than this multiple of its expected rounding error holds nothing else. */
  private static final double ROUNDING_MARGIN = 1.5;

  /** A random square mixing matrix has such a ratio of two eigenvalues once in some hundred. */
  private static final double GAP = 1e5;

  /** A smaller gap suffices below a direction that also has the weights of a reference. */
  private static final double REFERENCE_GAP = 1e3;

  private static final double WEIGHT_TOLERANCE = 0.05;

  private final double[] values;
  private final double[][] vectors;
  private final int[] originals;
  private final double[] roundingShares;

  private Spectrum(
      Decompositions.Eigensystem system, int[] kept, int[] originals, double[] roundingShares) {
    values = Arrays.stream(kept).mapToDouble(i -> system.values()[i]).toArray();
    vectors = Arrays.stream(kept).mapToObj(i -> system.vectors()[i]).toArray(double[][]::new);
    this.originals = originals;
    this.roundingShares = roundingShares;
  }

  /**
   * Finds the spectrum.
   *
   * @param resolution each variable's rounding step, or 0 where that is unknown
   * @param keepResidue whether what an inexact average reference has left counts as a direction
   */
  static Spectrum of(
      Rows rows,
      Standardization scales,
      double[] resolution,
      boolean keepResidue,
      RowProducts host) {
    int variables = rows.variables();
    Decompositions.Eigensystem system;
    int[] originals;
    if (rows.count() > variables) {
      double[] correlations = host.meanProducts(rows.count(), variables, scales.values(rows));
      system = Decompositions.symmetricEigensystem(correlations, variables);
      originals = originals(correlations, variables);
    } else {
      system = ofWide(rows, scales, host);
      originals = IntStream.range(0, variables).toArray();
    }
    double[] shares = Rounding.shares(rows, scales.deviation(), resolution, host.workers());
    int[] kept =
        IntStream.range(0, system.values().length)
            .filter(i -> isAboveRounding(system, i, shares))
            .toArray();
    Spectrum spectrum = new Spectrum(system, kept, originals, shares);
    return !keepResidue && spectrum.endsInResidue(scales)
        ? new Spectrum(system, Arrays.copyOf(kept, kept.length - 1), originals, shares)
        : spectrum;
  }

  /** With more variables than samples, the samples' own products are the smaller matrix. */
  private static Decompositions.Eigensystem ofWide(
      Rows rows, Standardization scales, RowProducts host) {
    int samples = rows.count();
    double[] weights = scales.weights();
    RowProducts.Reader columns =
        (j, column, offset) -> {
          for (int i = 0; i < samples; i++) {
            column[offset + i] = (rows.get(i, j) - scales.mean()[j]) * weights[j];
          }
        };
    Decompositions.Eigensystem dual =
        Decompositions.symmetricEigensystem(
            host.meanProducts(/* samples= */ rows.variables(), /* variables= */ samples, columns),
            samples);
    double[][] vectors = new double[samples][rows.variables()];
    host.project(
        rows.variables(),
        columns,
        dual.vectors(),
        (first, count, block) -> {
          for (int at = 0; at < count * samples; at++) {
            vectors[at % samples][first + at / samples] = block[at];
          }
        });
    for (double[] vector : vectors) {
      Matrices.scale(
          vector, Decompositions.signOfLargest(vector) / Math.sqrt(Matrices.dot(vector, vector)));
    }
    Matrices.scale(dual.values(), (double) rows.variables() / samples);
    return new Decompositions.Eigensystem(dual.values(), vectors);
  }

  /** The shares are those of rounding error in the variance of each variable. */
  private static boolean isAboveRounding(
      Decompositions.Eigensystem system, int i, double[] shares) {
    double[] vector = system.vectors()[i];
    double rounding = 0;
    for (int j = 0; j < shares.length; j++) {
      rounding += shares[j] * vector[j] * vector[j];
    }
    return system.values()[i] > RANK_TOLERANCE * system.values()[0] + ROUNDING_MARGIN * rounding;
  }

  /**
   * An average that was formed with few digits leaves its error in the plain sum of the channels
   * that it took. That error comes from their offsets, so the stored values do not show its size.
   */
  private boolean endsInResidue(Standardization scales) {
    if (rank() < 3 || lead(rank() - 1) < REFERENCE_GAP) {
      return false;
    }
    double[] weights = scales.weights();
    Arrays.setAll(weights, j -> weights[j] * vectors[rank() - 1][j]);
    double largest = Arrays.stream(weights).map(Math::abs).max().orElseThrow();
    Matrices.scale(weights, Decompositions.signOfLargest(weights) / largest);
    long summed = Arrays.stream(weights).filter(weight -> weight > 1 - WEIGHT_TOLERANCE).count();
    long absent =
        Arrays.stream(weights).filter(weight -> Math.abs(weight) < WEIGHT_TOLERANCE).count();
    return summed > 2 && summed + absent == weights.length;
  }

  private static int[] originals(double[] correlations, int variables) {
    int[] originals = new int[variables];
    for (int j = 0; j < variables; j++) {
      while (originals[j] < j
          && Math.abs(correlations[j * variables + originals[j]]) < 1 - RANK_TOLERANCE) {
        originals[j]++;
      }
    }
    return originals;
  }

  /** Returns the rank of the data. */
  public int rank() {
    return values.length;
  }

  /** Returns the ratio of the last of so many leading eigenvalues to the next. */
  public double lead(int leading) {
    return values[leading - 1] / values[leading];
  }

  /** Returns how many eigenvalues lie above the last gap among so many leading ones, if any. */
  public OptionalInt gapWithin(int leading) {
    return IntStream.range(1, Math.min(leading, rank())).filter(k -> lead(k) > GAP).max();
  }

  double value(int i) {
    return values[i];
  }

  /** Returns so many leading eigenvectors, one in each row, which the caller must not change. */
  double[][] vectors(int count) {
    return Arrays.copyOf(vectors, count);
  }

  /** Returns the share of rounding error in each variable's variance. */
  double[] roundingShares() {
    return roundingShares;
  }

  int original(int variable) {
    return originals[variable];
  }
}
