package org.lngca.spi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.lngca.BackendException;
import org.lngca.Precision;
import org.lngca.internal.conformance.ConformanceSuite;
import org.lngca.internal.linalg.Matrices;
import org.lngca.internal.parallel.Workers;
import org.lngca.spi.conformance.Conformance;

/** A device with only what it must implement, and a tool that calls the operations. */
class DefaultsTest {
  private static final Device JAVA =
      BackendProvider.named("java").load().open(Precision.DOUBLE, HostThreads.one()).get(0);

  private record BareTensor(Tensor inner, int batch, int rows, int columns) implements Tensor {
    @Override
    public void writeRows(int entry, int firstRow, int count, double[] block) {
      inner.writeRows(entry, firstRow, count, block);
    }

    @Override
    public void read(int entry, double[] values) {
      inner.read(entry, values);
    }
  }

  /** Its moments are off by a factor. */
  private record Bare(HostThreads hostThreads, double factor) implements Device {
    private static Tensor inner(Tensor tensor) {
      return ((BareTensor) tensor).inner();
    }

    @Override
    public Precision precision() {
      return Precision.DOUBLE;
    }

    @Override
    public Tensor allocate(int batch, int rows, int columns) {
      return new BareTensor(JAVA.allocate(batch, rows, columns), batch, rows, columns);
    }

    @Override
    public void multiply(Tensor a, Tensor b, Tensor c) {
      JAVA.multiply(inner(a), inner(b), inner(c));
    }

    @Override
    public void multiplyTransposed(double scale, Tensor a, Tensor b, Tensor c) {
      JAVA.multiplyTransposed(scale, inner(a), inner(b), inner(c));
    }

    @Override
    public void moments(Tensor x, double[] moments) {
      JAVA.moments(inner(x), moments);
      Matrices.scale(moments, factor);
    }

    @Override
    public void orthogonalize(Tensor m) {
      JAVA.orthogonalize(inner(m));
    }
  }

  @Property(tries = 15, seed = "1")
  void theDefaultsConformAtAnyShape(
      @ForAll @IntRange(min = 1, max = 3) int batch,
      @ForAll @IntRange(min = 60, max = 300) int samples,
      @ForAll @IntRange(min = 1, max = 9) int variables,
      @ForAll @IntRange(min = 1, max = 3) int threads) {
    try (Workers workers = new Workers(threads)) {
      ConformanceSuite.cases(batch, samples, variables)
          .forEach(each -> assertThat(each.check(new Bare(workers, 1), each.run(JAVA))).isEmpty());
    }
  }

  @Test
  void theSuiteNamesWhatIsWrong() {
    Backend wrong =
        new Backend() {
          @Override
          public String name() {
            return "wrong";
          }

          @Override
          public String description() {
            return "";
          }

          @Override
          public List<Device> open(Precision precision, HostThreads threads) {
            return List.of(new Bare(threads, 1.001));
          }
        };
    assertThat(Conformance.quickFailures(wrong, Precision.DOUBLE))
        .extracting(failure -> failure.replaceFirst(" \\(.*", ""))
        .containsExactly("first four moments", "moments", "moments pass", "step");
  }

  @Test
  void aToolCallsTheOperations() {
    Backend backend = BackendProvider.named("cpu").load();
    try (Device device = backend.open(Precision.SINGLE, HostThreads.one()).get(0);
        Tensor x = device.allocate(1, 4, 1)) {
      x.write(0, new double[] {1, 1, 1, 5});
      device.whiten(x);
      double[] moments = new double[4];
      device.moments(x, moments);
      assertThat(moments)
          .containsExactly(new double[] {0, 1, 2 / Math.sqrt(3), 7.0 / 3}, within(1e-5));
    }
  }

  @Test
  void ourOwnBackendsAreOrdinaryServices() {
    assertThat(BackendProvider.all())
        .extracting(BackendProvider::name)
        .containsExactly("cpu", "nd4j", "java");
    assertThatThrownBy(() -> BackendProvider.named("tpu"))
        .isInstanceOf(BackendException.class)
        .hasMessageContaining("tpu");
  }
}
