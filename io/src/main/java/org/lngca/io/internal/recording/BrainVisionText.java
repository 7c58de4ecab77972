package org.lngca.io.internal.recording;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.lngca.InvalidInputException;
import org.lngca.io.internal.signal.Source;
import org.lngca.io.internal.signal.Workspace;
import org.lngca.io.internal.table.Texts;

/** A BrainVision header or marker file: sections of key=value lines, in any letter case. */
final class BrainVisionText {
  private static final int MOST_BYTES = 1 << 26;
  private static final int MEMORY_FOR_A_BYTE = 30;

  private final Map<String, Map<String, String>> sections = new HashMap<>();

  BrainVisionText(Source source, @Nullable Charset stated, Workspace work) throws IOException {
    long size = Files.size(source.content());
    if (size > MOST_BYTES) {
      throw new InvalidInputException(
          source.name().getFileName() + " is too large for a header or marker file");
    }
    work.hold((double) MEMORY_FOR_A_BYTE * size, "the header and markers");
    Map<String, String> section = new HashMap<>();
    // Writers often state a Codepage that they do not use, so the bytes decide.
    for (String text : lines(source, stated)) {
      String line = text.strip();
      int equals = line.indexOf('=');
      if (line.equalsIgnoreCase("[Comment]")) {
        section = new HashMap<>();
      } else if (line.startsWith("[") && line.endsWith("]")) {
        section =
            sections.computeIfAbsent(
                lower(line.substring(1, line.length() - 1)), name -> new LinkedHashMap<>());
      } else if (equals > 0 && !line.startsWith(";")) {
        section.put(lower(line.substring(0, equals)), line.substring(equals + 1).strip());
      }
    }
  }

  private static List<String> lines(Source source, @Nullable Charset stated) throws IOException {
    try (BufferedReader text = Texts.lines(source.content(), stated)) {
      return text.lines().toList();
    }
  }

  private static String lower(String name) {
    return name.strip().toLowerCase(Locale.ROOT);
  }

  /** Returns the value of a key, or the fallback if it is absent or empty. */
  String text(String section, String key, String fallback) {
    String value = sections.getOrDefault(lower(section), Map.of()).getOrDefault(lower(key), "");
    return value.isEmpty() ? fallback : value;
  }

  /** Returns one of these words, of which the first is the default. */
  String choice(String section, String key, String... words) {
    String value = text(section, key, words[0]).toUpperCase(Locale.ROOT);
    if (!Arrays.asList(words).contains(value)) {
      throw new InvalidInputException(
          "the header has " + key + "=" + value + ", but lngca reads " + String.join(", ", words));
    }
    return value;
  }

  /** Returns a whole number from 0, which is also the default. */
  int count(String section, String key) {
    String value = text(section, key, "0");
    if (!value.matches("\\d{1,10}") || Long.parseLong(value) > Integer.MAX_VALUE) {
      throw new InvalidInputException("the header is damaged: " + key + " is '" + value + "'");
    }
    return Integer.parseInt(value);
  }

  Collection<String> values(String section) {
    return sections.getOrDefault(lower(section), Map.of()).values();
  }

  /** Returns one comma-separated field of a value, or "". A comma inside it is coded as \1. */
  static String field(String value, int index) {
    String[] fields = value.split(",", index + 2);
    return index < fields.length ? fields[index].replace("\\1", ",").strip() : "";
  }
}
