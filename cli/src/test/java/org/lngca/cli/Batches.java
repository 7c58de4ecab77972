package org.lngca.cli;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.lngca.io.MatrixFormat;

/** Makes the inputs of batches, and reads what they wrote. */
final class Batches {
  static final String QUICK =
      " --backend java --discrepancy jb --search sequential --resamples 19 --starts 2 --quiet";

  private Batches() {}

  static void simulate(Path folder, String file, int samples, int seed) {
    Run.of(
            folder,
            "simulate --sources e,c --variables 3 --overwrite --samples "
                + samples
                + " --seed "
                + seed
                + " --out @"
                + file)
        .succeeded();
  }

  /**
   * Writes a subject of 600 × 12. All subjects have the same two bursts with the same patterns, so
   * they share both samples and channels.
   */
  static void subject(Path file, int seed) throws IOException {
    Random random = new Random(seed);
    double[][] rows = new double[600][12];
    for (int i = 0; i < rows.length; i++) {
      double early = Math.exp(-Math.pow(i - 100, 2) / 100);
      double late = Math.exp(-Math.pow(i - 400, 2) / 100);
      for (int j = 0; j < 12; j++) {
        rows[i][j] = 20 * (early * Math.sin(j) + late * Math.cos(2 * j)) + random.nextGaussian();
      }
    }
    MatrixFormat.of(file).write(file, "data", rows);
  }

  /** Returns the hash of each file of each result folder, by the folder's name and the file's. */
  static Map<String, Map<String, String>> results(Path batch) throws IOException {
    Map<String, Map<String, String>> results = new TreeMap<>();
    for (Path entry : list(batch)) {
      if (Files.isDirectory(entry) && !entry.endsWith(".batch")) {
        results.put(entry.getFileName().toString(), files(entry));
      }
    }
    return results;
  }

  static Map<String, String> files(Path result) throws IOException {
    Map<String, String> files = new TreeMap<>();
    try (Stream<Path> tree = Files.walk(result)) {
      for (Path file : tree.filter(Files::isRegularFile).toList()) {
        files.put(
            result.relativize(file).toString(), DigestUtils.sha256Hex(Files.readAllBytes(file)));
      }
    }
    return files;
  }

  static List<Path> list(Path folder) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.toList();
    }
  }

  static List<String> column(Path batch, String name) throws IOException {
    return table(batch.resolve("summary.csv")).stream().map(row -> row.get(name)).toList();
  }

  static List<Map<String, String>> table(Path file) throws IOException {
    CSVFormat format = CSVFormat.DEFAULT.builder().setHeader().get();
    try (CSVParser table = CSVParser.parse(file, StandardCharsets.UTF_8, format)) {
      return table.stream().map(CSVRecord::toMap).toList();
    }
  }
}
