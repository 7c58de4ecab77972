package org.lngca.internal.whitening;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.IntUnaryOperator;
import org.lngca.internal.linalg.Matrices;
import org.lngca.internal.tensor.Scope;
import org.lngca.spi.Tensor;

/**
 * An n × r matrix in white space. It may be as large as the data, so it is never held, but worked
 * out whenever it is read.
 *
 * @param count n
 * @param reader gives the p standardised variables of each row
 * @param filters r × p: takes those to white space
 */
public record WhiteRows(
    int count, RowProducts.Reader reader, double[][] filters, RowProducts host) {
  /**
   * The first two moments of some rows.
   *
   * @param mean r values
   * @param products r × r, about 0
   */
  public record Moments(double[] mean, double[][] products) {}

  /** Returns p. */
  public int variables() {
    return filters[0].length;
  }

  /** Returns the components along some directions, one in each row. */
  public WhiteRows along(double[][] directions) {
    return new WhiteRows(count, reader, Matrices.multiply(directions, filters), host);
  }

  /** Returns so many rows, given the index here of each. */
  public WhiteRows select(int rows, IntUnaryOperator index) {
    return with(rows, (row, values, offset) -> reader.read(index.applyAsInt(row), values, offset));
  }

  /** Returns so many other rows of standardised variables, in the same space. */
  public WhiteRows with(int rows, RowProducts.Reader other) {
    return new WhiteRows(rows, other, filters, host);
  }

  /** Returns one row. */
  public double[] row(int row) {
    double[] values = new double[variables()];
    reader.read(row, values, 0);
    double[] white = new double[filters.length];
    for (int k = 0; k < white.length; k++) {
      white[k] = Matrices.dot(filters[k], values);
    }
    return white;
  }

  /** Hands over all rows. */
  public void into(RowProducts.Sink sink) {
    host.project(count, reader, filters, sink);
  }

  /** Writes each column into an array, from an index on. */
  public void intoColumns(double[][] columns, int offset) {
    host.project(count, reader, filters, columns, offset);
  }

  /** Returns the matrix on the host's device, held in the scope. */
  public Tensor tensor(Scope scope) {
    Tensor tensor = scope.own(host.device().allocate(1, count, filters.length));
    into(
        (first, rows, block) -> {
          synchronized (tensor) {
            tensor.writeByRows(0, first, rows, block);
          }
        });
    return tensor;
  }

  /** Returns each row's sum of squares. */
  public double[] squaredLengths() {
    double[] squares = new double[count];
    into(RowProducts.addingSquares(filters.length, squares));
    return squares;
  }

  /** Returns the moments of all rows but some. */
  public Moments momentsWithout(BitSet skipped) {
    int width = variables();
    // By first row, so that the threads' order does not change the sum.
    Map<Integer, double[]> sums = new ConcurrentSkipListMap<>();
    RowProducts.BlockReader kept =
        (first, rows, variables, block) -> {
          reader.readBlock(first, rows, width, block);
          BitSet zeroed = skipped.get(first, first + rows);
          for (int i = zeroed.nextSetBit(0); i >= 0; i = zeroed.nextSetBit(i + 1)) {
            Arrays.fill(block, i * width, (i + 1) * width, 0);
          }
          sums.put(first, columnSums(block, rows, width));
        };
    double[] products = host.meanProductsOfBlocks(count, width, kept);
    double share = 1.0 / (count - skipped.cardinality());
    Matrices.scale(products, count * share);
    double[] mean = new double[width];
    sums.values().forEach(sum -> Matrices.addScaled(mean, share, sum));
    double[][] back = Matrices.transpose(filters);
    return new Moments(
        Matrices.multiply(new double[][] {mean}, back)[0],
        Matrices.multiply(Matrices.multiply(filters, Matrices.columns(products, width)), back));
  }

  private static double[] columnSums(double[] block, int rows, int width) {
    double[] sums = new double[width];
    for (int at = 0; at < rows * width; at += width) {
      for (int j = 0; j < width; j++) {
        sums[j] += block[at + j];
      }
    }
    return sums;
  }
}
