package org.lngca.internal.count;

import java.util.Arrays;
import org.lngca.SetAside;
import org.lngca.internal.estimation.Charge;
import org.lngca.internal.linalg.Matrices;
import org.lngca.internal.tensor.Scope;
import org.lngca.internal.whitening.WhiteData;
import org.lngca.spi.Contrast;
import org.lngca.spi.Device;
import org.lngca.spi.Scorer;
import org.lngca.spi.Tensor;

/**
 * The charge for a narrow spectrum.
 *
 * <p>One stretch of Gaussian noise whose power lies in a few frequencies looks like a tone or a
 * drift, and its values are far from Gaussian. Such resamples would hide every weaker source. So a
 * component loses a share of its discrepancy that grows with its narrowness, and a tone loses all.
 *
 * <p>The narrowness of a standardised series is the excess kurtosis of its n cosine coefficients,
 * divided by n. It is about 0 for independent values, and 3/m for noise in m of the cosines.
 *
 * @param exempt the data's own periodic sources, which do not pay
 */
record ToneCharge(Tones exempt) implements Charge {
  /**
   * A tone's narrowness is at least 1/4, whatever its frequency and phase. The margin covers one
   * that has some noise.
   */
  private static final double FULLY_CHARGED = 0.2;

  /** With fewer cycles in the whole series, a swing is a drift and not a tone. */
  private static final int DRIFT_CYCLES = 8;

  /** Its mean curvature is the excess kurtosis, with its sign. */
  private static final Contrast KURTOSIS = new Contrast.Moments(0, 1.0 / 24);

  /** It takes no merit below 0. */
  @Override
  public void lower(
      double[] merits, Device device, Tensor data, Tensor directions, Tensor scratch) {
    double[] kurtoses = new double[merits.length];
    device.multiply(data, directions, scratch);
    device.cosineTransform(scratch, 0);
    try (Scorer scorer = device.scorer(KURTOSIS, scratch.batch(), data.rows(), scratch.columns())) {
      scorer.score(scratch, new double[merits.length], kurtoses);
    }
    for (int j = 0; j < merits.length; j++) {
      double narrowness = kurtoses[j] / data.rows();
      if (merits[j] > 0 && narrowness > 0 && !isExempt(directions, j)) {
        merits[j] *= Math.max(0, 1 - narrowness / FULLY_CHARGED);
      }
    }
  }

  private boolean isExempt(Tensor directions, int column) {
    int columns = directions.columns();
    return exempt.directions().length > 0
        && exempt.hold(
            Matrices.columns(directions.read(column / columns), directions.rows())[
                column % columns]);
  }

  /** A drift has most of its power in the slowest cosines. */
  @Override
  public SetAside.Kind kind(WhiteData white, double[] direction) {
    Device device = white.session().firstDevice();
    try (Scope scope = new Scope()) {
      Tensor series = white.components(white.rows(), new double[][] {direction}, scope).on(device);
      device.cosineTransform(series, 0);
      double[] cosines = series.read(0);
      double[] slowest = Arrays.copyOf(cosines, Math.min(cosines.length, 2 * DRIFT_CYCLES));
      return Matrices.dot(slowest, slowest) > Matrices.dot(cosines, cosines) / 2
          ? SetAside.Kind.DRIFT
          : SetAside.Kind.TONE;
    }
  }
}
