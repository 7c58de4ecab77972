package org.lngca.inspect.internal.scalp;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MontageTest {
  /** Inclinations and azimuths, in degrees, of BioSemi's published table for its 64-channel cap. */
  @ParameterizedTest
  @CsvSource({
    "Cz,0,0",
    "Fpz,92,90",
    "EEG Fp1-Ref,-92,-72",
    "F3,-60,-51",
    "c4..,46,0",
    "T3,-92,0",
    "PO4,74,-65",
    "P9,-115,36",
    "FC5,-72,-21",
    "Oz,92,-90"
  })
  void namedPlacesAreThoseOfACap(String name, double inclination, double azimuth) {
    Place at = TenTen.of(name).orElseThrow();
    double across = Math.sin(Math.toRadians(inclination));
    double cosine =
        across
                * (at.x() * Math.cos(Math.toRadians(azimuth))
                    + at.y() * Math.sin(Math.toRadians(azimuth)))
            + at.z() * Math.cos(Math.toRadians(inclination));
    assertThat(cosine).isBetween(Math.cos(Math.toRadians(4)), 1 + 1e-12);
  }

  @Test
  void biosemisLabelsAreNotTakenForTenTenNames() {
    List<String> names =
        IntStream.range(0, 128).mapToObj(j -> (char) ('A' + j / 16) + "" + (j % 16 + 1)).toList();
    assertThat(Montage.of(names, List.of())).isEmpty();
  }
}
