package org.lngca.internal.backend.simd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.lifecycle.AddLifecycleHook;
import net.jqwik.api.lifecycle.LifecycleContext;
import net.jqwik.api.lifecycle.SkipExecutionHook;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.lngca.Fixtures;
import org.lngca.Precision;
import org.lngca.internal.backend.plain.JavaBackend;
import org.lngca.internal.conformance.ConformanceCase;
import org.lngca.internal.conformance.ConformanceSuite;
import org.lngca.internal.kernels.KernelLibrary;
import org.lngca.internal.linalg.Matrices;
import org.lngca.internal.parallel.Workers;
import org.lngca.internal.random.RandomStreams;
import org.lngca.spi.Backend;
import org.lngca.spi.Contrast;
import org.lngca.spi.Device;
import org.lngca.spi.HostThreads;
import org.lngca.spi.Tensor;

@AddLifecycleHook(SimdDeviceTest.NeedsTheKernels.class)
class SimdDeviceTest {
  private static final List<Contrast> CONTRASTS =
      List.of(
          new Contrast.TiltedGaussian(6, 500),
          new Contrast.Moments(1, 0.25),
          new Contrast.LogCosh(1),
          new Contrast.Exp());

  /** Does for the properties what the assumption below does for the tests. */
  static final class NeedsTheKernels implements SkipExecutionHook {
    @Override
    public SkipResult shouldBeSkipped(LifecycleContext context) {
      return KernelLibrary.missing().map(SkipResult::skip).orElse(SkipResult.doNotSkip());
    }
  }

  @BeforeEach
  void needsTheKernels() {
    assumeTrue(KernelLibrary.missing().isEmpty());
  }

  private static double[] pass(
      Contrast contrast, int samples, int variables, int threads, int mostKept) {
    try (Workers workers = new Workers(threads);
        SimdDevice device = new SimdDevice(new SimdBackend().level(), Precision.SINGLE, workers)) {
      Tensor data = device.allocate(1, samples, variables);
      Tensor directions = device.allocate(1, variables, variables);
      Tensor slopes = device.allocate(1, variables, variables);
      device.fillGaussian(data, 0, new long[] {1});
      device.whiten(data);
      device.fillGaussian(directions, 0, new long[] {2});
      device.orthogonalize(directions);
      double[][] found = {new double[variables], new double[variables], {}};
      new FusedPass(device, 1, samples, variables, mostKept)
          .run(contrast, data, directions, slopes, found[0], found[1]);
      found[2] = slopes.read(0);
      return Arrays.stream(found).flatMapToDouble(Arrays::stream).toArray();
    }
  }

  @Property(tries = 12, seed = "1")
  void neitherThreadsNorKeptComponentsChangeAPass(
      @ForAll @IntRange(min = 6000, max = 13_000) int samples,
      @ForAll @IntRange(min = 1, max = 70) int variables,
      @ForAll @IntRange(max = 3) int contrast,
      @ForAll @IntRange(max = 50_000) int mostKept) {
    assertThat(pass(CONTRASTS.get(contrast), samples, variables, 3, mostKept))
        .isEqualTo(pass(CONTRASTS.get(contrast), samples, variables, 1, FusedPass.MOST_KEPT));
  }

  /** Lengths with every kind of factor, and columns that pair up or do not. */
  @Property(tries = 150, seed = "2")
  void cosineTransformsAgreeWithTheOracle(
      @ForAll @IntRange(min = 1, max = 1500) int length,
      @ForAll @IntRange(min = 1, max = 9) int columns,
      @ForAll @IntRange(max = 3) int first) {
    try (Workers workers = new Workers(1)) {
      double[][] found =
          cosines(
              new SimdBackend().open(Precision.SINGLE, workers).get(0),
              length,
              first + columns,
              first);
      double[][] expected =
          cosines(
              new JavaBackend().open(Precision.DOUBLE, workers).get(0),
              length,
              first + columns,
              first);
      for (int k = 0; k < found.length; k++) {
        Matrices.addScaled(found[k], -1, expected[k]);
        assertThat(Arrays.stream(found[k]).map(Math::abs).max().orElseThrow()).isLessThan(2e-5);
      }
    }
  }

