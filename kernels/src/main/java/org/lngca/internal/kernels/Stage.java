package org.lngca.internal.kernels;

/**
 * What a sweep does with each value x of a component. The component's column of a table begins with
 * the parameters a, b, c and d. Stages from {@link #CUBIC} on give a score.
 */
public enum Stage {
  /** Sums x³ and x⁴. */
  MOMENTS,
  /** Finds the least and the largest of 0 and x, in place of sums. */
  RANGE,
  /** Counts x in bin ⌊cx + d⌋. */
  TALLY,
  /** Scores ax² + bx³. */
  CUBIC,
  /** Scores the derivative of the table's spline g at ax + b, and sums g and g″/2a². */
  SPLINE,
  /** Scores ax + b·tanh(cx), and sums log cosh(cx), tanh²(cx) and x². */
  TANH,
  /** With e = exp(−x²/2), scores xe, and sums e − 1 and x²e. */
  BELL;

  /** The parameters of each component. */
  public static final int PARAMETERS = 4;

  /** The sums of each component, not all of which every stage uses. */
  public static final int SUMS = 3;

  /** Returns its number in the library, which lists the stages in the same order. */
  @SuppressWarnings("EnumOrdinal")
  public int code() {
    return ordinal();
  }

  /** Returns the rows of a table whose splines have so many intervals. */
  public static int tableRows(int intervals) {
    return 144 + 4 * intervals;
  }
}
