package org.lngca.internal.blemish;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntConsumer;
import org.lngca.internal.whitening.WhiteRows;

/**
 * What the last value of each component of a series does not predict, at the same variance.
 *
 * <p>Only one chunk of rows is held. A short series is one chunk, and so is computed only once.
 */
final class Innovations {
  private static final int CHUNK_VALUES = 1 << 21;

  /** A chunk also holds so many earlier rows: the innovation before its first one needs them. */
  private static final int LEAD = 2;

  private final WhiteRows components;
  private final BitSet joins = new BitSet();
  private final double[][] chunk;
  private final double[] slowness;

  /** The row at index 0 of the chunk. Before the start of the series, the chunk holds zeros. */
  private int origin = Integer.MIN_VALUE;

  /** The index after the chunk's last row. */
  private int end;

  /** The joins are the rows that begin the stretches. */
  Innovations(WhiteRows components, List<Integer> joins) {
    this.components = components;
    joins.forEach(this.joins::set);
    int rank = components.filters().length;
    chunk = new double[rank][LEAD + Math.min(components.count(), CHUNK_VALUES / rank)];
    double[][] sums = new double[rank][3];
    forEachChunk(() -> forEachComponent(j -> addMoments(chunk[j], sums[j])));
    slowness = Arrays.stream(sums).mapToDouble(sum -> sum[0] / sum[1]).toArray();
  }

  /** Returns for each component the sums of xᵢxᵢ₋₁, x² and x⁴ over its innovations x. */
  double[][] moments() {
    double[][] sums = new double[chunk.length][3];
    forEachChunk(() -> forEachComponent(j -> addMoments(innovations(j), sums[j])));
    return sums;
  }

  /** Returns each row's mean square over the innovations of some components. */
  double[] power(int[] some) {
    double[] power = new double[components.count()];
    forEachChunk(
        () -> {
          for (int j : some) {
            addSquares(innovations(j), 1.0 / some.length, power);
          }
        });
    return power;
  }

  /** Returns r × pieces sums of squares: first of the innovations, and then of the components. */
  double[][][] squares(List<int[]> pieces) {
    double[][][] sums = new double[2][chunk.length][pieces.size()];
    int[][] edges = pieces.toArray(int[][]::new);
    forEachChunk(
        () ->
            forEachComponent(
                j -> {
                  addSquares(innovations(j), edges, sums[0][j]);
                  addSquares(chunk[j], edges, sums[1][j]);
                }));
    return sums;
  }

  private void forEachChunk(Runnable task) {
    for (int first = 0; first < components.count(); first = origin + end) {
      if (origin != first - LEAD) {
        load(first);
      }
      task.run();
    }
  }

  private void forEachComponent(IntConsumer task) {
    components.host().workers().forEach(chunk.length, task);
  }

  private void load(int first) {
    for (double[] values : chunk) {
      for (int i = 0; i < LEAD; i++) {
        values[i] = first == 0 ? 0 : values[end - LEAD + i];
      }
    }
    origin = first - LEAD;
    end = Math.min(chunk[0].length, components.count() - origin);
    components.select(end - LEAD, i -> first + i).intoColumns(chunk, LEAD);
  }

  private double[] innovations(int component) {
    double[] values = chunk[component];
    double[] fresh = new double[end];
    double carried = slowness[component];
    double gain = 1 / Math.sqrt(1 - carried * carried);
    double last = values[0];
    for (int i = 1; i < fresh.length; i++) {
      double value = values[i];
      fresh[i] = (value - carried * last) * gain;
      last = value;
    }
    for (int row = joins.nextSetBit(Math.max(0, origin));
        row >= 0 && row < origin + end;
        row = joins.nextSetBit(row + 1)) {
      fresh[row - origin] = values[row - origin];
    }
    return fresh;
  }

  private void addMoments(double[] values, double[] sums) {
    double products = 0;
    double squares = 0;
    double fourths = 0;
    double last = values[LEAD - 1];
    for (int i = LEAD; i < end; i++) {
      double value = values[i];
      double square = value * value;
      products += value * last;
      squares += square;
      fourths += square * square;
      last = value;
    }
    sums[0] += products;
    sums[1] += squares;
    sums[2] += fourths;
  }

  private void addSquares(double[] values, double weight, double[] ofRows) {
    int shift = origin;
    for (int i = LEAD; i < values.length; i++) {
      double value = values[i];
      ofRows[shift + i] += weight * value * value;
    }
  }

  private void addSquares(double[] values, int[][] pieces, double[] ofPieces) {
    for (int k = 0; k < pieces.length; k++) {
      int stop = Math.min(end, pieces[k][1] - origin);
      double squares = 0;
      for (int i = Math.max(LEAD, pieces[k][0] - origin); i < stop; i++) {
        double value = values[i];
        squares += value * value;
      }
      ofPieces[k] += squares;
    }
  }
}
