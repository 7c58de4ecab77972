package org.lngca.gpu.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lngca.Dataset;
import org.lngca.Discrepancy;
import org.lngca.Lngca;
import org.lngca.Precision;
import org.lngca.gpu.internal.StandIns.Work;
import org.lngca.internal.estimation.Effort;
import org.lngca.internal.estimation.FixedPoint;
import org.lngca.internal.tensor.Scope;
import org.lngca.internal.tensor.Step;
import org.lngca.spi.Contrast;
import org.lngca.spi.Device;
import org.lngca.spi.Pass;
import org.lngca.spi.Tensor;

/** What the device is made to do, counted on the stand-ins. gpu/README.md has these figures. */
@ExtendWith(StandIns.class)
@Tag("slow")
class TrafficTest {
  private static final Contrast GPOIS = new Contrast.TiltedGaussian(6, 500);
  private static final Map<String, Contrast> CONTRASTS =
      Map.of(
          "gpois",
          GPOIS,
          "moments",
          new Contrast.Moments(1, 0.25),
          "logcosh",
          new Contrast.LogCosh(1));

  /** Five minutes of EEG. */
  private static final FixedPoint.Shape LONG = new FixedPoint.Shape(12, 300_000, 64, 64);

  private static final long LONG_BYTES = 12L * 300_000 * 64 * Float.BYTES;

  private final Scope scope = new Scope();
  private Device device;

  @BeforeEach
  void open() {
    device = scope.own(StandIns.open(Precision.SINGLE));
  }

  @AfterEach
  void close() {
    scope.close();
  }

  private Tensor noise(int batch, int rows, int columns) {
    Tensor x = scope.own(device.allocate(batch, rows, columns));
    device.fillGaussian(x, 0, LongStream.range(0, batch).toArray());
    return x;
  }

  private void await() {
    noise(1, 1, 1).read(0);
  }

  /** The checkpoint comes before each iteration, so a counter's steps between two are one's own. */
  private List<Long> inEachIteration(String counter, Contrast contrast, int batch, int n, int p) {
    Tensor data = noise(batch, n, p);
    device.whiten(data);
    List<Long> readings = new ArrayList<>();
    FixedPoint.Shape shape = new FixedPoint.Shape(batch, n, p, p);
    FixedPoint solver =
        new FixedPoint(device, contrast, shape, () -> readings.add(StandIns.get(counter)), scope);
    device.fillGaussian(solver.directions(), 0, LongStream.range(-batch, 0).toArray());
    solver.run(data, new Effort(1, 8, Double.MIN_VALUE), p);
    return IntStream.range(1, readings.size())
        .mapToObj(i -> readings.get(i) - readings.get(i - 1))
        .toList();
  }

