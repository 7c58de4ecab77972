package org.lngca.internal.blemish;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.lngca.internal.linalg.Decompositions;
import org.lngca.internal.linalg.Matrices;
import org.lngca.internal.linalg.Rows;
import org.lngca.internal.spans.Spans;
import org.lngca.internal.whitening.RowProducts;
import org.lngca.internal.whitening.Standardization;
import org.lngca.internal.whitening.TimeAxes;
import org.lngca.internal.whitening.WhiteData;
import org.lngca.internal.whitening.WhiteRows;
import org.lngca.spi.HostThreads;

/**
 * The parts of the data that lack a direction, as when a channel is flat or interpolated for a
 * while, or the head has moved. The change looks like sources.
 *
 * @param lacking the rows of those parts
 * @param least the lowest rank of a part
 * @param alike whether all parts of that rank lack the same directions, as they also do where
 *     sources without noise fall silent
 */
public record LocalRanks(BitSet lacking, int least, boolean alike) {
  /** Only an empty direction has this much less variance than the next. */
  private static final double GAP = 1e4;

  /** Bounds the work on a long recording. */
  private static final int MOST_WINDOWS = 512;

  /** Returns the parts, if there are any. */
  public static Optional<LocalRanks> of(WhiteData white) {
    int size = white.rank();
    TimeAxes axes = white.timeAxes();
    // Against its own steps, a slow direction is no quieter within a window than a fast one.
    WhiteRows rows = white.values().along(Outliers.sphering(axes.steps()));
    int taken = 2 * size + Jumps.REACH;
    // Smooth noise has about one independent value in the root of its memory.
    double length =
        Math.max(taken * Math.sqrt(axes.memory()), (double) rows.count() / MOST_WINDOWS);
    List<int[]> windows =
        Spans.between(Spans.split(white.segmentStarts(), rows.count(), length), rows.count())
            .stream()
            .filter(window -> window[1] - window[0] >= taken)
            .toList();
    int[] ranks = new int[windows.size()];
    white
        .host()
        .workers()
        .forEach(
            ranks.length,
            k -> ranks[k] = rank(Spread.of(rows, windows.get(k), taken).covariance, size));
    BitSet lacking = new BitSet();
    int least = size;
    double[] pooled = new double[size * size];
    for (int k = 0; k < ranks.length; k++) {
      int rank = ranks[k];
      if (rank == size) {
        continue;
      }
      Spread spread = Spread.of(rows, windows.get(k), taken);
      double[] covariance = spread.covariance;
      double[][] absent = {Decompositions.symmetricEigensystem(covariance, size).vectors()[rank]};
      mark(rows.along(absent), windows.get(k), Matrices.dot(absent[0], spread.mean), lacking);
      if (rank < least) {
        least = rank;
        pooled = covariance;
      } else if (rank == least) {
        Matrices.addScaled(pooled, 1, covariance);
      }
    }
    return lacking.isEmpty()
        ? Optional.empty()
        : Optional.of(new LocalRanks(lacking, least, least == 0 || rank(pooled, size) <= least));
  }

  /** The mean and the covariance of some evenly spaced rows of a window. */
  private record Spread(double[] mean, double[] covariance) {
    static Spread of(WhiteRows rows, int[] window, int taken) {
      long count = (long) window[1] - window[0];
      // The rounding to floats gives the eigenvalues of a smooth window a floor above 0.
      float[][] columns = new float[rows.filters().length][taken];
      rows.select(taken, i -> window[0] + (int) (i * count / taken))
          .into(RowProducts.intoColumns(columns));
      Rows some = Rows.of(columns);
      double[] mean = Standardization.meanOf(some, HostThreads.one());
      return new Spread(
          mean, rows.host().meanProducts(taken, mean.length, RowProducts.centred(some, mean)));
    }
  }

  /** The eigenvalues of a smooth window fall steeply too, but they do so step after step. */
  private static int rank(double[] covariance, int size) {
    double[] values = Decompositions.symmetricEigenvalues(covariance, size);
    if (values[0] < 1 / GAP / GAP / GAP) {
      return 0;
    }
    return IntStream.range(1, size)
        .filter(k -> values[k] < 1 / GAP && values[k - 1] > 0)
        .filter(k -> values[k] * GAP < values[k - 1] * values[k - 1] / values[Math.max(0, k - 3)])
        .findFirst()
        .orElse(size);
  }

  /** Marks a window, and the rows on both sides in which its absent component keeps its value. */
  private static void mark(WhiteRows absent, int[] window, double value, BitSet lacking) {
    IntPredicate lacks =
        i ->
            i >= 0
                && i < absent.count()
                && !lacking.get(i)
                && Math.pow(absent.row(i)[0] - value, 2) < 1 / GAP;
    lacking.set(window[0], window[1]);
    IntStream.iterate(window[0] - 1, lacks, i -> i - 1).forEach(lacking::set);
    IntStream.iterate(window[1], lacks, i -> i + 1).forEach(lacking::set);
  }
}
