package org.lngca;

import java.util.Objects;
import org.lngca.spi.Contrast;

/** A measure of how far a standardised component is from Gaussian. Immutable. */
public final class Discrepancy {
  private static final double MAX_DEGREES_OF_FREEDOM = 24;
  private static final int MAX_BINS = 10_000;

  private final String name;
  private final Contrast contrast;

  private Discrepancy(String name, Contrast contrast) {
    this.name = name;
    this.contrast = contrast;
  }

  /** Returns GPois with the paper's 6 degrees of freedom and 500 bins. */
  public static Discrepancy gpois() {
    return new Discrepancy("gpois", new Contrast.TiltedGaussian(6, 500));
  }

  /**
   * Returns the mean of g, where φ·exp(g) is a smoothing-spline estimate of the density and φ is
   * the standard Gaussian density.
   *
   * @param degreesOfFreedom of the spline, not counting its intercept; 2 to 24
   * @param bins of the histogram that the spline is fitted to; 50 to 10,000
   * @throws InvalidInputException if either is out of range
   */
  public static Discrepancy gpois(double degreesOfFreedom, int bins) {
    if (!(degreesOfFreedom >= 2 && degreesOfFreedom <= MAX_DEGREES_OF_FREEDOM)) {
      throw new InvalidInputException(
          MessageCode.BAD_OPTION,
          "GPois takes 2 to 24 degrees of freedom, not " + degreesOfFreedom);
    }
    if (bins < 50 || bins > MAX_BINS) {
      throw new InvalidInputException(
          MessageCode.BAD_OPTION, "GPois takes 50 to 10000 bins, not " + bins);
    }
    Contrast contrast = new Contrast.TiltedGaussian(degreesOfFreedom, bins);
    return contrast.equals(gpois().contrast)
        ? gpois()
        : new Discrepancy("gpois(df=" + degreesOfFreedom + ", bins=" + bins + ")", contrast);
  }

  /** Returns the squared skewness. */
  public static Discrepancy skew() {
    return new Discrepancy("skew", new Contrast.Moments(1, 0));
  }

  /** Returns the squared excess kurtosis. */
  public static Discrepancy kurt() {
    return new Discrepancy("kurt", new Contrast.Moments(0, 1));
  }

  /** Returns Jarque and Bera's s² + k²/4, with s the skewness and k the excess kurtosis. */
  public static Discrepancy jarqueBera() {
    return new Discrepancy("jb", new Contrast.Moments(1, 0.25));
  }

  /**
   * Returns w·s² + (1 − w)·k², with s the skewness and k the excess kurtosis. The weight 0.8 is
   * proportional to {@link #jarqueBera}.
   *
   * @throws InvalidInputException unless the weight w is between 0 and 1
   */
  public static Discrepancy weightedMoments(double skewWeight) {
    if (!(skewWeight >= 0 && skewWeight <= 1)) {
      throw new InvalidInputException(
          MessageCode.BAD_OPTION, "the skewness weight must be between 0 and 1, not " + skewWeight);
    }
    return new Discrepancy(
        "moments(skewWeight=" + skewWeight + ")", new Contrast.Moments(skewWeight, 1 - skewWeight));
  }

  /**
   * Returns the mean log ratio of the unit-variance logistic density to the Gaussian. It is
   * slightly negative for Gaussian noise and lower still for light tails, so it finds heavy-tailed
   * sources only.
   */
  public static Discrepancy logistic() {
    return new Discrepancy("logistic", new Contrast.Logistic());
  }

  /** Returns {@link #logCosh(double)} with α = 1, which is FastICA's default. */
  public static Discrepancy logCosh() {
    return logCosh(1);
  }

  /**
   * Returns |mean G − its value for a Gaussian|, with G(x) = log cosh(αx)/α. This is what symmetric
   * FastICA maximises.
   *
   * @throws InvalidInputException unless α is between 1 and 2
   */
  public static Discrepancy logCosh(double alpha) {
    if (!(alpha >= 1 && alpha <= 2)) {
      throw new InvalidInputException(
          MessageCode.BAD_OPTION, "the alpha of logcosh must be between 1 and 2, not " + alpha);
    }
    return new Discrepancy(
        alpha == 1 ? "logcosh" : "logcosh(alpha=" + alpha + ")", new Contrast.LogCosh(alpha));
  }

  /** As {@link #logCosh(double)}, with G(x) = −exp(−x²/2), which outliers move less. */
  public static Discrepancy exp() {
    return new Discrepancy("exp", new Contrast.Exp());
  }

  /** Returns a user's own discrepancy, under the name that results will record. */
  public static Discrepancy custom(String name, DiscrepancyFunction function) {
    return new Discrepancy(
        Objects.requireNonNull(name), new Contrast.Custom(Objects.requireNonNull(function)));
  }

  /** Returns the name, with any parameters that are not the default. */
  public String name() {
    return name;
  }

  Contrast contrast() {
    return contrast;
  }

  @Override
  public String toString() {
    return name;
  }
}
