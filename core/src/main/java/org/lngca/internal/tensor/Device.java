package org.lngca.internal.tensor;

import org.lngca.Precision;
import org.lngca.internal.discrepancy.Contrast;

/**
 * The operations that the solver and the test are written in, at one precision.
 *
 * <p>Each acts on every entry of a batch, and an entry's result depends neither on the others nor
 * on threads. Up to {@link #lanes} threads may call at once, if none writes a tensor that another
 * uses. Host arrays with a value for each column hold column j of entry e at e · columns + j. Any
 * operation may throw {@link DeviceMemoryException}.
 */
public interface Device extends AutoCloseable {
  /** Returns the arithmetic in use, which may be finer than was asked for. */
  Precision precision();

  /** Returns how many threads keep this device busy, each with a batch of its own. */
  int lanes();

  /** Returns how many fits to n × p data one lane should run as a batch; at least 1. */
  int batchLimit(int samples, int variables);

  /** Returns a tensor with undefined contents. */
  Tensor allocate(int batch, int rows, int columns);

  /** Sets c = a·b. If a is a batch of one, it serves every entry. */
  void multiply(Tensor a, Tensor b, Tensor c);

  /** Sets c = c − a·b. If a is a batch of one, it serves every entry. */
  void subtractProduct(Tensor a, Tensor b, Tensor c);

  /** Sets c = scale · aᵀ·b. If a is a batch of one, it serves every entry. */
  void multiplyTransposed(double scale, Tensor a, Tensor b, Tensor c);

  /** Returns a scorer for tensors of this shape. */
  Scorer scorer(Contrast contrast, int batch, int rows, int columns);

  /** Returns a pass from n × p data to so many columns. The default is three calls of the above. */
  default Pass pass(int batch, int samples, int columns) {
    return new UnfusedPass(this, batch, samples, columns);
  }

  /** Sets m = m − w·diag(factors). */
  void subtractScaled(Tensor m, Tensor w, double[] factors);

  /**
   * Replaces each matrix, which has no more columns than rows, by its orthogonal polar factor. A
   * singular matrix has many, and gets one of them.
   */
  void orthogonalize(Tensor m);

  /**
   * Reports, for each column, half the squared distance between a's and the nearer of b's and its
   * negative. For unit columns that is 1 − |cos|, without the cancellation.
   */
  void columnChanges(Tensor a, Tensor b, double[] changes);

  /** Copies the chosen entries. */
  void copy(Tensor from, Tensor to, boolean[] chosen);

  /** Copies each matrix, in column-major order, into one of another shape but the same size. */
  void reshape(Tensor from, Tensor to);

  /** Copies the leading columns of a batch of one into every entry. */
  void broadcastColumns(Tensor from, Tensor to, int count);

  /**
   * Fills the columns from the given one on with independent standard Gaussians. The values depend
   * on the entry's key and their position alone, but backends may differ in them.
   */
  void fillGaussian(Tensor x, int firstColumn, long[] keys);

  /** Replaces the columns from the given one on by their orthonormal cosine transform (DCT-II). */
  void cosineTransform(Tensor x, int firstColumn);

  /**
   * Fills the columns from the given one on with the inverse cosine transform of the spectrum's (a
   * batch of one), after changing the sign of coefficient f in all of them if {@code
   * RandomStreams.child(key, f)} is negative.
   */
  void fillSurrogates(Tensor spectrum, Tensor x, int firstColumn, long[] keys);

  /**
   * Centres the columns and makes them uncorrelated with variance 1, each in turn against those
   * before it (Gram–Schmidt). Dependent columns give finite values.
   */
  void whiten(Tensor x);

  /** Frees the device's own scratch memory. */
  @Override
  void close();
}
