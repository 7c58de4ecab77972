package org.lngca.internal.backend.vector;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.lngca.Precision;
import org.lngca.internal.backend.host.HostDevice;
import org.lngca.internal.backend.host.HostTensor;
import org.lngca.internal.linalg.Decompositions;
import org.lngca.spi.Contrast;
import org.lngca.spi.HostThreads;
import org.lngca.spi.Pass;
import org.lngca.spi.Scorer;
import org.lngca.spi.Tensor;

/** The matrix operations on panels. Long products are shared among threads by {@link Parts}. */
final class VectorDevice extends HostDevice {
  /** Below this Cholesky pivot, rounding leaves the columns measurably correlated. */
  private static final double WHITEN_AGAIN_BELOW = 0.5;

  private record Shape(Thread owner, int rows, int columns) {}

  @FunctionalInterface
  private interface GroupTask {
    void run(int entry, int firstColumn, int count);
  }

  private final Precision precision;
  private final PanelStore store;
  private final Map<Shape, PanelPolar> polars = new ConcurrentHashMap<>();
  private final Map<Thread, Blocks> blocks = new ConcurrentHashMap<>();
  private final Map<Thread, PanelCosines> cosines = new ConcurrentHashMap<>();

  VectorDevice(Precision precision, HostThreads workers) {
    super(workers);
    this.precision = precision;
    store = new PanelStore(precision);
  }

  HostThreads workers() {
    return workers;
  }

  /** Returns the calling thread's blocks for so many columns. */
  Blocks blocks(int columns) {
    Blocks own = blocks.get(Thread.currentThread());
    if (own == null || own.scores.width != Panel.width(columns)) {
      own = new Blocks(columns);
      blocks.put(Thread.currentThread(), own);
    }
    return own;
  }

  @Override
  public Precision precision() {
    return precision;
  }

  @Override
  public Tensor allocate(int batch, int rows, int columns) {
    return new VectorTensor(store, batch, rows, columns);
  }

  @Override
  public void multiply(Tensor a, Tensor b, Tensor c) {
    for (int entry = 0; entry < c.batch(); entry++) {
      product(a, VectorTensor.whole(b, entry), c, entry, false);
    }
  }

  @Override
  public void subtractProduct(Tensor a, Tensor b, Tensor c) {
    Panel negated = Panel.of(precision, b.rows(), b.columns());
    for (int entry = 0; entry < c.batch(); entry++) {
      negated.copyRows(VectorTensor.whole(b, entry), 0, 0, b.rows());
      negated.scale(-1);
      product(a, negated, c, entry, true);
    }
  }

  private void product(Tensor a, Panel b, Tensor c, int entry, boolean add) {
    Panel[] left = VectorTensor.panels(a, entry);
    Panel[] result = VectorTensor.panels(c, entry);
    Parts.of(c.rows())
        .forEach(workers, (part, panel, later) -> result[panel].multiply(left[panel], b, add));
  }

  @Override
  public void multiplyTransposed(double scale, Tensor a, Tensor b, Tensor c) {
    for (int entry = 0; entry < c.batch(); entry++) {
      VectorTensor.assign(c, entry, transposedProduct(scale, a, b, entry));
    }
  }

  private Panel transposedProduct(double scale, Tensor a, Tensor b, int entry) {
    Panel[] left = VectorTensor.panels(a, entry);
    Panel[] right = VectorTensor.panels(b, entry);
    Parts parts = Parts.of(a.rows());
    Panel[] sums = parts.matrices(precision, a.columns(), b.columns());
    parts.forEach(
        workers,
        (part, panel, later) -> sums[part].multiplyTransposed(left[panel], right[panel], later));
    return Parts.total(sums, scale);
  }

  @Override
  public Scorer scorer(Contrast contrast, int batch, int rows, int columns) {
    Optional<BlockScorer> blockwise =
        precision == Precision.SINGLE
            ? BlockScorer.of(this, contrast, batch, rows, columns)
            : Optional.empty();
    return blockwise.isPresent() ? blockwise.get() : super.scorer(contrast, batch, rows, columns);
  }

  @Override
  public Pass pass(int batch, int samples, int columns) {
    return precision == Precision.SINGLE
        ? new FusedPass(this, batch, samples, columns, FusedPass.MOST_KEPT)
        : super.pass(batch, samples, columns);
  }

  @Override
  public void subtractScaled(Tensor m, Tensor w, double[] factors) {
    for (int entry = 0; entry < m.batch(); entry++) {
      Panel[] targets = VectorTensor.panels(m, entry);
      Panel[] sources = VectorTensor.panels(w, entry);
      for (int k = 0; k < targets.length; k++) {
        subtractScaled(targets[k], sources[k], factors, entry * m.columns());
      }
    }
  }

  private static void subtractScaled(Panel m, Panel w, double[] factors, int first) {
    for (int i = 0; i < m.rows; i++) {
      for (int j = 0; j < m.columns; j++) {
        m.set(i, j, m.get(i, j) - factors[first + j] * w.get(i, j));
      }
    }
  }

