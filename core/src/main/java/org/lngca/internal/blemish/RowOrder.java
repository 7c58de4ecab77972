package org.lngca.internal.blemish;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lngca.internal.linalg.Decompositions;
import org.lngca.internal.linalg.Matrices;
import org.lngca.internal.linalg.Rows;
import org.lngca.internal.random.RandomStreams;
import org.lngca.internal.whitening.WhiteData;

/** What the order of a table's rows shows. */
public enum RowOrder {
  /** No row says anything about the next. */
  INDEPENDENT,
  /** Successive rows are alike only as those of one class are, or by a column that is sorted. */
  SORTED,
  /** Each row depends on those before it, throughout. */
  SERIES;

  /** A lower lag-1 autocorrelation changes the variance of the skewness by under 2 %. */
  private static final double HARMLESS_AUTOCORRELATION = 0.2;

  /** Block means that vary this many times more or less than independent ones show a series. */
  private static final double LEAST_RATIO = 1.5;

  /** With fewer blocks, too many of them lie at the borders of a table's classes. */
  private static final int LEAST_BLOCKS = 64;

  /**
   * Judges the directions in which successive rows are correlated. In a series, the means of
   * successive blocks differ by another amount than those of independent rows would. In a sorted
   * table they do so only at the borders of its classes, which a median ignores.
   */
  public static RowOrder of(WhiteData white) {
    int samples = white.rows().count();
    double[][] unsorted = Decompositions.complement(sortedVariables(white), white.rank());
    if (unsorted.length == 0) {
      return SORTED;
    }
    Decompositions.Eigensystem axes =
        Decompositions.eigensystemWithin(white.timeAxes().steps(), unsorted);
    // The slowest of r directions is slow by chance too, as Marchenko and Pastur's law says.
    double chance = Math.sqrt((double) white.rank() / samples);
    double least = Math.max(HARMLESS_AUTOCORRELATION, 2 * chance + 3 / Math.sqrt(samples));
    double[][] correlated =
        IntStream.range(0, unsorted.length)
            .filter(k -> Math.abs(1 - axes.values()[k] / 2) > least)
            .mapToObj(k -> axes.vectors()[k])
            .toArray(double[][]::new);
    if (correlated.length == 0) {
      return unsorted.length < white.rank() ? SORTED : INDEPENDENT;
    }
    return Stream.of(white.columns(Matrices.multiply(correlated, unsorted)))
            .anyMatch(values -> isSeries(ranks(values), Math.pow(1 + chance, 2)))
        ? SERIES
        : SORTED;
  }

  /** Returns the direction in white space of each variable that only rises or only falls. */
  private static double[][] sortedVariables(WhiteData white) {
    Rows rows = white.rows();
    int[] sorted =
        IntStream.range(0, rows.variables())
            .filter(j -> !white.whitening().isConstant(j))
            .filter(j -> never(rows, j, 1) || never(rows, j, -1))
            .toArray();
    if (sorted.length == 0) {
      return new double[0][];
    }
    double[][] mixing = white.whitening().mixing(Matrices.identity(white.rank()));
    return Arrays.stream(sorted).mapToObj(j -> Matrices.unit(mixing[j])).toArray(double[][]::new);
  }

  private static boolean never(Rows rows, int variable, int sign) {
    return IntStream.range(1, rows.count())
        .noneMatch(i -> sign * (rows.get(i, variable) - rows.get(i - 1, variable)) > 0);
  }

  /** Ranks have the same distribution whatever the values have. Ties are broken at random. */
  private static double[] ranks(float[] values) {
    int[] order =
        IntStream.range(0, values.length)
            .boxed()
            .sorted(
                Comparator.<Integer>comparingDouble(i -> values[i])
                    .thenComparingLong(i -> RandomStreams.child(0, i)))
            .mapToInt(Integer::intValue)
            .toArray();
    double[] ranks = new double[values.length];
    IntStream.range(0, order.length).forEach(k -> ranks[order[k]] = k);
    return ranks;
  }

  private static boolean isSeries(double[] values, double allowance) {
    double white = Matrices.median(steps(values));
    double[] means = values;
    for (int block = 2; block <= 4 || means.length / 2 >= LEAST_BLOCKS; block *= 2) {
      double[] finer = means;
      means = new double[finer.length / 2];
      Arrays.setAll(means, i -> (finer[2 * i] + finer[2 * i + 1]) / 2);
      double usual = Matrices.median(steps(means));
      double ratio = usual * Math.sqrt(block) / white;
      // The log of a median of m steps has a deviation of about 1.25/√m, so this is four.
      double bound = allowance * Math.max(LEAST_RATIO, Math.exp(5 / Math.sqrt(means.length)));
      if (steps(means).sum() / means.length > LEAST_RATIO * usual && ratio < 2) {
        // These few large steps are borders, and larger blocks would soon all have one.
        return false;
      } else if (ratio > bound || ratio < 1 / bound) {
        return true;
      }
    }
    return false;
  }

  private static DoubleStream steps(double[] values) {
    return IntStream.range(1, values.length).mapToDouble(i -> Math.abs(values[i] - values[i - 1]));
  }
}
