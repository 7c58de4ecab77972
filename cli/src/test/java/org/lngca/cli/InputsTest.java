package org.lngca.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lngca.io.MatrixFormat;

/** The input options, and what the result says of its input. */
class InputsTest {
  private static final String QUICK =
      " --out @r --backend java --discrepancy jb --components 1 --json";

  @TempDir Path folder;
  private String numbers;

  @BeforeEach
  void simulate() throws IOException {
    Run.of(folder, "simulate --sources e --variables 3 --samples 60 --out @x.csv").succeeded();
    numbers = Files.readString(folder.resolve("x.csv"));
  }

  @Test
  void namesStayTextAndNeverReachACsvFile() throws IOException {
    Files.writeString(folder.resolve("x.csv"), "=1+1,\"@SUM(\"\"a\"\",\\)\",007\n" + numbers);
    assertThat(Run.of(folder, "fit @x.csv" + QUICK).json().get("channels"))
        .isEqualTo(List.of("=1+1", "@SUM(\"a\",\\)", "007"));
    Run.of(folder, "transform @r @x.csv --out @t.csv").succeeded();
    for (String name : List.of("r/mean", "r/mixing", "r/unmixing", "r/sources", "t")) {
      assertThat(folder.resolve(name + ".csv")).content().matches("[-\\d.E,\n]+");
    }
  }

  @Test
  void dropsMissingValuesOnlyWhenAsked() throws IOException {
    Files.writeString(folder.resolve("x.csv"), numbers + "1.5,,2\n" + numbers);
    Run.of(folder, "fit @x.csv" + QUICK)
        .failed(2, "V2 has an empty cell in row 61 of the file; --drop-missing");
    assertThat(Run.of(folder, "fit @x.csv --drop-missing --rate 5" + QUICK).json())
        .containsEntry("samples", 120.0)
        .containsEntry("droppedSamples", List.of(61.0))
        .containsEntry("segmentStarts", List.of(1.0, 61.0));
  }

  @Test
  void hintsAtTransposeWhenChannelsAreInRows() throws IOException {
    double[][] wide = new double[3][];
    Arrays.setAll(wide, j -> new Random(j).doubles(200).toArray());
    MatrixFormat.MAT.write(folder.resolve("w.mat"), "eeg", wide);
    Run.of(folder, "fit @w.mat" + QUICK).failed(2, "--transpose");
    assertThat(Run.of(folder, "fit @w.mat --transpose --variable eeg" + QUICK).json())
        .containsEntry("samples", 200.0);
  }

  @Test
  void takesAnEncoding() throws IOException {
    Files.writeString(
        folder.resolve("x.csv"), "Łódź,b,c\n" + numbers, Charset.forName("windows-1250"));
    Run.of(folder, "fit @x.csv --encoding runes" + QUICK)
        .failed(2, "--encoding must be a name such as");
    assertThat(Run.of(folder, "fit @x.csv --encoding cp1250" + QUICK).json())
        .containsEntry("channels", List.of("Łódź", "b", "c"));

    Files.writeString(folder.resolve("places.sfp"), "Łódź 1 2 3\n", Charset.forName("cp1250"));
    assertThat(
            Run.of(
                    folder,
                    "fit @x.csv --encoding cp1250 --overwrite --locations @places.sfp" + QUICK)
                .json())
        .containsKey("positions");
  }

  @Test
  void fitsSeveralPicturesInsideAMask() throws IOException {
    Random random = new Random(1);
    for (String name : List.of("a", "b", "mask")) {
      BufferedImage image = new BufferedImage(12, 10, BufferedImage.TYPE_BYTE_GRAY);
      image.getRaster().setSamples(0, 0, 12, 8, 0, random.ints(96, 1, 256).toArray());
      ImageIO.write(image, "png", folder.resolve(name + ".png").toFile());
    }
    Run run = Run.of(folder, "fit @a.png @b.png --mask @mask.png" + QUICK);
    assertThat(run.json())
        .containsEntry("samples", 96.0)
        .containsEntry("imageShape", List.of(12.0, 10.0));
    assertThat(run.err()).doesNotContain("warning");
    assertThat(folder.resolve("r/source-1.png")).exists();
  }

  @Test
  void keepsUnitsAndPositionsAndNeverReplacesADataFile() throws IOException {
    Files.writeString(
        folder.resolve("x.vhdr"),
        "[Common Infos]\n"
            + "DataFile=x.csv\n"
            + "NumberOfChannels=3\n"
            + "SamplingInterval=1000\n"
            + "[Coordinates]\n"
            + "Ch2=1,0,0\n");
    assertThat(Run.of(folder, "fit @x.vhdr" + QUICK).json())
        .containsEntry("units", List.of("µV", "µV", "µV"))
        .containsEntry("positions", Arrays.asList(null, List.of(0.0, 0.0, 1.0), null));
    Run.of(folder, "transform @r @x.vhdr --out @x.csv --overwrite").failed(2, "x.csv is an input");
  }
}
