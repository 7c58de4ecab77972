package org.lngca.gpu.internal;

import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.lngca.Precision;
import org.lngca.gpu.internal.Kernels.Grid;
import org.lngca.gpu.internal.MemoryPool.Buffer;
import org.lngca.internal.space.FieldDevice;
import org.lngca.internal.space.FieldSet;
import org.lngca.internal.tensor.Scope;
import org.lngca.internal.tensor.SharedCard;
import org.lngca.spi.Contrast;
import org.lngca.spi.Device;
import org.lngca.spi.HostThreads;
import org.lngca.spi.Pass;
import org.lngca.spi.Scorer;
import org.lngca.spi.Tensor;

/** The tensor interface on one card. */
final class CudaDevice implements Device, FieldDevice, SharedCard {
  /** Larger batches would delay progress reports, and waste resamples when a test stops early. */
  private static final int MAX_BATCH = 256;

  /** A batch of this many values fills any card, and most steps of a count need about 20 fits. */
  private static final double FILLING_VALUES = 1 << 28;

  /** The rest is for cuBLAS, the cosine transforms' and the fields' work, and other programs. */
  private static final double MEMORY_SHARE = 0.8;

  /** The resample, its components, its epochs, and the work of whitening and of products. */
  private static final double DATA_COPIES = 4.25;

  /** W, its update, and the work of the polar factor and of whitening. */
  private static final int SQUARE_COPIES = 6;

  /** The white data, its interior, and a null's components and what it derives from them. */
  private static final int RESIDENT_COPIES = 4;

  /** cuBLAS's own memory, and the work of the cosine transforms and of the fields. */
  private static final long FIXED_BYTES = 256 << 20;

  private final Gpu gpu;
  private final HostThreads workers;
  private final Cosines cosine;
  private final PolarFactor polar;

  CudaDevice(Gpu gpu, HostThreads workers) {
    this.gpu = gpu;
    this.workers = workers;
    cosine = new Cosines(gpu);
    polar = new PolarFactor(gpu);
  }

  @Override
  public Precision precision() {
    return gpu.precision();
  }

  @Override
  public HostThreads hostThreads() {
    return workers;
  }

  @Override
  public int batchLimit(int samples, int variables) {
    double affordable =
        MEMORY_SHARE * (double) gpu.pool().available() / fitBytes(samples, variables);
    return (int) Math.max(1, Math.min(usefulBatch(samples, variables), affordable));
  }

  @Override
  public double shareFor(int samples, int variables) {
    double resident = (double) RESIDENT_COPIES * samples * variables * gpu.valueBytes();
    double batch = usefulBatch(samples, variables) * fitBytes(samples, variables);
    return (FIXED_BYTES + resident + batch / MEMORY_SHARE) / (double) gpu.pool().capacity();
  }

  private static int usefulBatch(int samples, int variables) {
    return (int) Math.max(1, Math.min(MAX_BATCH, FILLING_VALUES / samples / variables));
  }

  private double fitBytes(int samples, int variables) {
    double values = DATA_COPIES * samples + (double) SQUARE_COPIES * variables;
    // A test may hold two spline scorers: the objective's and the statistic's.
    return variables * (values * gpu.valueBytes() + 2.0 * SplineScore.COLUMN_BYTES);
  }

  @Override
  public Tensor allocate(int batch, int rows, int columns) {
    return gpu.tensor(batch, rows, columns);
  }

  @Override
  public void multiply(Tensor a, Tensor b, Tensor c) {
    gpu.products().plain(1, (CudaTensor) a, (CudaTensor) b, 0, (CudaTensor) c);
  }

  @Override
  public void subtractProduct(Tensor a, Tensor b, Tensor c) {
    gpu.products().plain(-1, (CudaTensor) a, (CudaTensor) b, 1, (CudaTensor) c);
  }

