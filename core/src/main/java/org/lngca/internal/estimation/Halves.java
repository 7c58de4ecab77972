package org.lngca.internal.estimation;

import java.util.Arrays;
import java.util.Comparator;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.PermutationSampler;
import org.lngca.internal.random.RandomStreams;
import org.lngca.internal.random.RandomStreams.Purpose;
import org.lngca.internal.tensor.Scope;
import org.lngca.internal.whitening.WhiteData;

/**
 * Fits two halves of the data apart, to see which sources are found in both. Neither starts from
 * the whole fit, which has seen the other half.
 */
public final class Halves {
  /** A series is dealt out in about so many blocks, so that a slow change affects both halves. */
  private static final int BLOCKS = 16;

  private static final int LEAST_BLOCKS = 4;

  /** In seconds. In a shorter block, much would be shared with the neighbours. */
  private static final double SHORTEST_BLOCK = 2;

  /** So many rows pin a source down. A longer half is thinned, and can only agree less for that. */
  private static final int ENOUGH_ROWS = 30_000;

  private static final int ENOUGH_ROWS_PER_DIMENSION = 1000;

  /** With one start, a third fewer of a real recording's sources were found again. */
  private static final int STARTS = 4;

  private static final int ITERATIONS = 40;
  private static final double TOLERANCE = 1e-4;

  private Halves() {}

  /**
   * Returns, for each source, the least |correlation| among it and its best match in each half; or
   * nothing if a half has too few rows to be fitted.
   *
   * @param sources their directions in white space, one in each row
   * @param series whether neighbouring rows depend on one another
   */
  public static double[] agreement(
      Problem whole, WhiteData white, double[][] sources, boolean series, long seed) {
    int count = white.rows().count();
    boolean[] second = series ? blocks(white) : shuffled(count, seed);
    int[][] parts = {
      IntStream.range(0, count).filter(i -> !second[i]).toArray(),
      IntStream.range(0, count).filter(i -> second[i]).toArray()
    };
    if (sources.length == 0 || Math.min(parts[0].length, parts[1].length) <= whole.rank() + 1) {
      return new double[0];
    }
    IntFunction<double[][]> half =
        k ->
            whole
                .session()
                .asStep(
                    "fitting halves",
                    k,
                    2,
                    () -> fit(whole, white, parts[k], RandomStreams.key(seed, Purpose.HALF, k)));
    double[][] one = half.apply(0);
    double[][] other = half.apply(1);
    return Arrays.stream(sources)
        .mapToDouble(
            source -> {
              double[] a = one[Fit.nearest(source, one)];
              double[] b = other[Fit.nearest(source, other)];
              return Math.min(
                  Fit.match(a, b), Math.min(Fit.match(source, a), Fit.match(source, b)));
            })
        .toArray();
  }

  /** A table may be sorted, or alternate between two conditions, so its rows are drawn. */
  private static boolean[] shuffled(int count, long seed) {
    boolean[] second = new boolean[count];
    for (int row :
        new PermutationSampler(
                RandomStreams.uniforms(RandomStreams.key(seed, Purpose.HALF, 2)),
                count,
                Math.max(1, count / 2))
            .sample()) {
      second[row] = true;
    }
    return second;
  }

  /** A block ends with an epoch or a stretch if one does nearby. */
  private static boolean[] blocks(WhiteData white) {
    int count = white.rows().count();
    double seconds = count / white.samplingRate().orElse(Double.MIN_VALUE);
    int blocks =
        2 * (int) Math.max(LEAST_BLOCKS / 2.0, Math.min(BLOCKS, seconds / SHORTEST_BLOCK) / 2);
    NavigableSet<Integer> joins = new TreeSet<>(white.segmentStarts());
    boolean[] second = new boolean[count];
    int reach = count / blocks / 2;
    for (int k = 1; k < blocks; k++) {
      int even = (int) ((long) k * count / blocks);
      int edge =
          joins.subSet(even - reach, even + reach).stream()
              .min(Comparator.comparingInt(join -> Math.abs(join - even)))
              .orElse(even);
      Arrays.fill(second, edge, count, k % 2 == 1);
    }
    return second;
  }

  /**
   * Returns the patterns of all r components of a half, in the whole's white space. Their filters
   * would all be swamped by any direction that is nearly silent in this half.
   */
  private static double[][] fit(Problem whole, WhiteData white, int[] rows, long seed) {
    try (Scope scope = new Scope()) {
      int count =
          Math.min(rows.length, Math.max(ENOUGH_ROWS, ENOUGH_ROWS_PER_DIMENSION * whole.rank()));
      Subsample half =
          Subsample.of(
              whole,
              white,
              white.rows().select(count, i -> rows[(int) ((long) i * rows.length / count)]),
              scope);
      return half.toWhole(
          PooledStarts.estimate(
                  half.problem(),
                  new Starts(seed, new double[0][]),
                  new Effort(STARTS, ITERATIONS, TOLERANCE),
                  null)
              .fit()
              .directions());
    }
  }
}
