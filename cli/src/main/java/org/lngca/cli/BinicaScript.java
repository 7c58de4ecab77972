package org.lngca.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.lngca.InvalidInputException;

/** The {@code key value} lines that binica reads. Keys have any case, and each is taken once. */
final class BinicaScript {
  /** Infomax's tuning, and the files that only Infomax has something to put in. */
  private static final List<String> INFOMAX =
      List.of(
          "activationsfile",
          "annealdeg",
          "annealstep",
          "bias",
          "biasfile",
          "blocksize",
          "extended",
          "lrate",
          "momentum",
          "posact",
          "signfile",
          "sphering",
          "weightstempfile");

  private final Map<String, String> untaken = new LinkedHashMap<>();

  BinicaScript(String text) {
    text.lines()
        .map(line -> line.replaceFirst("(^|\\s)[#%!].*", "").strip())
        .filter(line -> !line.isEmpty())
        .forEach(
            line -> {
              String[] parts = line.split("\\s+", 2);
              if (parts.length < 2) {
                throw new InvalidInputException("the script gives no value for " + line);
              }
              untaken.put(parts[0].toLowerCase(Locale.ROOT), parts[1]);
            });
  }

  Optional<String> take(String key) {
    return Optional.ofNullable(untaken.remove(key.toLowerCase(Locale.ROOT)));
  }

  String require(String key) {
    return take(key).orElseThrow(() -> new InvalidInputException("the script has no " + key));
  }

  /** Takes a whole number, which is 0 if the key is missing. */
  int count(String key) {
    String text = take(key).orElse("0");
    if (!text.matches("\\d{1,9}")) {
      throw new InvalidInputException(key + " must be a whole number, not '" + text + "'");
    }
    return Integer.parseInt(text);
  }

  /** Takes "none" or a list of frames from 1, and returns them from 0. */
  int[] frames(String key, int last) {
    String text = take(key).orElse("none");
    return text.equalsIgnoreCase("none")
        ? new int[0]
        : Stream.of(text.split("[\\s,]+", -1)).mapToInt(word -> frame(key, word, last)).toArray();
  }

  private static int frame(String key, String word, int last) {
    int number = word.matches("\\d{1,9}") ? Integer.parseInt(word) : 0;
    if (number < 1 || number > last) {
      throw new InvalidInputException(
          key + " takes whole numbers from 1 to " + last + ", or none, not '" + word + "'");
    }
    return number - 1;
  }

  /** Takes Infomax's settings, and returns their keys. */
  List<String> takeInfomax() {
    return INFOMAX.stream().filter(key -> untaken.remove(key) != null).toList();
  }

  Map<String, String> rest() {
    return untaken;
  }
}
