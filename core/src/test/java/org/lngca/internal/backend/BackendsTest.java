package org.lngca.internal.backend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lngca.BackendException;
import org.lngca.InvalidInputException;
import org.lngca.Lngca;
import org.lngca.spi.BackendProvider;

/** Names and sizes. The modules gpu and batch test the choice among cards. */
class BackendsTest {
  @ParameterizedTest
  @CsvSource({"cuda:01,cuda:1", "'auto:0,2','auto:0,2'", "cuda:MIG-GPU-8a/1/0,cuda:MIG-GPU-8a/1/0"})
  void aNameHasOneSpelling(String given, String spelt) {
    assertThat(BackendName.of(given)).hasToString(spelt);
  }

  @ParameterizedTest
  @CsvSource({
    "cpu:0,has no devices",
    "tpu:0,unknown backend 'tpu'",
    "'cuda:1,01',twice",
    "auto:,give device numbers"
  })
  void aNameThatNoMachineCouldServeIsRefused(String name, String reason) {
    assertThatThrownBy(() -> BackendName.of(name))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(reason);
  }

  @Test
  void ourBackendsOutliveTheLossOfTheirListOfServices() {
    assertThat(Providers.completed(List.of()))
        .extracting(BackendProvider::name)
        .containsExactly("cuda", "cpu", "nd4j", "java");
  }

  @Test
  void withoutItsModuleCudaIsKnownButDoesNotLoad() {
    Lngca.withDefaults().withBackend("cuda:1");
    assertThatThrownBy(() -> Backends.load("cuda"))
        .isInstanceOf(BackendException.class)
        .hasMessageContaining("lngca-gpu");
  }

  @ParameterizedTest
  @CsvSource({
    "1024,125,true,true",
    "30504,30,true,true",
    "300000,64,false,true",
    "30504,30,false,false",
    "5000,10,true,false"
  })
  void onlyJobsOfSomeSecondsAreLarge(int samples, int dimensions, boolean counting, boolean large) {
    assertThat(AutoChoice.isLarge(samples, dimensions, counting)).isEqualTo(large);
  }
}
