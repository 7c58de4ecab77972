package org.lngca.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lngca.Discrepancy;
import org.lngca.Lngca;
import org.lngca.Message;
import org.lngca.internal.linalg.Matrices;
import org.lngca.io.internal.image.Volumes;
import org.lngca.io.internal.signal.Workspace;

/** Pictures and volumes as variables, and their sources as pictures and volumes. */
class ImagesTest {
  private static final InputReader READER = InputReader.withDefaults();
  private static final Lngca QUICK =
      Lngca.withDefaults()
          .withBackend("java")
          .withDiscrepancy(Discrepancy.jarqueBera())
          .withComponents(2);
  private static final int WIDTH = 30;
  private static final int PIXELS = WIDTH * 20;

  @TempDir Path folder;

  private static double stripes(int pixel) {
    return pixel % WIDTH % 6 == 0 ? 1 : 0;
  }

  /** Three mixtures of stripes, a ramp and noise. */
  private static double[][] mixtures() {
    Random random = new Random(1);
    double[][] rows = new double[PIXELS][3];
    for (int i = 0; i < PIXELS; i++) {
      for (int j = 0; j < 3; j++) {
        rows[i][j] =
            Math.rint(
                1000
                    + 900 * (j + 1) * stripes(i)
                    + 70 * (3 - j) * (i / WIDTH)
                    + 9 * random.nextGaussian());
      }
    }
    return rows;
  }

  private Path pictures() throws IOException {
    Path set = Files.createDirectory(folder.resolve("set"));
    double[][] pages = ArrayBytes.transposed(mixtures());
    Files.write(set.resolve("p2.png"), ArrayBytes.picture("png", WIDTH, pages[0]));
    Files.write(set.resolve("p10.tif"), ArrayBytes.picture("tiff", WIDTH, pages[1]));
    Files.write(set.resolve("p11.png"), ArrayBytes.picture("png", WIDTH, pages[2]));
    Files.writeString(set.resolve("notes.txt"), "not a picture");
    return set;
  }

  @Test
  void readsAFolderInNaturalOrderWithItsGrid() throws IOException {
    Input input = READER.read(pictures());
    assertThat(input.data().names()).containsExactly("p2", "p10", "p11");
    assertThat(input.data().rows()).isDeepEqualTo(mixtures());
    assertThat(input.warningMessages()).map(Message::text).isEmpty();
    assertThat(input.data().grid().orElseThrow().shape()).containsExactly(WIDTH, PIXELS / WIDTH);
  }

  @Test
  void writesTheSourcesAsPicturesThatOverwriteReplaces() throws IOException {
    Input input = READER.read(pictures());
    Path out = folder.resolve("out");
    ResultFolder.at(out).write(QUICK.fit(input.data()), input);
    double[][] pixels = READER.read(out.resolve("source-1.png")).data().rows();
    for (int i = 0; i < PIXELS; i++) {
      assertThat(pixels[i][0] / 0xffff).isCloseTo(stripes(i), within(0.2));
    }
    assertThat(READER.read(out).imageShape()).containsExactly(WIDTH, 20);
    ResultFolder.at(out).withOverwrite().write(QUICK.withComponents(1).fit(input.data()), input);
    assertThat(out.resolve("source-1.png")).exists();
    assertThat(out.resolve("source-2.png")).doesNotExist();
  }

  @Test
  void putsMaskedSourcesBackInTheirVoxels() throws IOException {
    double[][] rows = mixtures();
    rows[7][1] = Double.NaN;
    double[][] inside = new double[PIXELS][1];
    IntStream.range(0, PIXELS).filter(i -> i % 5 != 0).forEach(i -> inside[i][0] = 1);
    Path mask = Files.write(folder.resolve("mask.nii"), ArrayBytes.nifti1(inside, WIDTH));
    Path file = Files.write(folder.resolve("a.nii"), ArrayBytes.nifti1(rows, WIDTH));
    Input input = READER.withMask(mask).withDropMissing().read(file);
    Path out = folder.resolve("out");
    ResultFolder.at(out).write(QUICK.fit(input.data()), input);

    Iterator<double[]> sources =
        Arrays.asList(MatrixFormat.CSV.read(out.resolve("sources.csv"))).iterator();
    try (Workspace work = new Workspace()) {
      Volumes written = Volumes.open(out.resolve("sources.nii.gz"), work).orElseThrow();
      double[][] voxels = Matrices.transpose(new double[][] {written.read(0), written.read(1)});
      for (int i = 0; i < PIXELS; i++) {
        double[] expected = i % 5 == 0 || i == 7 ? new double[2] : sources.next();
        assertThat(voxels[i]).containsExactly(expected, within(1e-6));
      }
    }
    Input masked =
        READER
            .withMask(mask)
            .read(
                List.of(Files.copy(mask, folder.resolve("b.nii")), out.resolve("sources.nii.gz")));
    assertThat(masked.data().names()).containsExactly("b", "sources-V1", "sources-V2");
    assertThatThrownBy(
            () ->
                ResultFolder.at(out)
                    .withOverwrite()
                    .write(QUICK.withComponents(0).fit(input.data()), masked))
        .hasMessageContaining("holds the input");
  }

  @Test
  void namesTheFileThatDoesNotFit() throws IOException {
    Path set = pictures();
    Path small =
        Files.write(folder.resolve("small.png"), ArrayBytes.picture("png", 2, new double[6]));
    assertThatThrownBy(() -> READER.withMask(small).read(set))
        .hasMessageEndingWith("small.png has 2 x 3 pixels, but the first image has 30 x 20 pixels");
    assertThatThrownBy(() -> READER.withMask(small).read(small))
        .hasMessageEndingWith("it is 0 everywhere");
    assertThatThrownBy(() -> READER.withMask(folder.resolve("no.png")).read(set))
        .hasMessageEndingWith("no.png: no such file or folder");
    Files.writeString(set.resolve("p3.png"), "text");
    assertThatThrownBy(() -> READER.read(set))
        .hasMessageEndingWith("p3.png: not a PNG, JPEG or TIFF picture");
  }
}
