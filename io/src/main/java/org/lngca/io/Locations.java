package org.lngca.io;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lngca.InvalidInputException;
import org.lngca.MessageCode;
import org.lngca.internal.words.ChannelKey;
import org.lngca.internal.words.Listing;
import org.lngca.io.ChannelInfo.Position;
import org.lngca.io.internal.Failures;
import org.lngca.io.internal.table.Numbers;
import org.lngca.io.internal.table.Texts;

/** The positions of sensors, from a text file. Immutable. */
public final class Locations {
  private static final long MOST_BYTES = 1 << 24;
  private static final Pattern POLAR = Pattern.compile("(?i).*\\.e?locs?");
  private static final Pattern NUMBERED = Pattern.compile("V([1-9]\\d{0,8})");

  /** Landmarks of the head. Nz is also an electrode, unless it comes with those at the ears. */
  private static final Pattern FIDUCIAL = Pattern.compile("FID.*|NAS(ION)?|NAZION|[LR]PA");

  private final Path file;
  private final List<String> labels = new ArrayList<>();
  private final List<Optional<Position>> positions = new ArrayList<>();

  private Locations(Path file) {
    this.file = file;
  }

  /**
   * Reads EEGLAB's .locs, whose rows are a number, an angle, a radius and a name, or its .ced,
   * which has a header. Any other file has rows of a name, x, y and z, as .sfp and BIDS's
   * electrodes.tsv do.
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
    List<String> lines;
    try {
      if (Files.size(file) > MOST_BYTES) {
        throw new InvalidInputException(
            MessageCode.BAD_FILE, file + " is too large to be a list of sensor positions");
      }
      lines = Texts.decode(Files.readAllBytes(file), codePage).lines().map(String::strip).toList();
    } catch (IOException e) {
      throw Failures.unreadable(file, e);
    }
    Locations locations = new Locations(file);
    if (!lines.isEmpty() && lines.get(0).matches("(?i)number\\s+labels\\s.*")) {
      locations.addCed(lines);
      return locations;
    }
    boolean polar = POLAR.matcher(String.valueOf(file.getFileName())).matches();
    for (int row = 0; row < lines.size(); row++) {
      String line = lines.get(row).replace("\"", "");
      if (!line.matches("(?i)[\\s,;]*|[#%].*|\\w+\\W+x\\W+y\\W+z\\b.*")
          && !locations.add(cells(line), polar)) {
        throw new InvalidInputException(
            MessageCode.BAD_FILE,
            file
                + ": line "
                + (row + 1)
                + " is not "
                + (polar ? "a number, an angle, a radius and a name" : "a name, x, y and z"));
      }
    }
    return locations;
  }

  /**
   * EEGLAB's X points to the nose and its Y to the left. A channel without a place has empty cells.
   */
  private void addCed(List<String> lines) {
    String gap = lines.get(0).contains("\t") ? " *\t *" : "\\s+";
    List<String> header = List.of(lines.get(0).toLowerCase(Locale.ROOT).split(gap, -1));
    for (String line : lines.subList(1, lines.size())) {
      List<String> cells = List.of(line.split(gap, -1));
      UnaryOperator<String> cell =
          name ->
              header.contains(name) && header.indexOf(name) < cells.size()
                  ? cells.get(header.indexOf(name))
                  : "";
      double[] at =
          Stream.of("x", "y", "z", "theta", "radius")
              .map(cell)
              .mapToDouble(text -> Numbers.parse(text.replace(',', '.'), '.'))
              .toArray();
      if (line.isEmpty() || cell.apply("type").equalsIgnoreCase("FID")) {
        continue;
      }
      Position position =
          Double.isFinite(at[0] + at[1] + at[2])
              ? new Position(0 - at[1], at[0], at[2])
              : onSphere(at[3], at[4]);
      labels.add(ChannelKey.of(cell.apply("labels")));
      positions.add(
          Optional.of(position)
              .filter(place -> Double.isFinite(place.x() + place.y() + place.z())));
    }
  }

  /** A name may hold spaces unless they separate the cells. */
  private static String[] cells(String line) {
    return Stream.of("\t", ";", ",\\s+", "\\s+", ",")
        .map(
            mark ->
                Stream.of(line.split(mark))
                    .map(String::strip)
                    .filter(cell -> !cell.isEmpty())
                    .toArray(String[]::new))
        .filter(cells -> cells.length >= 4)
        .findFirst()
        .orElse(new String[0]);
  }

  private boolean add(String[] cells, boolean polar) {
    if (cells.length < 4) {
      return false;
    }
    if (!polar && cells[1].equalsIgnoreCase("n/a")) {
      labels.add(ChannelKey.of(cells[0]));
      return positions.add(Optional.empty());
    }
    double[] at =
        Arrays.stream(cells, 1, polar ? 3 : 4)
            .mapToDouble(cell -> Numbers.parse(cell.replace(',', '.'), '.'))
            .toArray();
    labels.add(ChannelKey.of(cells[polar ? 3 : 0]));
    positions.add(Optional.of(polar ? onSphere(at[0], at[1]) : new Position(at[0], at[1], at[2])));
    return Arrays.stream(at).allMatch(Double::isFinite);
  }

  /** The angle runs clockwise from the nose, and the radius is 0.5 at the ears. */
  private static Position onSphere(double degrees, double radius) {
    double across = Math.sin(Math.PI * radius);
    return new Position(
        across * Math.sin(Math.toRadians(degrees)),
        across * Math.cos(Math.toRadians(degrees)),
        Math.cos(Math.PI * radius));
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
    return row >= 0 && row < positions.size() ? positions.get(row) : Optional.empty();
  }

  private boolean isFiducial(String label) {
    return FIDUCIAL.matcher(label).matches() || (label.equals("NZ") && labels.contains("LPA"));
  }
}
