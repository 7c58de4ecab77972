package org.lngca.internal.kernels;

/**
 * The matrix product, {@link #ROWS} rows at a time. Each value is one chain of fused multiply-adds
 * in the order of the inner index, so every implementation gives the same bits.
 */
public interface Products {
  /**
   * With two vectors across, six rows of sums leave four of AVX2's 16 registers for the factors.
   */
  int ROWS = 6;

  /**
   * Sets C = A·B, or adds that to C. C may be B itself.
   *
   * @param a holds A(i, k) at aAt + i · aRow + k · aStep
   * @param b holds B(k, j) at bAt + k · bRow + j
   * @param c holds C(i, j) at cAt + i · cRow + j
   * @param inner the columns of A and rows of B; at least 1
   * @param width the columns of B and C; a multiple of {@link Kernels#lanes}
   */
  void multiply(
      float[] a,
      int aAt,
      int aRow,
      int aStep,
      float[] b,
      int bAt,
      int bRow,
      float[] c,
      int cAt,
      int cRow,
      int inner,
      int width,
      boolean add);

  /** The same in double precision. */
  void multiply(
      double[] a,
      int aAt,
      int aRow,
      int aStep,
      double[] b,
      int bAt,
      int bRow,
      double[] c,
      int cAt,
      int cRow,
      int inner,
      int width,
      boolean add);
}