  @ParameterizedTest
  @CsvSource({"gpois,1,9000,5", "gpois,12,300,64", "moments,40,200,20", "logcosh,200,200,5"})
  void anIterationWaitsAtMostTwice(String contrast, int batch, int n, int p) {
    assertThat(inEachIteration("waits", CONTRASTS.get(contrast), batch, n, p))
        .hasSize(8)
        .allMatch(waits -> waits <= 2)
        .contains(1L);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 200})
  void anIterationSendsOnlyItsMaskAndAllocatesNothing(int batch) {
    assertThat(inEachIteration("bytesUp", GPOIS, batch, 200, 5)).containsOnly(4L * batch);
    assertThat(inEachIteration("allocations", GPOIS, batch, 200, 5).subList(1, 8)).containsOnly(0L);
  }

  @Test
  void thePolarFactorTakesFewerStepsWhereTheyDo() {
    Tensor orthogonal = noise(3, 33, 33);
    for (int i = 0; i < 15; i++) {
      device.orthogonalize(orthogonal);
    }
    // Two products for each of: a step that finds it done or nearly so, the last, and two spare.
    assertThat(StandIns.count("products", () -> device.orthogonalize(orthogonal)))
        .isLessThanOrEqualTo(8);
    assertThat(StandIns.count("waits", () -> device.orthogonalize(noise(3, 33, 33)))).isEqualTo(2);
  }

  /** A whole count, with twice the resamples. Only their keys and masks are sent in addition. */
  @ParameterizedTest
  @ValueSource(strings = {"table", "series", "epochs", "images"})
  void theSearchDrawsEveryNullOnTheDevice(String kind) {
    Dataset table = Dataset.of(Mixture.DATA);
    Dataset data =
        switch (kind) {
          case "table" -> table;
          case "series" -> table.withSamplingRate(100);
          case "epochs" ->
              table
                  .withSamplingRate(100)
                  .withSegmentStarts(IntStream.range(0, 20).mapToObj(e -> 30 * e).toList());
          default -> table.withGrid(org.lngca.Grid.of(30, Mixture.SAMPLES / 30));
        };
    Lngca lngca = Mixture.QUICK.withDiscrepancy(Discrepancy.jarqueBera()).withStarts(1);
    long fewer = StandIns.count("bytesUp", () -> lngca.fit(data));
    long more = StandIns.count("bytesUp", () -> lngca.withResamples(48).fit(data));
    assertThat((more - fewer) / 24).isBetween(1L, (long) Mixture.SAMPLES * Float.BYTES / 4);
  }

  /** Every grid has its full size, but only the first block of a large one is run. */
  private Tensor longBatch() {
    StandIns.set("memory", 8L << 30);
    StandIns.set("sample", 1);
    assertThat(device.batchLimit(LONG.samples(), LONG.variables())).isBetween(12, 20);
    return noise(LONG.batch(), LONG.samples(), LONG.variables());
  }

  @Test
  void theCosineTransformMovesAQuarterOfWhatRadixTwoInGlobalMemoryWould() {
    Tensor x = longBatch();
    long columns = Gpu.allColumns(x);
    // Two FFTs of 20 stages each read and write 2²⁰ complex floats.
    long radixTwo = columns * 2 * 20 * 2 * (8L << 20);
    await();
    List<Work> work =
        StandIns.workOf(
            () -> {
              device.cosineTransform(x, 0);
              await();
            });
    assertThat(work.stream().mapToLong(Work::bytes).sum()).isBetween(2 * LONG_BYTES, radixTwo / 4);
  }

  @Test
  void everyKernelThatSweepsTheSamplesHasFourHundredBlocks() {
    Tensor x = longBatch();
    Tensor spectrum = noise(1, LONG.samples(), LONG.variables());
    Tensor directions = noise(LONG.batch(), 64, 64);
    Tensor update = noise(LONG.batch(), 64, 64);
    Pass pass = scope.own(device.pass(LONG.batch(), LONG.samples(), 64));
    double[] values = new double[LONG.batch() * 64];
    // The tables of a length are built once.
    device.cosineTransform(spectrum, 0);
    await();
    Runnable resample =
        () -> {
          device.fillGaussian(x, 0, new long[LONG.batch()]);
          device.fillSurrogates(spectrum, x, 0, new long[LONG.batch()]);
          device.whiten(x);
          for (Contrast contrast : CONTRASTS.values()) {
            ((Step) pass).take(contrast, x, directions, update, values, null);
          }
        };
    Map<String, LongSummaryStatistics> heavy =
        StandIns.workOf(resample).stream()
            .filter(work -> work.bytes() > LONG_BYTES / 20)
            .collect(Collectors.groupingBy(Work::name, Collectors.summarizingLong(Work::blocks)));
    assertThat(heavy)
        .containsKeys(
            "cosine_stages",
            "strided_product",
            "listed_product",
            "bin_columns",
            "score_splines",
            "sum_powers")
        .allSatisfy(
            (name, blocks) -> assertThat(blocks.getMin()).as(name).isGreaterThanOrEqualTo(400));
  }
}
