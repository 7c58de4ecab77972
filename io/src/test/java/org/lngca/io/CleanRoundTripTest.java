package org.lngca.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.lifecycle.AfterProperty;
import net.jqwik.api.lifecycle.BeforeProperty;
import org.lngca.InvalidInputException;

/** From every format to every format, a cleaned file holds what the model makes of the array. */
class CleanRoundTripTest {
  private static final InputReader READER = InputReader.withDefaults();

  private Path folder;

  @BeforeProperty
  void createFolder() throws IOException {
    folder = Files.createTempDirectory("lngca");
  }

  @AfterProperty
  void deleteFolder() throws IOException {
    ReaderFuzzer.delete(folder);
  }

  @Property(tries = 2, seed = "7")
  void cleansTheFittedChannelsAndKeepsTheOthers(
      @ForAll @IntRange(min = 20, max = 70) int samples, @ForAll long seed) throws IOException {
    for (Format format : EnumSet.range(Format.TABLE, Format.FIF)) {
      Path file = format.write(folder, format.example(samples, 4, seed));
      Input input = READER.withChannels("4,1,2").read(file);
      Cleaner cleaner = Fits.cleaner(folder, input).withReader(READER.withRate(100));
      double[][] stored = READER.read(file).data().rows();
      double[][] expected = READER.read(file).data().rows();
      double[][] cleaned = cleaner.model().remove(input.data().rows(), 1);
      Arrays.setAll(
          expected, i -> new double[] {cleaned[i][1], cleaned[i][2], stored[i][2], cleaned[i][0]});
      String own = file.toString().replaceFirst(".*\\.", "");
      for (String extension :
          Stream.of(
                  "csv",
                  "npy",
                  "mat",
                  "edf",
                  "bdf",
                  "set",
                  own.matches("fif|vhdr|wav") ? own : "csv")
              .distinct()
              .toList()) {
        compare(cleaner, file, extension, stored);
        compare(cleaner.removing(1), file, extension, expected);
      }
    }
  }

  private void compare(Cleaner cleaner, Path file, String extension, double[][] expected)
      throws IOException {
    Path out = folder.resolve("out." + extension);
    cleaner.clean(file, out);
    // Half a step of a range of up to 50 000 in 16 bits, of the fixtures' integers, and of a float.
    double tolerance =
        switch (extension) {
          case "edf" -> 0.4;
          case "bdf", "fif", "vhdr" -> 0.26;
          case "set", "wav" -> 1e-3;
          default -> 0;
        };
    double[][] read = READER.read(out).data().rows();
    assertThat(Arrays.stream(read).flatMapToDouble(Arrays::stream).toArray())
        .as("%s to %s", file.getFileName(), extension)
        .containsExactly(
            Arrays.stream(expected).flatMapToDouble(Arrays::stream).toArray(), within(tolerance));
  }

  @Property(tries = 1, seed = "7")
  void cleansOrRefusesADamagedFileAndLeavesNothingBehind(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    Map<Format, String> outputs =
        new EnumMap<>(
            Map.of(
                Format.TABLE,
                "csv",
                Format.MAT6,
                "mat",
                Format.MAT73,
                "mat",
                Format.EDF,
                "edf",
                Format.BDF,
                "edf",
                Format.BRAINVISION,
                "edf",
                Format.EEGLAB,
                "set",
                Format.FIF,
                "set"));
    outputs.putAll(
        Map.of(
            Format.FIF_EPOCHS,
            "fif",
            Format.BRAINVISION_VECTORS,
            "vhdr",
            Format.BRAINVISION_TEXT,
            "vhdr",
            Format.WAV,
            "wav",
            Format.FIELDTRIP,
            "mat"));
    for (Format format : outputs.keySet()) {
      double[][] rows = format.example(12, 3, seed);
      Cleaner cleaner = Fits.cleaner(folder, READER.read(format.write(folder, rows))).removing(1);
      Path out = folder.resolve("out." + outputs.get(format));
      for (int trial = 0; trial < 25; trial++) {
        List<byte[]> contents = format.encode(rows);
        byte[] victim = contents.get(random.nextBoolean() ? 0 : contents.size() - 1);
        victim[random.nextInt(victim.length)] =
            (byte) (random.nextBoolean() ? '0' + random.nextInt(10) : random.nextInt());
        Files.deleteIfExists(out);
        try {
          cleaner.clean(format.store(folder, contents), out);
          assertThat(out).isNotEmptyFile();
        } catch (InvalidInputException refusal) {
          assertThat(out).doesNotExist();
        }
      }
    }
    assertThat(folder.toFile().list()).noneMatch(name -> name.startsWith("."));
  }

  @Property(tries = 40, seed = "7")
  void changesNothingInATableButTheCleanedCells(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    Function<List<String>, String> pick = choices -> choices.get(random.nextInt(choices.size()));
    String gap = pick.apply(List.of(",", ";", "\t", "   ", " | "));
    String end = pick.apply(List.of("\n", "\r\n", "\r"));
    String quote = pick.apply(List.of("", "\""));
    char mark = gap.equals(";") ? ',' : '.';
    Charset charset =
        Charset.forName(pick.apply(List.of("UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252")));
    StringBuilder form =
        new StringBuilder(
            charset.name().startsWith("UTF-16")
                    || (charset.name().equals("UTF-8") && random.nextBoolean())
                ? "\ufeff"
                : "");
    form.append("# Müller's 5\" probe")
        .append(end)
        .append(String.join(gap, "time", "a", "note", "b", "c"));
    for (int i = 0; i < 12; i++) {
      String note =
          pick.apply(List.of("rest", "\"x" + gap + "\"\"y\"\"\"", "\"two" + end + "lines\""));
      form.append(end.repeat(1 + random.nextInt(2)));
      form.append(
          String.join(
              gap,
              "0" + mark + (10 + i) + "0",
              quote + "%s" + quote,
              note,
              "%s",
              "+1" + mark + "50"));
    }
    form.append(random.nextBoolean() ? end : "");
    Function<double[], byte[]> text =
        values ->
            String.format(
                    form.toString(),
                    Arrays.stream(values)
                        .mapToObj(value -> Double.toString(value).replace('.', mark))
                        .toArray())
                .getBytes(charset);
    Path file = Files.write(folder.resolve("in.csv"), text.apply(random.doubles(24).toArray()));
    Input input = READER.withChannels("a,b").read(file);
    Cleaner cleaner = Fits.cleaner(folder, input);
    Path out = folder.resolve("out.csv");
    cleaner.clean(file, out);
    assertThat(out).hasSameBinaryContentAs(file);
    cleaner.removing(1).clean(file, out);
    double[][] cleaned = cleaner.model().remove(input.data().rows(), 1);
    assertThat(out)
        .hasBinaryContent(
            text.apply(Arrays.stream(cleaned).flatMapToDouble(Arrays::stream).toArray()));
  }
}
