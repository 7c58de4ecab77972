package org.lngca.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lngca.InvalidInputException;
import org.lngca.inspect.internal.scalp.Place;
import org.lngca.inspect.internal.scalp.TenTen;
import org.lngca.io.ChannelInfo.Position;
import org.lngca.io.internal.JsonObject;

class CapFilesTest {
  @TempDir Path folder;

  private static double degrees(Position at, double... other) {
    return new Place(at.x(), at.y(), at.z()).degreesFrom(new Place(other[0], other[1], other[2]));
  }

  private Locations read(String name, String text) throws IOException {
    return Locations.read(Files.writeString(folder.resolve(name), text.replace("/n", "\n")));
  }

  /** MNE cuts the angles of its theta and phi files to whole degrees. */
  @Test
  @Tag("slow")
  void everyMontageOfMneReadsAsThere() throws Exception {
    Scripts.python(folder, "write_montages.py");
    List<JsonObject> montages =
        JsonObject.parse(Files.readString(folder.resolve("montages.json"))).objects("montages");
    assertThat(montages).hasSizeGreaterThan(20);
    for (JsonObject montage : montages) {
      List<Optional<Position>> found =
          Locations.read(Path.of(montage.text("file"))).of(montage.texts("names"));
      List<double[]> places = montage.rows("places");
      for (int j = 0; j < found.size(); j++) {
        assertThat(degrees(found.get(j).orElseThrow(), places.get(j)))
            .as(montage.text("file"))
            .isLessThan(1.5);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Name\tRadius\tTheta\tPhi/nFp1\t1\t-90\t-72/nEOG\t0\t0\t0",
        "Our cap, 2024/n/nPhi;Site;Theta/n[deg];;[deg]/n-72,0;Fp1;-90/n;EOG;/n;;",
        "Number  Label  z (mm)  y (mm)  x (mm)/n1  Fp1  0  95.1  -30.9/n2  EOG",
        "\"x\" \"y\" \"z\"/n\"Fp1\" -0.309 0.951 0",
        "name,x,y,z/n,mm,mm,mm/nEOG,,,/nFp1,-30.9,95.1,0",
        "name\tx\ty\tz/nFp1\t\t-30.9\t95.1\t0",
        "Cap of lab 3/nFp1 -30.9 95.1 0",
        "// MatLab Sphere/n// Label Theta Phi Radius X Y Z off sphere surface/n Fp1 108 0 1 -0.309"
            + " 0.951 0 0",
        "# ASA/nUnitPosition\tmm/nNumberPositions=\t1/nPositions/n-30.9 95.1 0/nLabels/nFp1",
        "NumberPositions= 1/nPositions/nFp1 :\t-30.9\t95.1\t0/nLabels/nFp1/nNumberHeadShapePoints="
            + " 0",
        "<?xml"
            + " version='1.0'?><Electrodes><Electrode><Name>Fp1</Name><Theta>-90</Theta><Phi>-72</Phi><Radius>1</Radius></Electrode></Electrodes>"
      })
  void fp1LiesInFrontOnTheLeft(String text) throws IOException {
    List<Optional<Position>> found = read("cap.txt", text).of(List.of("Fp1", "EOG"));
    assertThat(degrees(found.get(0).orElseThrow(), -0.309, 0.951, 0)).isLessThan(0.1);
    assertThat(found.get(1)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Name Azimuth Elevation Radius/nFp1 108 0 1|need a header",
        "Name Theta Phi/nFp1 108 0/nCz 0 90/nT7 180 0/nT8 0 0/nOz -90 0|no cap that fits",
        "Name Theta Phi/nA1 1.57 0.3/nA2 0 0/nA3 -1.57 0/nA4 0.7 1.5|no cap that fits",
        "name x y z/nCz 0 0 1/nFz 0 0.7|line 3 is not",
        "NumberPositions= 2/nPositions/n0 0 1/n0 1 0/nLabels/nCz|2 positions, but 1 labels",
        "<Electrodes><Electrode><Name>Cz</Name>|truncated or damaged"
      })
  void whatWouldBeMisreadIsRefused(String text, String cause) {
    assertThatThrownBy(() -> read("cap.txt", text))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("cap.txt", cause);
  }

  @Property(tries = 30, seed = "33")
  void namesOrLandmarksUndoAnyTurnOrMirror(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    boolean named = random.nextBoolean();
    List<String> places = List.of("Fp1", "F8", "Cz", "P3", "O2", "Nz", "T9", "T10");
    List<String> names =
        named ? places : List.of("E1", "E2", "E3", "E4", "E5", "NAS", "LPA", "RPA");
    boolean swapped = random.nextBoolean();
    int[] signs = random.ints(2, 0, 2).map(bit -> 2 * bit - 1).toArray();
    StringBuilder text = new StringBuilder();
    for (int j = 0; j < names.size(); j++) {
      Place at = TenTen.of(places.get(j)).orElseThrow();
      text.append(
          names.get(j)
              + " "
              + signs[0] * (swapped ? at.y() : at.x())
              + " "
              + signs[1] * (swapped ? at.x() : at.y())
              + " "
              + at.z()
              + "\n");
    }
    Path file = Files.writeString(Files.createTempFile("lngca", ".sfp"), text);
    try {
      Place first = TenTen.of("Fp1").orElseThrow();
      assertThat(Locations.read(file).of(names).get(0))
          .contains(new Position(first.x(), first.y(), first.z()));
    } finally {
      Files.delete(file);
    }
  }
}
