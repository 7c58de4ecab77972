package org.lngca.internal.count;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.lngca.internal.discrepancy.ColumnScore;
import org.lngca.spi.Contrast;

class LeewayTest {
  /** Beside 6 dimensions, which count as 10, these sources lend 1/2 and at most 1. */
  @Test
  void eachSourceLendsAPartOfADimensionAboveTheGaussiansValue() {
    assertThat(new Leeway(new double[] {4, 1}, 6, 0).applyAsDouble(2))
        .isCloseTo(2 * 11.5 / 10, within(1e-12));
    assertThat(new Leeway(new double[] {-1, -4}, 6, -5).applyAsDouble(-3))
        .isCloseTo(2 * 11.5 / 10 - 5, within(1e-12));
    assertThat(new Leeway(new double[0], 6, 0).applyAsDouble(2)).isEqualTo(2);
  }

  /** That is minus the Kullback–Leibler divergence of the logistic density from the Gaussian. */
  @Test
  void theLogisticDiscrepancyOfAGaussianIsBelowZero() {
    double half = Math.PI / Math.sqrt(3) / 2;
    double meanLogCosh = half * new Contrast.LogCosh(half).gaussianMean();
    double expected = Math.log(half / 2) - 2 * meanLogCosh + Math.log(2 * Math.PI * Math.E) / 2;
    assertThat(ColumnScore.ofGaussian(new Contrast.Logistic())).isCloseTo(expected, within(1e-4));
  }
}
