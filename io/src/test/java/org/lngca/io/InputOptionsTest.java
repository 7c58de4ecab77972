package org.lngca.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.lngca.Message;
import us.hebi.matlab.mat.format.Mat5;

/** The options that pick a variable, drop missing values, and name an encoding. */
class InputOptionsTest {
  private static final InputReader READER = InputReader.withDefaults();
  private static final double[][] ROWS = Format.NPY.example(5, 2, 1);

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "TABLE, row 5 of the file",
    "NPY, row 4",
    "NPZ, row 4",
    "MAT7, row 4",
    "MAT73, row 4",
    "OCTAVE, row 4",
    "EEGLAB, sample 4",
    "BRAINVISION_VECTORS, sample 4"
  })
  void refusesOrDropsWhatIsNotFinite(Format format, String place) throws IOException {
    for (double missing : new double[] {Double.NaN, Double.NEGATIVE_INFINITY}) {
      double[][] rows = format.example(5, 2, 1);
      rows[3][1] = missing;
      Path file = format.write(folder, rows);
      assertThatThrownBy(() -> READER.read(file))
          .hasMessageContainingAll(
              "2 has the non-finite value",
              " in " + place,
              "; --drop-missing leaves out such samples");
      Input input = READER.withDropMissing().withSamples("2-").withRate(9).read(file);
      assertThat(input.data().rows()).isDeepEqualTo(new double[][] {rows[1], rows[2], rows[4]});
      assertThat(input.droppedSamples()).containsExactly(3);
      assertThat(input.segmentStarts()).containsExactly(0, 2);
      assertThat(input.selection())
          .containsEntry("samples", "2-5")
          .containsEntry("dropMissing", true);
      assertThat(input.noteMessages())
          .map(Message::text)
          .anyMatch(warning -> warning.startsWith("left out 1 of 4 samples"));
    }
  }

  @Test
  void dropsEmptyCellsButNotEverything() throws IOException {
    Path file = Files.writeString(folder.resolve("t.csv"), "a,b,c\n1.5,,\n3,4,\n5,6,\n");
    assertThatThrownBy(() -> READER.read(file))
        .hasMessageContainingAll("channel b has an empty cell in row 2", "--drop-missing");
    assertThatThrownBy(() -> READER.withDropMissing().withChannels("a-c").read(file))
        .hasMessageContainingAll("--drop-missing leaves no sample", "--exclude c ");
    assertThat(READER.withDropMissing().read(file).data().rows())
        .isDeepEqualTo(new double[][] {{3, 4}, {5, 6}});
  }

  @Test
  void takesTheOnlyMatrixOrAsksWhich() throws IOException {
    byte[] matrix = ArrayBytes.npy(ROWS);
    Path file =
        Files.write(
            folder.resolve("a.npz"),
            ArrayBytes.zip(Map.of("x.npy", matrix, "t.npy", ArrayBytes.npy(new double[5][1]))));
    assertThat(READER.read(file).warningMessages())
        .map(Message::text)
        .containsExactly("read the variable x (5 x 2); --variable picks another");
    Files.write(
        file, ArrayBytes.zip(Map.of("x.npy", matrix, "y.npy", ArrayBytes.npy(new double[3][4]))));
    assertThatThrownBy(() -> READER.read(file))
        .hasMessageEndingWith("choose one with --variable: x (5 x 2), y (3 x 4)");
    assertThat(READER.withVariable("x").read(file).data().rows()).isDeepEqualTo(ROWS);
    assertThatThrownBy(() -> READER.withVariable("z").read(file))
        .hasMessageEndingWith("--variable names 'z', but the arrays are x (5 x 2), y (3 x 4)");
  }

  @Test
  void reachesIntoAStructAndSaysWhyAFieldWillNotDo() throws IOException {
    Path file =
        Files.write(
            folder.resolve("a.mat"),
            ArrayBytes.mat(
                "trial",
                Mat5.newStruct()
                    .set("note", Mat5.newString("x"))
                    .set("cube", Mat5.newMatrix(new int[] {2, 3, 4}))
                    .set("data", ArrayBytes.matrix(ROWS))));
    assertThat(READER.read(file).data().rows()).isDeepEqualTo(ROWS);
    assertThat(READER.withVariable("trial.data").withTranspose().read(file).data().rows())
        .isDeepEqualTo(ArrayBytes.transposed(ROWS));
    assertThatThrownBy(() -> READER.withVariable("trial.cube").read(file))
        .hasMessageContaining("variable trial.cube: the array has 3 dimensions");
    assertThatThrownBy(() -> READER.withVariable("trial.note").read(file))
        .hasMessageEndingWith("not a full matrix of real numbers");
  }

  @Test
  void takesNoTimeAxisInPlaceOfUnusableData() throws IOException {
    Path file =
        Files.write(
            folder.resolve("a.mat"),
            ArrayBytes.mat(
                "s",
                Mat5.newStruct()
                    .set("cube", Mat5.newMatrix(new int[] {2, 3, 4}))
                    .set("time", Mat5.newMatrix(3, 1))));
    assertThatThrownBy(() -> READER.read(file))
        .hasMessageContainingAll(
            "s.cube: the array has 3 dimensions", "--variable picks one of s.time (3 x 1)");
  }

  @Test
  void refusesAnOptionOfAnotherFormat() throws IOException {
    Path file = Format.EDF.write(folder, ROWS);
    assertThatThrownBy(() -> READER.withVariable("x").read(file))
        .hasMessageEndingWith("--variable is for .mat, .npz and .xlsx files");
    assertThatThrownBy(() -> READER.withMask(file).read(file))
        .hasMessageEndingWith("--mask is for pictures and NIfTI files");
    assertThatThrownBy(() -> READER.withTranspose().read(file))
        .hasMessageEndingWith("not for recordings");
    assertThatThrownBy(() -> READER.read(List.of(file, Files.copy(file, folder.resolve("a.png")))))
        .hasMessageEndingWith("only those can be combined");
  }

  @ParameterizedTest
  @CsvSource({
    "windows-1252, Größe, Température, false",
    "windows-1252, ÄÖÜ, Preis €, false",
    "windows-1251, Температура, Давление воздуха, true",
    "Shift_JIS, 温度のセンサー, ひだりの電圧, true",
    "windows-1250, Natężenie, Łódź, true",
    "IBM850, Größe, µV, true"
  })
  void readsLegacyCodePages(String name, String first, String second, boolean stated)
      throws IOException {
    Charset charset = Charset.forName(name);
    Path file =
        Files.write(
            folder.resolve("t.csv"),
            (first + ";" + second + "\n" + ArrayBytes.text(ROWS, ";")).getBytes(charset));
    assertThat(READER.read(file).data().rows()).isDeepEqualTo(ROWS);
    assertThat(READER.read(file).warningMessages())
        .map(Message::text)
        .singleElement()
        .asString()
        .contains("--encoding");
    assertThat((stated ? READER.withEncoding(charset) : READER).read(file).data().names())
        .containsExactly(first, second);
  }

  @ParameterizedTest
  @CsvSource({
    "OCTAVE, UTF-8",
    "OCTAVE, UTF-16LE",
    "BRAINVISION_TEXT, UTF-8",
    "BRAINVISION_TEXT, UTF-16BE"
  })
  void readsOtherTextsAsAnEditorSavesThem(Format format, String charset) throws IOException {
    List<byte[]> files = new ArrayList<>();
    for (byte[] file : format.encode(ROWS)) {
      String text = "\ufeff" + new String(file, StandardCharsets.UTF_8).replaceAll("\\R", "\r\n");
      files.add(
          (format == Format.OCTAVE ? text + "# name: fs\n# type: scalar\n5\n" : text)
              .getBytes(charset));
    }
    assertThat(READER.read(format.store(folder, files)).data().rows()).isDeepEqualTo(ROWS);
  }

  @Test
  void takesATableWithANameInItsCommentForATable() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("t.csv"), "# name: trial 3\n" + ArrayBytes.text(ROWS, ","));
    assertThat(READER.read(file).data().rows()).isDeepEqualTo(ROWS);
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "GZIP")
  void unpacksGzipAroundAnyFormat(Format format) throws IOException {
    Path file = format.write(folder, format.example(5, 2, 1));
    Path packed = Files.write(Path.of(file + ".gz"), ArrayBytes.gzip(Files.readAllBytes(file)));
    assertThat(READER.read(packed).data().rows()).isDeepEqualTo(READER.read(file).data().rows());
  }
}
