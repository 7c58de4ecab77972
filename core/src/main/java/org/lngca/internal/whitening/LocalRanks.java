package org.lngca.internal.whitening;

import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lngca.internal.linalg.Decompositions;
import org.lngca.internal.linalg.Matrices;
import org.lngca.internal.linalg.Rows;

/**
 * The rank of white data within an eighth of its rows: at the start, in the middle and at the end.
 *
 * @param bothEnds that of the start and the end together, which is higher than either's if they
 *     lack different directions
 */
public record LocalRanks(int start, int middle, int end, int bothEnds) {
  private static final int PARTS = 8;
  private static final int ROWS_FOR_A_DIMENSION = 4;
  private static final int LEAST_ROWS = 128;

  /**
   * Real recordings vary in loudness and smoothly so. Only an empty direction lies this far down.
   */
  private static final double GAP = 1e4;

  /** Returns the ranks, if each part has enough rows to tell. */
  public static Optional<LocalRanks> of(WhiteData white) {
    int length = white.rows().count() / PARTS;
    int count = Math.max(LEAST_ROWS, ROWS_FOR_A_DIMENSION * white.rank());
    if (length < count || white.rows().count() <= white.rows().variables()) {
      return Optional.empty();
    }
    int last = white.rows().count() - length;
    double[] start = covariance(white, 0, length, count);
    double[] end = covariance(white, last, length, count);
    int size = white.rank();
    int atStart = rank(start, size);
    int atEnd = rank(end, size);
    Matrices.addScaled(end, 1, start);
    return Optional.of(
        new LocalRanks(
            atStart,
            rank(covariance(white, last / 2, length, count), size),
            atEnd,
            Math.max(atStart, atEnd) == size ? size : rank(end, size)));
  }

  /** Takes so many evenly spread rows of a part, about their own mean. */
  private static double[] covariance(WhiteData white, int first, int length, int count) {
    double[][] rows = new double[count][white.rows().variables()];
    double[] shift = white.whitening().mean().clone();
    for (int i = 0; i < count; i++) {
      white.rows().read(first + (int) ((long) i * length / count), rows[i], 0);
      Matrices.addScaled(shift, -1.0 / count, rows[i]);
    }
    Stream.of(rows).forEach(row -> Matrices.addScaled(row, 1, shift));
    return Matrices.flatten(white.whitening().moments(Rows.of(rows), white.host()));
  }

  private static int rank(double[] covariance, int size) {
    double[] values = Decompositions.symmetricEigenvalues(covariance, size);
    return IntStream.range(1, size)
        .filter(k -> values[k] < 1 / GAP && values[k] * GAP < values[k - 1])
        .findFirst()
        .orElse(size);
  }
}
