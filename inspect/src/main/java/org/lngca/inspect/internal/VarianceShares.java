package org.lngca.inspect.internal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.Stream;
import org.lngca.Dataset;
import org.lngca.LngcaModel;
import org.lngca.internal.linalg.Matrices;
import org.lngca.internal.spans.Spans;

/**
 * The share of the channels' summed variance that removing each source takes away.
 *
 * <p>For a source s with the map a, that is (2 cov(aᵀy, s) − |a|² var(s)) / Σ var(y). It is |a|²
 * var(s) / Σ var(y) only if s is uncorrelated with the other components. After a high-pass it is
 * not in the unfiltered data, and a share can be negative there.
 */
public final class VarianceShares {
  private static final int BLOCK_ROWS = 4096;

  private final int count;
  private final double[] mean;

  /** The largest loading. In this unit no square overflows. */
  private final double unit;

  /** The maps in that unit. */
  private final double[][] maps;

  /** Gives the q sources, and then aᵀy for each. */
  private final LngcaModel projection;

  private final double[] channelSums;
  private final double[] projectedSums;
  private final double[] sourceSquares;
  private final double[] products;
  private double channelSquares;

  private VarianceShares(LngcaModel model) {
    count = model.components();
    mean = model.mean();
    maps = Arrays.copyOf(Matrices.transpose(model.mixing()), count);
    unit = Stream.of(maps).flatMapToDouble(Arrays::stream).map(Math::abs).max().orElseThrow();
    double[][] weights = Arrays.copyOf(model.unmixing(), 2 * count);
    for (int k = 0; k < count; k++) {
      Matrices.scale(maps[k], 1 / unit);
      weights[count + k] = maps[k];
    }
    projection = LngcaModel.of(mean, weights, Matrices.transpose(weights), 2 * count);
    channelSums = new double[mean.length];
    projectedSums = new double[2 * count];
    sourceSquares = new double[count];
    products = new double[count];
  }

  /** Returns the q shares, in the rows of the data that are not bad. */
  public static double[] of(LngcaModel model, Dataset data) {
    if (model.components() == 0) {
      return new double[0];
    }
    VarianceShares sums = new VarianceShares(model);
    BitSet good = data.badRows();
    good.flip(0, data.samples());
    for (int[] span : Spans.of(good)) {
      for (int first = span[0]; first < span[1]; first += BLOCK_ROWS) {
        sums.add(data.rows(first, first + Math.min(BLOCK_ROWS, span[1] - first)));
      }
    }
    return sums.shares(good.cardinality());
  }

  private void add(double[][] rows) {
    double[][] projected = projection.transform(rows);
    for (int i = 0; i < rows.length; i++) {
      add(rows[i], projected[i]);
    }
  }

  private void add(double[] row, double[] projected) {
    for (int j = 0; j < row.length; j++) {
      row[j] = (row[j] - mean[j]) / unit;
      channelSums[j] += row[j];
    }
    channelSquares += Matrices.dot(row, row);
    for (int k = 0; k < count; k++) {
      double along = projected[count + k] / unit;
      projectedSums[k] += projected[k];
      projectedSums[count + k] += along;
      sourceSquares[k] += projected[k] * projected[k];
      products[k] += projected[k] * along;
    }
  }

  private double[] shares(int samples) {
    double total = channelSquares - Matrices.dot(channelSums, channelSums) / samples;
    double[] shares = new double[count];
    for (int k = 0; k < count; k++) {
      double sourceMean = projectedSums[k] / samples;
      double covariance = products[k] - sourceMean * projectedSums[count + k];
      double variance = sourceSquares[k] - sourceMean * projectedSums[k];
      shares[k] = (2 * covariance - Matrices.dot(maps[k], maps[k]) * variance) / total;
    }
    return shares;
  }
}
