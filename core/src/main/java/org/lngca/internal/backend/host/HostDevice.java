package org.lngca.internal.backend.host;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntConsumer;
import java.util.function.IntToDoubleFunction;
import org.lngca.Precision;
import org.lngca.internal.discrepancy.ColumnScore;
import org.lngca.internal.linalg.Matrices;
import org.lngca.internal.random.RandomStreams;
import org.lngca.spi.Contrast;
import org.lngca.spi.Device;
import org.lngca.spi.HostThreads;
import org.lngca.spi.Scorer;
import org.lngca.spi.Tensor;

/** What the CPU backends share: everything that works a column at a time. */
public abstract class HostDevice implements Device {
  /** Below this many values, waking another thread costs more than it saves. */
  private static final int PARALLEL_VALUES = 1 << 16;

  /** Below this Cholesky pivot, rounding leaves the columns measurably correlated. */
  private static final double WHITEN_AGAIN_BELOW = 0.5;

  protected final Precision precision;
  protected final HostThreads workers;
  private final Map<Thread, HostScratch> scratches = new ConcurrentHashMap<>();

  protected HostDevice(Precision precision, HostThreads workers) {
    this.precision = precision;
    this.workers = workers;
  }

  @Override
  public final Precision precision() {
    return precision;
  }

  @Override
  public final HostThreads hostThreads() {
    return workers;
  }

  /** One fit at a time stays in a core's cache, so the lanes give the parallelism. */
  @Override
  public final int lanes() {
    return workers.threads();
  }

  @Override
  public final void moments(Tensor x, double[] moments) {
    forEachColumn(
        x,
        0,
        column -> {
          double[] sums = new double[4];
          for (double value : loaded(x, column)) {
            double power = 1;
            for (int k = 0; k < sums.length; k++) {
              power *= value;
              sums[k] += power;
            }
          }
          Matrices.scale(sums, 1.0 / x.rows());
          System.arraycopy(sums, 0, moments, 4 * column, 4);
        });
  }

  @Override
  public Scorer scorer(Contrast contrast, int batch, int rows, int columns) {
    return new ColumnScorer(
        this,
        batch * columns,
        scratch().score(contrast).memorySize(),
        (x, column, memory, discrepancies, meanCurvatures) -> {
          ColumnScore kernel = scratch().score(contrast);
          double[] values = loaded(x, column);
          kernel.apply(values, memory);
          ((HostTensor) x).store(column, values);
          discrepancies[column] = kernel.discrepancy();
          meanCurvatures[column] = kernel.meanCurvature();
        });
  }

  @Override
  public void subtractScaled(Tensor m, Tensor w, double[] factors) {
    int rows = m.rows();
    for (int column = 0; column < m.batch() * m.columns(); column++) {
      double[] pair = loadedPair(m, w, column);
      for (int i = 0; i < rows; i++) {
        pair[i] -= factors[column] * pair[rows + i];
      }
      ((HostTensor) m).store(column, pair);
    }
  }

  @Override
  public void columnChanges(Tensor a, Tensor b, double[] changes) {
    int rows = a.rows();
    for (int column = 0; column < a.batch() * a.columns(); column++) {
      double[] pair = loadedPair(a, b, column);
      double same = 0;
      double opposite = 0;
      for (int i = 0; i < rows; i++) {
        double difference = pair[i] - pair[rows + i];
        double sum = pair[i] + pair[rows + i];
        same += difference * difference;
        opposite += sum * sum;
      }
      changes[column] = Math.min(same, opposite) / 2;
    }
  }

  @Override
  public final void copy(Tensor from, Tensor to, boolean[] chosen) {
    for (int entry = 0; entry < to.batch(); entry++) {
      if (chosen[entry]) {
        copyColumns(from, entry, to, entry, to.columns());
      }
    }
  }

  @Override
  public final void broadcastColumns(Tensor from, Tensor to, int count) {
    for (int entry = 0; entry < to.batch(); entry++) {
      copyColumns(from, 0, to, entry, count);
    }
  }

  /** Copies the leading columns of one matrix to another. */
  protected abstract void copyColumns(
      Tensor from, int fromEntry, Tensor to, int toEntry, int count);

  @Override
  public final void fillGaussian(Tensor x, int firstColumn, long[] keys) {
    forEachColumn(
        x,
        firstColumn,
        column -> {
          long key = RandomStreams.child(keys[column / x.columns()], column % x.columns());
          ((HostTensor) x).store(column, RandomStreams.fillGaussian(buffer(x.rows()), key));
        });
  }

  @Override
  public void cosineTransform(Tensor x, int firstColumn) {
    forEachColumn(
        x,
        firstColumn,
        column -> {
          double[] values = loaded(x, column);
          scratch().cosine(values.length).forward(values);
          ((HostTensor) x).store(column, values);
        });
  }

  @Override
  public void fillSurrogates(Tensor spectrum, Tensor x, int firstColumn, long[] keys) {
    forEachColumn(
        x,
        firstColumn,
        column -> {
          double[] values = loaded(spectrum, column % x.columns());
          long key = keys[column / x.columns()];
          for (int f = 0; f < values.length; f++) {
            // Setting the sign bit avoids a branch that is wrong half of the time.
            long flip = RandomStreams.child(key, f) & Long.MIN_VALUE;
            values[f] = Double.longBitsToDouble(Double.doubleToRawLongBits(values[f]) ^ flip);
          }
          scratch().cosine(values.length).inverse(values);
          ((HostTensor) x).store(column, values);
        });
  }

  /**
   * Whitens by Cholesky's factor of the covariance.
   *
   * @param divide divides an entry by that factor, and returns the factor's smallest pivot
   */
  protected final void whiten(Tensor x, IntToDoubleFunction divide) {
    center(x);
    for (int entry = 0; entry < x.batch(); entry++) {
      double pivot = 0;
      for (int round = 0; round < 2 && pivot < WHITEN_AGAIN_BELOW; round++) {
        pivot = divide.applyAsDouble(entry);
      }
    }
  }

  /** Subtracts each column's mean. */
  protected void center(Tensor x) {
    forEachColumn(
        x,
        0,
        column -> {
          double[] values = loaded(x, column);
          Matrices.center(values);
          ((HostTensor) x).store(column, values);
        });
  }

  /** Runs a task on each entry's columns from the given one on, numbered through the batch. */
  protected final void forEachColumn(Tensor x, int firstColumn, IntConsumer task) {
    int width = x.columns() - firstColumn;
    int count = x.batch() * width;
    IntConsumer numbered = i -> task.accept(i / width * x.columns() + firstColumn + i % width);
    if ((long) count * x.rows() >= PARALLEL_VALUES) {
      workers.forEach(count, numbered);
    } else {
      for (int i = 0; i < count; i++) {
        numbered.accept(i);
      }
    }
  }

  /** Returns the calling thread's array of exactly this length. */
  protected final double[] buffer(int length) {
    return scratch().buffer(length);
  }

  private double[] loaded(Tensor x, int column) {
    double[] values = buffer(x.rows());
    ((HostTensor) x).load(column, values, 0);
    return values;
  }

  private double[] loadedPair(Tensor a, Tensor b, int column) {
    double[] pair = buffer(2 * a.rows());
    ((HostTensor) a).load(column, pair, 0);
    ((HostTensor) b).load(column, pair, a.rows());
    return pair;
  }

  private HostScratch scratch() {
    return scratches.computeIfAbsent(Thread.currentThread(), thread -> new HostScratch());
  }
}
