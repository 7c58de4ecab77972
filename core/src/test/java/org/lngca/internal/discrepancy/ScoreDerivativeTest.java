package org.lngca.internal.discrepancy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.lngca.Fixtures;
import org.lngca.SourceDistribution;
import org.lngca.spi.Contrast;

class ScoreDerivativeTest {
  private static final double STEP = 1e-5;

  static Stream<Contrast> contrasts() {
    return Stream.of(
        new Contrast.Moments(1, 0),
        new Contrast.Moments(0, 1),
        new Contrast.Moments(1, 0.25),
        new Contrast.Moments(0.3, 0.7),
        new Contrast.Logistic(),
        new Contrast.LogCosh(1),
        new Contrast.LogCosh(1.7),
        new Contrast.Exp());
  }

  private static ColumnScore applied(Contrast contrast, double[] column) {
    ColumnScore score = ColumnScore.of(contrast);
    score.apply(column, new double[0]);
    return score;
  }

  @ParameterizedTest
  @MethodSource("contrasts")
  void theScoreIsTheDerivativeOfTheDiscrepancy(Contrast contrast) {
    double[] x = Fixtures.sample(SourceDistribution.E, 700, 1);
    double[] score = x.clone();
    applied(contrast, score);
    for (int i = 0; i < x.length; i += 13) {
      double[] up = x.clone();
      double[] down = x.clone();
      up[i] += STEP;
      down[i] -= STEP;
      double slope =
          (applied(contrast, up).discrepancy() - applied(contrast, down).discrepancy())
              / (2 * STEP);
      assertThat(score[i]).isCloseTo(x.length * slope, within(1e-4));
    }
  }

  /** Probes g′ of a fixed g through a pair of samples, which are too few to move the moments. */
  @ParameterizedTest
  @MethodSource("contrasts")
  void theCurvatureIsTheMeanSlopeOfTheScore(Contrast contrast) {
    double[] x = Fixtures.sample(SourceDistribution.E, 400, 2);
    double[] both =
        DoubleStream.concat(
                Arrays.stream(x).map(v -> v + STEP), Arrays.stream(x).map(v -> v - STEP))
            .toArray();
    double curvature = applied(contrast, both).meanCurvature();
    double slope =
        IntStream.range(0, x.length)
            .mapToDouble(i -> (both[i] - both[x.length + i]) / (2 * STEP))
            .average()
            .orElseThrow();
    assertThat(curvature).isCloseTo(slope, within(1e-6));
  }

  @ParameterizedTest
  @MethodSource("absoluteContrasts")
  void lightTailsTurnTheScoreRound(Contrast contrast) {
    double[] heavy = Fixtures.sample(SourceDistribution.B, 1500, 3);
    double[] light = Fixtures.sample(SourceDistribution.C, 1500, 3);
    double heavyFirst = heavy[0];
    double lightFirst = light[0];
    assertThat(applied(contrast, heavy).discrepancy()).isGreaterThan(0.01);
    assertThat(applied(contrast, light).discrepancy()).isGreaterThan(0.01);
    assertThat(heavy[0] * heavyFirst).isNegative();
    assertThat(light[0] * lightFirst).isPositive();
  }

  static Stream<Contrast> absoluteContrasts() {
    return Stream.of(new Contrast.LogCosh(1), new Contrast.LogCosh(2), new Contrast.Exp());
  }

  @Test
  void fastIcaContrastsAreMeasuredFromTheGaussian() {
    // The Gaussian means are from scipy.integrate.quad.
    double[] x = {-1, 1};
    assertThat(applied(new Contrast.LogCosh(1), x.clone()).discrepancy())
        .isCloseTo(Math.log(Math.cosh(1)) - 0.37456720749144, within(1e-12));
    assertThat(applied(new Contrast.LogCosh(2), x.clone()).discrepancy())
        .isCloseTo(Math.log(Math.cosh(2)) / 2 - 0.52832978311642, within(1e-12));
    assertThat(applied(new Contrast.Exp(), x.clone()).discrepancy())
        .isCloseTo(1 / Math.sqrt(2) - Math.exp(-0.5), within(1e-12));
  }

  @Test
  void valuesFollowTheirFormulas() {
    // Three values of −1/√3 and one of √3 have squared skewness 4/3 and excess kurtosis −2/3.
    double[] x = Fixtures.standardize(new double[] {0, 0, 0, 1});
    assertThat(applied(new Contrast.Moments(1, 0.25), x.clone()).discrepancy())
        .isCloseTo(4.0 / 3 + 1.0 / 9, within(1e-12));
    double s = Math.sqrt(3) / Math.PI;
    double expected =
        Arrays.stream(x)
            .map(
                v ->
                    Math.log(Math.exp(-v / s) / (s * Math.pow(1 + Math.exp(-v / s), 2)))
                        + v * v / 2
                        + Math.log(2 * Math.PI) / 2)
            .average()
            .orElseThrow();
    assertThat(applied(new Contrast.Logistic(), x).discrepancy())
        .isCloseTo(expected, within(1e-12));
  }
}
