package org.lngca.inspect.internal.series;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.lngca.Dataset;
import org.lngca.LngcaModel;
import org.lngca.internal.linalg.Matrices;

/**
 * Gives the sources of some data one after another. It computes a few at a time, since all together
 * may be as large as the data. Not for several threads.
 */
public final class SourceSeries {
  private static final int BLOCK_ROWS = 4096;

  /** A group may always hold this many values, and otherwise an eighth of the data's. */
  private static final int SMALL_GROUP = 1 << 21;

  private final LngcaModel model;
  private final Dataset data;
  private double[][] group = {};
  private int first;

  public SourceSeries(LngcaModel model, Dataset data) {
    this.model = model;
    this.data = data;
  }

  /** Returns the n values of a source, counted from 0. The caller must not change them. */
  public double[] get(int source) {
    if (source < first || source >= first + group.length) {
      int most = Math.max(1, Math.max(SMALL_GROUP / data.samples(), data.variables() / 8));
      // The last group is let go before the next is made.
      group = new double[0][];
      group = compute(IntStream.range(source, model.components()).limit(most).toArray());
      first = source;
    }
    return group[source - first];
  }

  /** Returns the n values of each of these sources, counted from 0, all at once. */
  public double[][] compute(int[] sources) {
    double[][] unmixing = model.unmixing();
    double[][] weights = Arrays.stream(sources).mapToObj(k -> unmixing[k]).toArray(double[][]::new);
    // A transform does not use the mixing matrix.
    LngcaModel part =
        LngcaModel.of(model.mean(), weights, Matrices.transpose(weights), sources.length);
    double[][] series = new double[sources.length][data.samples()];
    for (int from = 0; from < data.samples(); from += BLOCK_ROWS) {
      double[][] rows =
          part.transform(data.rows(from, from + Math.min(BLOCK_ROWS, data.samples() - from)));
      for (int i = 0; i < rows.length; i++) {
        for (int k = 0; k < series.length; k++) {
          series[k][from + i] = rows[i][k];
        }
      }
    }
    return series;
  }
}
