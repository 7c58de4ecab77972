package org.lngca.internal.kernels;

/**
 * Element-wise work on a block of floats, stored row by row. An argument that is "by column" has
 * one value for each column. Sums run down a column, so every implementation gives the same bits.
 *
 * <p>The width of a block is a multiple of {@link Kernels#lanes}, and its size is rows × width. It
 * has at least one row.
 */
public interface Maps {
  /** Adding this rounds a float to a whole number, and leaves that in the low bits. */
  float ROUNDER = 0x1.8p23f;

  /**
   * Raises two values by column to the bits of the largest positive x, and of the largest −x.
   * Floats of one sign are ordered as their bits are, and those compare in one instruction.
   */
  void extremes(float[] x, int size, int width, int[] positive, int[] negative);

  /** Sets two rows to the sums of x³ and x⁴. */
  void moments(float[] x, int size, int width, float[] sums);

  /** Sets y = quadratic·x² + cubic·x³, with the coefficients by column. */
  void polynomial(float[] x, int size, int width, float[] quadratic, float[] cubic, float[] y);

  /**
   * Splits scale·x + shift into the nearest whole number k and an offset from it. The cell is k ·
   * step + first. Scale, shift and first are by column.
   */
  void locate(
      float[] x,
      int size,
      int width,
      float[] scale,
      float[] shift,
      int step,
      int[] first,
      int[] cells,
      float[] offsets);

  /** Sets a value by column to the sum of y times the offset that {@link #locate} gives. */
  void offsetProducts(
      float[] x, int size, int width, float[] scale, float[] shift, float[] y, float[] sums);

  /**
   * Sets y = exp(factor·x), or exp(factor·|x|), to about 2e-7. The exponent is held within ±40,
   * which keeps later products clear of overflow and of slow subnormal numbers.
   */
  void exp(float[] x, int size, float factor, boolean absolute, float[] y);

  /**
   * Replaces y = exp(−2α|x|) by slope·x + weight·tanh(αx), with the weight by column.
   *
   * @param totals receives four rows: the sums of |x|, x² and tanh²(αx), and the product of (1 +
   *     y)/√2, which fits a float for up to 250 rows
   */
  void tanh(float[] x, int size, int width, float slope, float[] weight, float[] y, float[] totals);
}
