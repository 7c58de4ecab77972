package org.lngca.gpu.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lngca.BackendException;
import org.lngca.InvalidInputException;
import org.lngca.Lngca;
import org.lngca.Precision;
import org.lngca.ProgressListener;
import org.lngca.internal.backend.Backends;
import org.lngca.internal.backend.Checkup;
import org.lngca.internal.conformance.ConformanceCase;
import org.lngca.internal.conformance.ConformanceSuite;
import org.lngca.spi.Device;
import org.lngca.spi.Tensor;

/** How the backend is chosen, refused and confirmed. */
@ExtendWith(StandIns.class)
@Tag("slow")
class ChoiceTest {
  private static final Lngca FIT = Lngca.withDefaults().withComponents(2).withStarts(1);
  private static final List<Checkup.Workload> SMALL = List.of(new Checkup.Workload(3, 100, 3, 2));

  private final List<String> lines = new ArrayList<>();

  private final ProgressListener listener =
      new ProgressListener() {
        @Override
        public void onProgress(String stage, int done, int total) {}

        @Override
        public void onNote(String note) {
          lines.add(note);
        }
      };

  private String chosen(String name) {
    return Backends.choose(name, Precision.SINGLE, true, lines::add, w -> lines.add(w.text()))
        .name();
  }

  @Test
  void autoTakesAGpuThatPassesAndChecksItOnce() {
    assertThat(StandIns.count("launches", () -> assertThat(chosen("auto")).isEqualTo("cuda")))
        .isPositive();
    assertThat(StandIns.count("launches", () -> assertThat(chosen("auto")).isEqualTo("cuda")))
        .isZero();
    assertThat(lines).isEmpty();
  }

  @Test
  void autoLeavesASmallJobToTheCpuWithoutTouchingACard() {
    assertThat(FIT.withProgress(listener).fit(Mixture.DATA).backend()).isEqualTo("cpu");
    assertThat(lines)
        .containsExactly("using the CPU, because the job is too small to gain from a GPU");
    assertThat(StandIns.get("contextsBuilt")).isZero();
  }

  @Test
  void autoStartsAgainOnTheCpuIfItsCardFaults() {
    double[] onCpu = Mixture.AUTO.withBackend("cpu").test(Mixture.WIDE, 1).resampledStatistics();
    assertThat(chosen("auto:0")).isEqualTo("cuda:0");
    StandIns.set("faultLaunch", 10);
    Lngca lngca = Mixture.AUTO.withBackend("auto:0").withProgress(listener);
    assertThat(lngca.test(Mixture.WIDE, 1).resampledStatistics()).containsExactly(onCpu);
    assertThat(lines)
        .singleElement()
        .asString()
        .startsWith("starting again on the CPU, because CUDA failed");
    assertThat(chosen("auto:0")).isEqualTo("cpu");
    assertThat(chosen("auto")).isEqualTo("cuda:1");
  }

  @ParameterizedTest
  @CsvSource({"1,auto,cuda:1,0", "2,'auto:0,1',cuda:0,1"})
  void everyCardIsChecked(int wrong, String asked, String sound, int unsound) {
    StandIns.set("wrongProducts", wrong);
    assertThat(chosen(asked)).isEqualTo(sound);
    assertThat(lines)
        .singleElement()
        .asString()
        .startsWith("using only " + sound + ", because GPU " + unsound + " failed its self-check");
  }

  @ParameterizedTest
  @CsvSource({
    "wrongProducts,1,GPU 0 failed its self-check: variances",
    "driverVersion,11080,the NVIDIA driver is older than CUDA 12",
    "devices,0,the NVIDIA driver sees no CUDA device",
    "capability,35,CUDA 12 does not support sm_35",
    "memory,1000,CUDA failed while allocating",
    "faultLaunch,1,CUDA failed while"
  })
  void autoSaysInOneNoteWhyItUsesTheCpu(String setting, long value, String reason) {
    StandIns.set("devices", 1);
    StandIns.set(setting, value);
    assertThat(chosen("auto")).isEqualTo("cpu");
    assertThat(lines)
        .singleElement()
        .asString()
        .startsWith("using the CPU, because " + reason)
        .hasLineCount(1);
  }

