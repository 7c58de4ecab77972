package org.lngca.internal.words;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToIntFunction;

/** Matches the names that different files give to one channel. */
public final class ChannelKey {
  private ChannelKey() {}

  /**
   * Returns a name in capitals, without the dots that pad it in some EDF and EEGLAB files, or the
   * apostrophe that marks it as text in a spreadsheet.
   */
  public static String of(String name) {
    // macOS writes an accent apart from its letter.
    return Normalizer.normalize(name, Normalizer.Form.NFC)
        .strip()
        .replaceAll("^'|\\.+$", "")
        .toUpperCase(Locale.ROOT);
  }

  /**
   * Returns what finds a name among these: the very name, or else the only one with its key. It
   * gives −1 for any other.
   */
  public static ToIntFunction<String> finder(List<String> names) {
    Map<String, Integer> exact = new HashMap<>();
    Map<String, Integer> loose = new HashMap<>();
    for (int j = 0; j < names.size(); j++) {
      exact.putIfAbsent(names.get(j), j);
      loose.merge(of(names.get(j)), j, (one, other) -> -1);
    }
    return name -> exact.getOrDefault(name, loose.getOrDefault(of(name), -1));
  }
}
