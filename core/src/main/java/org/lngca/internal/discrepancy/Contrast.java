package org.lngca.internal.discrepancy;

import org.lngca.DiscrepancyFunction;
import org.lngca.internal.linalg.Matrices;

/** A discrepancy as a backend sees it: a kind and its parameters. */
public sealed interface Contrast {
  /** Returns a kernel that evaluates it on the host, for one thread. */
  ColumnScore newScore();

  /** Returns D of the Gaussian distribution. */
  default double ofGaussian() {
    return 0;
  }

  /** D = skewWeight · skewness² + kurtosisWeight · (excess kurtosis)². */
  record Moments(double skewWeight, double kurtosisWeight) implements Contrast {
    @Override
    public ColumnScore newScore() {
      return new MomentScore(this);
    }
  }

  /** GPois. The spline has this many degrees of freedom besides its intercept. */
  record TiltedGaussian(double degreesOfFreedom, int bins) implements Contrast {
    @Override
    public ColumnScore newScore() {
      return new TiltedGaussianScore(this);
    }

    /** Returns the number of equal intervals between the spline's knots. */
    public int intervals() {
      return Math.max(20, (int) Math.ceil(2 * degreesOfFreedom));
    }
  }

  /** The log ratio of the logistic density to the Gaussian. */
  record Logistic() implements Contrast {
    @Override
    public ColumnScore newScore() {
      return new LogisticScore();
    }

    @Override
    public double ofGaussian() {
      return ColumnScore.discrepancyOf(this, gaussianGrid());
    }
  }

  /** FastICA's contrast G(x) = log cosh(αx)/α. */
  record LogCosh(double alpha) implements Contrast {
    @Override
    public ColumnScore newScore() {
      return new LogCoshScore(this);
    }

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
  record Exp() implements Contrast {
    @Override
    public ColumnScore newScore() {
      return new ExpScore();
    }
  }

  /** A user's function, which only the host can run. */
  record Custom(DiscrepancyFunction function) implements Contrast {
    @Override
    public ColumnScore newScore() {
      return new CustomScore(function);
    }

    @Override
    public double ofGaussian() {
      return ColumnScore.discrepancyOf(this, gaussianGrid());
    }
  }

  /** Returns standardised Gaussian values without chance in them: Box and Muller's, on a grid. */
  private static double[] gaussianGrid() {
    int radii = 1000;
    int angles = 20;
    double[] values = new double[radii * angles];
    for (int i = 0; i < values.length; i++) {
      int radius = i / angles;
      values[i] =
          Math.sqrt(-2 * Math.log((radius + 0.5) / radii))
              * Math.cos(Math.PI * (i % angles + 0.5) / angles);
    }
    Matrices.scale(values, Math.sqrt(values.length / Matrices.dot(values, values)));
    return values;
  }
}