  @Test
  void aCardIsFoundByItsUuid() {
    String uuid = Card.find("1").uuid();
    assertThat(uuid).matches("GPU-c1000000(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");
    assertThat(chosen("cuda:" + uuid)).isEqualTo("cuda:1");
    assertThat(chosen("auto:GPU-C1")).isEqualTo("cuda:1");
    assertThat(Card.find("MIG-1234", "MIG-99,MIG-1234").ordinal()).isOne();
    assertThatThrownBy(() -> chosen("cuda:GPU-c")).hasMessageContaining("several");
    assertThatThrownBy(() -> chosen("cuda:MIG-1234"))
        .isInstanceOf(BackendException.class)
        .hasMessageContainingAll("no CUDA device MIG-1234", "CUDA_VISIBLE_DEVICES");
  }

  @ParameterizedTest
  @CsvSource({"100,6,true", "100,8,false", "90,6,false"})
  void aFailureOfACublasThatIsOlderThanTheCardSaysSo(int capability, int version, boolean says) {
    StandIns.set("capability", capability);
    StandIns.set("blasVersion", version);
    try (Device device = StandIns.open(Precision.SINGLE);
        Tensor a = device.allocate(1, 2, 2);
        Tensor c = device.allocate(1, 2, 2)) {
      StandIns.set("failCall", 1);
      String message = catchThrowable(() -> device.multiply(a, a, c)).getMessage();
      assertThat(message.contains("needs cuBLAS 12.8 or later, not 12.6"))
          .as(message)
          .isEqualTo(says);
    }
  }

  @ParameterizedTest
  @CsvSource({"0,cuda,sees no CUDA device", "2,'cuda:0,2',there is no CUDA device 2"})
  void aNamedDeviceNeverFallsBack(int devices, String backend, String message) {
    StandIns.set("devices", devices);
    assertThatThrownBy(() -> FIT.withBackend(backend).fit(Mixture.DATA))
        .isInstanceOf(BackendException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"cuda:", "cuda:-1", "cuda:0,", "cuda:one", "cuda:1,1", "cuda:99999999999"})
  void aMalformedListOfDevicesIsRefused(String backend) {
    assertThatThrownBy(() -> FIT.withBackend(backend))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(backend);
  }

  @ParameterizedTest
  @CsvSource({"75,cubinLoads", "88,cubinLoads", "120,ptxLoads"})
  void onlyACardThatNvrtcDoesNotKnowGetsPtx(int capability, String loads) {
    StandIns.set("capability", capability);
    StandIns.open(Precision.SINGLE).close();
    assertThat(StandIns.get(loads)).isOne();
  }

  @Test
  void theCheckupNeverTimesASimulation() {
    Checkup.run(Backends.load("cuda:0,1"), ConformanceSuite.cases(1, 67, 2), SMALL, lines::add);
    assertThat(lines).hasSize(3);
    assertThat(lines.subList(0, 2)).allMatch(line -> line.endsWith(" 0 failed"));
    assertThat(lines.get(2)).startsWith("No timing");
  }

  @Test
  void theCheckupTimesACardBesideTheCpu() {
    Card found = Card.find("0");
    Card renamed = new Card(0, found.handle(), "renamed", found.uuid(), found.capability());
    Checkup.run(new CudaBackend("cuda", List.of(renamed), ""), List.of(), SMALL, lines::add);
    assertThat(String.join("\n", lines))
        .containsPattern("\n  cpu +[\\d.]+ m?s .* runs.*\n  cuda +[\\d.]+ m?s .* the same bits$");
  }

  @Test
  void theCheckupNamesFailedCasesAndFails() {
    StandIns.set("wrongProducts", 1);
    List<ConformanceCase> product = ConformanceSuite.cases(1, 67, 2).subList(0, 1);
    assertThatThrownBy(() -> Checkup.run(Backends.load("cuda"), product, SMALL, lines::add))
        .isInstanceOf(BackendException.class)
        .hasMessage("cuda failed 2 conformance cases");
    assertThat(lines).anyMatch(line -> line.startsWith("  variances (batch 1"));
  }

  @ParameterizedTest
  @CsvSource({
    "libcuda.so.1: cannot open shared object file,no NVIDIA driver was found",
    "No resource found with name,JCuda has no libraries for",
    "java.lang.UnsatisfiedLinkError: bad ELF header,bad ELF header"
  })
  void aLibraryThatDoesNotLoadIsNamedInOneLine(String cause, String message) {
    Error failure = new NoClassDefFoundError("Could not initialize class");
    failure.initCause(new UnsatisfiedLinkError("Error while loading\n" + cause + "\n\tat there"));
    assertThat(CudaProvider.explain(failure)).contains(message).hasLineCount(1);
  }
}
