package org.lngca.gpu.internal;

import org.lngca.gpu.internal.Kernels.Grid;
import org.lngca.gpu.internal.MemoryPool.Buffer;
import org.lngca.spi.Contrast;
import org.lngca.spi.Tensor;

/** GPois: bin, fit, score. The splines never leave the device. */
final class SplineScore implements KernelScore {
  /** MAX_INTERVALS in spline.cuh. */
  private static final int MAX_INTERVALS = 48;

  private static final int USUAL_BINS = 500;

  /** About the most device memory that a column takes. */
  static final long COLUMN_BYTES =
      (workSize(MAX_INTERVALS) + memorySize(MAX_INTERVALS)) * Double.BYTES
          + (long) USUAL_BINS * Integer.BYTES;

  private final Gpu gpu;
  private final Contrast.TiltedGaussian contrast;
  private final int columns;
  private final Buffer memory;
  private boolean warm;

  /** The columns are counted through the batch. */
  SplineScore(Gpu gpu, Contrast.TiltedGaussian contrast, int columns) {
    if (contrast.intervals() > MAX_INTERVALS) {
      throw new IllegalArgumentException("the kernels take " + MAX_INTERVALS + " intervals");
    }
    this.gpu = gpu;
    this.contrast = contrast;
    this.columns = columns;
    memory = gpu.doubles(columns * memorySize(contrast.intervals()));
  }

  /** Returns the size of SplineWork in spline.cuh. */
  private static long workSize(int intervals) {
    return 2 + 14L * (intervals + 3);
  }

  private static long memorySize(int intervals) {
    return intervals + 6L;
  }

  @Override
  public void launch(Tensor x, Buffer results) {
    int intervals = contrast.intervals();
    double freedom = contrast.degreesOfFreedom() + 1;
    try (Buffer work = gpu.doubles(columns * workSize(intervals))) {
      bin(x, work);
      Object[] fit = {
        work, memory, columns, x.rows(), intervals, contrast.bins(), freedom, warm ? 1 : 0
      };
      gpu.kernels().launch("fit_splines", Grid.ofThreads(columns), fit);
      KernelScore.means(gpu, "score_splines", x, results, columns, intervals, work);
    }
    warm = true;
  }

  private void bin(Tensor x, Buffer work) {
    int rows = x.rows();
    int intervals = contrast.intervals();
    int bins = contrast.bins();
    int slices = Grid.slices(rows);
    Kernels kernels = gpu.kernels();
    Grid byColumn = Grid.ofBlocks(columns, bins);
    Grid counting = Grid.ofSlices(columns, rows).sharing(bins * Integer.BYTES);
    try (Buffer ranges = gpu.pool().take(2L * columns * slices * gpu.valueBytes());
        Buffer counts = gpu.pool().take((long) columns * bins * Integer.BYTES)) {
      gpu.forEachSlice("slice_ranges", x, x, rows, ranges);
      kernels.launch("begin_bins", byColumn, ranges, slices, intervals, bins, work, counts);
      kernels.launch("bin_columns", counting, x, rows, columns, intervals, bins, work, counts);
      kernels.launch("spline_means", byColumn, counts, rows, intervals, bins, work);
    }
  }

  @Override
  public void reset() {
    warm = false;
  }

  @Override
  public void close() {
    memory.close();
  }
}
