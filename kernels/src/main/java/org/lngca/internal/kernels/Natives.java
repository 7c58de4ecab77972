package org.lngca.internal.kernels;

/**
 * The library's entry points, which exist unless {@link KernelLibrary#missing} says otherwise.
 *
 * <p>A {@code long} is the handle of a tensor, or 0 for none. A tensor of one matrix answers for
 * every entry, and an operation without an entry takes the first. A range of rows runs from {@code
 * first} up to {@code end}, and is cut at multiples of {@link #TILE}. Sizes that do not agree throw
 * {@link IllegalArgumentException}.
 */
public final class Natives {
  /** The rows that a kernel takes at once. */
  public static final int TILE = 512;

  private Natives() {}

  /** Returns how many instruction sets the processor has. */
  static native int levels();

  /** Returns a tensor with undefined contents, which the kernels of that level will work on. */
  public static native long allocate(int level, boolean single, int batch, int rows, int columns);

  /** Frees a tensor, whose handle must not be used again. */
  public static native void free(long tensor);

  /** Copies a block of a matrix from or to an array, where it lies by rows or by columns. */
  public static native void transfer(
      long tensor,
      int entry,
      int column,
      int columns,
      int row,
      int rows,
      boolean byRows,
      boolean writing,
      double[] values,
      int offset);

  /** Copies the leading columns. */
  public static native void copy(long from, int fromEntry, long to, int toEntry, int columns);

  /** Sets some rows of c to ab or abᵀ, or subtracts that from them. The result may be a. */
  public static native void multiply(
      long a, long b, boolean transposed, boolean subtract, long c, int entry, int first, int end);

  /** Sets one entry of c, the part, to aᵀb over some rows. */
  public static native void multiplyTransposed(
      long a, long b, int entry, int first, int end, long c, int part);

  /** Sets an entry to a multiple of the sum of all the parts' entries. */
  public static native void total(long parts, double scale, long sum, int entry);

  /** Sets m = scale · m + shift · I, and returns its sum of squares. */
  public static native double affine(long m, double scale, double shift);

  public static native void transpose(long from, long to, int entry);

  /** Subtracts a column's mean. */
  public static native void center(long tensor, int entry, int column);

  /**
   * Finds the upper triangular U⁻¹ for G = UᵀU. Returns the least diagonal entry of U, or 0 if G is
   * not positive definite.
   */
  public static native double invertFactor(long gram, long inverse);

  /**
   * Runs a {@link Stage} over some rows of X = data · weights. Without data, X is {@code kept}, and
   * the scores replace it.
   *
   * @param kept the first rows of X, which are computed unless it is filled
   * @param cells the bins of a tally, or the intervals of a spline
   * @param result whose part receives a tally's counts, or else dataᵀ · scores; or none
   * @param sums receives {@link Stage#SUMS} for each column
   */
  public static native void sweep(
      int stage,
      long data,
      long weights,
      long kept,
      boolean filled,
      int entry,
      int first,
      int end,
      long table,
      int cells,
      long result,
      int part,
      double[] sums);

  /**
   * Fits GPois's splines to the tallies of some columns, and puts them into the table.
   *
   * @param counts in single precision, with an entry for each part of the rows
   * @param memory in double precision, with intervals + 6 rows: the last fit, or zeros
   * @param freedom the degrees of freedom, with the intercept
   */
  public static native void fitSplines(
      long counts,
      long table,
      long memory,
      int entry,
      int first,
      int count,
      int samples,
      int intervals,
      double freedom);

  /** Returns how many values the plan for cosine transforms of a length takes. */
  public static native long planSize(int length);

  public static native void plan(long tensor, int length);

  /**
   * Takes the cosine transform of some columns, or else changes their signs by the key and
   * transforms them back. A column's rounding depends on its partner: the first and second are a
   * pair, and so on.
   */
  public static native void cosines(
      long plan, long from, boolean back, long key, long to, int entry, int first, int count);
}
