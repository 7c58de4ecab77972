package org.lngca.batch.internal;

import java.io.Serializable;
import java.util.Map;
import java.util.TreeMap;

/**
 * A file that an analysis read.
 *
 * @param place where it was in the {@link Store}
 * @param sha256 of it and the files that belong to it, without any that an option names
 */
public record InputFile(String place, String sha256) implements Serializable {
  Map<String, String> fields() {
    return new TreeMap<>(Map.of("input", place, "sha256", sha256));
  }
}
