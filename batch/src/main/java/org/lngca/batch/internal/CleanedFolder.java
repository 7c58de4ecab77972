package org.lngca.batch.internal;

import static org.lngca.Message.advice;
import static org.lngca.Message.option;

import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.lngca.InvalidInputException;
import org.lngca.MessageCode;
import org.lngca.io.internal.JsonObject;
import org.lngca.io.internal.Sha256;
import org.lngca.io.internal.Staging;

/**
 * The folder of a study's cleaned files. It remembers the hash of each file that it wrote, and so
 * tells its own from one that a user has put there or changed.
 *
 * @param inputs the real paths of the study's inputs, which nothing replaces
 * @param overwrite whether a user's files are replaced, and finished ones written again
 */
record CleanedFolder(BatchFolder folder, Set<Path> inputs, boolean overwrite) {
  static final String STATE = ".clean";
  static final String TABLE = "removed.csv";

  /** Matches the table, and any edited versions of it. */
  static final String TABLES = "removed(-edited-\\d+)?\\.csv";

  /** Writes a recording and all that goes with it, and returns what there is to say of it. */
  @FunctionalInterface
  interface Writer {
    Map<String, Object> write(Path root) throws IOException;
  }

  /** What a writer said, now or in an earlier run. */
  record Written(JsonObject remarks, boolean anew) {}

  /**
   * Writes one recording, unless it is there already.
   *
   * @param output its place within the folder
   * @param key equal keys give equal files
   */
  Written put(String output, String key, Writer writer) throws IOException {
    String name = "files/" + Sha256.of(output);
    Closeable lock = folder.locks().claim(name);
    try (lock) {
      JsonObject memo = folder.memo(name);
      JsonObject earlier = memo.object("files");
      if (!overwrite
          && memo.text("key").equals(key)
          && earlier.fields().entrySet().stream()
              .allMatch(file -> hash(String.valueOf(file.getKey())).equals(file.getValue()))) {
        return new Written(memo, false);
      }
      String draft = folder.draft();
      try {
        Files.createDirectories(Path.of(Store.parent(draft + "/" + output)));
        Map<String, Object> fields = new LinkedHashMap<>(writer.write(Path.of(draft)));
        fields.put("key", key);
        fields.put("files", commit(draft, output, earlier));
        folder.keep(name, fields);
        return new Written(new JsonObject(fields), true);
      } finally {
        folder.store().delete(draft);
      }
    }
  }

  /**
   * Puts a draft's files in place, and returns their hashes. What a killed run left without a memo
   * has the same bytes as the draft, and so is not taken for a user's.
   */
  private Map<String, String> commit(String draft, String output, JsonObject earlier)
      throws IOException {
    Map<String, String> files = new TreeMap<>();
    Path root = Path.of(draft);
    try (Stream<Path> tree = Files.walk(root)) {
      for (Path file : tree.filter(Files::isRegularFile).toList()) {
        Staging.sync(file);
        files.put(
            root.relativize(file).toString().replace(File.separatorChar, '/'),
            Sha256.of(List.of(file)));
      }
    }
    for (Map.Entry<String, String> file : files.entrySet()) {
      requireReplaceable(file.getKey(), List.of(file.getValue(), earlier.text(file.getKey())));
    }
    for (Object file : earlier.fields().keySet()) {
      // Such as a sidecar that the input has lost, and that would go on describing the copy.
      String name = String.valueOf(file);
      if (!files.containsKey(name) && hash(name).equals(earlier.text(name))) {
        folder.store().delete(folder.place(name));
      }
    }
    // The file that names the others comes last, so it is never there without them.
    for (String file :
        files.keySet().stream().sorted(Comparator.comparing(output::equals)).toList()) {
      folder.store().moveFile(draft + "/" + file, folder.place(file));
    }
    return files;
  }

  private void requireReplaceable(String file, List<String> own) throws IOException {
    Path place = Path.of(folder.place(file));
    if (!Files.exists(place)) {
      return;
    }
    if (inputs.contains(place.toRealPath())) {
      throw new InvalidInputException(
          MessageCode.OUTPUT_EXISTS, place + " is an input; choose another ", option("out"));
    }
    if (!overwrite && (!Files.isRegularFile(place) || !own.contains(hash(file)))) {
      throw new InvalidInputException(
          MessageCode.OUTPUT_EXISTS,
          place + " was not written by this command, or has changed since; move it away",
          advice(", or give ", option("overwrite")));
    }
  }

  private String hash(String file) {
    Path place = Path.of(folder.place(file));
    return Files.isRegularFile(place) ? Sha256.of(List.of(place)) : "";
  }
}
