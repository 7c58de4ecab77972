package org.lngca.internal.blemish;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.Stream;
import org.lngca.internal.linalg.Decompositions;
import org.lngca.internal.linalg.Matrices;
import org.lngca.internal.spans.Spans;
import org.lngca.internal.whitening.RowProducts;
import org.lngca.internal.whitening.WhiteData;
import org.lngca.internal.whitening.WhiteRows;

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

  private static final int MOST_HELD = 8 * MOST_COMPARED;

  /** The rows that are loud enough to be compared, in rising order. */
  private final int[] loud;

  /** Those rows, in the coordinates that make the others white, but not centred. */
  private final WhiteRows sphered;

  private final double[] centre;

  /** Some successive loud rows, centred. All of them may be nearly as large as the data. */
  private double[][] vectors = {};

  private double[] squares = {};

  /** The place of the first of those among the loud rows. */
  private int firstHeld;

  /**
   * Prepares to judge some rows.
   *
   * @param rows n × r, of about the same variance in each direction
   * @param lengths the squared length of each, by which it is loud
   * @param disturbed the rows that do not show the noise
   * @param least of the lengths of the rows that are compared
   */
  Outliers(WhiteRows rows, double[] lengths, BitSet disturbed, double least) {
    int[] compared = Spans.where(lengths.length, i -> lengths[i] > least).stream().toArray();
    WhiteRows.Moments noise = rows.momentsWithout(disturbed);
    double[] mean = noise.mean();
    double[][] covariance = noise.products();
    for (int k = 0; k < mean.length; k++) {
      Matrices.addScaled(covariance[k], -mean[k], mean);
    }
    double[][] sphering = sphering(covariance);
    loud = compared;
    sphered = rows.select(compared.length, i -> compared[i]).along(sphering);
    centre = Stream.of(sphering).mapToDouble(weights -> Matrices.dot(weights, mean)).toArray();
  }

  /**
   * Returns the wild samples.
   *
   * @param leverage the least share of its own direction's variance that a wild sample holds
   */
  public static BitSet in(WhiteData white, double leverage) {
    double[] lengths = white.values().squaredLengths();
    double bound =
        Math.max(
            GROSS * GROSS * Matrices.ranked(lengths, lengths.length / 2),
            leverage * lengths.length);
    BitSet wild = Spans.where(lengths.length, row -> lengths[row] > bound);
    if (!wild.isEmpty()) {
      Outliers outliers = new Outliers(white.values(), lengths, wild, bound / GROSS);
      wild.andNot(Spans.where(wild.length(), row -> wild.get(row) && outliers.recurs(row)));
    }
    return wild;
  }

  /** Returns the squared length that white noise in so many dimensions does not reach. */
  static double noiseBound(int dimensions) {
    return Math.pow(Math.sqrt(dimensions) + BEYOND_NOISE, 2);
  }

  /** Returns the weights that whiten a covariance. A direction that it lacks stays finite. */
  static double[][] sphering(double[][] covariance) {
    Decompositions.Eigensystem system =
        Decompositions.symmetricEigensystem(Matrices.flatten(covariance), covariance.length);
    double least = Math.max(Float.MIN_NORMAL, Math.ulp(1f) * system.values()[0]);
    for (int j = 0; j < covariance.length; j++) {
      Matrices.scale(system.vectors()[j], 1 / Math.sqrt(Math.max(least, system.values()[j])));
    }
    return system.vectors();
  }

  /**
   * Returns whether two other loud rows, not far smaller, point the same way as this one. Rows must
   * be asked about in rising order.
   */
  boolean recurs(int row) {
    int place = Arrays.binarySearch(loud, row);
    if (firstHeld + vectors.length < Math.min(loud.length, place + MOST_COMPARED + 1)) {
      holdFrom(Math.max(0, place - MOST_COMPARED));
    }
    int own = place - firstHeld;
    int found = 0;
    for (int away = 1; away <= Math.min(MOST_COMPARED, loud.length) && found < 2; away++) {
      found += (isLike(own, own - away) ? 1 : 0) + (isLike(own, own + away) ? 1 : 0);
    }
    return found >= 2;
  }

  private void holdFrom(int first) {
    firstHeld = first;
    vectors = new double[Math.min(MOST_HELD, loud.length - first)][];
    sphered
        .select(vectors.length, i -> first + i)
        .into(RowProducts.intoRows(centre.length, vectors));
    squares = new double[vectors.length];
    for (int i = 0; i < vectors.length; i++) {
      Matrices.addScaled(vectors[i], -1, centre);
      squares[i] = Matrices.dot(vectors[i], vectors[i]);
    }
  }

  /** The smaller of the two must lie along the larger, but for what noise can add. */
  private boolean isLike(int own, int other) {
    if (other < 0 || other >= vectors.length || squares[other] * GROSS * GROSS < squares[own]) {
      return false;
    }
    double product = Matrices.dot(vectors[own], vectors[other]);
    double across = 1 - product / squares[own] * product / squares[other];
    return across < 1 / GROSS
        && across * Math.min(squares[own], squares[other]) < noiseBound(vectors[own].length);
  }
}