  @Override
  public void orthogonalize(Tensor m) {
    Shape shape = new Shape(Thread.currentThread(), m.rows(), m.columns());
    PanelPolar polar =
        polars.computeIfAbsent(shape, any -> new PanelPolar(precision, m.rows(), m.columns()));
    for (int entry = 0; entry < m.batch(); entry++) {
      Panel factor = polar.of(VectorTensor.whole(m, entry));
      if (factor == null) {
        m.write(entry, Decompositions.polar(m.read(entry), m.rows()));
      } else {
        VectorTensor.assign(m, entry, factor);
      }
    }
  }

  @Override
  protected void copyColumns(Tensor from, int fromEntry, Tensor to, int toEntry, int count) {
    Panel[] sources = VectorTensor.panels(from, fromEntry);
    Panel[] targets = VectorTensor.panels(to, toEntry);
    for (int k = 0; k < targets.length && count > 0; k++) {
      targets[k].copyColumns(sources[k], count);
    }
  }

  @Override
  public void reshape(Tensor from, Tensor to) {
    double[] values = buffer(from.rows());
    for (int column = 0; column < from.batch() * from.columns(); column++) {
      ((HostTensor) from).load(column, values, 0);
      for (int done = 0; done < values.length; ) {
        long index = (long) column * values.length + done;
        int row = (int) (index % to.rows());
        int count = Math.min(values.length - done, to.rows() - row);
        ((HostTensor) to).store((int) (index / to.rows()), row, count, values, done);
        done += count;
      }
    }
  }

  @Override
  public void cosineTransform(Tensor x, int firstColumn) {
    if (!inGroups(
        x,
        firstColumn,
        (entry, first, count) ->
            cosines(x.rows()).forward(VectorTensor.panels(x, entry), first, count))) {
      super.cosineTransform(x, firstColumn);
    }
  }

  @Override
  public void fillSurrogates(Tensor spectrum, Tensor x, int firstColumn, long[] keys) {
    Panel[] from = VectorTensor.panels(spectrum, 0);
    if (!inGroups(
        x,
        firstColumn,
        (entry, first, count) ->
            cosines(x.rows())
                .surrogate(from, keys[entry], VectorTensor.panels(x, entry), first, count))) {
      super.fillSurrogates(spectrum, x, firstColumn, keys);
    }
  }

  /** Runs a cosine transform on groups of columns, or returns false if the shape does not suit. */
  private boolean inGroups(Tensor x, int firstColumn, GroupTask task) {
    if (precision != Precision.SINGLE || !PanelCosines.suits(x.rows(), x.columns() - firstColumn)) {
      return false;
    }
    int groups = (x.columns() - firstColumn + PanelCosines.COLUMNS - 1) / PanelCosines.COLUMNS;
    workers.forEach(
        x.batch() * groups,
        index -> {
          int first = firstColumn + index % groups * PanelCosines.COLUMNS;
          task.run(index / groups, first, Math.min(PanelCosines.COLUMNS, x.columns() - first));
        });
    return true;
  }

  private PanelCosines cosines(int length) {
    return cosines.compute(
        Thread.currentThread(),
        (thread, own) -> own != null && own.length == length ? own : new PanelCosines(length));
  }

  @Override
  public void whiten(Tensor x) {
    Tensor ones = allocate(1, x.rows(), 1);
    double[] values = buffer(x.rows());
    Arrays.fill(values, 1);
    ones.write(0, values);
    for (int entry = 0; entry < x.batch(); entry++) {
      product(ones, transposedProduct(-1.0 / x.rows(), ones, x, entry), x, entry, true);
      if (divideByCholesky(x, entry) < WHITEN_AGAIN_BELOW) {
        divideByCholesky(x, entry);
      }
    }
  }

  /** Returns the smallest pivot. A ridge makes a singular covariance factorable. */
  private double divideByCholesky(Tensor x, int entry) {
    int columns = x.columns();
    Panel covariance = transposedProduct(1.0 / x.rows(), x, x, entry);
    InverseFactor factor = new InverseFactor(precision, columns);
    for (double ridge = 1e-6; !factor.compute(covariance); ridge *= 10) {
      if (ridge > Float.MAX_VALUE) {
        throw new ArithmeticException("a resample has non-finite values");
      }
      covariance.addToDiagonal(ridge);
    }
    Panel upper = Panel.of(precision, columns, columns);
    double pivot = Double.POSITIVE_INFINITY;
    for (int j = 0; j < columns; j++) {
      pivot = Math.min(pivot, 1 / factor.inverse.get(j, j));
      for (int i = 0; i <= j; i++) {
        upper.set(i, j, factor.inverse.get(j, i));
      }
    }
    Panel[] panels = VectorTensor.panels(x, entry);
    Parts parts = Parts.of(x.rows());
    Panel[] copies = parts.matrices(precision, panels[0].rows, columns);
    parts.forEach(
        workers,
        (part, panel, later) -> {
          copies[part].multiply(panels[panel], upper, false);
          panels[panel].copyRows(copies[part], 0, 0, panels[panel].rows);
        });
    return pivot;
  }

  @Override
  public void close() {
    polars.clear();
    blocks.clear();
    cosines.clear();
  }
}
