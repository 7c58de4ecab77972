package org.lngca.gpu.internal;

import org.lngca.gpu.internal.Kernels.Grid;
import org.lngca.gpu.internal.MemoryPool.Buffer;
import org.lngca.spi.Contrast;
import org.lngca.spi.Scorer;
import org.lngca.spi.Tensor;

/** GPois in three launches: bin, fit, score. The splines never leave the device. */
final class SplineScorer implements Scorer {
  /** MAX_INTERVALS in spline.cuh. */
  private static final int MAX_INTERVALS = 48;

  /** The most device memory that a column takes. */
  static final long COLUMN_BYTES =
      (workSize(MAX_INTERVALS) + memorySize(MAX_INTERVALS)) * Double.BYTES;

  private final Gpu gpu;
  private final Contrast.TiltedGaussian contrast;
  private final int columns;
  private final Scorer reporting;
  private final Buffer memory;
  private boolean warm;

  /** The columns are counted through the batch. */
  SplineScorer(Gpu gpu, Contrast.TiltedGaussian contrast, int columns) {
    if (contrast.intervals() > MAX_INTERVALS) {
      throw new IllegalArgumentException("the kernels take " + MAX_INTERVALS + " intervals");
    }
    this.gpu = gpu;
    this.contrast = contrast;
    this.columns = columns;
    reporting = new KernelScorer(gpu, columns, this::launch);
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
  public void score(Tensor x, double[] discrepancies, double[] meanCurvatures) {
    reporting.score(x, discrepancies, meanCurvatures);
  }

  private void launch(Tensor x, Buffer results) {
    int rows = x.rows();
    int intervals = contrast.intervals();
    int bins = contrast.bins();
    double freedom = contrast.degreesOfFreedom() + 1;
    Kernels kernels = gpu.kernels();
    Grid byColumn = Grid.ofBlocks(columns, rows);
    Grid byFit = Grid.ofThreads(columns);
    int resume = warm ? 1 : 0;
    try (Buffer work = gpu.doubles(columns * workSize(intervals))) {
      Grid counting = byColumn.sharing(bins * Integer.BYTES);
      kernels.launch("bin_columns", counting, x, rows, intervals, bins, work);
      kernels.launch(
          "fit_splines", byFit, work, memory, columns, rows, intervals, bins, freedom, resume);
      kernels.launch("score_splines", byColumn, x, rows, intervals, work, results);
    }
    warm = true;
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
