package org.lngca.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lngca.BackendException;

class GpuAddressesTest {
  private static final String LISTING = "0, GPU-aa-1\r\n1, GPU-bb-2\r\n2, GPU-cc-3\r\n";

  @ParameterizedTest
  @CsvSource({
    "true,,1,GPU-bb-2",
    "true,'2,1',2,GPU-cc-3",
    "true,,MIG-dd-4,MIG-dd-4",
    "false,,GPU-bb-2,GPU-bb-2",
    "false,,1,1",
    "false,'3, 2',2,1"
  })
  void anAddressBecomesACard(boolean listed, String visible, String address, String card) {
    assertThat(GpuAddresses.of(listed ? LISTING : "", visible).card(address)).isEqualTo(card);
  }

  @ParameterizedTest
  @CsvSource({"true,,7,discovery script", "false,,gpu0,discovery script", "false,'0,1',2,hides"})
  void aWrongAddressIsTheMachinesFaultAndNotTheInputs(
      boolean listed, String visible, String address, String reason) {
    assertThatThrownBy(() -> GpuAddresses.of(listed ? LISTING : "", visible).card(address))
        .isInstanceOf(BackendException.class)
        .hasMessageContaining(reason);
  }

  @ParameterizedTest
  @ValueSource(strings = {"0; GPU-aa-1", "0, [N/A]", "No devices were found"})
  void aListThatIsNotUnderstoodIsNotTakenForAMissingNvidiaSmi(String listing) {
    assertThatThrownBy(() -> GpuAddresses.of(listing + "\n", null))
        .isInstanceOf(BackendException.class)
        .hasMessageEndingWith(listing);
  }
}
