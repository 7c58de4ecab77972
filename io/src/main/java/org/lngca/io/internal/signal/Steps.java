package org.lngca.io.internal.signal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.lngca.internal.linalg.Matrices;

/** How a channel moves from each value to the next. One that mostly falls is seen upside down. */
final class Steps {
  private static final int LEAST_VALUES = 10;

  /**
   * This share of a counter's or a clock's steps is regular. The rest are gaps and lost packets.
   */
  private static final double MOST = 0.8;

  /** Packets make a clock uneven from sample to sample, so it is also tried over longer lags. */
  private static final int[] LAGS = {1, 16, 256};

  private static final int LEAST_LAGS = 8;

  private final double[] values;
  private final int[] rises;
  private final int[] falls;

  Steps(double[] given) {
    boolean falling = moves(given, -1).length > moves(given, 1).length;
    values = falling ? Arrays.stream(given).map(value -> -value).toArray() : given;
    rises = moves(values, 1);
    falls = moves(values, -1);
  }

  /** Returns the places of the values that lie above, or for -1 below, the one before. */
  private static int[] moves(double[] values, int sign) {
    return IntStream.range(1, values.length)
        .filter(i -> sign * (values[i] - values[i - 1]) > 0)
        .toArray();
  }

  /** Returns the share of the steps in which the value changes. */
  double changing() {
    return (rises.length + falls.length) / Math.max(1.0, values.length - 1);
  }

  boolean numbersRows() {
    return values.length >= LEAST_VALUES
        && IntStream.range(1, values.length).allMatch(i -> values[i] - values[i - 1] == 1);
  }

  /** Returns whether it climbs by equal steps at equal distances, and only falls to start again. */
  boolean counts() {
    if (rises.length < LEAST_VALUES - 1 || falls.length > rises.length / 4) {
      return false;
    }
    double[] heights = Arrays.stream(rises).mapToDouble(i -> values[i] - values[i - 1]).toArray();
    double[] distances =
        IntStream.range(1, rises.length).mapToDouble(k -> rises[k] - rises[k - 1]).toArray();
    double bottom =
        Arrays.stream(values).min().orElseThrow() + 2 * Matrices.median(Arrays.stream(heights));
    return areAlike(heights, 0.02)
        && areAlike(distances, 0)
        && Arrays.stream(falls).filter(i -> values[i] <= bottom).count() >= MOST * falls.length;
  }

  boolean wraps() {
    return falls.length > 0 && counts();
  }

  /**
   * Returns whether it is a clock. A variable by which a table is sorted rises too, but unevenly.
   *
   * @param named whether its name says so, and it need only keep rising
   */
  boolean keepsTime(boolean named) {
    if (values.length < LEAST_VALUES
        || falls.length > rises.length / (named ? 10 : 100)
        || rises.length == 0) {
      return false;
    }
    if (named || Clock.unixUnit(values[0]) > 0) {
      return named || values[values.length - 1] < 1.1 * values[0];
    }
    // Sorted random values lie within this tolerance in about 4 steps of 10, at any lag.
    return changing() > 1.0 / LAGS[1]
        && Arrays.stream(LAGS)
            .filter(lag -> values.length > LEAST_LAGS * lag)
            .anyMatch(lag -> areAlike(differences(lag), 0.5 / Math.sqrt(lag)));
  }

  private double[] differences(int lag) {
    return IntStream.range(lag, values.length)
        .mapToDouble(i -> values[i] - values[i - lag])
        .toArray();
  }

  private static boolean areAlike(double[] sizes, double tolerance) {
    double usual = Matrices.median(Arrays.stream(sizes));
    return usual > 0
        && Arrays.stream(sizes).filter(size -> Math.abs(size - usual) <= tolerance * usual).count()
            >= MOST * sizes.length;
  }
}