  private static double[][] cosines(Device device, int length, int columns, int first) {
    Tensor x = device.allocate(1, length, columns);
    Tensor surrogate = device.allocate(1, length, columns);
    device.fillGaussian(x, 0, new long[] {3});
    device.cosineTransform(x, first);
    device.copy(x, surrogate, new boolean[] {true});
    device.fillSurrogates(x, surrogate, first, new long[] {4});
    return new double[][] {x.read(0), surrogate.read(0)};
  }

  /**
   * Spikes and heavy tails leave most bins empty. The oracle fits one column at a time to the same
   * bins.
   */
  @Test
  void groupedSplineFitsAgreeWithSingleOnesOnHardColumns() {
    int samples = 20_000;
    List<double[]> columns = new ArrayList<>();
    for (int k = 0; k < 12; k++) {
      double[] noise = RandomStreams.fillGaussian(new double[samples], k);
      double[] spiked = noise.clone();
      spiked[k] = Math.pow(2, k);
      int levels = k + 1;
      columns.add(spiked);
      columns.add(
          Arrays.stream(noise)
              .map(x -> Math.signum(x) * Math.pow(Math.abs(x), 1 + levels / 4.0))
              .toArray());
      columns.add(Arrays.stream(noise).map(x -> Math.exp(x * levels / 8)).toArray());
    }
    double[][] standardized = columns.stream().map(Fixtures::standardize).toArray(double[][]::new);
    double[] found = gpois(new SimdBackend(), standardized);
    double[] expected = gpois(new JavaBackend(), standardized);
    for (int j = 0; j < found.length; j++) {
      // The conformance suite's share, and a floor for columns that are all but Gaussian.
      assertThat(found[j])
          .as("column %d", j)
          .isCloseTo(expected[j], within(5e-3 * expected[j] + 1e-5));
    }
  }

  @Property(tries = 4, seed = "3")
  void everyInstructionSetAndThreadCountGivesTheSameBits(
      @ForAll @IntRange(min = 60, max = 7000) int samples,
      @ForAll @IntRange(min = 1, max = 20) int variables) {
    for (Precision precision : Precision.values()) {
      try (Workers workers = new Workers(3);
          Device first = new SimdDevice(0, precision, HostThreads.one());
          Device last = new SimdBackend().open(precision, workers).get(0)) {
        for (ConformanceCase each : ConformanceSuite.cases(2, samples, variables)) {
          assertThat(each.run(last)).as(each.name()).isEqualTo(each.run(first));
        }
      }
    }
  }

  @Test
  void aValueThatIsNotFiniteGivesNoDiscrepancy() {
    for (double wild : new double[] {Double.NaN, Double.POSITIVE_INFINITY}) {
      double[] column = RandomStreams.fillGaussian(new double[1000], 5);
      column[77] = wild;
      assertThat(gpois(new SimdBackend(), new double[][] {column})[0]).isNaN();
    }
  }

  @Test
  void aTensorBeyondTheMemoryLimitIsRefusedAndCostsNothing() {
    try (Device device = new SimdBackend().open(Precision.DOUBLE, HostThreads.one()).get(0)) {
      int columns = (int) (Runtime.getRuntime().maxMemory() >> 23);
      assertThatThrownBy(() -> device.allocate(1, 1 << 20, columns + 1))
          .isInstanceOf(OutOfMemoryError.class);
      Tensor most = device.allocate(1, 1 << 20, 2 * columns / 3);
      assertThatThrownBy(() -> device.allocate(1, 1 << 20, columns / 2))
          .isInstanceOf(OutOfMemoryError.class);
      most.close();
      assertThat(device.allocate(1, 1 << 20, columns / 2).columns()).isPositive();
    }
  }

  private static double[] gpois(Backend backend, double[][] columns) {
    try (Workers workers = new Workers(1);
        Device device = backend.open(Precision.SINGLE, workers).get(0);
        Tensor x = device.allocate(1, columns[0].length, columns.length)) {
      x.write(0, Matrices.flatten(columns));
      double[] found = new double[columns.length];
      device
          .scorer(CONTRASTS.get(0), 1, x.rows(), x.columns())
          .score(x, found, new double[found.length]);
      return found;
    }
  }
}
