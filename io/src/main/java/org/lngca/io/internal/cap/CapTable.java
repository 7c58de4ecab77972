package org.lngca.io.internal.cap;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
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
  private final List<Row> rows;
  private final boolean headed;
  private final List<String> columns;
  private final int start;
  private final int name;
  private String fault = "";

  private CapTable(List<Row> rows, boolean spaces, boolean locs) {
    this.rows = rows;
    start =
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
    name =
        NAMES.stream().filter(columns::contains).mapToInt(columns::indexOf).findFirst().orElse(0);
  }

  /** Takes the first delimiter with which every row can be read. */
  static List<Sensor> read(Path file, Charset charset) throws IOException {
    boolean locs = Source.extensionOf(String.valueOf(file.getFileName())).matches("e?locs?");
    String fault = "";
    int furthest = -1;
    for (int i = 0; i < TableOptions.DELIMITERS.length(); i++) {
      char delimiter = TableOptions.DELIMITERS.charAt(i);
      CapTable table = new CapTable(TextRows.all(file, charset, delimiter), delimiter == ' ', locs);
      if (table.readRows()) {
        return table.checked();
      }
      int reached = table.sensors.size() + (table.headed ? 1 : 0);
      if (reached >= furthest) {
        furthest = reached;
        fault = table.fault;
      }
    }
    throw new InvalidInputException(fault);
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
    return Stream.of(CARTESIAN, SPHERICAL, POLAR).filter(header::containsAll).toList();
  }

  private boolean readRows() {
    List<String> first = coordinates(columns).get(0);
    for (Row stored : rows.subList(start, rows.size())) {
      Row row =
          headed
              ? stored
              : new Row(
                  stored.line(), stored.cells().stream().filter(cell -> !cell.isEmpty()).toList());
      if (COMMENT.matcher(row.cell(0)).lookingAt()
          || (columns.contains("type")
              && row.cell(columns.indexOf("type")).equalsIgnoreCase("FID"))) {
        continue;
      }
      List<Sensor> placed =
          coordinates(columns).stream()
              .map(kind -> sensor(row, kind))
              .filter(sensor -> sensor.place().isPresent())
              .toList();
      boolean readable =
          first.stream()
              .map(columns::indexOf)
              .allMatch(j -> row.lacks(j) || Double.isFinite(row.number(j)));
      long numbers = first.stream().filter(each -> Double.isFinite(value(row, each))).count();
      // Without a place, a row has empty cells or n/a. One that ends early has lost something.
      boolean whole =
          (numbers == 0
                  || stored.cells().size()
                      > first.stream().mapToInt(columns::indexOf).max().orElse(0))
              && (headed ? row.filled() <= columns.size() : numbers % first.size() == 0);
      if (sensors.isEmpty() && numbers < 2 && isTitle(stored, readable)) {
        continue;
      }
      if (!readable || !whole || (numbers == 0 && stored.cells().size() == 1 && !isName(row))) {
        fault = "line " + row.line() + " is not " + form(first);
        return false;
      }
      sensors.add(placed.isEmpty() ? sensor(row, first) : placed.get(0));
    }
    fault = "found no rows of " + form(first) + ", and no header with x, y and z or theta and phi";
    return headed || sensors.stream().anyMatch(sensor -> sensor.place().isPresent());
  }

  /** A row of units is a title too. A first sensor without a place is none. */
  private boolean isTitle(Row row, boolean readable) {
    boolean header = row.names().stream().filter(COORDINATE.asMatchPredicate()).count() > 1;
    return !header
        && (!readable
            || (!headed && row.cells().size() < columns.size())
            || row.cell(name).isEmpty());
  }

  private static boolean isName(Row row) {
    return row.cell(0).matches("[^\\s,;|]+");
  }

  private String form(List<String> kind) {
    return kind.equals(CARTESIAN)
        ? "a name, x, y and z"
        : headed
            ? "a name, " + String.join(" and ", kind)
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
        columns.indexOf("labels") == 1 && columns.contains("number")
            || columns.contains("sph_theta");
    Place place = new Place(a, b, value(row, "z"));
    return Sensor.at(label, eeglab ? Axes.EEGLAB.toHead(place) : place);
  }

  /** Theta and phi also stand for other angles, or are in radians, which would give a wrong cap. */
  private List<Sensor> checked() {
    boolean atVertex =
        sensors.stream()
                .flatMap(sensor -> sensor.place().stream())
                .filter(at -> at.degreesFrom(new Place(0, 0, 1)) < 2 * Math.PI)
                .count()
            > Math.max(3, sensors.size() / 2);
    if (coordinates(columns).get(0).equals(SPHERICAL) && (atVertex || Axes.contradict(sensors))) {
      throw new InvalidInputException(
          "its angles give no cap that fits its names; theta must be the degrees from the vertex,"
              + " and phi those from the right ear, or else give x, y and z");
    }
    return sensors;
  }
}
