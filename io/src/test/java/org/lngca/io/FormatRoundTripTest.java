package org.lngca.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.lifecycle.AfterProperty;
import net.jqwik.api.lifecycle.BeforeProperty;

/** Every format gives back the selected part of what was stored. */
class FormatRoundTripTest {
  private Path folder;

  @BeforeProperty
  void createFolder() throws IOException {
    folder = Files.createTempDirectory("lngca");
  }

  @AfterProperty
  void deleteFolder() throws IOException {
    ReaderFuzzer.delete(folder);
  }

  @Property(tries = 25, seed = "6")
  void keepsAnySelection(
      @ForAll @IntRange(min = 2, max = 70) int samples,
      @ForAll @IntRange(min = 1, max = 9) int channels,
      @ForAll long seed)
      throws IOException {
    Random random = new Random(seed);
    int first = random.nextInt(samples);
    int end = first + 1 + random.nextInt(samples - first);
    int[] chosen =
        random.ints(0, channels).distinct().limit(1 + random.nextInt(channels)).toArray();
    String list =
        Arrays.stream(chosen).mapToObj(j -> "" + (j + 1)).collect(Collectors.joining(","));
    InputReader reader =
        InputReader.withDefaults().withChannels(list).withSamples((first + 1) + "-" + end);
    for (Format format : Format.values()) {
      double[][] rows = format.example(samples, channels, seed);
      double[][] read = reader.read(format.write(folder, rows)).data().rows();
      assertThat(read).as("%s", format).hasDimensions(end - first, chosen.length);
      // FIF keeps its calibration as a float.
      double tolerance = format == Format.FIF || format == Format.FIF_EPOCHS ? 1e-3 : 0;
      for (int i = first; i < end; i++) {
        double[] row = rows[i];
        assertThat(read[i - first])
            .as("%s", format)
            .containsExactly(
                Arrays.stream(chosen).mapToDouble(j -> row[j]).toArray(), within(tolerance));
      }
    }
  }

  @Property(tries = 15, seed = "6")
  void keepsASetOfPictures(
      @ForAll @IntRange(min = 1, max = 9) int width,
      @ForAll @IntRange(min = 1, max = 9) int height,
      @ForAll long seed)
      throws IOException {
    double[][] rows = Format.TIFF.example(width * height, 3, seed);
    List<Path> files = new ArrayList<>();
    for (double[] pixels : ArrayBytes.transposed(rows)) {
      files.add(
          Files.write(
              folder.resolve(files.size() + ".png"), ArrayBytes.picture("png", width, pixels)));
    }
    Input input = InputReader.withDefaults().read(files);
    assertThat(input.data().rows()).isDeepEqualTo(rows);
    assertThat(input.imageShape()).containsExactly(width, height);
  }
}
