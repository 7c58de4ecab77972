package org.lngca;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SourceDensityTest {
  private static final double[] GAUSSIAN =
      DoubleStream.generate(new Random(1)::nextGaussian).limit(100_000).toArray();

  /** The penalty spares straight lines, so the fit has the histogram's mass and mean. */
  @ParameterizedTest
  @CsvSource({"6, 500, -5, 5", "10, 200, -8, 5", "6, 500, -1, 2"})
  void theDensityHasTheMassAndMeanOfTheClampedSamples(
      double freedom, int bins, double first, double last) {
    double[] logRatios = SourceDensity.fit(GAUSSIAN, freedom, bins, first, last).logRatios();
    double step = (last - first) / (bins - 1);
    double mass = 0;
    double mean = 0;
    for (int bin = 0; bin < bins; bin++) {
      double x = first + bin * step;
      double share = step * Math.exp(logRatios[bin] - x * x / 2) / Math.sqrt(2 * Math.PI);
      mass += share;
      mean += share * x;
    }
    double clampedSum = Arrays.stream(GAUSSIAN).map(x -> Math.max(first, Math.min(last, x))).sum();
    assertThat(mass).isCloseTo(1, within(1e-3));
    assertThat(mean).isCloseTo(clampedSum / GAUSSIAN.length, within(1e-3));
  }

  /** g is 0 for a Gaussian, with a standard error of about 0.01 within two deviations. */
  @Test
  void aGaussianIsNotTilted() {
    double[] logRatios = SourceDensity.fit(GAUSSIAN, 6, 101, -5, 5).logRatios();
    assertThat(Arrays.copyOfRange(logRatios, 30, 71)).containsExactly(new double[41], within(0.05));
  }

  @Test
  void badInputIsRefused() {
    assertThatThrownBy(() -> SourceDensity.fit(GAUSSIAN, 1, 500, -5, 5))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("2 to 24 degrees");
    assertThatThrownBy(() -> SourceDensity.fit(GAUSSIAN, 6, 500, 1, 1))
        .hasMessageContaining("cannot run from 1.0 to 1.0");
    assertThatThrownBy(() -> SourceDensity.fit(new double[] {0, Double.NaN}, 6, 500, -5, 5))
        .hasMessageContaining("finite");
  }
}
