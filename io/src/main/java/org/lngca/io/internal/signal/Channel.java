package org.lngca.io.internal.signal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One variable of a file.
 *
 * @param name unique within the file
 * @param leftOutAs what it holds instead of a signal, such as "trigger"; null for a signal
 * @param unit of the values that are read; "" if unknown
 * @param position towards the right ear, the nose and the vertex; null if unknown
 */
public record Channel(
    String name, @Nullable String leftOutAs, String unit, double @Nullable [] position) {
  public static final String MARKED_BAD = "marked bad";

  /** Makes a channel with no unit and no position. */
  public Channel(String name, @Nullable String leftOutAs) {
    this(name, leftOutAs, "", null);
  }

  /** Returns this channel as one that is left out, because it holds something else. */
  public Channel as(String kind) {
    return new Channel(name, kind, unit, position);
  }

  /**
   * Returns this channel with a type of BIDS or FieldTrip. Converters call every channel EEG, so a
   * type of the brain overrules the file's own type, but not its marks or the label.
   */
  public Channel typed(String type) {
    if (type.matches("(?i)|unknown")
        || isMarkedBad()
        || (leftOutAs != null && Labels.CODES.contains(leftOutAs))) {
      return this;
    }
    return new Channel(
        name, Labels.isBrain(type) ? Labels.kind(name) : Labels.ofType(type), unit, position);
  }

  public boolean isTrigger() {
    return Labels.TRIGGER.equals(leftOutAs);
  }

  public boolean isMarkedBad() {
    return MARKED_BAD.equals(leftOutAs);
  }

  /** Returns the signals V1 to Vp of a file that has no names. */
  public static List<Channel> numbered(int count) {
    return IntStream.rangeClosed(1, count).mapToObj(j -> new Channel("V" + j, null)).toList();
  }

  /** Names blank labels by position, and adds -0, -1, … to repeated ones as MNE-Python does. */
  public static List<String> uniqueNames(List<String> labels) {
    List<String> names = new ArrayList<>();
    Map<String, Integer> uses = new HashMap<>();
    for (String label : labels) {
      String name =
          label.isBlank() ? "V" + (names.size() + 1) : label.replaceAll("\\s*\\R\\s*", " ");
      names.add(name);
      uses.merge(name, 1, Integer::sum);
    }
    Set<String> taken = new HashSet<>(names);
    Map<String, Integer> next = new HashMap<>();
    for (int j = 0; j < names.size(); j++) {
      String name = names.get(j);
      if (uses.getOrDefault(name, 0) > 1) {
        String numbered;
        do {
          numbered = name + "-" + (next.merge(name, 1, Integer::sum) - 1);
        } while (!taken.add(numbered));
        names.set(j, numbered);
      }
    }
    return names;
  }
}
