package org.lngca.io;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lngca.Dataset;
import org.lngca.InvalidInputException;

/**
 * The target that io/fuzz gives to Jazzer. A reader may answer any bytes with finite data or with
 * an input error, and with nothing else.
 */
public final class ReaderFuzzer {
  /** Stands between the files of a format that has several. */
  private static final String SEPARATOR = "<next file>";

  /** The targets that are no {@link Format}: cap files and sidecars, with a seed of each. */
  private static final Map<String, String> TEXTS =
      Map.of(
          "cap.ced", "Number\tlabels\ttheta\tradius\tX\tY\tZ\ttype\n1\tFz\t0\t0.25\t\t\t\tEEG\n",
          "cap.txt", "Site Theta Phi\nFz 45 90\nCz 0 0\nT7 -90 0\nOz 90 -90\n",
          "cap.elc", "NumberPositions= 2\nPositions\n0 1 1\n0 0 1\nLabels\nFz\nCz\n",
          "cap.bvef",
              "<Electrodes><Electrode><Name>Fz</Name><Theta>45</Theta><Phi>90</Phi></Electrode></Electrodes>",
          "channels.tsv", "name\ttype\tstatus\nE1\tEEG\tgood\nE2\tTRIG\tn/a\nE3\tEOG\tbad\n",
          "events.tsv", "onset\tduration\ttrial_type\n0.02\t0.03\tBAD\n0.08\t0\tboundary\n",
          "electrodes.tsv", "name\tx\ty\tz\nE1\t1\t2\t3\nE2\tn/a\tn/a\tn/a\n",
          "coordsystem.json",
              "{\"EEGCoordinateSystem\": \"Other\", \"EEGCoordinateSystemDescription\": \"ALS\"}",
          "eeg.json", "{\"SamplingFrequency\": 100, \"PowerLineFrequency\": 50}");

  /** Null for one of the {@link #TEXTS}. */
  private static Format target;

  private static String text;
  private static Path scratch;

  private ReaderFuzzer() {}

  /** Writes a folder of seeds for each format into the folder that is named. */
  public static void main(String[] args) throws IOException {
    for (Format format : Format.values()) {
      Path folder = Files.createDirectories(Path.of(args[0], format.name()));
      Files.write(folder.resolve("small"), seed(format, 2, 2));
      Files.write(folder.resolve("larger"), seed(format, 12, 3));
    }
    for (Map.Entry<String, String> seed : TEXTS.entrySet()) {
      Files.writeString(
          Files.createDirectories(Path.of(args[0], seed.getKey())).resolve("larger"),
          seed.getValue());
    }
  }

  /** Takes the name of a target, a folder to write its files in, and a seed file. */
  public static void fuzzerInitialize(String[] args) throws IOException {
    text = args[0];
    target = TEXTS.containsKey(text) ? null : Format.valueOf(text);
    scratch = Path.of(args[1]);
    if (target == null) {
      Files.write(scratch.resolve("sub-1_eeg.edf"), seed(Format.EDF, 12, 3));
      Files.writeString(scratch.resolve("sub-1_electrodes.tsv"), TEXTS.get("electrodes.tsv"));
    }
    // Classes are instrumented as they load, which must not count against the first input's time.
    fuzzerTestOneInput(Files.readAllBytes(Path.of(args[2])));
  }

  public static void fuzzerTestOneInput(byte[] bytes) throws IOException {
    if (target != null) {
      accepts(target, scratch, bytes);
      return;
    }
    try {
      Path file = Files.write(scratch.resolve("sub-1_" + text), bytes);
      if (text.startsWith("cap.")) {
        Locations.read(file).of(List.of("Fz", "V1"));
      } else {
        InputReader.withDefaults().read(scratch.resolve("sub-1_eeg.edf"));
      }
    } catch (InvalidInputException allowed) {
      // Any other failure is a finding.
    }
  }

  static byte[] seed(Format format, int samples, int channels) throws IOException {
    return format.encode(format.example(samples, channels, 1)).stream()
        .map(file -> new String(file, StandardCharsets.ISO_8859_1))
        .collect(Collectors.joining(SEPARATOR))
        .getBytes(StandardCharsets.ISO_8859_1);
  }

  /** Returns whether the bytes were read as data. */
  static boolean accepts(Format format, Path folder, byte[] bytes) throws IOException {
    List<byte[]> files =
        Arrays.stream(new String(bytes, StandardCharsets.ISO_8859_1).split(SEPARATOR, -1))
            .map(file -> file.getBytes(StandardCharsets.ISO_8859_1))
            .toList();
    try {
      Dataset data = InputReader.withDefaults().read(format.store(folder, files)).data();
      if (!Arrays.stream(data.rows()).flatMapToDouble(Arrays::stream).allMatch(Double::isFinite)) {
        throw new AssertionError("a value is not finite");
      }
      return true;
    } catch (InvalidInputException e) {
      if (e.getMessage().matches("(?s).*: (null|java\\.[\\w.]+Exception.*)")) {
        throw new AssertionError("the message names no cause", e);
      }
      return false;
    }
  }

  static void delete(Path folder) throws IOException {
    try (Stream<Path> tree = Files.walk(folder)) {
      for (Path path : tree.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(path);
      }
    }
  }
}
