package org.lngca.io.internal.cap;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lngca.InvalidInputException;
import org.lngca.inspect.internal.scalp.Place;
import org.lngca.io.internal.signal.Source;
import org.lngca.io.internal.table.TableOptions;
import org.lngca.io.internal.table.TextRows;
import org.lngca.io.internal.table.TextRows.Row;

/** A table with a sensor in each row. Its header, if it has one, says what the columns hold. */
final class CapTable {
  private static final List<String> CARTESIAN = List.of("x", "y", "z");
  private static final List<String> SPHERICAL = List.of("theta", "phi");
  private static final List<String> POLAR = List.of("theta", "radius");
  private static final List<String> NAMES =
      List.of("name", "names", "label", "labels", "ch_name", "site", "electrode", "channel");

  /** A row with one of these is a header, and must not pass for a title. */
  private static final Pattern COORDINATE =
      Pattern.compile("(\\w*[_.])?([xyz]|theta|phi)|az(imuth)?|elevation|(lat|long)itude");

  private static final Pattern COMMENT = Pattern.compile("^(#|%|//)\\s*");

  private final List<Sensor> sensors = new ArrayList<>();
  private final boolean headed;
  private final List<String> columns;

  /** The columns that every place must have. */
  private final List<String> needed;

  private final int name;
  private String fault = "";

  private CapTable(List<Row> rows, boolean spaces, boolean locs) {
    int start =
        1
            + IntStream.range(0, rows.size())
                .filter(i -> !coordinates(header(rows.get(i), spaces)).isEmpty())
                .findFirst()
                .orElse(-1);
    headed = start > 0;
    columns =
        new ArrayList<>(
            headed
                ? header(rows.get(start - 1), spaces)
                : locs ? List.of("", "theta", "radius", "name") : List.of("name", "x", "y", "z"));
    boolean unnamed = NAMES.stream().noneMatch(columns::contains);
    // R gives its column of row names no header cell.
    if (unnamed && start < rows.size() && rows.get(start).filled() > columns.size()) {
      columns.add(0, "");
    }
    needed = coordinates(columns).get(0);
    name =
        NAMES.stream().filter(columns::contains).mapToInt(columns::indexOf).findFirst().orElse(0);
    for (int i = start; i < rows.size(); i++) {
      Row row = rows.get(i);
      add(
          headed
              ? row
              : new Row(row.line(), row.cells().stream().filter(cell -> !cell.isEmpty()).toList()));
    }
  }

  /** Takes the delimiter with which the most sensors can be read. */
  static List<Sensor> read(Path file, Charset charset) throws IOException {
    boolean locs = Source.extensionOf(String.valueOf(file.getFileName())).matches("e?locs?");
    List<CapTable> readings = new ArrayList<>();
    for (int i = 0; i < TableOptions.DELIMITERS.length(); i++) {
      char delimiter = TableOptions.DELIMITERS.charAt(i);
      readings.add(new CapTable(TextRows.all(file, charset, delimiter), delimiter == ' ', locs));
    }
    return Collections.max(
            readings,
            Comparator.<CapTable>comparingLong(table -> table.places().count())
                .thenComparing(table -> table.headed)
                .thenComparing(table -> table.fault.isEmpty()))
        .checked();
  }

  private Stream<Place> places() {
    return sensors.stream().flatMap(sensor -> sensor.place().stream());
  }

  /** A header may be a comment, as in .csd files. */
  private static List<String> header(Row row, boolean spaces) {
    return row.names().stream()
        .map(cell -> COMMENT.matcher(cell).replaceFirst(""))
        .filter(cell -> !(spaces && cell.isEmpty()))
        .toList();
  }

  /** Angles come last, because their conventions differ the most. */
  private static List<List<String>> coordinates(List<String> header) {
    return Stream.of(CARTESIAN, header.contains("phi") ? SPHERICAL : POLAR)
        .filter(header::containsAll)
        .toList();
  }

  private void add(Row row) {
    int type = columns.indexOf("type");
    if (COMMENT.matcher(row.cell(0)).lookingAt()
        || (type >= 0 && row.cell(type).equalsIgnoreCase("FID"))) {
      return;
    }
    int[] cells = needed.stream().mapToInt(columns::indexOf).toArray();
    long numbers = IntStream.of(cells).filter(j -> Double.isFinite(row.number(j))).count();
    boolean text = numbers + IntStream.of(cells).filter(row::lacks).count() < cells.length;
    boolean cut = IntStream.of(cells).anyMatch(j -> j >= row.cells().size());
    // A title or a row of units may come first, but no header that was not understood.
    if (sensors.isEmpty()
        && numbers < (headed ? 1 : 2)
        && (text || (cut && !headed) || row.lacks(name))
        && row.names().stream().filter(COORDINATE.asMatchPredicate()).count() < 2) {
      return;
    }
    // A sensor without a place may have only its name.
    if (text
        || (cut && (numbers > 0 || !row.cell(name).matches("[^\\s,;|]*")))
        || (headed && row.filled() > columns.size())) {
      fault = fault.isEmpty() ? "line " + row.line() + " is not " + form() : fault;
      return;
    }
    sensors.add(
        coordinates(columns).stream()
            .map(kind -> sensor(row, kind))
            .filter(sensor -> sensor.place().isPresent())
            .findFirst()
            .orElse(new Sensor(row.cell(name), Optional.empty())));
  }

  private String form() {
    return needed.equals(CARTESIAN)
        ? "a name, x, y and z"
        : headed
            ? "a name, " + String.join(" and ", needed)
            : "a number, an angle, a radius and a name";
  }

  private double value(Row row, String column) {
    return row.number(columns.indexOf(column));
  }

  private Sensor sensor(Row row, List<String> kind) {
    String label = row.cell(name);
    double a = value(row, kind.get(0));
    double b = value(row, kind.get(1));
    if (kind.equals(POLAR)) {
      // EEGLAB's angle runs clockwise from the nose, and its radius is 0.5 at the ears.
      return Sensor.at(label, Place.onSphere(Math.PI * b, Math.toRadians(a)));
    }
    if (kind.equals(SPHERICAL)) {
      double radius = value(row, "radius");
      return Sensor.at(label, Double.isNaN(radius) ? 1 : radius, a, b);
    }
    boolean eeglab =
        (columns.indexOf("labels") == 1 && columns.contains("number"))
            || columns.contains("sph_theta");
    Place place = new Place(a, b, value(row, "z"));
    return Sensor.at(label, eeglab ? Axes.EEGLAB.toHead(place) : place);
  }

  private List<Sensor> checked() {
    if (!fault.isEmpty() || (!headed && places().findAny().isEmpty())) {
      throw new InvalidInputException(
          (fault.isEmpty() ? "no line is " + form() : fault)
              + (headed
                  ? ""
                  : "; other columns need a header with x, y and z, or with theta and phi"));
    }
    // Theta and phi may also stand for other angles, or be in radians.
    boolean atVertex =
        places().count() > 3
            && places().allMatch(at -> at.degreesFrom(new Place(0, 0, 1)) < 2 * Math.PI);
    if (headed && !needed.equals(CARTESIAN) && (atVertex || Axes.contradict(sensors))) {
      throw new InvalidInputException(
          "its angles give no cap that fits its names; theta must be the degrees from the vertex,"
              + " and phi those from the right ear, or else give x, y and z");
    }
    return sensors;
  }
}
