package org.lngca.internal.backend.nd4j;

import org.lngca.Precision;
import org.lngca.internal.backend.host.PolarIteration;
import org.lngca.internal.random.RandomStreams;
import org.lngca.internal.tensor.Scope;
import org.lngca.spi.Tensor;

/** The polar iteration in BLAS, for one shape. */
final class BlasPolar extends PolarIteration implements AutoCloseable {
  private final Blas blas;
  private final int rows;
  private final int columns;
  private final Nd4jTensor iterates;
  private final Nd4jTensor gram;
  private final Nd4jTensor factor;
  private final Nd4jTensor probe;
  private final Scope scope = new Scope();

  /** The addresses of the iterate, and of room for the next. */
  private long current;

  private long next;

  BlasPolar(Precision precision, Blas blas, int rows, int columns) {
    super(precision);
    this.blas = blas;
    this.rows = rows;
    this.columns = columns;
    iterates = scope.own(new Nd4jTensor(precision, 2, rows, columns));
    gram = scope.own(new Nd4jTensor(precision, 1, columns, columns));
    factor = scope.own(new Nd4jTensor(precision, 1, columns, columns));
    probe = scope.own(new Nd4jTensor(precision, 2, columns, 1));
    // The upper half is never written, so a sum over the whole is a sum over the lower half.
    blas.clear((long) columns * columns, Nd4jTensor.address(gram, 0));
  }

  boolean fits(Tensor m) {
    return m.rows() == rows && m.columns() == columns;
  }

  /** Replaces the matrix at this address, or returns false and leaves it if it is singular. */
  boolean apply(long matrix) {
    int length = rows * columns;
    current = Nd4jTensor.address(iterates, 0);
    next = Nd4jTensor.address(iterates, 1);
    long g = Nd4jTensor.address(gram, 0);
    double squares = blas.sumOfSquares(length, matrix);
    if (!(squares > 1e-30 && squares < 1e30)) {
      return false;
    }
    blas.gram(rows, columns, 1 / squares, matrix, g);
    // The Frobenius norm of XᵀX bounds its largest eigenvalue.
    double bound = gramNorm();
    blas.scale(columns * columns, 1 / bound, g);
    blas.copy(length, matrix, current);
    blas.scale(length, 1 / Math.sqrt(squares * bound), current);
    if (!iterate(smallestSingularValue())) {
      return false;
    }
    blas.copy(length, current, matrix);
    return true;
  }

  @Override
  protected void updateGram() {
    blas.gram(rows, columns, 1, current, Nd4jTensor.address(gram, 0));
  }

  @Override
  protected void shiftGram(double value) {
    gram.addToDiagonal(value);
  }

  @Override
  protected boolean divideByGram(double scale, double kept) {
    long g = Nd4jTensor.address(gram, 0);
    if (!blas.cholesky(columns, g)) {
      return false;
    }
    blas.copy((long) rows * columns, current, next);
    blas.divideTriangular(true, rows, columns, scale, g, next);
    blas.divideTriangular(false, rows, columns, 1, g, next);
    blas.addScaled(rows * columns, kept, current, next);
    swap();
    return true;
  }

  @Override
  protected void multiplyByGram(double scale) {
    blas.multiplySymmetric(rows, columns, scale, current, Nd4jTensor.address(gram, 0), next);
    swap();
  }

  private void swap() {
    long spare = current;
    current = next;
    next = spare;
  }

  @Override
  protected double gramNorm() {
    double diagonal = 0;
    for (int j = 0; j < columns; j++) {
      diagonal += gram.get(j, j) * gram.get(j, j);
    }
    double lower = blas.sumOfSquares(columns * columns, Nd4jTensor.address(gram, 0));
    return Math.sqrt(Math.max(0, 2 * lower - diagonal));
  }

  /** By inverse iteration. */
  @Override
  protected double smallestSingularValue() {
    long l = Nd4jTensor.address(factor, 0);
    long v = Nd4jTensor.address(probe, 0);
    blas.copy((long) columns * columns, Nd4jTensor.address(gram, 0), l);
    if (!blas.cholesky(columns, l)) {
      return unresolved;
    }
    resetProbe();
    double growth = 1;
    for (int i = 0; i < 4; i++) {
      blas.scale(columns, 1 / growth, v);
      blas.solveTriangular(i % 2 == 1, columns, l, v);
      growth = Math.sqrt(blas.sumOfSquares(columns, v));
    }
    return growth < 1e12 ? Math.min(1, 0.8 / growth) : unresolved;
  }

  @Override
  protected double largestEigenvalue() {
    resetProbe();
    double growth = 1;
    for (int i = 0; i < 4; i++) {
      long to = Nd4jTensor.address(probe, 1 - i % 2);
      blas.applySymmetric(
          columns, 1 / growth, Nd4jTensor.address(gram, 0), Nd4jTensor.address(probe, i % 2), to);
      growth = Math.sqrt(blas.sumOfSquares(columns, to));
    }
    return growth > 0 ? 1.2 * growth : 1;
  }

  private void resetProbe() {
    for (int j = 0; j < columns; j++) {
      probe.set(j, 0, RandomStreams.child(0, j) * 0x1p-63);
    }
  }

  @Override
  public void close() {
    scope.close();
  }
}
