package org.lngca.gpu.internal;

import java.util.Arrays;
import org.lngca.Precision;
import org.lngca.gpu.internal.Kernels.Grid;
import org.lngca.gpu.internal.MemoryPool.Buffer;
import org.lngca.spi.Contrast;
import org.lngca.spi.Device;
import org.lngca.spi.HostThreads;
import org.lngca.spi.Scorer;
import org.lngca.spi.Tensor;

/** The tensor interface on one card. No operation launches more for a larger batch. */
final class CudaDevice implements Device {
  /** Larger batches would delay progress reports, and waste resamples when a test stops early. */
  private static final int MAX_BATCH = 256;

  /** The rest is for cuBLAS, the cosine tables and other programs. */
  private static final double MEMORY_SHARE = 0.8;

  /** The resample, its components, its epochs, and the work of whitening and cosine transforms. */
  private static final int DATA_COPIES = 5;

  /** W, its update, and the work of the polar factor and of whitening. */
  private static final int SQUARE_COPIES = 6;

  private final Gpu gpu;
  private final HostThreads workers;
  private final CosineTransform cosine;

  CudaDevice(Gpu gpu, HostThreads workers) {
    this.gpu = gpu;
    this.workers = workers;
    cosine = new CosineTransform(gpu);
  }

  @Override
  public Precision precision() {
    return gpu.precision();
  }

  /** The batch fills the card, so one thread is enough to feed it. */
  @Override
  public int lanes() {
    return 1;
  }

  @Override
  public int batchLimit(int samples, int variables) {
    double values = (double) DATA_COPIES * samples + (double) SQUARE_COPIES * variables;
    // A test may hold two spline scorers: the objective's and the statistic's.
    double bytes = variables * (values * gpu.valueBytes() + 2.0 * SplineScorer.COLUMN_BYTES);
    return (int)
        Math.max(1, Math.min(MAX_BATCH, MEMORY_SHARE * (double) gpu.pool().available() / bytes));
  }

  @Override
  public Tensor allocate(int batch, int rows, int columns) {
    return gpu.tensor(batch, rows, columns);
  }

  @Override
  public void multiply(Tensor a, Tensor b, Tensor c) {
    gpu.products().plain(1, a, b, 0, c);
  }

  @Override
  public void subtractProduct(Tensor a, Tensor b, Tensor c) {
    gpu.products().plain(-1, a, b, 1, c);
  }

  @Override
  public void multiplyTransposed(double scale, Tensor a, Tensor b, Tensor c) {
    gpu.products().transposed(scale, a, b, c);
  }

  @Override
  public Scorer scorer(Contrast contrast, int batch, int rows, int columns) {
    int all = Math.multiplyExact(batch, columns);
    if (contrast instanceof Contrast.Custom custom) {
      return new HostScorer(custom, workers);
    } else if (contrast instanceof Contrast.TiltedGaussian tilted) {
      return new SplineScorer(gpu, tilted, all);
    } else if (contrast instanceof Contrast.Moments moments) {
      double skew = moments.skewWeight();
      double kurtosis = moments.kurtosisWeight();
      return new KernelScorer(
          gpu,
          all,
          (x, out) -> gpu.forEachColumn("score_moments", x, x, x.rows(), skew, kurtosis, out));
    } else if (contrast instanceof Contrast.Logistic) {
      return new KernelScorer(
          gpu, all, (x, out) -> gpu.forEachColumn("score_logistic", x, x, x.rows(), out));
    } else if (contrast instanceof Contrast.LogCosh logCosh) {
      double alpha = logCosh.alpha();
      double mean = logCosh.gaussianMean();
      return new KernelScorer(
          gpu,
          all,
          (x, out) -> gpu.forEachColumn("score_logcosh", x, x, x.rows(), alpha, mean, out));
    } else if (contrast instanceof Contrast.Exp) {
      return new KernelScorer(
          gpu, all, (x, out) -> gpu.forEachColumn("score_exp", x, x, x.rows(), out));
    }
    throw new IllegalArgumentException("there is no kernel for " + contrast);
  }

  @Override
  public void subtractScaled(Tensor m, Tensor w, double[] factors) {
    try (Buffer sent = gpu.sent(factors, m.batch() * m.columns())) {
      gpu.forEachColumn("subtract_scaled", m, m, w, m.rows(), sent);
    }
  }

  @Override
  public void orthogonalize(Tensor m) {
    PolarFactor.apply(gpu, m);
  }

  @Override
  public void columnChanges(Tensor a, Tensor b, double[] changes) {
    int columns = a.batch() * a.columns();
    try (Buffer results = gpu.doubles(columns)) {
      gpu.forEachColumn("column_changes", a, a, b, a.rows(), results);
      results.download(changes, columns);
    }
  }

  @Override
  public void copy(Tensor from, Tensor to, boolean[] chosen) {
    gpu.copy(from, to, chosen);
  }

  @Override
  public void reshape(Tensor from, Tensor to) {
    boolean[] all = new boolean[to.batch()];
    Arrays.fill(all, true);
    gpu.copy(from, to, all);
  }

  @Override
  public void broadcastColumns(Tensor from, Tensor to, int count) {
    Grid grid = Grid.ofBlocks((long) to.batch() * count, to.rows());
    gpu.kernels().launch("broadcast_columns", grid, from, to, to.rows(), to.columns(), count);
  }

  @Override
  public void fillGaussian(Tensor x, int firstColumn, long[] keys) {
    gpu.fillGaussian(x, firstColumn, keys);
  }

  @Override
  public void cosineTransform(Tensor x, int firstColumn) {
    cosine.forward(x, firstColumn);
  }

  @Override
  public void fillSurrogates(Tensor spectrum, Tensor x, int firstColumn, long[] keys) {
    cosine.surrogates(spectrum, x, firstColumn, keys);
  }

  /** Going by the covariance squares the condition number, which the second pass makes good. */
  @Override
  public void whiten(Tensor x) {
    gpu.forEachColumn("center_columns", x, x, x.rows());
    try (Tensor between = gpu.tensorLike(x)) {
      decorrelate(x, between);
      decorrelate(between, x);
    }
  }

  private void decorrelate(Tensor from, Tensor to) {
    try (Tensor covariance = gpu.tensor(from.batch(), from.columns(), from.columns());
        Tensor work = gpu.tensorLike(covariance);
        Tensor map = gpu.tensorLike(covariance)) {
      multiplyTransposed(1.0 / from.rows(), from, from, covariance);
      gpu.forEachMatrix("whitening_maps", map, covariance, work, map, from.columns());
      multiply(from, map, to);
    }
  }

  @Override
  public void close() {
    gpu.close();
  }
}
