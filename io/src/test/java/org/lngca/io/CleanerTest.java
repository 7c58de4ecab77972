package org.lngca.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lngca.InvalidInputException;
import org.lngca.Message;
import org.lngca.internal.linalg.Matrices;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Char;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Struct;

/** What cleaning guards, keeps and says, on small files. */
class CleanerTest {
  private static final InputReader READER = InputReader.withDefaults();
  private static final double[][] ROWS = Format.TABLE.example(60, 3, 7);

  @TempDir Path folder;

  private double[][] read(InputReader reader, String name) {
    return reader.read(folder.resolve(name)).data().rows();
  }

  private void refuses(Cleaner cleaner, Path file, String out, String message) {
    String[] before = folder.toFile().list();
    assertThatThrownBy(() -> cleaner.clean(file, folder.resolve(out)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(message);
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder(before);
  }

  @Test
  void removingNothingReturnsRankDeficientDataExactly() throws IOException {
    double[][] rows = Matrices.copy(ROWS);
    Arrays.stream(rows).forEach(row -> row[2] = -row[0]);
    Path file = Format.EDF.write(folder, rows);
    Cleaner cleaner = Fits.cleaner(folder, READER.read(file));
    assertThat(cleaner.model().rank()).isEqualTo(2);
    assertThat(cleaner.clean(file, folder.resolve("out.edf"))).isEmpty();
    assertThat(folder.resolve("out.edf")).hasSameBinaryContentAs(file);
    for (String name : List.of("out.csv", "out.npy", "out.mat", "out.set", "out.bdf")) {
      cleaner.clean(file, folder.resolve(name));
      assertThat(read(READER, name)).as(name).isDeepEqualTo(rows);
    }
  }

  @Test
  void widensARangeRatherThanClip() throws IOException {
    double[][] rows = Matrices.copy(ROWS);
    // The header's range ends at 5000, and the signs keep every value at one of its ends.
    Arrays.stream(rows).forEach(row -> Arrays.setAll(row, j -> Math.copySign(5000, row[j])));
    Path file = Files.write(folder.resolve("in.edf"), RecordingBytes.edf(rows, 2, 0.5));
    Cleaner cleaner = Fits.cleaner(folder, READER.read(file)).removing(1);
    double[] expected = Matrices.flatten(cleaner.model().remove(rows, 1));
    assertThat(Arrays.stream(expected).map(Math::abs).max().orElseThrow()).isGreaterThan(5001);
    assertThat(cleaner.clean(file, folder.resolve("out.edf")))
        .map(Message::text)
        .singleElement()
        .asString()
        .contains("widened the range");
    assertThat(Matrices.flatten(read(READER, "out.edf"))).containsExactly(expected, within(0.25));
  }

  @Test
  void keepsTheGapsOfARecording() throws IOException {
    Path file =
        Files.write(
            folder.resolve("in.edf"),
            RecordingBytes.edf(
                ROWS, 2, 1, i -> BigDecimal.valueOf(i < 25 ? i : i + 900, 2).toPlainString()));
    Cleaner cleaner = Fits.cleaner(folder, READER.read(file)).removing(1);
    for (String name : List.of("out.edf", "out.bdf", "out.set")) {
      cleaner.clean(file, folder.resolve(name));
      assertThat(READER.read(folder.resolve(name)).data().segmentStarts())
          .as(name)
          .containsExactly(0, 25);
    }
  }

  @Test
  void movesAnAnnotationAfterAGapToItsSample() throws IOException {
    byte[] bytes =
        RecordingBytes.edf(
            ROWS,
            3,
            1,
            i ->
                BigDecimal.valueOf(i < 25 ? i : i + 900, 2)
                    + (i == 0 ? "\u0014\u0014\0+9.3\u0014go" : ""));
    Path file = Files.write(folder.resolve("in.bdf"), bytes);
    Path out = folder.resolve("out.set");
    Fits.cleaner(folder, READER.read(file)).clean(file, out);
    Struct events = Mat5.readFromFile(out.toFile()).getStruct("EEG").getStruct("event");
    assertThat(events.getNumElements()).isEqualTo(2);
    assertThat(events.<Char>get("type", 1).getString()).isEqualTo("go");
    assertThat(events.<Matrix>get("latency", 1).getDouble(0)).isCloseTo(31, within(1e-9));
  }

  @Test
  void carriesPositionsOnAUnitSphereOverAsMillimetres() throws IOException {
    Path file = Format.BRAINVISION.write(folder, ROWS);
    Files.writeString(
        file, Files.readString(file) + "[Coordinates]\nCh1=1,90,0\nCh2=1,90,90\nCh3=0,0,0\n");
    Fits.cleaner(folder, READER.read(file)).clean(file, folder.resolve("out.set"));
    List<ChannelInfo> channels = READER.read(folder.resolve("out.set")).channels();
    assertThat(channels.get(0).position().orElseThrow().x()).isCloseTo(85, within(1e-9));
    assertThat(channels.get(1).position().orElseThrow().y()).isCloseTo(85, within(1e-9));
    assertThat(channels.get(2).position()).isEmpty();
  }

  @Test
  void keepsChannelsInRows() throws IOException {
    InputReader turned = READER.withTranspose();
    String named =
        "a," + ArrayBytes.text(ArrayBytes.transposed(ROWS), ",").strip().replace("\n", "\nb,");
    for (Path file :
        List.of(
            Format.NPY.write(folder, ArrayBytes.transposed(ROWS)),
            Format.MAT7.write(folder, ArrayBytes.transposed(ROWS)),
            Files.writeString(folder.resolve("in.csv"), named))) {
      Cleaner cleaner = Fits.cleaner(folder, turned.read(file)).withReader(turned).removing(1);
      for (String name : List.of("out.csv", "out.npy", "out.mat")) {
        cleaner.clean(file, folder.resolve(name));
        assertThat(read(turned, name))
            .as("%s to %s", file, name)
            .isDeepEqualTo(cleaner.model().remove(ROWS, 1));
      }
    }
  }

  @Test
  void cleansOnlyARangeOfSamplesIfAsked() throws IOException {
    Path file = Format.NPY.write(folder, ROWS);
    Cleaner cleaner = Fits.cleaner(folder, READER.read(file)).removing(1);
    cleaner.withReader(READER.withSamples("11-20")).clean(file, folder.resolve("out.npy"));
    double[][] expected = ROWS.clone();
    System.arraycopy(cleaner.model().remove(ROWS, 1), 10, expected, 10, 10);
    assertThat(read(READER, "out.npy")).isDeepEqualTo(expected);
  }

  @Test
  void matchesByNameAndLeavesIncompleteSamples() throws IOException {
    Cleaner cleaner =
        Fits.cleaner(folder, READER.read(Format.TABLE.write(folder, ROWS))).removing(1);
    Path file = Files.writeString(folder.resolve("in.csv"), "E3,who,E2,E1\n30,x,20,10\n5,y,NA,7\n");
    assertThat(cleaner.clean(file, folder.resolve("out.csv")))
        .map(Message::text)
        .singleElement()
        .asString()
        .startsWith("left 1 of 2 samples uncleaned");
    double[] row = cleaner.model().remove(new double[][] {{10, 20, 30}}, 1)[0];
    assertThat(folder.resolve("out.csv"))
        .hasContent("E3,who,E2,E1\n" + row[2] + ",x," + row[1] + "," + row[0] + "\n5,y,NA,7\n");
    assertThat(cleaner.clean(file, folder.resolve("out.npy")))
        .map(Message::text)
        .contains(
            "left out the columns without numbers: who",
            "the .npy file does not keep the channels' names");
    refuses(cleaner, file, "new.set", "needs a sampling rate");
    refuses(
        cleaner.withReader(READER.withRate(10)),
        file,
        "new.edf",
        "cannot hold the missing value of channel E2");
    refuses(
        cleaner,
        Files.writeString(file, "E1,E2,Cz\n1,2,3\n"),
        "new.csv",
        "channels that this input lacks: E3");
    refuses(
        cleaner.withReader(READER.withRate(10)),
        Files.writeString(file, "E1,E2,E3,big\n1,2,3,1e300\n"),
        "new.set",
        "single precision cannot hold");
  }

  @Test
  void padsOnlyWhenNoRecordLengthFits() throws IOException {
    Path file = Format.NPY.write(folder, Arrays.copyOf(ROWS, 59));
    Cleaner cleaner = Fits.cleaner(folder, READER.read(file));
    assertThat(cleaner.withReader(READER.withRate(250)).clean(file, folder.resolve("out.edf")))
        .isEmpty();
    assertThat(read(READER, "out.edf")).isDeepEqualTo(Arrays.copyOf(ROWS, 59));
    assertThat(cleaner.withReader(READER.withRate(128)).clean(file, folder.resolve("out.edf")))
        .map(Message::text)
        .singleElement()
        .asString()
        .startsWith("repeated the last sample");
    assertThat(Arrays.copyOf(read(READER, "out.edf"), 59)).isDeepEqualTo(Arrays.copyOf(ROWS, 59));
    assertThat(READER.read(folder.resolve("out.edf")).data().samplingRate()).hasValue(128);
  }

  @Test
  void neverReplacesWhatItReads() throws IOException {
    Path file = Format.EEGLAB.write(folder, ROWS);
    Cleaner cleaner = Fits.cleaner(folder, READER.read(file)).removing(1);
    Files.createSymbolicLink(folder.resolve("link.npy"), folder.resolve("a.fdt"));
    refuses(cleaner, file, "a.set", "is an input");
    refuses(cleaner, folder.resolve("a.fdt"), "a.set", "is an input");
    refuses(cleaner, file, "link.npy", "is an input");
    refuses(cleaner, file, "r/mixing.csv", "belongs to the result");
    refuses(cleaner, file, "a.fdt", "must end in");
    cleaner.clean(file, folder.resolve("out.set"));
    refuses(Cleaner.of(folder.resolve("r")), file, "out.set", "already exists");
    refuses(
        cleaner,
        Format.TIFF.write(folder, Format.TIFF.example(9, 3, 7)),
        "out.csv",
        "not for pictures");
    assertThat(read(READER, "a.set")).isDeepEqualTo(ROWS);
  }
}
