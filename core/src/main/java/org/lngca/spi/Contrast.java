package org.lngca.spi;

import org.lngca.DiscrepancyFunction;

/**
 * A discrepancy as a backend sees it: a kind and its parameters. Later releases may add kinds,
 * which {@link Device#scorer}'s default will know.
 */
public sealed interface Contrast {
  /** D = skewWeight · skewness² + kurtosisWeight · (excess kurtosis)². */
  record Moments(double skewWeight, double kurtosisWeight) implements Contrast {}

  /** GPois. The spline has this many degrees of freedom besides its intercept. */
  record TiltedGaussian(double degreesOfFreedom, int bins) implements Contrast {

    /** Returns the number of equal intervals between the spline's knots. */
    public int intervals() {
      return Math.max(20, (int) Math.ceil(2 * degreesOfFreedom));
    }
  }

  /** The log ratio of the logistic density to the Gaussian. */
  record Logistic() implements Contrast {}

  /** FastICA's contrast G(x) = log cosh(αx)/α. */
  record LogCosh(double alpha) implements Contrast {

    /** Returns the mean of G over a standard Gaussian. The trapezoid rule is exact to rounding. */
    public double gaussianMean() {
      double step = 0.1;
      double sum = 0;
      for (int i = 1; i <= 100; i++) {
        double x = i * step;
        sum += Math.log(Math.cosh(alpha * x)) * Math.exp(-x * x / 2);
      }
      return 2 * step * sum / (alpha * Math.sqrt(2 * Math.PI));
    }
  }

  /** FastICA's contrast G(x) = −exp(−x²/2). */
  record Exp() implements Contrast {}

  /** A user's function, which only the host can run. */
  record Custom(DiscrepancyFunction function) implements Contrast {}
}
