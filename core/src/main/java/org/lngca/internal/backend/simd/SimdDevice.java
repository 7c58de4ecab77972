package org.lngca.internal.backend.simd;

import static org.lngca.internal.backend.simd.SimdTensor.handle;

import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.lngca.Precision;
import org.lngca.internal.backend.host.HostDevice;
import org.lngca.internal.kernels.Natives;
import org.lngca.internal.linalg.Decompositions;
import org.lngca.spi.Contrast;
import org.lngca.spi.HostThreads;
import org.lngca.spi.Pass;
import org.lngca.spi.Scorer;
import org.lngca.spi.Tensor;

/** The operations on the native kernels. Threads share long matrices by {@link Parts}. */
final class SimdDevice extends HostDevice {
  /** The most values in a column of a plan, which is only a piece of memory. */
  private static final int PLAN_ROWS = 1 << 12;

  /** Each thread of a cosine transform takes up to 9 values a row, which no limit counts. */
  private static final int COSINE_ROWS_AT_ONCE = 1 << 22;

  final int level;
  private final Set<Tensor> open = ConcurrentHashMap.newKeySet();
  private final CosinePlans plans = new CosinePlans(this::plan);

  SimdDevice(int level, Precision precision, HostThreads workers) {
    super(precision, workers);
    this.level = level;
  }

  @Override
  public Tensor allocate(int batch, int rows, int columns) {
    return allocate(precision, batch, rows, columns);
  }

  Tensor allocate(Precision own, int batch, int rows, int columns) {
    Tensor tensor = new SimdTensor(this, own, batch, rows, columns);
    open.add(tensor);
    return tensor;
  }

  /** Returns whether the tensor was open until now. */
  boolean forget(Tensor tensor) {
    return open.remove(tensor);
  }

  @Override
  public void multiply(Tensor a, Tensor b, Tensor c) {
    for (int entry = 0; entry < c.batch(); entry++) {
      product(a, b, false, c, entry);
    }
  }

  @Override
  public void subtractProduct(Tensor a, Tensor b, Tensor c) {
    for (int entry = 0; entry < c.batch(); entry++) {
      product(a, b, true, c, entry);
    }
  }

  private void product(Tensor a, Tensor b, boolean subtract, Tensor c, int entry) {
    Parts.of(c.rows())
        .forEach(
            workers,
            (part, first, end) ->
                Natives.multiply(
                    handle(a), handle(b), false, subtract, handle(c), entry, first, end));
  }

  @Override
  public void multiplyTransposed(double scale, Tensor a, Tensor b, Tensor c) {
    for (int entry = 0; entry < c.batch(); entry++) {
      transposedProduct(scale, a, b, c, entry);
    }
  }

  private void transposedProduct(double scale, Tensor a, Tensor b, Tensor c, int entry) {
    Parts parts = Parts.of(a.rows());
    try (Tensor sums = allocate(parts.count(), c.rows(), c.columns())) {
      parts.forEach(
          workers,
          (part, first, end) ->
              Natives.multiplyTransposed(
                  handle(a), handle(b), entry, first, end, handle(sums), part));
      Natives.total(handle(sums), scale, handle(c), entry);
    }
  }

  @Override
  public Scorer scorer(Contrast contrast, int batch, int rows, int columns) {
    return SweepScorer.knows(contrast)
        ? new SweepScorer(this, contrast, batch, rows, columns)
        : super.scorer(contrast, batch, rows, columns);
  }

  @Override
  public Pass pass(int batch, int samples, int columns) {
    return new FusedPass(this, batch, samples, columns, FusedPass.MOST_KEPT);
  }

  @Override
  public void orthogonalize(Tensor m) {
    try (SimdPolar polar = new SimdPolar(this, m.rows(), m.columns())) {
      for (int entry = 0; entry < m.batch(); entry++) {
        if (!polar.apply(m, entry)) {
          m.write(entry, Decompositions.polar(m.read(entry), m.rows()));
        }
      }
    }
  }

  @Override
  protected void copyColumns(Tensor from, int fromEntry, Tensor to, int toEntry, int count) {
    Natives.copy(handle(from), fromEntry, handle(to), toEntry, count);
  }

  @Override
  public void reshape(Tensor from, Tensor to) {
    double[] values = buffer(from.rows());
    for (int column = 0; column < from.batch() * from.columns(); column++) {
      ((SimdTensor) from).load(column, values, 0);
      for (int done = 0; done < values.length; ) {
        long index = (long) column * values.length + done;
        int row = (int) (index % to.rows());
        int count = Math.min(values.length - done, to.rows() - row);
        ((SimdTensor) to).store((int) (index / to.rows()), row, count, values, done);
        done += count;
      }
    }
  }

  @Override
  public void cosineTransform(Tensor x, int firstColumn) {
    cosines(x, x, firstColumn, null);
  }

  @Override
  public void fillSurrogates(Tensor spectrum, Tensor x, int firstColumn, long[] keys) {
    cosines(spectrum, x, firstColumn, keys);
  }

  /** Threads take whole pairs of columns, so that each column keeps its partner. */
  private void cosines(Tensor from, Tensor to, int firstColumn, long @Nullable [] keys) {
    int pairs = (to.columns() - firstColumn + 1) / 2;
    int most = Math.min(Parts.of(to.rows()).count(), Math.max(2, COSINE_ROWS_AT_ONCE / to.rows()));
    int shares = Math.min(pairs, Math.min(workers.threads(), most));
    plans.use(
        to.rows(),
        plan ->
            workers.forEach(
                to.batch() * shares,
                task -> {
                  int entry = task / shares;
                  int first = firstColumn + 2 * (pairs * (task % shares) / shares);
                  int end = firstColumn + 2 * (pairs * (task % shares + 1) / shares);
                  Natives.cosines(
                      handle(plan),
                      handle(from),
                      keys != null,
                      keys == null ? 0 : keys[entry],
                      handle(to),
                      entry,
                      first,
                      Math.min(end, to.columns()) - first);
                }));
  }

  private Tensor plan(int length) {
    Tensor plan = allocate(1, PLAN_ROWS, (int) (Natives.planSize(length) / PLAN_ROWS) + 1);
    Natives.plan(handle(plan), length);
    return plan;
  }

  @Override
  protected void center(Tensor x) {
    forEachColumn(
        x, 0, column -> Natives.center(handle(x), column / x.columns(), column % x.columns()));
  }

  @Override
  public void whiten(Tensor x) {
    whiten(x, entry -> divideByCholesky(x, entry));
  }

  /** Returns the smallest pivot. A ridge makes a singular covariance factorable. */
  private double divideByCholesky(Tensor x, int entry) {
    try (Tensor covariance = allocate(1, x.columns(), x.columns());
        Tensor inverse = allocate(1, x.columns(), x.columns())) {
      transposedProduct(1.0 / x.rows(), x, x, covariance, entry);
      for (double ridge = 1e-6; ridge < Float.MAX_VALUE; ridge *= 10) {
        double pivot = Natives.invertFactor(handle(covariance), handle(inverse));
        if (pivot > 0) {
          product(x, inverse, false, x, entry);
          return pivot;
        }
        Natives.affine(handle(covariance), 1, ridge);
      }
    }
    throw new ArithmeticException("a resample has non-finite values");
  }

  /** No collector would find a tensor that was left open, so those end here too. */
  @Override
  public void close() {
    List.copyOf(open).forEach(Tensor::close);
  }
}
