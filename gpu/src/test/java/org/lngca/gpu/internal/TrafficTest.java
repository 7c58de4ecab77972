package org.lngca.gpu.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lngca.Precision;
import org.lngca.internal.estimation.Effort;
import org.lngca.internal.estimation.FixedPoint;
import org.lngca.internal.tensor.Scope;
import org.lngca.spi.Contrast;
import org.lngca.spi.Device;
import org.lngca.spi.Tensor;

/** What an iteration launches, copies and allocates. The figures in docs/gpu.md are these. */
@ExtendWith(StandIns.class)
@Tag("slow")
class TrafficTest {
  private static final int N = 200;
  private static final int P = 5;
  private static final List<String> COUNTERS =
      List.of("launches", "products", "bytesUp", "bytesDown", "allocations");

  private static long[] counted(Runnable work) {
    COUNTERS.forEach(name -> StandIns.set(name, 0));
    work.run();
    return COUNTERS.stream().mapToLong(StandIns::get).toArray();
  }

  @ParameterizedTest
  @CsvSource({
    "gpois,SINGLE,30,44",
    "gpois,DOUBLE,31,46",
    "moments,SINGLE,28,44",
    "logistic,DOUBLE,29,46"
  })
  void anIterationLaunchesAlikeForAnyBatchAndAllocatesNothing(
      String name, Precision precision, long launches, long products) {
    Contrast contrast =
        Map.of(
                "gpois", new Contrast.TiltedGaussian(6, 500),
                "moments", new Contrast.Moments(1, 0.25),
                "logistic", new Contrast.Logistic())
            .get(name);
    for (int batch : new int[] {1, 200}) {
      try (Device device = StandIns.open(precision);
          Scope scope = new Scope()) {
        Tensor data = scope.own(device.allocate(batch, N, P));
        device.fillGaussian(data, 0, LongStream.range(0, batch).toArray());
        device.whiten(data);
        FixedPoint solver =
            new FixedPoint(device, contrast, new FixedPoint.Shape(batch, N, P, P), () -> {}, scope);
        IntFunction<long[]> run =
            iterations -> {
              device.fillGaussian(solver.directions(), 0, new long[batch]);
              return counted(() -> solver.run(data, new Effort(1, iterations, 1e-300), P));
            };
        run.apply(1);
        long[] one = run.apply(1);
        long[] two = run.apply(2);
        assertThat(IntStream.range(0, 4).mapToLong(i -> two[i] - one[i]))
            .containsExactly(launches, products, batch * (8L * P + 2), batch * (24L * P + 8));
        assertThat(two[4]).as("allocations").isZero();
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 40})
  void resamplesAreBuiltFromTheirKeysAlone(int batch) {
    try (Device device = StandIns.open(Precision.SINGLE);
        Tensor template = device.allocate(1, N, P);
        Tensor x = device.allocate(batch, N, P)) {
      device.fillGaussian(template, 0, new long[1]);
      long[] keys = LongStream.range(0, batch).toArray();
      Runnable bothNulls =
          () -> {
            device.broadcastColumns(template, x, 1);
            device.fillGaussian(x, 1, keys);
            device.fillSurrogates(template, x, 1, keys);
            device.whiten(x);
          };
      bothNulls.run();
      assertThat(counted(bothNulls)).containsExactly(6, 4, 2 * 8L * batch, 0, 0);
    }
  }
}