  @Override
  public void multiplyTransposed(double scale, Tensor a, Tensor b, Tensor c) {
    SplitProduct.transposed(gpu, scale, (CudaTensor) a, (CudaTensor) b, (CudaTensor) c);
  }

  @Override
  public void moments(Tensor x, double[] moments) {
    gpu.withMoments(x, found -> gpu.receive(found, moments, 4 * x.batch() * x.columns()));
  }

  @Override
  public Scorer scorer(Contrast contrast, int batch, int rows, int columns) {
    int all = Math.multiplyExact(batch, columns);
    return KernelScore.of(gpu, contrast, all)
        .<Scorer>map(score -> new Awaited(gpu, score, all))
        .orElseGet(() -> Device.super.scorer(contrast, batch, rows, columns));
  }

  /** A scorer for a batch with so many columns in all. */
  private record Awaited(Gpu gpu, KernelScore score, int columns) implements Scorer {
    @Override
    public void score(Tensor x, double[] discrepancies, double[] meanCurvatures) {
      if (Gpu.allColumns(x) != columns) {
        throw new IllegalArgumentException("the scorer is for another shape");
      }
      double[] received = new double[2 * columns];
      try (Buffer results = gpu.doubles(received.length)) {
        score.launch(x, results);
        gpu.receive(results, received, received.length);
      }
      KernelScore.unzip(received, columns, discrepancies, meanCurvatures);
    }

    @Override
    public void reset() {
      score.reset();
    }

    @Override
    public void close() {
      score.close();
    }
  }

  @Override
  public Pass pass(int batch, int samples, int columns) {
    return new CudaPass(gpu, this, batch, samples, columns);
  }

  @Override
  public void subtractScaled(Tensor m, Tensor w, double[] factors) {
    try (Buffer sent = gpu.sent(factors, m.batch() * m.columns())) {
      gpu.forEachSlice("subtract_scaled", m, m, w, m.rows(), sent, 1);
    }
  }

  @Override
  public void orthogonalize(Tensor m) {
    double[] taken = new double[m.batch()];
    try (Buffer steps = gpu.doubles(taken.length)) {
      polar.apply(
          (CudaTensor) m,
          steps.address(),
          () -> {
            gpu.receive(steps, taken, taken.length);
            return taken;
          });
    }
  }

  @Override
  public void columnChanges(Tensor a, Tensor b, double[] changes) {
    int columns = a.batch() * a.columns();
    try (Buffer results = gpu.doubles(columns)) {
      gpu.columnChanges(a, b, results.address());
      gpu.receive(results, changes, columns);
    }
  }

  @Override
  public void copy(Tensor from, Tensor to, boolean[] chosen) {
    try (Buffer mask =
        gpu.sent(IntStream.range(0, to.batch()).map(e -> chosen[e] ? 1 : 0).toArray())) {
      gpu.forEachSlice("copy_chosen", to, from, to, to.rows(), to.columns(), mask);
    }
  }

  @Override
  public void reshape(Tensor from, Tensor to) {
    gpu.forEachSlice("reshape", to, from, from.rows(), to, to.rows());
  }

  @Override
  public void broadcastColumns(Tensor from, Tensor to, int count) {
    Grid grid = Grid.ofSlices((long) to.batch() * count, to.rows());
    gpu.kernels().launch("broadcast_columns", grid, from, to, to.rows(), to.columns(), count);
  }

  @Override
  public void fillGaussian(Tensor x, int firstColumn, long[] keys) {
    try (Buffer sent = gpu.sent(keys, x.batch())) {
      gpu.forEachSlice("fill_gaussian", x, x, x.rows(), x.columns(), firstColumn, sent);
    }
  }

  @Override
  public Consumer<long[]> fieldFiller(FieldSet fields, Tensor x, int firstColumn, Scope scope) {
    return new RandomFields(gpu, fields, x, firstColumn, scope);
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
    gpu.withMoments(x, moments -> gpu.forEachSlice("center_columns", x, x, x.rows(), moments));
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
