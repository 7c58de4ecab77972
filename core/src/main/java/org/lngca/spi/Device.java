package org.lngca.spi;

import java.util.Arrays;
import org.lngca.BackendException;
import org.lngca.Precision;

/**
 * The operations that the solver and the test are written in, at one precision.
 *
 * <p>A backend implements the two products, the moments and the orthogonalisation. The other
 * operations have defaults, which read a matrix, work on the host and write it back. Overriding
 * {@link #scorer} and {@link #whiten} gains most.
 *
 * <p>Each operation acts on every entry of a batch, and an entry's result depends neither on the
 * others nor on threads. Tensors are this device's own, and a result is never also an input. Up to
 * {@link #lanes} threads may call at once, if none writes a tensor that another uses. Host arrays
 * with a value for each column hold column j of entry e at e · columns + j. Any operation may throw
 * {@link DeviceMemoryException} or {@link BackendException}.
 */
public interface Device extends AutoCloseable {
  /** Returns the arithmetic in use, which may be finer than was asked for. */
  Precision precision();

  /** Returns a tensor with undefined contents. */
  Tensor allocate(int batch, int rows, int columns);

  /** Sets c = a·b. If a is a batch of one, it serves every entry. */
  void multiply(Tensor a, Tensor b, Tensor c);

  /**
   * Sets c = scale · aᵀ·b. If a is a batch of one, it serves every entry. The sums run over all
   * samples, so in single precision they must be taken in blocks.
   */
  void multiplyTransposed(double scale, Tensor a, Tensor b, Tensor c);

  /**
   * Reports the means of x, x², x³ and x⁴ over each column.
   *
   * @param moments receives them at 4k to 4k + 3, for k = e · columns + j
   */
  void moments(Tensor x, double[] moments);

  /**
   * Replaces each matrix, which has no more columns than rows, by its orthogonal polar factor. A
   * singular matrix has many, and gets one of them.
   */
  void orthogonalize(Tensor m);

  /** Returns the threads that the defaults may borrow. Default: the caller's alone. */
  default HostThreads hostThreads() {
    return HostThreads.one();
  }

  /** Returns how many threads keep this device busy, each with a batch of its own. Default: 1. */
  default int lanes() {
    return 1;
  }

  /**
   * Returns how many fits to n × p data one lane should run as a batch; at least 1, the default.
   */
  default int batchLimit(int samples, int variables) {
    return 1;
  }

  /** Sets c = c − a·b. If a is a batch of one, it serves every entry. */
  default void subtractProduct(Tensor a, Tensor b, Tensor c) {
    try (Tensor product = allocate(c.batch(), c.rows(), c.columns())) {
      multiply(a, b, product);
      double[] ones = new double[c.batch() * c.columns()];
      Arrays.fill(ones, 1);
      subtractScaled(c, product, ones);
    }
  }

  /** Returns a scorer for tensors of this shape. Leave any unknown contrast to the default. */
  default Scorer scorer(Contrast contrast, int batch, int rows, int columns) {
    return OnHost.scorer(this, contrast, batch * columns);
  }

  /** Returns a pass from n × p data to so many columns. The default is three calls of the above. */
  default Pass pass(int batch, int samples, int columns) {
    return new UnfusedPass(this, batch, samples, columns);
  }

  /** Sets m = m − w·diag(factors). */
  default void subtractScaled(Tensor m, Tensor w, double[] factors) {
    OnHost.subtractScaled(m, w, factors);
  }

  /**
   * Reports, for each column, half the squared distance between a's and the nearer of b's and its
   * negative. For unit columns that is 1 − |cos|, without the cancellation.
   */
  default void columnChanges(Tensor a, Tensor b, double[] changes) {
    OnHost.columnChanges(a, b, changes);
  }

  /** Copies the chosen entries. */
  default void copy(Tensor from, Tensor to, boolean[] chosen) {
    for (int entry = 0; entry < to.batch(); entry++) {
      if (chosen[entry]) {
        to.write(entry, from.read(entry));
      }
    }
  }

  /** Copies each matrix, in column-major order, into one of another shape but the same size. */
  default void reshape(Tensor from, Tensor to) {
    for (int entry = 0; entry < to.batch(); entry++) {
      to.write(entry, from.read(entry));
    }
  }

  /** Copies the leading columns of a batch of one into every entry. */
  default void broadcastColumns(Tensor from, Tensor to, int count) {
    OnHost.broadcastColumns(from, to, count);
  }

  /**
   * Fills the columns from the given one on with independent standard Gaussians. The values depend
   * on the entry's key and their row and column alone, but backends may differ in them.
   */
  default void fillGaussian(Tensor x, int firstColumn, long[] keys) {
    OnHost.fillGaussian(hostThreads(), x, firstColumn, keys);
  }

  /** Replaces the columns from the given one on by their orthonormal cosine transform (DCT-II). */
  default void cosineTransform(Tensor x, int firstColumn) {
    OnHost.cosineTransform(hostThreads(), x, firstColumn);
  }

  /**
   * Fills the columns from the given one on with the inverse cosine transform of the spectrum's (a
   * batch of one), after changing the sign of coefficient f in all of them if output f of
   * SplitMix64, counted from 0 and seeded with the entry's key, is negative.
   */
  default void fillSurrogates(Tensor spectrum, Tensor x, int firstColumn, long[] keys) {
    OnHost.fillSurrogates(hostThreads(), spectrum, x, firstColumn, keys);
  }

  /**
   * Centres the columns and makes them uncorrelated with variance 1, each in turn against those
   * before it (Gram–Schmidt). Dependent columns give finite values.
   */
  default void whiten(Tensor x) {
    OnHost.whiten(x);
  }

  /** Frees the device's own scratch memory. */
  @Override
  default void close() {}
}
