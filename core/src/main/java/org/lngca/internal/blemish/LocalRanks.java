package org.lngca.internal.blemish;

import java.util.BitSet;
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
    Rows rows = Rows.of(white.columns(Outliers.sphering(axes.steps())));
    int taken = 2 * size + Jumps.REACH;
    // Smooth noise has about one independent value in the root of its memory.
    double length =
        Math.max(taken * Math.sqrt(axes.memory()), (double) rows.count() / MOST_WINDOWS);
    BitSet lacking = new BitSet();
    int least = size;
    double[] pooled = new double[size * size];
    for (int[] window :
        Spans.between(Spans.split(white.segmentStarts(), rows.count(), length), rows.count())) {
      int count = window[1] - window[0];
      if (count < taken) {
        continue;
      }
      Rows some = rows.select(taken, i -> window[0] + (int) ((long) i * count / taken));
      double[] mean = Standardization.of(some).mean();
      double[] covariance = white.host().meanProducts(taken, size, RowProducts.centred(some, mean));
      int rank = rank(covariance, size);
      if (rank < size) {
        double[] absent = Decompositions.symmetricEigensystem(covariance, size).vectors()[rank];
        mark(rows, window, absent, Matrices.dot(absent, mean), lacking);
      }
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

  /** Marks a window, and the rows on both sides that go on lacking its direction. */
  private static void mark(Rows rows, int[] window, double[] absent, double value, BitSet lacking) {
    double[] row = new double[absent.length];
    IntPredicate lacks =
        i -> {
          if (i < 0 || i >= rows.count() || lacking.get(i)) {
            return false;
          }
          rows.read(i, row, 0);
          return Math.pow(Matrices.dot(absent, row) - value, 2) < 1 / GAP;
        };
    lacking.set(window[0], window[1]);
    IntStream.iterate(window[0] - 1, lacks, i -> i - 1).forEach(lacking::set);
    IntStream.iterate(window[1], lacks, i -> i + 1).forEach(lacking::set);
  }
}
