package org.lngca.io;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.lngca.InvalidInputException;
import org.lngca.MessageCode;
import org.lngca.internal.words.ChannelKey;
import org.lngca.internal.words.Listing;
import org.lngca.io.ChannelInfo.Position;
import org.lngca.io.internal.Failures;
import org.lngca.io.internal.bids.Electrodes;
import org.lngca.io.internal.bids.Sidecars;
import org.lngca.io.internal.cap.Sensor;
import org.lngca.io.internal.signal.Workspace;
import org.lngca.io.internal.table.Texts;

/** The positions of sensors, from a text file. Immutable. */
public final class Locations {
  private static final Pattern NUMBERED = Pattern.compile("V([1-9]\\d{0,8})");

  /** Landmarks of the head. Nz is also an electrode, unless it comes with those at the ears. */
  private static final Pattern FIDUCIAL = Pattern.compile("FID.*|NAS(ION)?|NAZION|[LR]PA");

  private final Path file;
  private final List<Sensor> sensors;
  private final List<String> labels;

  private Locations(Path file, List<Sensor> sensors) {
    this.file = file;
    this.sensors = sensors;
    labels = sensors.stream().map(sensor -> ChannelKey.of(sensor.name())).toList();
  }

  /**
   * Reads .elc, .bvef, .csd, EEGLAB's .locs or .ced, or a table whose header has x, y and z, or
   * theta and phi. Without a header, its rows are a name, x, y and z, as in .sfp. The nose is put
   * in front by the sensors' names if they show it, and otherwise by any BIDS coordsystem.json.
   *
   * @throws InvalidInputException if the file cannot be read, or a row has another form
   */
  public static Locations read(Path file) {
    return read(file, Texts.WESTERN);
  }

  /**
   * As {@link #read(Path)}, for a file that may be in another code page than Windows-1252.
   *
   * @param codePage for a file that is not Unicode
   * @since 0.3.0
   */
  public static Locations read(Path file, Charset codePage) {
    try (Workspace work = new Workspace()) {
      return new Locations(
          file,
          Electrodes.read(file, codePage, Sidecars.of(file, work))
              .orElseThrow(
                  () ->
                      new InvalidInputException(
                          MessageCode.BAD_FILE, file + ": " + Electrodes.NO_AXES)));
    } catch (IOException e) {
      throw Failures.unreadable(file, e);
    }
  }

  /**
   * Returns each channel's position, matched by name in any case. A channel that its file did not
   * name, and that is therefore called V1, V2 and so on, takes the row of that number, not counting
   * fiducials.
   *
   * @throws InvalidInputException if none of them has one
   */
  public List<Optional<Position>> of(List<String> channels) {
    List<Optional<Position>> found = channels.stream().map(this::find).toList();
    if (found.stream().allMatch(Optional::isEmpty)) {
      throw new InvalidInputException(
          MessageCode.CHANNEL_MISMATCH,
          file + " gives a position for none of the channels " + Listing.of(channels));
    }
    return found;
  }

  private Optional<Position> find(String channel) {
    int row = labels.indexOf(ChannelKey.of(channel));
    Matcher numbered = NUMBERED.matcher(channel);
    if (row < 0 && numbered.matches()) {
      row =
          IntStream.range(0, labels.size())
              .filter(k -> !isFiducial(labels.get(k)))
              .skip(Integer.parseInt(numbered.group(1)) - 1L)
              .findFirst()
              .orElse(-1);
    }
    return row < 0
        ? Optional.empty()
        : sensors.get(row).place().map(at -> new Position(at.x(), at.y(), at.z()));
  }

  private boolean isFiducial(String label) {
    return FIDUCIAL.matcher(label).matches() || (label.equals("NZ") && labels.contains("LPA"));
  }
}
