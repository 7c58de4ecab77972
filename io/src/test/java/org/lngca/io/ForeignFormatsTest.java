package org.lngca.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Cell;

class ForeignFormatsTest {
  private static final InputReader READER = InputReader.withDefaults();

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "a.xdf, XDF:, XDF, pyxdf",
    "a.bin, GDF 2.20, GDF, read_raw_gdf",
    "a.cnt, Version 3.0, CNT, read_raw_cnt",
    "a.cnt, RIFF1234CNT x, CNT, read_raw_ant",
    "a.meg4, MEG41CP, CTF, read_raw_ctf",
    "a.pq, PAR1, Parquet, read_parquet",
    "a.mff, , MFF, read_raw_egi",
    "a.ds, , CTF, read_raw_ctf",
    "a.raw, x, simple binary, read_raw_egi",
    "a.con, x, MEG, read_raw_kit",
    "a.cdt, x, Curry, read_raw_curry",
    "a.EEG, EEG-1100A V01.00, Nihon Kohden, read_raw_nihon",
    "a.ahdr, Brain Vision V-Amp Data Header File, V-Amp recording, read_raw_brainvision",
    "a.snirf, \u0089HDF, SNIRF, read_raw_snirf",
    "a.nwb, \u0089HDF, NWB, pynwb",
    "a.h5ad, \u0089HDF, AnnData, read_h5ad",
    "a+orig.BRIK, x, AFNI, nibabel",
    "a.mnc, CDF, MINC, nibabel",
    "a.rds, x, RDS, readRDS",
    "a.RData, x, RData, load(name)"
  })
  void namesAFormatThatIsNotReadAndTheWayRound(String name, String magic, String format, String way)
      throws IOException {
    Path path =
        magic == null
            ? Files.createDirectory(folder.resolve(name))
            : Files.writeString(folder.resolve(name), magic + "\0".repeat(400));
    assertThatThrownBy(() -> READER.read(path))
        .hasMessageContainingAll(format + ", which lngca does not read", way);
  }

  @ParameterizedTest
  @CsvSource({
    "a.lay, [FileInfo], a.dat, Persyst",
    "a.dap, FILE_VERSION START, a.dat, Curry",
    "a.HEAD, type = integer-attribute, a.BRIK, AFNI"
  })
  void namesItByItsHeaderOfTextOrTheFileBesideThat(
      String header, String text, String data, String format) throws IOException {
    Files.writeString(folder.resolve(header), "\n" + text + "\n1 2 3\n4 5 6\n7 8 0\n");
    Files.write(folder.resolve(data), new byte[] {1, 2, 3, 4});
    for (String name : List.of(header, data)) {
      assertThatThrownBy(() -> READER.read(folder.resolve(name)))
          .hasMessageContaining("it is " + format);
    }
  }

  @Test
  void namesACellArrayOfFieldTrip() throws IOException {
    Cell subjects =
        Mat5.newCell(1, 1).set(0, RecordingBytes.fieldTrip(Format.NPY.example(12, 3, 1)));
    Path file = Files.write(folder.resolve("a.mat"), ArrayBytes.mat("all", subjects));
    assertThatThrownBy(() -> READER.read(file))
        .hasMessageContaining("array of FieldTrip structures");
  }

  @Test
  @Tag("slow")
  void theLinesOfNibabelWork() throws Exception {
    Scripts.python(folder, "write_foreign.py");
    for (String name : List.of("a.mgz", "a.func.gii")) {
      String refusal = catchThrowable(() -> READER.read(folder.resolve(name))).getMessage();
      Files.writeString(
          folder.resolve(name + ".advice"), refusal.replaceFirst(".*with nibabel: ", ""));
    }
    Scripts.python(folder, "write_foreign.py");
    assertThat(READER.read(folder.resolve("data.nii")).data().rows())
        .hasDimensions(12, 5)
        .isDeepEqualTo(MatrixFormat.NPY.read(folder.resolve("data.npy")));
  }
}
