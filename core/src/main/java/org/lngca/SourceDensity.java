package org.lngca;

import java.util.Arrays;
import org.lngca.internal.discrepancy.BinnedTilt;
import org.lngca.spi.Contrast;

/**
 * The density φ·exp(g) that {@link Discrepancy#gpois(double, int)} fits to a source, on a grid of
 * the caller's choice. φ is the standard Gaussian density. Immutable.
 *
 * @since 0.2.0
 */
public final class SourceDensity {
  private final double[] logRatios;

  private SourceDensity(double[] logRatios) {
    this.logRatios = logRatios;
  }

  /**
   * Fits a histogram of equal bins. Samples beyond the bins count in the nearest one.
   *
   * @param source samples with mean 0 and variance 1
   * @param degreesOfFreedom of the spline g, not counting its intercept; 2 to 24
   * @param bins 50 to 10,000
   * @param first the centre of the first bin
   * @param last the centre of the last bin
   * @throws InvalidInputException if a setting is out of range, there is no sample, a value is not
   *     finite, or the last centre is not at least 0.00001 above the first
   */
  public static SourceDensity fit(
      double[] source, double degreesOfFreedom, int bins, double first, double last) {
    Contrast contrast = Discrepancy.gpois(degreesOfFreedom, bins).contrast();
    if (source.length == 0 || !Arrays.stream(source).allMatch(Double::isFinite)) {
      throw new InvalidInputException("a density needs samples, all of them finite");
    }
    if (!(last - first >= 1e-5 && Double.isFinite(last - first))) {
      throw new InvalidInputException(
          MessageCode.BAD_OPTION, "the bins cannot run from " + first + " to " + last);
    }
    double step = (last - first) / (bins - 1);
    double middle = (first + last) / 2;
    // The tilt widens the range that it is given.
    double reach = bins * step / 2 / BinnedTilt.WIDENING;
    BinnedTilt tilt = new BinnedTilt((Contrast.TiltedGaussian) contrast);
    int[] counts = tilt.begin(middle - reach, middle + reach);
    for (double value : source) {
      counts[(int) Math.max(0, Math.min(bins - 1, Math.rint((value - first) / step)))]++;
    }
    tilt.fit(source.length, new double[tilt.memorySize()]);
    double[] logRatios = new double[bins];
    Arrays.setAll(logRatios, bin -> tilt.at(first + bin * step));
    return new SourceDensity(logRatios);
  }

  /** Returns g at the centre of each bin. The density φ·exp(g) has mass 1 over the bins. */
  public double[] logRatios() {
    return logRatios.clone();
  }
}
