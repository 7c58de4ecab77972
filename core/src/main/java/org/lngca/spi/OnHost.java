package org.lngca.spi;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.lngca.internal.discrepancy.ColumnScore;
import org.lngca.internal.discrepancy.MomentScore;
import org.lngca.internal.linalg.CosineTransform;
import org.lngca.internal.linalg.Matrices;
import org.lngca.internal.random.RandomStreams;

/** The defaults of {@link Device}. They hold one matrix at a time, in double precision. */
final class OnHost {
  /** A column whose variance falls below this depends on the earlier ones, and is not scaled up. */
  private static final double LEAST_VARIANCE = 1e-24;

  private OnHost() {}

  @FunctionalInterface
  private interface ColumnEdit {
    void apply(int entry, int column, double[] values);
  }

  private static double[][] columnsOf(Tensor x, int entry) {
    return Matrices.columns(x.read(entry), x.rows());
  }

  private static void edit(HostThreads threads, Tensor x, int firstColumn, ColumnEdit edit) {
    for (int e = 0; e < x.batch(); e++) {
      int entry = e;
      double[][] columns = columnsOf(x, entry);
      threads.forEach(
          columns.length - firstColumn,
          i -> edit.apply(entry, firstColumn + i, columns[firstColumn + i]));
      x.write(entry, Matrices.flatten(columns));
    }
  }

  static Scorer scorer(Device device, Contrast contrast, int allColumns) {
    if (contrast instanceof Contrast.Moments weights) {
      return momentScorer(device, weights, new double[4 * allColumns]);
    }
    Map<Thread, ColumnScore> kernels = new ConcurrentHashMap<>();
    double[][] memory = new double[allColumns][ColumnScore.of(contrast).memorySize()];
    return new Scorer() {
      @Override
      public void score(Tensor x, double[] discrepancies, double[] meanCurvatures) {
        edit(
            device.hostThreads(),
            x,
            0,
            (entry, j, values) -> {
              ColumnScore kernel =
                  kernels.computeIfAbsent(Thread.currentThread(), any -> ColumnScore.of(contrast));
              int at = entry * x.columns() + j;
              kernel.apply(values, memory[at]);
              discrepancies[at] = kernel.discrepancy();
              meanCurvatures[at] = kernel.meanCurvature();
            });
      }

      @Override
      public void reset() {
        Arrays.stream(memory).forEach(column -> Arrays.fill(column, 0));
      }
    };
  }

  private static Scorer momentScorer(Device device, Contrast.Moments weights, double[] moments) {
    return (x, discrepancies, meanCurvatures) -> {
      device.moments(x, moments);
      edit(
          device.hostThreads(),
          x,
          0,
          (entry, j, values) -> {
            int at = entry * x.columns() + j;
            MomentScore kernel = new MomentScore(weights);
            kernel.apply(values, moments[4 * at + 2], moments[4 * at + 3]);
            discrepancies[at] = kernel.discrepancy();
            meanCurvatures[at] = kernel.meanCurvature();
          });
    };
  }

  static void subtractScaled(Tensor m, Tensor w, double[] factors) {
    for (int entry = 0; entry < m.batch(); entry++) {
      double[] values = m.read(entry);
      double[] others = w.read(entry);
      for (int i = 0; i < values.length; i++) {
        values[i] -= factors[entry * m.columns() + i / m.rows()] * others[i];
      }
      m.write(entry, values);
    }
  }

  static void columnChanges(Tensor a, Tensor b, double[] changes) {
    for (int entry = 0; entry < a.batch(); entry++) {
      double[][] first = columnsOf(a, entry);
      double[][] second = columnsOf(b, entry);
      for (int j = 0; j < first.length; j++) {
        Matrices.addScaled(first[j], Matrices.dot(first[j], second[j]) < 0 ? 1 : -1, second[j]);
        changes[entry * first.length + j] = Matrices.dot(first[j], first[j]) / 2;
      }
    }
  }

  static void broadcastColumns(Tensor from, Tensor to, int count) {
    double[] leading = from.read(0);
    for (int entry = 0; entry < to.batch(); entry++) {
      double[] values = to.read(entry);
      System.arraycopy(leading, 0, values, 0, count * to.rows());
      to.write(entry, values);
    }
  }

  static void fillGaussian(HostThreads threads, Tensor x, int firstColumn, long[] keys) {
    edit(
        threads,
        x,
        firstColumn,
        (entry, j, values) ->
            RandomStreams.fillGaussian(values, RandomStreams.child(keys[entry], j)));
  }

  static void cosineTransform(HostThreads threads, Tensor x, int firstColumn) {
    Supplier<CosineTransform> cosine = forEachThread(x.rows());
    edit(threads, x, firstColumn, (entry, j, values) -> cosine.get().forward(values));
  }

  static void fillSurrogates(
      HostThreads threads, Tensor spectrum, Tensor x, int firstColumn, long[] keys) {
    double[] cosines = spectrum.read(0);
    Supplier<CosineTransform> cosine = forEachThread(x.rows());
    edit(
        threads,
        x,
        firstColumn,
        (entry, j, values) -> {
          for (int f = 0; f < values.length; f++) {
            double value = cosines[j * values.length + f];
            values[f] = RandomStreams.child(keys[entry], f) < 0 ? -value : value;
          }
          cosine.get().inverse(values);
        });
  }

  private static Supplier<CosineTransform> forEachThread(int length) {
    Map<Thread, CosineTransform> own = new ConcurrentHashMap<>();
    return () -> own.computeIfAbsent(Thread.currentThread(), any -> new CosineTransform(length));
  }

  static void whiten(Tensor x) {
    for (int entry = 0; entry < x.batch(); entry++) {
      double[][] columns = columnsOf(x, entry);
      for (int j = 0; j < columns.length; j++) {
        double[] column = columns[j];
        Matrices.center(column);
        for (int k = 0; k < j; k++) {
          Matrices.addScaled(column, -Matrices.dot(column, columns[k]) / x.rows(), columns[k]);
        }
        double variance = Matrices.dot(column, column) / x.rows();
        Matrices.scale(column, variance > LEAST_VARIANCE ? 1 / Math.sqrt(variance) : 0);
      }
      x.write(entry, Matrices.flatten(columns));
    }
  }
}
