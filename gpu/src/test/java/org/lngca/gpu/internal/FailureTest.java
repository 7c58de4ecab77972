package org.lngca.gpu.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lngca.BackendException;
import org.lngca.Lngca;
import org.lngca.Precision;
import org.lngca.internal.backend.Backends;
import org.lngca.internal.tensor.Scope;
import org.lngca.spi.Device;
import org.lngca.spi.Tensor;

/** Injected failures. {@link StandIns} checks after each test that nothing has leaked. */
@ExtendWith(StandIns.class)
@Tag("slow")
class FailureTest {
  private static final long TIGHT_MEMORY = 400_000;

  private static void assertSameInSmallerBatches(Runnable hardship) {
    double[] expected = Mixture.resampled(Mixture.QUICK);
    assertThat(StandIns.get("largestBatch")).isEqualTo(24);
    StandIns.set("largestBatch", 0);
    hardship.run();
    assertThat(Mixture.resampled(Mixture.QUICK)).containsExactly(expected);
  }

  @Test
  void theBatchIsChosenToFitTheFreeMemory() {
    assertSameInSmallerBatches(() -> StandIns.set("memory", TIGHT_MEMORY));
    assertThat(StandIns.get("largestBatch")).isBetween(2L, 12L);
    assertThat(StandIns.get("refusals")).isZero();
  }

  @Test
  void theBatchShrinksWhenMemoryRunsOut() {
    assertSameInSmallerBatches(
        () -> {
          StandIns.set("memory", TIGHT_MEMORY);
          StandIns.set("surplus", 1L << 30);
        });
    assertThat(StandIns.get("largestBatch")).isBetween(2L, 12L);
    assertThat(StandIns.get("refusals")).isPositive();
  }

  @ParameterizedTest
  @CsvSource({"starveLaunch,launches", "starveProduct,products"})
  void aBatchThatRunsOutOfMemoryHalfwayIsRedone(String fault, String counter) {
    assertSameInSmallerBatches(() -> StandIns.set(fault, StandIns.get(counter) - 20));
    assertThat(StandIns.get(fault)).isZero();
  }

  @Test
  void tooLittleMemoryForOneFitIsAClearError() {
    StandIns.set("memory", 30_000);
    assertThatThrownBy(() -> Mixture.resampled(Mixture.QUICK))
        .isInstanceOf(BackendException.class)
        .hasMessageStartingWith("there is not enough memory for one fit")
        .hasMessageContaining("CUDA_ERROR_OUT_OF_MEMORY");
  }

  private static void assertFailsNearItsEnd(Lngca lngca, String fault, String codes) {
    StandIns.set(fault, StandIns.get("launches") - 20);
    assertThatThrownBy(() -> Mixture.resampled(lngca))
        .isInstanceOf(BackendException.class)
        .hasMessageMatching("CUDA failed while [a-z_ ]+ on device \\d \\((" + codes + ")\\)");
    StandIns.assertClean();
  }

  @Test
  void aRefusedLaunchIsAClearErrorAndTheNextRunWorks() {
    double[] expected = Mixture.resampled(Mixture.QUICK);
    assertFailsNearItsEnd(Mixture.QUICK, "refuseLaunch", "CUDA_ERROR_LAUNCH_OUT_OF_RESOURCES");
    assertThat(Mixture.resampled(Mixture.QUICK)).containsExactly(expected);
  }

  @Test
  void aKernelsFaultEndsThatCardForTheProcessButNoOther() {
    double[] expected = Mixture.resampled(Mixture.QUICK);
    assertFailsNearItsEnd(Mixture.QUICK, "faultLaunch", "CUDA_ERROR_LAUNCH_FAILED");
    for (String backend : List.of("cuda", "cuda:1,0")) {
      assertThatThrownBy(() -> Backends.load(backend))
          .isInstanceOf(BackendException.class)
          .hasMessage(
              "CUDA device 0 has failed (CUDA_ERROR_LAUNCH_FAILED), and only a new process can use"
                  + " it again");
    }
    assertThat(Mixture.resampled(Mixture.QUICK.withBackend("cuda:1"))).containsExactly(expected);
  }

  @Test
  void aFaultOnOneOfTwoCardsEndsTheRunAndFreesBoth() {
    Lngca both = Mixture.QUICK.withBackend("cuda:0,1");
    Mixture.resampled(both);
    StandIns.set("launches", StandIns.get("launches") / 2);
    assertFailsNearItsEnd(both, "faultLaunch", "CUDA_ERROR_LAUNCH_FAILED");
  }

  @Test
  void oneContextServesEveryFit() {
    for (int fit = 0; fit < 3; fit++) {
      Mixture.QUICK.withComponents(1).withStarts(1).fit(Mixture.DATA);
    }
    assertThat(StandIns.get("contextsBuilt")).isOne();
  }

  /** Fails each call of a short run in turn, from finding two devices to releasing them. */
  @Test
  void noReturnCodeIsIgnored() {
    int call = 0;
    while (true) {
      StandIns.restart();
      StandIns.set("failCall", ++call);
      Throwable thrown = catchThrowable(FailureTest::touchEveryKindOfCall);
      if (StandIns.get("failCall") > 0) {
        assertThat(thrown).isNull();
        break;
      }
      assertThat(thrown).as("call %d", call).isInstanceOf(BackendException.class);
      StandIns.assertClean();
    }
    assertThat(call).isGreaterThan(50);
  }

  private static void touchEveryKindOfCall() {
    try (Scope scope = new Scope()) {
      List<Device> devices = Backends.load("cuda:0,1").open(Precision.SINGLE, StandIns.WORKERS);
      devices.forEach(scope::own);
      Device device = devices.get(1);
      Tensor x = scope.own(device.allocate(1, 9, 2));
      device.fillGaussian(x, 0, new long[1]);
      device.cosineTransform(x, 0);
      device.whiten(x);
      device.batchLimit(9, 2);
      x.read(0);
    }
  }

  @Test
  void cancellationFreesEverything() {
    Lngca lngca = Mixture.QUICK.withCancellation(() -> StandIns.get("largestBatch") > 1);
    assertThatThrownBy(() -> Mixture.resampled(lngca.withBackend("cuda:0,1")))
        .isInstanceOf(CancellationException.class);
    assertThat(StandIns.get("allocations")).isPositive();
  }

  @Test
  void aCompilerErrorIsQuoted() {
    assertThatThrownBy(() -> KernelCompiler.compile("int x = missing;", "sm_80", "-DREAL=float"))
        .isInstanceOf(BackendException.class)
        .hasMessageContainingAll("missing", "NVRTC_ERROR_COMPILATION");
  }
}
