package org.lngca.io.internal.bids;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lngca.InvalidInputException;
import org.lngca.MessageCode;
import org.lngca.io.internal.Failures;
import org.lngca.io.internal.Json;
import org.lngca.io.internal.signal.Workspace;
import org.lngca.io.internal.table.Numbers;
import org.lngca.io.internal.table.Texts;

/**
 * The sidecars of one file, by the inheritance principle of BIDS. The nearest table of a kind holds
 * alone. JSON files are merged, and the nearest that has a field gives its value.
 */
public final class Sidecars {
  private static final int MEMORY_FOR_A_BYTE = 60;

  /** Within a folder, the name with more entities is the nearer. */
  private static final Comparator<Found> NEAREST =
      Comparator.comparingInt(Found::level).thenComparing(found -> -found.name().entities().size());

  private final BidsName name;
  private final Workspace work;
  private final List<Found> found = new ArrayList<>();
  private final List<Path> used = new ArrayList<>();

  private record Found(Path file, BidsName name, int level) {}

  /** The value of a field, and the file that gives it. */
  public record Field(Path file, String name, Object value) {
    /** Returns the positive number that the field must be. */
    public double positive() {
      double number =
          value instanceof Number stated
              ? stated.doubleValue()
              : Numbers.parse(value.toString(), '.');
      if (!(number > 0 && Double.isFinite(number))) {
        throw refusal("is no positive number");
      }
      return number;
    }

    public InvalidInputException refusal(String why) {
      return Sidecars.refusal(file, "its " + name + " of " + value + " " + why);
    }
  }

  @FunctionalInterface
  interface Reading<T> {
    T from(Path content) throws IOException;
  }

  private Sidecars(BidsName name, Workspace work) {
    this.name = name;
    this.work = work;
  }

  /** Finds those of a subject's file, or of a table of electrodes. Any other file has none. */
  public static Sidecars of(Path file, Workspace work) throws IOException {
    BidsName name = BidsName.of(String.valueOf(file.getFileName()));
    Sidecars sidecars = new Sidecars(name, work);
    if (!name.hasSidecars()) {
      return sidecars;
    }
    Path folder = file.toAbsolutePath().normalize().getParent();
    List<String> folders = new ArrayList<>();
    Objects.requireNonNull(folder).forEach(part -> folders.add(part.toString()));
    for (int level = 0; level <= name.levels(folders) && folder != null; level++) {
      try (Stream<Path> entries = Files.list(folder)) {
        for (Path entry : entries.sorted().toList()) {
          BidsName other = BidsName.of(String.valueOf(entry.getFileName()));
          if (name.needs(other)) {
            sidecars.found.add(new Found(entry, other, level));
          }
        }
      } catch (AccessDeniedException ignored) {
        // A subject's folder may be shared without the folder around it.
      }
      folder = folder.getParent();
    }
    sidecars.found.sort(NEAREST);
    return sidecars;
  }

  /** Returns the suffix of the file whose sidecars these are, or "". */
  public String suffix() {
    return name.suffix();
  }

  /** Returns all of them, read or not, from the nearest. */
  List<Path> all() {
    return found.stream().map(Found::file).toList();
  }

  /** Returns the fields of all the JSON files of a kind together. */
  Map<String, @Nullable Object> merged(String kind) {
    Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    for (Found each : matching(other -> other.kind().equals(kind))) {
      read(each.file(), file -> Json.parseToRewrite(Texts.decode(Files.readAllBytes(file), null)))
          .forEach(fields::putIfAbsent);
    }
    return fields;
  }

  /** Returns the sidecars that have been read. */
  public List<Path> used() {
    return List.copyOf(used);
  }

  /** Returns the nearest table of a kind. Of electrodes in several spaces, any will do. */
  Optional<Path> table(String kind) {
    List<Found> tables = matching(each -> each.kind().equals(kind));
    if (tables.size() > 1
        && NEAREST.compare(tables.get(0), tables.get(1)) == 0
        && tables.get(0).name().entity("space").equals(tables.get(1).name().entity("space"))) {
      throw rivals(tables.get(0), tables.get(1));
    }
    return tables.stream().map(Found::file).findFirst();
  }

  /** Returns a field of the JSON files that describe the file itself, unless it is n/a. */
  public Optional<Field> field(String key) {
    return field(matching(each -> each.kind().equals(suffix() + ".json")), key);
  }

  /** Returns a field of the coordinate system of a table of electrodes. */
  Optional<Field> fieldOfAxes(Path electrodes, String key) {
    return field(axes(electrodes), key);
  }

  /** Returns a file, and if it is a table of electrodes, those that give its coordinate system. */
  public static List<Path> withAxes(Path file) {
    try (Workspace work = new Workspace()) {
      List<Found> axes =
          String.valueOf(file.getFileName()).endsWith(BidsName.ELECTRODES)
              ? of(file, work).axes(file)
              : List.of();
      return Stream.concat(Stream.of(file), axes.stream().map(Found::file)).toList();
    } catch (IOException e) {
      throw Failures.unreadable(file, e);
    }
  }

  boolean hasAxes(Path electrodes) {
    return !axes(electrodes).isEmpty();
  }

  private List<Found> axes(Path electrodes) {
    List<String> own = BidsName.of(String.valueOf(electrodes.getFileName())).entities();
    return matching(
        each ->
            each.kind().equals(BidsName.AXES)
                && each.entity("space").map(own::contains).orElse(true));
  }

  private List<Found> matching(Predicate<BidsName> test) {
    return found.stream().filter(each -> test.test(each.name())).toList();
  }

  private Optional<Field> field(List<Found> files, String key) {
    Found nearest = null;
    Object value = null;
    for (Found each : files) {
      Object stated =
          read(each.file(), content -> Json.parse(Texts.decode(Files.readAllBytes(content), null)))
              .get(key);
      if (stated != null && nearest == null) {
        nearest = each;
        value = stated;
      } else if (stated != null
          && nearest != null
          && NEAREST.compare(nearest, each) == 0
          && !stated.equals(value)) {
        throw rivals(nearest, each);
      }
    }
    return nearest == null || value == null || value.toString().matches("(?i)n/a|")
        ? Optional.empty()
        : Optional.of(new Field(nearest.file(), key, value));
  }

  /** Reads a sidecar as a part of the input, so that it is hashed and never replaced. */
  <T> T read(Path file, Reading<T> reading) {
    try {
      Path content = work.source(file).content();
      if (!used.contains(file)) {
        work.hold((double) MEMORY_FOR_A_BYTE * Files.size(content), "its text");
        used.add(file);
      }
      return reading.from(content);
    } catch (IOException e) {
      throw refusal(file, Failures.reason(e));
    } catch (InvalidInputException e) {
      throw refusal(file, e.message());
    }
  }

  private static InvalidInputException rivals(Found one, Found other) {
    return refusal(
        one.file(), other.file().getFileName() + " applies just as well, which BIDS forbids");
  }

  private static InvalidInputException refusal(Path file, Object why) {
    return new InvalidInputException(
        MessageCode.BAD_FILE,
        "the sidecar " + file + ": ",
        why,
        "; correct that file, or move it away");
  }
}
