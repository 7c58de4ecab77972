package org.lngca.spi;

/**
 * Evaluates a discrepancy on every column of a batch. It may start from what it found for the same
 * column in the previous call. One thread uses it at a time.
 */
public interface Scorer extends AutoCloseable {
  /**
   * Replaces each standardised column by its score g′. Column j of entry e reports at index e ·
   * columns + j.
   *
   * @param discrepancies receives D
   * @param meanCurvatures receives the mean of g″
   */
  void score(Tensor x, double[] discrepancies, double[] meanCurvatures);

  /** Forgets the previous calls, so that a fit does not depend on the one before it. */
  default void reset() {}

  @Override
  default void close() {}
}
