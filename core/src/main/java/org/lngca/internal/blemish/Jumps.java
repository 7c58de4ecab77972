package org.lngca.internal.blemish;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.lngca.internal.linalg.Matrices;
import org.lngca.internal.spans.Spans;
import org.lngca.internal.whitening.RowProducts;
import org.lngca.internal.whitening.WhiteData;
import org.lngca.internal.whitening.WhiteRows;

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
    WhiteRows values = white.values();
    BitSet jumps = new BitSet();
    if (values.count() < REACH * (white.rank() + 2L)) {
      return jumps;
    }
    WhiteRows changes = values.with(values.count() - 2 * REACH + 1, new Changes(values));
    double[] rough = changes.along(sphering(changes, new BitSet())).squaredLengths();
    BitSet large = beyond(rough, bound(rough));
    if (large.isEmpty()) {
      return jumps;
    }
    // Large jumps would hide smaller ones, so the noise is measured again without them.
    WhiteRows sphered = changes.along(sphering(changes, large));
    double[] lengths = sphered.squaredLengths();
    double bound = bound(lengths);
    // A jump shows in all the changes that reach it, and must not pass for its own recurrence.
    double[] peaks = new double[lengths.length];
    Arrays.setAll(peaks, i -> lengths[i] > bound / 2 && isPeak(lengths, i) ? lengths[i] : 0);
    BitSet candidates = beyond(peaks, bound);
    if (candidates.isEmpty()) {
      return jumps;
    }
    Outliers outliers = new Outliers(changes, peaks, beyond(lengths, bound), bound / 2);
    for (int i : candidates.stream().toArray()) {
      if (!outliers.recurs(i)) {
        double[][] filter = {sphered.row(i)};
        Matrices.scale(filter[0], 1 / lengths[i]);
        sudden(sphered.along(filter).with(values.count(), values.reader()), i)
            .ifPresent(row -> jumps.set(nearest(white.segmentStarts(), row)));
      }
    }
    return jumps;
  }

  private static double[][] sphering(WhiteRows changes, BitSet skipped) {
    return Outliers.sphering(changes.momentsWithout(skipped).products());
  }

  private static BitSet beyond(double[] lengths, double bound) {
    return Spans.where(lengths.length, i -> lengths[i] > bound);
  }

  /** Returns the squared length that is far beyond the usual, by the spread of these lengths. */
  private static double bound(double[] squares) {
    double median = Math.sqrt(Matrices.ranked(squares, squares.length / 2));
    double quartile = Math.sqrt(Matrices.ranked(squares, squares.length * 3 / 4));
    return Math.pow(median + QUARTILES * (quartile - median), 2);
  }

  /** Row i is the mean of the second half of the values from row i on, less that of the first. */
  private record Changes(WhiteRows values) implements RowProducts.Reader {
    @Override
    public void read(int row, double[] change, int offset) {
      double[] one = new double[values.variables()];
      readBlock(row, 1, one.length, one);
      System.arraycopy(one, 0, change, offset, one.length);
    }

    /** Each change follows from the last one and three rows, which a ring holds. */
    @Override
    public void readBlock(int first, int count, int width, double[] block) {
      double[][] ring = new double[2 * REACH + 1][width];
      double[] change = new double[width];
      for (int i = 0; i < 2 * REACH; i++) {
        values.reader().read(first + i, ring[i], 0);
      }
      for (int i = 0; i < REACH; i++) {
        for (int j = 0; j < width; j++) {
          change[j] += (ring[REACH + i][j] - ring[i][j]) * (1.0 / REACH);
        }
      }
      System.arraycopy(change, 0, block, 0, width);
      for (int i = 1; i < count; i++) {
        double[] leaving = ring[(i - 1) % ring.length];
        double[] middle = ring[(i - 1 + REACH) % ring.length];
        double[] entering = ring[(i - 1 + 2 * REACH) % ring.length];
        values.reader().read(first + i - 1 + 2 * REACH, entering, 0);
        for (int j = 0; j < width; j++) {
          double crossing = middle[j];
          change[j] += (entering[j] - crossing - (crossing - leaving[j])) * (1.0 / REACH);
        }
        System.arraycopy(change, 0, block, i * width, width);
      }
    }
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
   * @param component n × 1: the one in which the change is 1
   */
  private static OptionalInt sudden(WhiteRows component, int first) {
    double[] x = new double[2 * REACH];
    Arrays.setAll(x, i -> component.row(first + i)[0]);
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
