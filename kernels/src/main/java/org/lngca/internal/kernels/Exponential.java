package org.lngca.internal.kernels;

/** The constants of exp(x) = 2ᵏ·exp(r), with k the whole number nearest to x / ln 2. */
final class Exponential {
  static final float LIMIT = 40;
  static final float INVERSE_LN2 = (float) (1 / Math.log(2));

  /** −ln 2 in two parts, so that r keeps its digits. */
  static final float LN2_HIGH = (float) -Math.log(2);

  static final float LN2_LOW = (float) (-Math.log(2) - LN2_HIGH);

  /** Taylor's coefficients. With |r| < 0.35, the first that is left out adds 1e-7. */
  static final float C3 = 1f / 6;

  static final float C4 = 1f / 24;
  static final float C5 = 1f / 120;
  static final float C6 = 1f / 720;

  /** A whole number that is shifted by this and added to a float's bits scales it by 2ᵏ. */
  static final int MANTISSA_BITS = 23;

  static final float ROOT_HALF = (float) Math.sqrt(0.5);

  private Exponential() {}
}
