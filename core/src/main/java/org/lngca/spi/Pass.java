package org.lngca.spi;

import org.jspecify.annotations.Nullable;

/**
 * Product, score and product as one operation, so that a backend can fuse them. For n × p white
 * data Z and p × c directions W, it computes
 *
 * <pre>X = ZW,   D and mean g″ of each column of X,   slopes = Zᵀg′(X)/n</pre>
 *
 * <p>It serves one batch size and shape. Like a {@link Scorer}, it may start from what it found in
 * its previous call with the same contrast. One thread uses it at a time.
 */
public interface Pass extends AutoCloseable {
  /**
   * Runs it. Column j of entry e reports at index e · c + j.
   *
   * @param data one matrix for all entries, or one for each
   * @param slopes p × c, or null to leave out the second product
   */
  void run(
      Contrast contrast,
      Tensor data,
      Tensor directions,
      @Nullable Tensor slopes,
      double[] discrepancies,
      double[] meanCurvatures);

  /** Forgets the previous calls, so that a fit does not depend on the one before it. */
  void reset();

  /** Returns an n × c tensor for each entry, which the caller may use until the next run. */
  Tensor scratch();

  @Override
  void close();
}
