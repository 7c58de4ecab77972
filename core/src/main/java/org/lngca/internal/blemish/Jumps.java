package org.lngca.internal.blemish;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.lngca.internal.linalg.Matrices;
import org.lngca.internal.linalg.Rows;
import org.lngca.internal.whitening.RowProducts;
import org.lngca.internal.whitening.WhiteData;

/**
 * Finds the jumps of the offsets, as at joins that no file marks. A jump is large and sudden: the
 * means of the rows on either side differ by more than noise explains, and half of that happens
 * within two steps. A square wave jumps too, but always in the same direction.
 */
public final class Jumps {
  /** The rows on either side of a jump that are compared. */
  public static final int REACH = 16;

  /** A Gaussian lies so many upper quartiles above its median once in 10⁸ times. */
  private static final double QUARTILES = 8.3;

  private Jumps() {}

  /** Returns the rows that follow a jump. One that is near a known join is taken to be at it. */
  public static BitSet in(WhiteData white) {
    int rank = white.rank();
    Rows values = Rows.of(white.columns(Matrices.identity(rank)));
    BitSet jumps = new BitSet();
    if (values.count() < REACH * (rank + 2L)) {
      return jumps;
    }
    Rows changes = changes(values);
    double[] rough =
        lengths(changes, Outliers.sphering(changes, new double[rank], white.host()), white);
    double first = bound(rough);
    if (Arrays.stream(rough).noneMatch(length -> length > first)) {
      return jumps;
    }
    // Large jumps would hide smaller ones, so the noise is measured again without them.
    int[] calm = IntStream.range(0, rough.length).filter(i -> rough[i] <= first).toArray();
    double[][] sphering =
        Outliers.sphering(
            changes.select(calm.length, i -> calm[i]), new double[rank], white.host());
    double[] lengths = lengths(changes, sphering, white);
    double bound = bound(lengths);
    // A jump shows in all the changes that reach it, and must not pass for its own recurrence.
    double[] peaks = new double[lengths.length];
    Arrays.setAll(peaks, i -> isPeak(lengths, i) ? lengths[i] : 0);
    if (Arrays.stream(peaks).noneMatch(peak -> peak > bound)) {
      return jumps;
    }
    Outliers outliers =
        new Outliers(changes, peaks, i -> lengths[i] <= bound, bound / 2, white.host());
    for (int i = 0; i < peaks.length; i++) {
      if (peaks[i] > bound && !outliers.recurs(i)) {
        double[][] change = new double[1][rank];
        changes.read(i, change[0], 0);
        double[] filter =
            Matrices.multiply(Matrices.multiply(change, Matrices.transpose(sphering)), sphering)[0];
        Matrices.scale(filter, 1 / lengths[i]);
        sudden(values, i, filter).ifPresent(row -> jumps.set(nearest(white.segmentStarts(), row)));
      }
    }
    return jumps;
  }

  private static double[] lengths(Rows changes, double[][] sphering, WhiteData white) {
    double[] lengths = new double[changes.count()];
    white
        .host()
        .project(
            lengths.length,
            changes::read,
            sphering,
            RowProducts.addingSquares(sphering.length, lengths));
    return lengths;
  }

  /** Returns the squared length that is far beyond the usual, by the spread of these lengths. */
  private static double bound(double[] squares) {
    double[] rising = Arrays.stream(squares).map(Math::sqrt).sorted().toArray();
    double median = rising[rising.length / 2];
    return Math.pow(median + QUARTILES * (rising[rising.length * 3 / 4] - median), 2);
  }

  /** Row i is the mean of the second half of the values from row i on, less that of the first. */
  private static Rows changes(Rows values) {
    float[][] changes = new float[values.variables()][values.count() - 2 * REACH + 1];
    double[] sums = new double[values.count() + 1];
    for (int j = 0; j < changes.length; j++) {
      for (int i = 0; i < values.count(); i++) {
        sums[i + 1] = sums[i] + values.get(i, j);
      }
      for (int i = 0; i < changes[j].length; i++) {
        changes[j][i] = (float) ((sums[i + 2 * REACH] - 2 * sums[i + REACH] + sums[i]) / REACH);
      }
    }
    return Rows.of(changes);
  }

  private static boolean isPeak(double[] lengths, int at) {
    for (int i = Math.max(0, at - REACH); i < Math.min(lengths.length, at + REACH); i++) {
      if (lengths[i] > lengths[at]) {
        return false;
      }
    }
    return true;
  }

  /**
   * Returns the row that follows a change, if it is sudden and lasts.
   *
   * @param filter gives the component in which the change is 1
   */
  private static OptionalInt sudden(Rows values, int first, double[] filter) {
    double[] row = new double[filter.length];
    double[] x = new double[2 * REACH];
    for (int i = 0; i < x.length; i++) {
      values.read(first + i, row, 0);
      x[i] = Matrices.dot(filter, row);
    }
    IntToDoubleFunction rise = i -> (x[i] + x[i + 1] - x[i - 1] - x[i - 2]) / 2;
    return IntStream.range(REACH / 2, 3 * REACH / 2)
        .boxed()
        .max(Comparator.comparingDouble(rise::applyAsDouble))
        .filter(i -> rise.applyAsDouble(i) > 0.5 && rise.applyAsDouble(i) < 2)
        .map(i -> OptionalInt.of(first + i))
        .orElse(OptionalInt.empty());
  }

  private static int nearest(List<Integer> joins, int row) {
    return joins.stream().filter(join -> Math.abs(join - row) < REACH).findFirst().orElse(row);
  }
}
