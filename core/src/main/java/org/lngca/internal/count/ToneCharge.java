package org.lngca.internal.count;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.lngca.SetAside;
import org.lngca.internal.discrepancy.ColumnScore;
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
 * <p>One stretch of Gaussian noise whose power lies in a few frequencies is a tone or a drift, and
 * its values look far from Gaussian. So a component is charged in proportion to its narrowness, at
 * the rate that leaves a steady tone nothing. It is then not counted, and hides no weaker source.
 *
 * <p>The narrowness of a standardised series is the excess kurtosis of its n cosine coefficients,
 * divided by n. It is about 0 for independent values, and 3/m for noise in m of the cosines.
 *
 * @param tone the discrepancy of a sine wave
 */
record ToneCharge(double tone) implements Charge {
  /**
   * A tone's narrowness is at least 1/4, whatever its frequency and phase. The margin covers one
   * that is sampled at few phases. A higher rate would cost the blinks of a short trial.
   */
  private static final double FULLY_CHARGED = 0.2;

  /** With fewer cycles in the whole series, a swing is a drift and not a tone. */
  private static final int DRIFT_CYCLES = 8;

  /** Ordinary coloured noise loses less than this share of a tone's discrepancy to the charge. */
  private static final double LEAST_NAMED = 0.25;

  private static final int TONE_SAMPLES = 2000;

  /** Its mean curvature is the excess kurtosis, with its sign. */
  private static final Contrast KURTOSIS = new Contrast.Moments(0, 1.0 / 24);

  /** Returns the charge on this discrepancy's scale. */
  static ToneCharge of(Contrast contrast) {
    double[] tone =
        IntStream.range(0, TONE_SAMPLES)
            .mapToDouble(i -> Math.sqrt(2) * Math.cos(Math.PI * (i + 0.5) / TONE_SAMPLES))
            .toArray();
    return new ToneCharge(Math.max(0, ColumnScore.discrepancyOf(contrast, tone)));
  }

  /** It takes no merit below 0. */
  @Override
  public void lower(
      double[] merits, Device device, Tensor data, Tensor directions, Tensor scratch) {
    if (tone == 0) {
      return;
    }
    double[] kurtoses = new double[merits.length];
    device.multiply(data, directions, scratch);
    device.cosineTransform(scratch, 0);
    try (Scorer scorer = device.scorer(KURTOSIS, scratch.batch(), data.rows(), scratch.columns())) {
      scorer.score(scratch, new double[merits.length], kurtoses);
    }
    for (int j = 0; j < merits.length; j++) {
      double narrowness = kurtoses[j] / data.rows();
      merits[j] -= Math.max(0, Math.min(merits[j], tone * narrowness / FULLY_CHARGED));
    }
  }

  /** A drift has most of its power in the slowest cosines. */
  @Override
  public Optional<SetAside.Kind> kind(WhiteData white, double[] direction, double discrepancy) {
    if (discrepancy < LEAST_NAMED * tone) {
      return Optional.empty();
    }
    Device device = white.session().firstDevice();
    try (Scope scope = new Scope()) {
      Tensor series = white.components(white.rows(), new double[][] {direction}, scope).on(device);
      device.cosineTransform(series, 0);
      double[] cosines = series.read(0);
      double[] slowest = Arrays.copyOf(cosines, Math.min(cosines.length, 2 * DRIFT_CYCLES));
      return Optional.of(
          Matrices.dot(slowest, slowest) > Matrices.dot(cosines, cosines) / 2
              ? SetAside.Kind.DRIFT
              : SetAside.Kind.TONE);
    }
  }
}
