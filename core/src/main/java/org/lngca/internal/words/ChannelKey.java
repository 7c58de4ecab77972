package org.lngca.internal.words;

import java.text.Normalizer;
import java.util.Locale;

/** Matches the names that different files give to one channel. */
public final class ChannelKey {
  private ChannelKey() {}

  /** Returns a name in capitals, without the dots that pad it in some EDF and EEGLAB files. */
  public static String of(String name) {
    // macOS writes an accent apart from its letter.
    return Normalizer.normalize(name, Normalizer.Form.NFC)
        .strip()
        .replaceFirst("\\.+$", "")
        .toUpperCase(Locale.ROOT);
  }
}
