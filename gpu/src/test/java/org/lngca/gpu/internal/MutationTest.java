package org.lngca.gpu.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.lngca.BackendException;
import org.lngca.Precision;
import org.lngca.internal.backend.Backends;
import org.lngca.internal.conformance.ConformanceCase;
import org.lngca.internal.conformance.ConformanceSuite;
import org.lngca.spi.Device;

/** The conformance cases must notice when the stand-ins make the backend's code go wrong. */
@ExtendWith(StandIns.class)
@Tag("slow")
class MutationTest {
  /** Every kernel that has a barrier gets several warps. */
  private static final List<ConformanceCase> CASES = ConformanceSuite.cases(1, 523, 25);

  private static final Path SOURCES = Path.of("src/main/resources/org/lngca/gpu/internal");
  private static final Pattern ATOMIC = Pattern.compile("atomicAdd\\(&(.+), (.+)\\);");

  /** Stops at the first case that fails. */
  private static boolean conforms(List<ConformanceCase> cases, Supplier<Device> opening) {
    try (Device device = opening.get();
        Device oracle = Backends.load("java").open(Precision.DOUBLE, StandIns.WORKERS).get(0)) {
      return cases.stream().allMatch(each -> each.check(device, each.run(oracle)).isEmpty());
    } catch (BackendException e) {
      // A kernel's fault fails the closing of the device too.
      return false;
    }
  }

  private static boolean conforms(List<ConformanceCase> cases) {
    return conforms(cases, () -> StandIns.open(Precision.SINGLE));
  }

  static IntStream atomics() throws IOException {
    String source = Files.readString(SOURCES.resolve("spline_samples.cu"));
    return ATOMIC.matcher(source).results().mapToInt(MatchResult::start);
  }

  /** It changes the source. One atomic is among a block's threads, and one among the blocks. */
  @ParameterizedTest
  @MethodSource("atomics")
  void anAtomicThatBecomesAPlainIncrementIsNoticed(int at) throws IOException {
    String source = Files.readString(SOURCES.resolve("spline_samples.cu"));
    String plain =
        source.substring(0, at)
            + ATOMIC
                .matcher(source.substring(at))
                .replaceFirst("$1 += $2;")
                .replace("] += 1;", "]++;");
    String all =
        Files.readString(SOURCES.resolve("kernels.cu"))
            .replace("#include \"spline_samples.cu\"", plain);
    byte[] image = KernelCompiler.compile(all, "sm_80", "-DREAL=float");
    List<ConformanceCase> twoSlices =
        ConformanceSuite.cases(1, 8209, 1).stream()
            .filter(each -> each.name().startsWith("GPois ("))
            .toList();
    StandIns.set("watchRaces", 1);
    assertThat(conforms(twoSlices)).isTrue();
    Gpu gpu = Gpu.open(Card.find("0"), Precision.SINGLE, image);
    assertThat(conforms(twoSlices, () -> new CudaDevice(gpu, StandIns.WORKERS))).isFalse();
    assertThat(StandIns.takeBreaches()).startsWith("bin_columns: a race");
  }

  static IntStream barriers() throws IOException {
    int count = 0;
    try (Stream<Path> sources = Files.list(SOURCES)) {
      for (Path source : sources.toList()) {
        count += Files.readString(source).split("__syncthreads\\(\\)", -1).length - 1;
      }
    }
    return IntStream.rangeClosed(1, count);
  }

  @Test
  void theCasesPassUnchanged() {
    assertThat(conforms(CASES)).isTrue();
  }

  @ParameterizedTest
  @MethodSource("barriers")
  void eachSkippedBarrierIsNoticed(int barrier) {
    StandIns.set("skipBarrier", barrier);
    StandIns.set("watchRaces", 1);
    assertThat(conforms(CASES)).isFalse();
    StandIns.takeBreaches();
  }

  /** The matrices are square, so that no check of a leading dimension gives the swap away. */
  @Test
  void aSwappedTransposeIsNoticed() {
    List<ConformanceCase> polar =
        CASES.stream().filter(each -> each.name().startsWith("polar factor (")).toList();
    // The first product is XᵀX, and the second multiplies X by a polynomial in that.
    StandIns.set("swapTranspose", 2);
    assertThat(conforms(polar)).isFalse();
    assertThat(StandIns.takeBreaches()).isEmpty();
  }

  @Test
  void aDroppedFreeIsNoticed() {
    StandIns.set("dropFree", 1);
    assertThat(conforms(CASES.subList(0, 1))).isTrue();
    assertThat(StandIns.get("liveAllocations")).isOne();
    StandIns.restart();
  }
}
