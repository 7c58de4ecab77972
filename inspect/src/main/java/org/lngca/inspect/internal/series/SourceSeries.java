package org.lngca.inspect.internal.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.lngca.Dataset;
import org.lngca.LngcaModel;
import org.lngca.internal.linalg.Matrices;
import org.lngca.internal.parallel.Workers;

/**
 * The sources of some data, as they are or high-passed. It computes a group of them at a time,
 * since all together may be as large as the data. It keeps the last group, so those of a short
 * recording are computed only once. Not for several callers at once.
 */
public final class SourceSeries {
  private static final int BLOCK_ROWS = 4096;

  /** A group may always hold this many values, and otherwise an eighth of the data's. */
  private static final int SMALL_GROUP = 1 << 21;

  /** A measure makes copies of its series, so only one in so many of a group is in work at once. */
  private static final int SERIES_PER_THREAD = 4;

  private final int count;
  private final int groupSize;
  private final TimeAxis axis;
  private final OptionalDouble rate;
  private final Function<int[], double[][]> unfiltered;
  private final Workers workers;
  private double[][] group = {};
  private int groupStart;
  private OptionalDouble groupCutoff = OptionalDouble.empty();

  /**
   * Takes the sources from anywhere.
   *
   * @param unfiltered gives the n values of each of some sources, in new arrays
   */
  public SourceSeries(
      LngcaModel model,
      TimeAxis axis,
      OptionalDouble rate,
      Function<int[], double[][]> unfiltered,
      Workers workers) {
    count = model.components();
    groupSize =
        Math.max(1, Math.max(SMALL_GROUP / Math.max(1, axis.samples()), model.variables() / 8));
    this.axis = axis;
    this.rate = rate;
    this.unfiltered = unfiltered;
    this.workers = workers;
  }

  public static SourceSeries of(LngcaModel model, Dataset data, Workers workers) {
    return new SourceSeries(
        model,
        TimeAxis.of(data),
        data.samplingRate(),
        sources -> project(model, sources, data, workers),
        workers);
  }

  /**
   * Returns a measure of each source, in their order.
   *
   * @param cutoff in hertz, if the sources are to be high-passed
   * @param measure takes a source's index from 0, and its n values, which it must not change.
   *     Several threads may call it at once.
   */
  public <T> List<T> map(OptionalDouble cutoff, BiFunction<Integer, double[], T> measure) {
    List<T> measures = new ArrayList<>(Collections.nCopies(count, null));
    int atOnce = Math.max(1, groupSize / SERIES_PER_THREAD);
    for (int start = 0; start < count; start += groupSize) {
      if (!holds(start, cutoff)) {
        // The last group is let go before the next is made.
        group = new double[0][];
        group = compute(IntStream.range(start, count).limit(groupSize).toArray(), cutoff);
        groupStart = start;
        groupCutoff = cutoff;
      }
      int lanes = Math.min(atOnce, group.length);
      workers.forEach(
          lanes,
          lane -> {
            for (int k = lane; k < group.length; k += lanes) {
              measures.set(groupStart + k, measure.apply(groupStart + k, group[k]));
            }
          });
    }
    return measures;
  }

  private boolean holds(int source, OptionalDouble cutoff) {
    return source >= groupStart && source < groupStart + group.length && cutoff.equals(groupCutoff);
  }

  private double[][] compute(int[] sources, OptionalDouble cutoff) {
    double[][] series = unfiltered.apply(sources);
    if (cutoff.isPresent()) {
      workers.forEach(
          series.length, k -> axis.highpass(series[k], cutoff.getAsDouble(), rate.orElseThrow()));
    }
    return series;
  }

  private static double[][] project(
      LngcaModel model, int[] sources, Dataset data, Workers workers) {
    double[][] unmixing = model.unmixing();
    double[][] weights = Arrays.stream(sources).mapToObj(k -> unmixing[k]).toArray(double[][]::new);
    // A transform does not use the mixing matrix.
    LngcaModel part =
        LngcaModel.of(model.mean(), weights, Matrices.transpose(weights), sources.length);
    double[][] series = new double[sources.length][data.samples()];
    workers.forEach(
        (data.samples() - 1) / BLOCK_ROWS + 1,
        block -> {
          int from = block * BLOCK_ROWS;
          double[][] rows =
              part.transform(data.rows(from, from + Math.min(BLOCK_ROWS, data.samples() - from)));
          for (int i = 0; i < rows.length; i++) {
            double[] row = rows[i];
            for (int k = 0; k < row.length; k++) {
              series[k][from + i] = row[k];
            }
          }
        });
    return series;
  }
}
