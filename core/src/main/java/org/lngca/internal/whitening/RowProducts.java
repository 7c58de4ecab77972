package org.lngca.internal.whitening;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.lngca.internal.linalg.Matrices;
import org.lngca.internal.linalg.Rows;
import org.lngca.internal.parallel.Workers;
import org.lngca.internal.tensor.Scope;
import org.lngca.spi.Device;
import org.lngca.spi.Tensor;

/**
 * Products with data that stays where its owner holds it. The rows go to a device a block at a
 * time, so that no second copy is made. Threads share the blocks without changing any sum.
 *
 * @param device in double precision
 */
public record RowProducts(Device device, Workers workers) {
  private static final int BLOCK_ROWS = 528;
  private static final int LEAST_BLOCKS_IN_A_PART = 4;
  private static final int MOST_PARTS = 16;

  /** Writes the values that stand for some successive rows of a width, row by row. */
  @FunctionalInterface
  interface BlockReader {
    void readBlock(int firstRow, int count, int width, double[] block);
  }

  /** Writes the values that stand for one row. */
  @FunctionalInterface
  public interface Reader {
    void read(int row, double[] values, int offset);

    /** Acts as a {@link BlockReader}. */
    default void readBlock(int firstRow, int count, int width, double[] block) {
      for (int i = 0; i < count; i++) {
        read(firstRow + i, block, i * width);
      }
    }
  }

  /** Takes some successive rows of a result, row by row. Several threads may call at once. */
  @FunctionalInterface
  public interface Sink {
    void accept(int firstRow, int count, double[] block);
  }

  /** What a thread does with each of its blocks. */
  @FunctionalInterface
  private interface Step {
    void run(Tensor block, int part, int firstRow, int count);
  }

  /** Returns what reads the rows less a mean. */
  public static Reader centred(Rows rows, double[] mean) {
    return (row, values, offset) -> {
      rows.read(row, values, offset);
      for (int j = 0; j < mean.length; j++) {
        values[offset + j] -= mean[j];
      }
    };
  }

  /** Returns the p × p matrix XᵀX/n, for an n × p matrix X. */
  public double[] meanProducts(int samples, int variables, Reader reader) {
    return meanProductsOfBlocks(samples, variables, reader::readBlock);
  }

  double[] meanProductsOfBlocks(int samples, int variables, BlockReader reader) {
    double[][] sums = new double[parts(samples)][variables * variables];
    forEachBlock(
        samples,
        variables,
        reader,
        scope -> {
          Tensor gram = scope.own(device.allocate(1, variables, variables));
          double[] term = new double[variables * variables];
          return (block, part, first, count) -> {
            device.multiplyTransposed(1.0 / samples, block, block, gram);
            gram.readByRows(0, term);
            Matrices.addScaled(sums[part], 1, term);
          };
        });
    for (int part = 1; part < sums.length; part++) {
      Matrices.addScaled(sums[0], 1, sums[part]);
    }
    return sums[0];
  }

  /**
   * Hands X·weightsᵀ to the sink.
   *
   * @param weights at least one row of p values
   */
  public void project(int samples, Reader reader, double[][] weights, Sink sink) {
    project(samples, reader, weights, (product, values) -> product.readByRows(0, values), sink);
  }

  /** Writes each column of X·weightsᵀ into an array, from an index on. */
  void project(int samples, Reader reader, double[][] weights, double[][] columns, int offset) {
    project(
        samples,
        reader,
        weights,
        (product, values) -> product.read(0, values),
        (first, count, block) -> {
          for (int k = 0; k < columns.length; k++) {
            System.arraycopy(block, k * height(samples), columns[k], offset + first, count);
          }
        });
  }

  private void project(
      int samples,
      Reader reader,
      double[][] weights,
      BiConsumer<Tensor, double[]> fetch,
      Sink sink) {
    int variables = weights[0].length;
    forEachBlock(
        samples,
        variables,
        reader::readBlock,
        scope -> {
          Tensor map = scope.own(device.allocate(1, variables, weights.length));
          Tensor product = scope.own(device.allocate(1, height(samples), weights.length));
          double[] values = new double[product.rows() * weights.length];
          map.write(0, Matrices.flatten(weights));
          return (block, part, first, count) -> {
            device.multiply(block, map, product);
            fetch.accept(product, values);
            sink.accept(first, count, values);
          };
        });
  }

  /** The last block is filled up with zeros. A thread keeps its buffers from part to part. */
  private void forEachBlock(
      int samples, int variables, BlockReader reader, Function<Scope, Step> steps) {
    int parts = parts(samples);
    int height = height(samples);
    AtomicInteger taken = new AtomicInteger();
    workers.forEach(
        Math.min(parts, workers.threads()),
        thread -> {
          int part = taken.getAndIncrement();
          if (part >= parts) {
            return;
          }
          try (Scope scope = new Scope()) {
            Tensor block = scope.own(device.allocate(1, height, variables));
            double[] values = new double[height * variables];
            Step step = steps.apply(scope);
            for (; part < parts; part = taken.getAndIncrement()) {
              for (long first = (long) part * height;
                  first < samples;
                  first += (long) parts * height) {
                int count = (int) Math.min(height, samples - first);
                reader.readBlock((int) first, count, variables, values);
                Arrays.fill(values, count * variables, values.length, 0);
                block.writeByRows(0, 0, height, values);
                step.run(block, part, (int) first, count);
              }
            }
          }
        });
  }

  private static int height(int samples) {
    return Math.min(BLOCK_ROWS, samples);
  }

  private static int parts(int samples) {
    return Integer.highestOneBit(
        Math.max(1, Math.min(MOST_PARTS, samples / BLOCK_ROWS / LEAST_BLOCKS_IN_A_PART)));
  }

  /** Returns a sink that fills an array for each column. */
  public static Sink intoColumns(float[][] columns) {
    return (first, count, block) -> {
      for (int k = 0; k < columns.length; k++) {
        float[] column = columns[k];
        for (int i = first, at = k; i < first + count; i++, at += columns.length) {
          column[i] = (float) block[at];
        }
      }
    };
  }

  /** Returns a sink for rows of this width, which puts each into a table. */
  public static Sink intoRows(int width, double[][] rows) {
    return (first, count, block) -> {
      for (int i = 0; i < count; i++) {
        rows[first + i] = Arrays.copyOfRange(block, i * width, (i + 1) * width);
      }
    };
  }

  /** Returns a sink for rows of this width, which adds each one's sum of squares to its entry. */
  public static Sink addingSquares(int width, double[] squares) {
    return (first, count, block) -> {
      for (int i = 0; i < count; i++) {
        double sum = 0;
        for (int at = i * width, end = at + width; at < end; at++) {
          sum += block[at] * block[at];
        }
        squares[first + i] += sum;
      }
    };
  }
}
