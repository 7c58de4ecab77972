package org.lngca.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lngca.InvalidInputException;
import org.lngca.io.ChannelInfo.Position;

class LocationsTest {
  private static final Optional<Position> FIRST = Optional.of(new Position(1.5, 2, -3));

  @TempDir Path folder;

  private Locations read(String name, String text) throws IOException {
    return Locations.read(Files.writeString(folder.resolve(name), text));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Cz 1.5 2 -3\n",
        "\uFEFFname\tx\ty\tz\ttype\r\nCZ\t1.5\t2\t-3\tcup\r\nPz\tn/a\tn/a\tn/a\tcup\r\n",
        "# measured\n\n\"Cz\",1.5,2,-3\n,,,\n",
        "label, x, y, z\nCz, 1.5, 2, -3",
        "Cz;1,5;2;-3;",
        "Cz  1,5  2,0  -3,0"
      })
  void readsRowsOfCoordinatesAsTheyAreSaved(String text) throws IOException {
    assertThat(read("a.txt", text).of(List.of("Pz", "cz")))
        .containsExactly(Optional.empty(), FIRST);
  }

  @Test
  void eeglabsAngleRunsClockwiseFromTheNose() throws IOException {
    List<Optional<Position>> found =
        read("a.locs", "1 0 0.25 Fz..\n2\t 90\t 0.5\t  T8\n").of(List.of("Fz", "V2"));
    assertThat(found.get(0).orElseThrow().y()).isCloseTo(Math.sqrt(0.5), within(1e-12));
    assertThat(found.get(1).orElseThrow().x()).isCloseTo(1, within(1e-12));
  }

  @Test
  void namesTheLineOrTheChannelsAtFault() {
    assertThatThrownBy(() -> read("a.sfp", "Cz 0 0 1\nPz 0 one 1\n"))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("line 2 is not a name, x, y and z");
    assertThatThrownBy(() -> read("a.sfp", "Cz 0 0 1\n").of(List.of("A1", "A2")))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("none of the channels A1, A2");
  }

  @ParameterizedTest
  @CsvSource({"UTF-8,NFC", "UTF-8,NFD", "UTF-16,NFC", "x-UTF-16LE-BOM,NFC", "windows-1252,NFC"})
  void matchesAccentedNamesAsTheyAreSaved(String charset, Normalizer.Form form) throws IOException {
    String text = Normalizer.normalize("Größe 1 2 3\n", form);
    Path file = Files.write(folder.resolve("a.sfp"), text.getBytes(charset));
    assertThat(Locations.read(file).of(List.of("Größe")))
        .containsExactly(Optional.of(new ChannelInfo.Position(1, 2, 3)));
  }

  @Property(tries = 20, seed = "15")
  void readsBackAnyCed(@ForAll long seed) throws IOException {
    double[] at = new Random(seed).doubles(3, -90, 90).toArray();
    Path file = Files.createTempFile("lngca", ".ced");
    try {
      Files.writeString(
          file,
          "Number\tlabels\ttheta\tradius\tX\tY\tZ\ttype\t\r\n1\tNasion\t0\t0.6\t9\t0\t0\tFID\t\r\n"
              + ("2\tA 1\t\t\t" + at[1] + "\t" + -at[0] + "\t" + at[2] + "\t\t\r\n")
              + "3\tEOG\t\t\t\t\t\t\t\r\n4\tCz\t0\t0\t\t\t\tEEG\t\r\n");
      assertThat(Locations.read(file).of(List.of("a 1", "EOG", "Cz", "V1")))
          .containsExactly(
              Optional.of(new ChannelInfo.Position(at[0], at[1], at[2])),
              Optional.empty(),
              Optional.of(new ChannelInfo.Position(0, 0, 1)),
              Optional.of(new ChannelInfo.Position(at[0], at[1], at[2])));
    } finally {
      Files.delete(file);
    }
  }
}
