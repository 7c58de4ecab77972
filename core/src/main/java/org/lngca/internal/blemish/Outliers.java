package org.lngca.internal.blemish;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lngca.internal.linalg.Decompositions;
import org.lngca.internal.linalg.Matrices;
import org.lngca.internal.linalg.Rows;
import org.lngca.internal.spans.Spans;
import org.lngca.internal.whitening.RowProducts;
import org.lngca.internal.whitening.Standardization;
import org.lngca.internal.whitening.WhiteData;

/**
 * Finds the loud rows whose direction does not recur. A source is loud again and again in one
 * direction, if only in the successive samples of one blink. A wild sample is loud once.
 */
public final class Outliers {
  /** What is this many times as loud as usual is gross. */
  static final double GROSS = 4;

  /** The length of a Gaussian vector exceeds its usual one by this with a chance below 10⁻⁷. */
  private static final double BEYOND_NOISE = 6;

  /** Bounds the search for a direction's recurrence, on either side. */
  private static final int MOST_COMPARED = 1000;

  /** The rows that are loud enough to be compared, in rising order. */
  private final int[] loud;

  /** Those rows, in the coordinates that make the others white. */
  private final double[][] vectors;

  private final double[] squares;

  /**
   * Prepares to judge some rows.
   *
   * @param rows n × r, of about the same variance in each direction
   * @param lengths the squared length of each, by which it is loud
   * @param isQuiet whether a row shows the noise
   * @param least of the lengths of the rows that are compared
   */
  Outliers(Rows rows, double[] lengths, IntPredicate isQuiet, double least, RowProducts host) {
    loud = IntStream.range(0, lengths.length).filter(i -> lengths[i] > least).toArray();
    int[] quiet = IntStream.range(0, lengths.length).filter(isQuiet).toArray();
    Rows others = rows.select(quiet.length, i -> quiet[i]);
    double[] mean = Standardization.of(others).mean();
    vectors = new double[loud.length][];
    host.project(
        loud.length,
        RowProducts.centred(rows.select(loud.length, i -> loud[i]), mean),
        sphering(others, mean, host),
        RowProducts.intoRows(mean.length, vectors));
    squares = Stream.of(vectors).mapToDouble(vector -> Matrices.dot(vector, vector)).toArray();
  }

  /**
   * Returns the wild samples.
   *
   * @param leverage the least share of its own direction's variance that a wild sample holds
   */
  public static BitSet in(WhiteData white, double leverage) {
    double[][] axes = Matrices.identity(white.rank());
    double[] lengths = white.squaredLengths(white.rows(), axes);
    double bound =
        Math.max(
            GROSS * GROSS * Matrices.median(Arrays.stream(lengths)), leverage * lengths.length);
    BitSet wild = Spans.where(lengths.length, row -> lengths[row] > bound);
    if (!wild.isEmpty()) {
      Outliers outliers =
          new Outliers(
              Rows.of(white.columns(axes)),
              lengths,
              row -> !wild.get(row),
              bound / GROSS,
              white.host());
      wild.andNot(Spans.where(wild.length(), row -> wild.get(row) && outliers.recurs(row)));
    }
    return wild;
  }

  /** Returns the squared length that white noise in so many dimensions does not reach. */
  static double noiseBound(int dimensions) {
    return Math.pow(Math.sqrt(dimensions) + BEYOND_NOISE, 2);
  }

  /** Returns the weights that make some rows white. A direction that they lack stays finite. */
  static double[][] sphering(Rows rows, double[] mean, RowProducts host) {
    return sphering(
        Matrices.columns(
            host.meanProducts(rows.count(), mean.length, RowProducts.centred(rows, mean)),
            mean.length));
  }

  static double[][] sphering(double[][] covariance) {
    Decompositions.Eigensystem system =
        Decompositions.symmetricEigensystem(Matrices.flatten(covariance), covariance.length);
    double least = Math.max(Float.MIN_NORMAL, Math.ulp(1f) * system.values()[0]);
    for (int j = 0; j < covariance.length; j++) {
      Matrices.scale(system.vectors()[j], 1 / Math.sqrt(Math.max(least, system.values()[j])));
    }
    return system.vectors();
  }

  /** Returns whether two other loud rows, not far smaller, point the same way as this one. */
  boolean recurs(int row) {
    int own = Arrays.binarySearch(loud, row);
    int found = 0;
    for (int away = 1; away <= Math.min(MOST_COMPARED, loud.length) && found < 2; away++) {
      found += (isLike(own, own - away) ? 1 : 0) + (isLike(own, own + away) ? 1 : 0);
    }
    return found >= 2;
  }

  /** The smaller of the two must lie along the larger, but for what noise can add. */
  private boolean isLike(int own, int other) {
    if (other < 0 || other >= loud.length || squares[other] * GROSS * GROSS < squares[own]) {
      return false;
    }
    double product = Matrices.dot(vectors[own], vectors[other]);
    double across = 1 - product / squares[own] * product / squares[other];
    return across < 1 / GROSS
        && across * Math.min(squares[own], squares[other]) < noiseBound(vectors[own].length);
  }
}
