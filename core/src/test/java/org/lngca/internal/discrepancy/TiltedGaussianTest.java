package org.lngca.internal.discrepancy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.lngca.Fixtures;
import org.lngca.SourceDistribution;
import org.lngca.internal.linalg.Matrices;
import org.lngca.internal.random.RandomStreams;
import org.lngca.spi.Contrast;

class TiltedGaussianTest {
  private static final Contrast.TiltedGaussian DEFAULT = new Contrast.TiltedGaussian(6, 500);

  private record Scored(double discrepancy, double curvature, double[] score) {}

  /** Scores the columns in turn, each from the memory of the one before, and returns the last. */
  private static Scored scored(Contrast contrast, double[]... columns) {
    ColumnScore kernel = ColumnScore.of(contrast);
    double[] memory = new double[kernel.memorySize()];
    double[] score = {};
    for (double[] column : columns) {
      score = column.clone();
      kernel.apply(score, memory);
    }
    return new Scored(kernel.discrepancy(), kernel.meanCurvature(), score);
  }

  private static double relativeRms(double[] found, double[] expected) {
    double[] error = found.clone();
    Matrices.addScaled(error, -1, expected);
    return Math.sqrt(Matrices.dot(error, error) / Matrices.dot(expected, expected));
  }

  /** The values are from GPois in R's ProDenICA 1.1; the tolerances come with them. */
  @Test
  void agreesWithProDenIca() throws IOException {
    List<String> samples = Files.readAllLines(Fixtures.shared("reference/gpois-samples.csv"));
    List<String> summary = Files.readAllLines(Fixtures.shared("reference/gpois-summary.csv"));
    assertThat(summary).hasSize(20);
    for (String line : summary.subList(1, summary.size())) {
      String[] cells = line.split(",");
      List<String[]> rows =
          samples.stream()
              .map(row -> row.split(","))
              .filter(row -> row[0].equals(cells[0]))
              .toList();
      Scored found =
          scored(DEFAULT, rows.stream().mapToDouble(row -> Double.parseDouble(row[1])).toArray());
      double[] score = rows.stream().mapToDouble(row -> Double.parseDouble(row[2])).toArray();
      double curvature = Double.parseDouble(cells[2]);
      assertThat(found.discrepancy())
          .as("mean g of " + cells[0])
          .isCloseTo(Double.parseDouble(cells[1]), withinPercentage(3));
      assertThat(relativeRms(found.score(), score)).as("g′ of " + cells[0]).isLessThan(0.11);
      assertThat(found.curvature())
          .as("mean g″ of " + cells[0])
          .isCloseTo(curvature, within(Math.max(0.02, 0.05 * Math.abs(curvature))));
    }
  }

  @ParameterizedTest
  @EnumSource(SourceDistribution.class)
  void agreesWithADenseFitOverEveryBin(SourceDistribution distribution) {
    double[] x = Fixtures.sample(distribution, 1500, 3);
    for (Contrast.TiltedGaussian contrast : List.of(DEFAULT, new Contrast.TiltedGaussian(8, 103))) {
      assertThat(scored(contrast, x).discrepancy())
          .isCloseTo(DenseSplineFit.discrepancy(contrast, x), withinPercentage(0.3));
    }
  }

  @Property(tries = 300, seed = "3")
  void theStartDoesNotMatter(
      @ForAll SourceDistribution before, @ForAll SourceDistribution now, @ForAll long key) {
    double[] x = Fixtures.sample(now, 1000, key);
    Scored cold = scored(DEFAULT, x);
    Scored warm = scored(DEFAULT, Fixtures.sample(before, 1000, key + 1), x);
    assertThat(warm.discrepancy()).isCloseTo(cold.discrepancy(), withinPercentage(0.5));
    assertThat(relativeRms(warm.score(), cold.score())).isLessThan(0.02);
  }

  @Property(tries = 200, seed = "4")
  void spikesAndFewValuesStayFiniteAndCountAsNonGaussian(
      @ForAll @IntRange(min = 200, max = 30_000) int n,
      @ForAll @IntRange(max = 3) int kind,
      @ForAll long key) {
    double[] x = RandomStreams.fillGaussian(new double[n], key);
    double[] gaussian = Fixtures.standardize(x);
    switch (kind) {
      case 0 -> x[0] = 1000;
      case 1 -> Arrays.setAll(x, i -> Math.signum(x[i]));
      case 2 -> Arrays.setAll(x, i -> Math.max(0, x[i]));
      default -> Arrays.setAll(x, i -> i == 0 ? 1 : 0);
    }
    Scored found = scored(DEFAULT, gaussian, Fixtures.standardize(x));
    assertThat(Matrices.dot(found.score(), found.score()) + found.curvature()).isFinite();
    assertThat(found.discrepancy())
        .isFinite()
        .isGreaterThan(scored(DEFAULT, gaussian).discrepancy());
  }
}
