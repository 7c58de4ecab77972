package org.lngca.internal.backend.vector;

import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.lngca.internal.discrepancy.Tilt;
import org.lngca.internal.discrepancy.TiltGroup;
import org.lngca.internal.kernels.Kernels;
import org.lngca.spi.Contrast;

/** GPois. The first survey finds each column's range, and the second fills its histogram. */
final class BlockTilt extends BlockScore {
  private static final int RANGE = 0;

  private final Contrast.TiltedGaussian contrast;
  private final VectorDevice device;
  private final Tilt[] tilts;
  private final double[][] memory;

  /** For each part. */
  private final int[][] positive;

  private final int[][] negative;

  /** For each thread, a row for each bin. Whole numbers have the same sum in any order. */
  private final Map<Thread, int[]> tallies = new ConcurrentHashMap<>();

  private final float[] counts;
  private final Ruler bins;
  private final Ruler intervals;

  /** For each column and interval, the three coefficients of g′. */
  private final float[] slopes;

  /** Equal steps along each column, and the cell of a table that each step has. */
  private record Ruler(float[] scale, float[] shift, int step, int[] first) {
    Ruler(int width, int step, int columnStep) {
      this(
          new float[width],
          new float[width],
          step,
          IntStream.range(0, width).map(j -> j * columnStep).toArray());
    }

    void set(int column, double origin, double stepsPerUnit) {
      scale[column] = (float) stepsPerUnit;
      shift[column] = (float) (-origin * stepsPerUnit - 0.5);
    }

    void locate(float[] x, int size, Blocks blocks) {
      Kernels.maps()
          .locate(
              x, size, scale.length, scale, shift, step, first, blocks.cells, blocks.scores.values);
    }
  }

  BlockTilt(Contrast.TiltedGaussian contrast, int samples, int columns, VectorDevice device) {
    super(samples, columns, 1);
    this.contrast = contrast;
    this.device = device;
    tilts = new Tilt[columns];
    Arrays.setAll(tilts, j -> new Tilt(contrast));
    memory = new double[columns][device.blocks(columns).group(contrast).memorySize()];
    int parts = Parts.of(samples).count();
    positive = new int[parts][width];
    negative = new int[parts][width];
    counts = new float[Math.multiplyExact(contrast.bins(), width)];
    bins = new Ruler(width, width, 1);
    intervals = new Ruler(width, 3, 3 * contrast.intervals());
    slopes = new float[3 * contrast.intervals() * width];
  }

  @Override
  int surveys() {
    return 2;
  }

  @Override
  void survey(int survey, int part, boolean later, float[] x, int size, Blocks blocks) {
    if (survey == RANGE) {
      if (!later) {
        // A centred column has both signs, so its range holds 0.
        Arrays.fill(positive[part], 0);
        Arrays.fill(negative[part], 0);
      }
      Kernels.maps().extremes(x, size, width, positive[part], negative[part]);
    } else {
      bins.locate(x, size, blocks);
      tally(
          blocks.cells,
          size,
          tallies.computeIfAbsent(Thread.currentThread(), thread -> new int[counts.length]));
    }
  }

  private static void tally(int[] cells, int size, int[] counts) {
    for (int i = 0; i < size; i++) {
      counts[cells[i]]++;
    }
  }

  @Override
  void conclude(int survey) {
    if (survey == RANGE) {
      layBins();
    } else {
      fit();
    }
  }

  private void layBins() {
    for (int j = 0; j < columns; j++) {
      int above = 0;
      int below = 0;
      for (int part = 0; part < positive.length; part++) {
        above = Math.max(above, positive[part][j]);
        below = Math.max(below, negative[part][j]);
      }
      Tilt tilt = tilts[j];
      tilt.layBins(-Float.intBitsToFloat(below), Float.intBitsToFloat(above));
      bins.set(j, tilt.origin(), tilt.binsPerUnit());
      intervals.set(j, tilt.origin(), tilt.intervalsPerUnit());
    }
  }

  private void fit() {
    int[] total = null;
    for (int[] tally : tallies.values()) {
      total = total == null ? tally : move(tally, total);
    }
    convert(Objects.requireNonNull(total), counts);
    device
        .workers()
        .forEach(
            (columns + TiltGroup.COLUMNS - 1) / TiltGroup.COLUMNS,
            group ->
                device
                    .blocks(columns)
                    .group(contrast)
                    .fit(counts, width, samples, tilts, memory, group * TiltGroup.COLUMNS));
    for (int j = 0; j < columns; j++) {
      tilts[j].writeSlopes(slopes, intervals.first[j]);
    }
  }

  /** Adds one tally to another, which it returns, and clears the first. */
  private static int[] move(int[] from, int[] to) {
    for (int i = 0; i < to.length; i++) {
      to[i] += from[i];
    }
    Arrays.fill(from, 0);
    return to;
  }

  /** Clears the tally too. */
  private static void convert(int[] tally, float[] counts) {
    for (int i = 0; i < counts.length; i++) {
      counts[i] = tally[i];
    }
    Arrays.fill(tally, 0);
  }

  @Override
  void score(int part, boolean later, float[] x, int size, Blocks blocks) {
    intervals.locate(x, size, blocks);
    lookUp(blocks.cells, size, slopes, blocks.scores.values);
    Kernels.maps()
        .offsetProducts(x, size, width, bins.scale, bins.shift, blocks.scores.values, blocks.sums);
    double[] sums = sumsOf(part, later);
    for (int j = 0; j < columns; j++) {
      sums[j] += blocks.sums[j];
    }
  }

  /** Replaces offsets by scores. Three gathers would be no faster, and on many CPUs far slower. */
  private static void lookUp(int[] cells, int size, float[] table, float[] values) {
    for (int i = 0; i < size; i++) {
      int at = cells[i];
      float offset = values[i];
      values[i] = Math.fma(Math.fma(table[at + 2], offset, table[at + 1]), offset, table[at]);
    }
  }

  @Override
  double discrepancy(int column) {
    float scale = bins.scale[column];
    return tilts[column].discrepancy(mean(column), meanCurvature(column) / scale, scale);
  }

  @Override
  double meanCurvature(int column) {
    return tilts[column].meanCurvature();
  }

  @Override
  void reset() {
    for (double[] column : memory) {
      Arrays.fill(column, 0);
    }
  }
}
