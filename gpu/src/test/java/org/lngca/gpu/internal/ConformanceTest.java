package org.lngca.gpu.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lngca.Precision;
import org.lngca.internal.backend.Backends;
import org.lngca.internal.backend.Checkup;
import org.lngca.internal.conformance.ConformanceCase;
import org.lngca.internal.conformance.ConformanceSuite;
import org.lngca.internal.linalg.Decompositions;
import org.lngca.internal.linalg.Matrices;
import org.lngca.internal.random.RandomStreams;
import org.lngca.internal.tensor.Session;
import org.lngca.spi.Contrast;
import org.lngca.spi.Device;
import org.lngca.spi.Scorer;
import org.lngca.spi.Tensor;

/** Each operation, through JCuda and the shipped kernels, against the plain-Java oracle. */
@ExtendWith(StandIns.class)
@Tag("slow")
class ConformanceTest {
  private static List<String> failures(List<ConformanceCase> cases, Precision precision) {
    return ConformanceSuite.failures(
        cases, Backends.load("cuda"), precision, Backends.load("java"));
  }

  @ParameterizedTest
  @EnumSource(Precision.class)
  void theWholeSuitePasses(Precision precision) {
    StandIns.set("order", 2);
    assertThat(failures(ConformanceSuite.shortCases(), precision)).isEmpty();
    assertThat(StandIns.get("unaligned")).isZero();
  }

  /** The stand-in's own sums are serial, so these pass only if the backend cuts them up. */
  @ParameterizedTest
  @EnumSource(Precision.class)
  void aMillionSamplesPass(Precision precision) {
    assertThat(failures(ConformanceSuite.longCases(), precision)).isEmpty();
  }

  /** Several slices of a column, tiles of a transform, and chunks of a product. */
  @Test
  void blocksThatShareAColumnDoNotRace() {
    StandIns.set("watchRaces", 1);
    assertThat(failures(ConformanceSuite.cases(2, 8209, 2), Precision.SINGLE)).isEmpty();
  }

  /** It is larger than the pinned memory, and its pieces end within a column. */
  @Test
  void aLargeMatrixComesBackAsItWent() {
    double[] values = RandomStreams.fillGaussian(new double[3 * 400_001], 1);
    try (Device device = StandIns.open(Precision.DOUBLE);
        Tensor x = device.allocate(2, 400_001, 3)) {
      x.write(1, values);
      x.write(0, new double[values.length]);
      assertThat(Arrays.equals(x.read(1), values)).isTrue();
    }
  }

  /** Blocks of several warps in every kernel, and more fits than one block of the fit holds. */
  @ParameterizedTest
  @CsvSource({"0,SINGLE", "1,DOUBLE"})
  void otherOrdersOfThreadsPass(int order, Precision precision) {
    StandIns.set("order", order);
    StandIns.set("watchRaces", 1);
    assertThat(failures(ConformanceSuite.cases(3, 523, 25), precision)).isEmpty();
  }

  @Test
  void aLargeBatchPasses() {
    assertThat(failures(ConformanceSuite.cases(70, 64, 2), Precision.SINGLE)).isEmpty();
  }

  /** The stand-in refuses more than 65,535 matrices, as cuBLAS may. */
  @Test
  void aBatchBeyondCublasLimitIsSplit() {
    assertThat(failures(ConformanceSuite.manyEntries(), Precision.SINGLE)).isEmpty();
    assertThat(StandIns.get("largestBatch")).isEqualTo(65_535);
  }

  @ParameterizedTest
  @EnumSource(Precision.class)
  void noBitDependsOnTheOrderOfThreadsOrOnTheBatch(Precision precision) {
    List<double[]> results = new ArrayList<>();
    for (int order = 0; order < 4; order++) {
      StandIns.set("order", order);
      try (Session session =
          new Session(
              Backends.load("cuda"), precision, StandIns.WORKERS, (s, d, t) -> {}, () -> false)) {
        results.add(new Checkup.Workload(order + 1, 523, 25, 3).run(session)[0]);
      }
    }
    assertThat(Arrays.stream(results.get(0))).allMatch(Double::isFinite);
    assertThat(results).allSatisfy(each -> assertThat(each).containsExactly(results.get(0)));
  }

