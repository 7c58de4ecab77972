package org.lngca.io.internal.array;

import static org.lngca.Message.advice;
import static org.lngca.Message.option;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.lngca.InvalidInputException;
import org.lngca.Message;
import org.lngca.MessageCode;
import org.lngca.internal.words.Listing;
import org.lngca.io.internal.signal.Workspace;

/** The named arrays of a file, from which one is chosen. T is whatever leads to its values. */
final class Variables<T> {
  private static final int MOST_FAULTS = 3;

  private final Map<String, Candidate<T>> usable = new LinkedHashMap<>();
  private final Map<String, String> faults = new LinkedHashMap<>();

  private record Candidate<T>(String name, T value, int rows, int columns) {
    String describe() {
      return name + " (" + rows + " x " + columns + ")";
    }
  }

  void add(String name, T value, int rows, int columns) {
    usable.putIfAbsent(name, new Candidate<>(name, value, rows, columns));
  }

  /** Notes a variable that cannot be analysed, and why. */
  void addUnusable(String name, String why) {
    faults.put(name, why);
  }

  /** Returns the one that is named, or with null the only matrix, or else the only vector. */
  T choose(@Nullable String name, Workspace work) {
    if (name != null) {
      Candidate<T> named = usable.get(name);
      if (named == null) {
        throw faults.containsKey(name)
            ? new InvalidInputException("variable " + name + ": " + faults.get(name))
            : new InvalidInputException(
                MessageCode.BAD_OPTION,
                option("variable"),
                " names '" + name + "', but the arrays are " + listed(usable.values()));
      }
      return named.value();
    }
    List<Candidate<T>> found = having(c -> c.rows() > 1 && c.columns() > 1);
    // Beside something unusable, such as an array of epochs, a vector is only its time axis.
    if (found.isEmpty() && faults.isEmpty()) {
      found = having(c -> c.rows() > 1 || c.columns() > 1);
      found = found.isEmpty() ? having(c -> true) : found;
    }
    if (found.size() > 1) {
      throw new InvalidInputException(
          MessageCode.AMBIGUOUS_FILE, "choose one with ", option("variable"), ": " + listed(found));
    }
    if (found.isEmpty()) {
      throw new InvalidInputException(
          MessageCode.BAD_FILE,
          "the file holds no real matrix",
          faults.entrySet().stream()
              .limit(MOST_FAULTS)
              .map(fault -> "; variable " + fault.getKey() + ": " + fault.getValue())
              .toList(),
          usable.isEmpty()
              ? ""
              : advice("; ", option("variable"), " picks one of " + listed(usable.values())));
    }
    if (usable.size() + faults.size() > 1) {
      work.warn(
          Message.of(
              MessageCode.FILE_GUESSED,
              "read the variable " + found.get(0).describe(),
              advice("; ", option("variable"), " picks another")));
    }
    return found.get(0).value();
  }

  private List<Candidate<T>> having(Predicate<Candidate<T>> test) {
    return usable.values().stream().filter(test).toList();
  }

  private String listed(Collection<Candidate<T>> arrays) {
    return arrays.isEmpty()
        ? "none"
        : Listing.of(arrays.stream().map(Candidate::describe).toList());
  }
}
