package org.lngca.internal.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lngca.Precision;
import org.lngca.internal.backend.Backends;
import org.lngca.internal.kernels.KernelLibrary;
import org.lngca.internal.parallel.Workers;
import org.lngca.internal.random.RandomStreams;
import org.lngca.internal.tensor.Scope;
import org.lngca.spi.Device;
import org.lngca.spi.Tensor;

class ConformanceTest {
  private static final Workers WORKERS = new Workers(2);

  /** Loading "nd4j" never falls back, so a missing native library fails here. */
  private static Device open(String backend, Precision precision) {
    return Backends.load(backend).open(precision, WORKERS).get(0);
  }

  private static void check(ConformanceCase each, List<String> backends, Precision... precisions) {
    try (Device oracle = open("java", Precision.DOUBLE)) {
      double[] expected = each.run(oracle);
      for (String backend : backends) {
        for (Precision precision : precisions) {
          try (Device device = open(backend, precision)) {
            assertThat(each.check(device, expected)).as("%s %s", backend, precision).isEmpty();
          }
        }
      }
    }
  }

  /** A build without a C compiler has none, which only CI takes for a fault. */
  @Test
  void theNativeKernelsAreInUse() {
    assumeTrue(KernelLibrary.missing().isEmpty() || Boolean.getBoolean("lngca.requireTools"));
    assertThat(Backends.load("cpu").description()).startsWith("native kernels with ");
  }

  @TestFactory
  @Tag("slow")
  List<DynamicTest> theCpuBackendsAgreeWithTheOracle() {
    return ConformanceSuite.cases().stream()
        .map(
            each ->
                DynamicTest.dynamicTest(
                    each.name(), () -> check(each, List.of("cpu", "nd4j"), Precision.values())))
        .toList();
  }

  @Property(tries = 30, seed = "1")
  void anyShapeConforms(
      @ForAll @IntRange(min = 1, max = 3) int batch,
      @ForAll @IntRange(min = 60, max = 400) int samples,
      @ForAll @IntRange(min = 1, max = 20) int variables,
      @ForAll Precision precision,
      @ForAll boolean natives) {
    ConformanceSuite.cases(batch, samples, variables)
        .forEach(each -> check(each, List.of(natives ? "nd4j" : "cpu"), precision));
  }

  @Test
  void aWrongValueAndANanBothFail() {
    try (Device single = open("cpu", Precision.SINGLE);
        Device oracle = open("java", Precision.DOUBLE)) {
      for (double wrong : new double[] {1.001, Double.NaN}) {
        ConformanceCase faulty =
            new ConformanceCase(
                "case", 1e-4, 0, on -> new double[] {on.device == single ? wrong : 1});
        assertThat(faulty.check(single, faulty.run(oracle)))
            .hasValue("case: value 0 is " + wrong + ", not 1.0");
      }
    }
  }

  /** The oracle is itself held to values worked out by hand. */
  @ParameterizedTest
  @ValueSource(strings = {"java", "cpu", "nd4j"})
  void operationsMatchTheirDefinitions(String backend) {
    try (Device device = open(backend, Precision.DOUBLE);
        Scope scope = new Scope()) {
      Bench on = new Bench(device, scope);
      Tensor a = on.of(1, 2, 2, j -> new double[] {1 + j, 3 + j});
      Tensor b = on.of(1, 2, 2, j -> j == 0 ? new double[] {0, 2} : new double[] {-5, 0});
      Tensor c = on.blank(1, 2, 2);
      device.multiply(a, b, c);
      assertThat(c.read(0)).containsExactly(4, 8, -5, -15);
      device.multiplyTransposed(0.5, a, b, c);
      assertThat(c.read(0)).containsExactly(3, 4, -2.5, -5);
      device.subtractScaled(c, b, new double[] {1, 2});
      assertThat(c.read(0)).containsExactly(3, 2, 7.5, -5);
      device.subtractProduct(a, b, c);
      assertThat(c.read(0)).containsExactly(-1, -6, 12.5, 10);
      double[] changes = new double[2];
      device.columnChanges(a, b, changes);
      assertThat(changes).containsExactly(1, 12.5);
      double[] moments = new double[8];
      device.moments(a, moments);
      assertThat(moments).containsExactly(2, 5, 14, 41, 3, 10, 36, 136);
      device.orthogonalize(b);
      assertThat(b.read(0)).containsExactly(new double[] {0, 1, -1, 0}, within(1e-14));
      Tensor x =
          on.of(1, 4, 2, j -> j == 0 ? new double[] {3, 3, 1, 1} : new double[] {4, 2, 2, 0});
      device.whiten(x);
      assertThat(x.read(0))
          .containsExactly(new double[] {1, 1, -1, -1, 1, -1, 1, -1}, within(1e-14));
    }
  }

  @Property(tries = 30, seed = "2")
  void theCosineTransformIsTheOrthonormalDct2(@ForAll @IntRange(min = 2, max = 300) int n) {
    try (Device device = open("java", Precision.DOUBLE);
        Scope scope = new Scope()) {
      Bench on = new Bench(device, scope);
      Tensor x = on.gaussian(1, n, 1);
      double[] values = x.read(0);
      double[] expected = new double[n];
      for (int f = 0; f < n; f++) {
        for (int t = 0; t < n; t++) {
          expected[f] +=
              Math.sqrt((f == 0 ? 1.0 : 2.0) / n)
                  * values[t]
                  * Math.cos(Math.PI * f * (t + 0.5) / n);
        }
      }
      device.cosineTransform(x, 0);
      assertThat(x.read(0)).containsExactly(expected, within(1e-11));

      Tensor surrogate = on.blank(1, n, 1);
      device.fillSurrogates(x, surrogate, 0, new long[] {5});
      device.cosineTransform(surrogate, 0);
      for (int f = 0; f < n; f++) {
        expected[f] *= RandomStreams.child(5, f) < 0 ? -1 : 1;
      }
      assertThat(surrogate.read(0)).containsExactly(expected, within(1e-11));
    }
  }

  @ParameterizedTest
  @CsvSource({"java,DOUBLE", "cpu,SINGLE", "cpu,DOUBLE", "nd4j,SINGLE", "nd4j,DOUBLE"})
  void whiteningDependentColumnsStaysFinite(String backend, Precision precision) {
    try (Device device = open(backend, precision);
        Scope scope = new Scope()) {
      Bench on = new Bench(device, scope);
      double[] column = on.gaussians(50);
      Tensor x = on.of(1, 50, 3, j -> j == 2 ? new double[50] : column);
      device.whiten(x);
      assertThat(Arrays.stream(x.read(0))).allMatch(Double::isFinite);
    }
  }
}