  @ParameterizedTest
  @EnumSource(Precision.class)
  void aSingularEntryKeepsWhatIsDeterminedAndLeavesTheOthersAlone(Precision precision) {
    int p = 6;
    double[] regular = RandomStreams.fillGaussian(new double[p * p], 1);
    double[] singular = regular.clone();
    Arrays.fill(singular, 4 * p, p * p, 0);
    try (Device device = StandIns.open(precision);
        Tensor alone = device.allocate(1, p, p);
        Tensor both = device.allocate(2, p, p)) {
      alone.write(0, regular);
      both.write(0, singular);
      both.write(1, regular);
      device.orthogonalize(alone);
      device.orthogonalize(both);
      assertThat(both.read(1)).containsExactly(alone.read(0));
      assertThat(Arrays.copyOf(both.read(0), 4 * p))
          .containsExactly(Decompositions.polar(Arrays.copyOf(singular, 4 * p), p), within(1e-4));
    }
  }

  @ParameterizedTest
  @CsvSource({"SINGLE,1e-30,1e-9,1e-4", "DOUBLE,1e200,1e-12,1e-10"})
  void extremeScalesHaveThePolarFactorOfModerateOnes(
      Precision precision, double scale, double ratio, double tolerance) {
    try (Device device = StandIns.open(precision);
        Tensor m = device.allocate(1, 2, 2)) {
      m.write(0, new double[] {3 * scale, 4 * scale, -scale * ratio, 2 * scale * ratio});
      device.orthogonalize(m);
      assertThat(m.read(0)).containsExactly(new double[] {0.6, 0.8, -0.8, 0.6}, within(tolerance));
    }
  }

  @ParameterizedTest
  @CsvSource({"SINGLE,1e-3,1e-4", "DOUBLE,1e-7,1e-10"})
  void whiteningCopesWithDependentColumns(Precision precision, double gap, double tolerance) {
    int n = 200;
    double[] values = RandomStreams.fillGaussian(new double[5 * n], 2);
    for (int i = 0; i < n; i++) {
      values[n + i] = values[i] + gap * values[n + i];
      values[3 * n + i] = values[i];
      values[4 * n + i] = 0;
    }
    try (Device device = StandIns.open(precision);
        Tensor x = device.allocate(1, n, 5);
        Tensor covariance = device.allocate(1, 5, 5)) {
      x.write(0, values);
      device.whiten(x);
      device.multiplyTransposed(1.0 / n, x, x, covariance);
      assertThat(Arrays.stream(x.read(0))).allMatch(Double::isFinite);
      double[] found = covariance.read(0);
      for (int i = 0; i < 9; i++) {
        assertThat(found[i / 3 * 5 + i % 3]).isCloseTo(i % 4 == 0 ? 1 : 0, within(tolerance));
      }
    }
  }

  /** Past 46341 samples, the chirp's k² no longer fits 32 bits. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 64, 65, 100_003})
  void aCosineOfAnyLengthHasOneCoefficient(int n) {
    int f = n / 3;
    double[] cosine = new double[n];
    Arrays.setAll(cosine, t -> Math.cos(Math.PI * f * (t + 0.5) / n));
    double[] expected = new double[n];
    expected[f] = Math.sqrt(f == 0 ? n : n / 2.0);
    try (Device device = StandIns.open(Precision.DOUBLE);
        Tensor x = device.allocate(1, n, 1)) {
      x.write(0, cosine);
      device.cosineTransform(x, 0);
      assertThat(x.read(0)).containsExactly(expected, within(1e-7));
    }
  }

  /** These reach the fit's halvings, its limits on λ, and its other quadrature rules. */
  @ParameterizedTest
  @CsvSource({"6,500", "2,50", "24,10000"})
  void hardColumnsGetTheCpuSplines(double freedom, int bins) {
    int n = 2000;
    double[][] columns = new double[4][];
    Arrays.setAll(columns, j -> RandomStreams.fillGaussian(new double[n], j));
    columns[0][7] = 300;
    Arrays.setAll(columns[1], i -> Math.signum(columns[1][i]));
    Arrays.setAll(columns[2], i -> Math.exp(2 * columns[2][i]));
    Arrays.setAll(columns[3], i -> columns[3][i] + (i % 50 == 0 ? 40 : 0));
    for (double[] column : columns) {
      Matrices.center(column);
      Matrices.scale(column, Math.sqrt(n / Matrices.dot(column, column)));
    }
    List<double[]> found = new ArrayList<>();
    for (String backend : List.of("java", "cuda")) {
      try (Device device = Backends.load(backend).open(Precision.DOUBLE, StandIns.WORKERS).get(0);
          Tensor x = device.allocate(1, n, 4);
          Scorer scorer = device.scorer(new Contrast.TiltedGaussian(freedom, bins), 1, n, 4)) {
        x.write(0, Matrices.flatten(columns));
        double[] discrepancies = new double[4];
        scorer.score(x, discrepancies, new double[4]);
        found.add(discrepancies);
      }
    }
    assertThat(found.get(1)).containsExactly(found.get(0), within(5e-3));
  }
}
