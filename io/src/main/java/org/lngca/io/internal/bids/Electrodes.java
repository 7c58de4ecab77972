package org.lngca.io.internal.bids;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.lngca.InvalidInputException;
import org.lngca.io.internal.Failures;
import org.lngca.io.internal.cap.Axes;
import org.lngca.io.internal.cap.CapFile;
import org.lngca.io.internal.cap.Sensor;

/** Turns the sensors of a cap file so that the nose is in front. */
public final class Electrodes {
  public static final String NO_AXES =
      "neither its coordsystem.json nor its names say where the nose is; give EEGCoordinateSystem"
          + " as CapTrak if y points to the nose, or as EEGLAB if x does";

  /** The systems of the devices, and the templates of MRI. */
  private static final Pattern NOSE_ALONG_Y =
      Pattern.compile(
          "(?i)CapTrak|ChietiItab|ACPC|ScanRAS|Talairach|individual|(Elekta|Neuromag|MNI|ICBM|IXI|fs|NIHPD|OASIS|UNC)\\w*");

  private static final Pattern NOSE_ALONG_X =
      Pattern.compile("(?i)CTF|4DBti|KitYokogawa|EEGLAB(-HJ)?");

  private static final Pattern LETTERS =
      Pattern.compile("\\b(" + String.join("|", Axes.ALL) + ")S\\b");

  private Electrodes() {}

  /** Reads a cap file that was named, and returns nothing if its axes are unknown. */
  public static Optional<List<Sensor>> read(Path file, Charset codePage, Sidecars sidecars)
      throws IOException {
    List<Sensor> sensors;
    try {
      sensors = CapFile.read(file, codePage);
    } catch (InvalidInputException e) {
      throw Failures.after(file + ": ", e);
    }
    return oriented(sensors, file, sidecars);
  }

  /** Names come first, because converters often state a system that they do not use. */
  static Optional<List<Sensor>> oriented(List<Sensor> sensors, Path file, Sidecars sidecars) {
    Optional<Axes> stated = stated(file, sidecars);
    return Axes.shownBy(sensors).or(() -> stated).map(axes -> axes.toHead(sensors));
  }

  private static Optional<Axes> stated(Path file, Sidecars sidecars) {
    String system = text(file, sidecars, "CoordinateSystem");
    if (NOSE_ALONG_X.matcher(system).matches()) {
      return Optional.of(Axes.EEGLAB);
    }
    if (NOSE_ALONG_Y.matcher(system).matches() || !sidecars.hasAxes(file)) {
      return Optional.of(Axes.HEAD);
    }
    return LETTERS
        .matcher(system + " " + text(file, sidecars, "CoordinateSystemDescription"))
        .results()
        .map(letters -> new Axes(letters.group(1)))
        .findFirst();
  }

  private static String text(Path file, Sidecars sidecars, String key) {
    return sidecars
        .fieldOfAxes(file, "EEG" + key)
        .or(() -> sidecars.fieldOfAxes(file, "iEEG" + key))
        .map(field -> field.value().toString().strip())
        .orElse("");
  }
}
