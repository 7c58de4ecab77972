package org.lngca.internal.blemish;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import org.lngca.internal.whitening.WhiteRows;

/**
 * What the last value of each component of a series does not predict, at the same variance.
 *
 * <p>Only one chunk of rows is held. A short series is one chunk, and so is computed only once.
 * Each loop spells out the innovation, because the first compiler would not inline a method for it.
 */
final class Innovations {
  private static final int CHUNK_VALUES = 1 << 21;

  /** A chunk also holds so many earlier rows: the innovation before its first one needs them. */
  private static final int LEAD = 2;

  private final WhiteRows components;
  private final List<Integer> joins;
  private final double[][] chunk;
  private final double[] slowness;

  /** Whether each row of the chunk begins a stretch, so that nothing predicts it. */
  private final boolean[] begins;

  /** The row at index 0 of the chunk. Before the start of the series, the chunk holds zeros. */
  private int origin = Integer.MIN_VALUE;

  /** The index after the chunk's last row. */
  private int end;

  /** The joins are the rows that begin the stretches. */
  Innovations(WhiteRows components, List<Integer> joins) {
    this.components = components;
    this.joins = joins;
    int rank = components.filters().length;
    chunk = new double[rank][LEAD + Math.min(components.count(), CHUNK_VALUES / rank)];
    begins = new boolean[chunk[0].length];
    // Where nothing is carried over, the innovations are the values themselves.
    slowness = new double[rank];
    double[][] sums = moments();
    Arrays.setAll(slowness, j -> sums[j][0] / sums[j][1]);
  }

  /** Returns for each component the sums of xᵢxᵢ₋₁, x² and x⁴ over its innovations x. */
  double[][] moments() {
    double[][] sums = new double[chunk.length][3];
    forEachChunk(() -> forEachComponent(j -> addMoments(j, sums[j])));
    return sums;
  }

  /** Returns each row's mean square over the innovations of some components. */
  double[] power(int[] some) {
    double[] power = new double[components.count()];
    forEachChunk(
        () -> {
          for (int j : some) {
            addPower(j, 1.0 / some.length, power);
          }
        });
    return power;
  }

  /** Returns r × pieces sums of squares: first of the innovations, and then of the components. */
  double[][][] squares(List<int[]> pieces) {
    double[][][] sums = new double[2][chunk.length][pieces.size()];
    int[][] edges = pieces.toArray(int[][]::new);
    forEachChunk(() -> forEachComponent(j -> addSquares(j, edges, sums[0][j], sums[1][j])));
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
    Arrays.fill(begins, false);
    for (int join : joins) {
      if (join >= origin && join < origin + end) {
        begins[join - origin] = true;
      }
    }
  }

  private static double gain(double carried) {
    return 1 / Math.sqrt(1 - carried * carried);
  }

  private void addMoments(int component, double[] sums) {
    double[] values = chunk[component];
    double carried = slowness[component];
    double gain = gain(carried);
    double products = 0;
    double squares = 0;
    double fourths = 0;
    double last = begins[1] ? values[1] : (values[1] - carried * values[0]) * gain;
    for (int i = LEAD; i < end; i++) {
      double fresh = begins[i] ? values[i] : (values[i] - carried * values[i - 1]) * gain;
      double square = fresh * fresh;
      products += fresh * last;
      squares += square;
      fourths += square * square;
      last = fresh;
    }
    sums[0] += products;
    sums[1] += squares;
    sums[2] += fourths;
  }

  private void addPower(int component, double weight, double[] ofRows) {
    double[] values = chunk[component];
    double carried = slowness[component];
    double gain = gain(carried);
    for (int i = LEAD; i < end; i++) {
      double fresh = begins[i] ? values[i] : (values[i] - carried * values[i - 1]) * gain;
      ofRows[origin + i] += weight * fresh * fresh;
    }
  }

  private void addSquares(int component, int[][] pieces, double[] ofFresh, double[] ofValues) {
    double[] values = chunk[component];
    double carried = slowness[component];
    double gain = gain(carried);
    for (int k = 0; k < pieces.length; k++) {
      int stop = Math.min(end, pieces[k][1] - origin);
      double freshSquares = 0;
      double squares = 0;
      for (int i = Math.max(LEAD, pieces[k][0] - origin); i < stop; i++) {
        double fresh = begins[i] ? values[i] : (values[i] - carried * values[i - 1]) * gain;
        freshSquares += fresh * fresh;
        squares += values[i] * values[i];
      }
      ofFresh[k] += freshSquares;
      ofValues[k] += squares;
    }
  }
}
