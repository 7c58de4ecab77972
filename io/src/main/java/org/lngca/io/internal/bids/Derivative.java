package org.lngca.io.internal.bids;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.lngca.Lngca;
import org.lngca.io.internal.Json;
import org.lngca.io.internal.signal.Workspace;

/**
 * Names and describes the cleaned recordings of a BIDS dataset, so that they are a dataset too.
 *
 * @param dataset the folder of the raw one
 */
public record Derivative(Path dataset) {
  private static final List<String> TABLES = List.of(BidsName.CHANNELS, BidsName.EVENTS);

  /** Returns the dataset that a subject's file lies in, if there is one. */
  public static Optional<Derivative> around(Path file) {
    Path folder = file.getParent();
    List<String> folders = new ArrayList<>();
    Optional.ofNullable(folder).ifPresent(own -> own.forEach(part -> folders.add(part.toString())));
    BidsName name = nameOf(file);
    for (int level = name.levels(folders); level > 0 && folder != null; level--) {
      folder = folder.getParent();
    }
    return Optional.ofNullable(folder)
        .filter(
            root -> !name.suffix().isEmpty() && Files.exists(root.resolve(BidsName.DESCRIPTION)))
        .map(Derivative::new);
  }

  private static BidsName nameOf(Path file) {
    return BidsName.of(String.valueOf(file.getFileName()));
  }

  /** BIDS keeps a raw file's name for its exact copies, so a cleaned one gets a description. */
  private static BidsName cleaned(Path file) {
    BidsName raw = nameOf(file);
    List<String> entities = new ArrayList<>(raw.without("desc").entities());
    entities.add(raw.entity("desc").map(earlier -> earlier + "Clean").orElse("desc-clean"));
    return new BidsName(entities, raw.kind());
  }

  /** Returns the place of a recording's cleaned copy within the derivative. */
  public Path place(Path file) {
    BidsName name = cleaned(file);
    return dataset.relativize(file).resolveSibling(name.as(name.kind()));
  }

  /** Returns the files that {@link #describe} reads. */
  public List<Path> sidecars(Path file) throws IOException {
    try (Workspace work = new Workspace()) {
      return Sidecars.of(file, work).all();
    }
  }

  /**
   * Writes the sidecars of a cleaned recording. It gets its own copy of what it inherited, except
   * that the electrodes stay where a visit's runs share them.
   *
   * @param description what was done to it
   * @param root of the derivative, in which the recording's folder exists
   */
  public void describe(Path file, String description, Path root) throws IOException {
    BidsName name = cleaned(file).without("split");
    Path place = root.resolve(place(file));
    try (Workspace work = new Workspace()) {
      Sidecars sidecars = Sidecars.of(file, work);
      Map<String, @Nullable Object> fields = sidecars.merged(name.suffix() + ".json");
      fields.put("Description", description);
      if (name.suffix().equals("bold")) {
        fields.putIfAbsent("SkullStripped", false);
      }
      Files.writeString(
          place.resolveSibling(name.as(name.suffix() + ".json")), Json.format(fields));
      for (String kind : TABLES) {
        Optional<Path> table = sidecars.table(kind);
        String legend = kind.replace(".tsv", ".json");
        if (table.isPresent()) {
          Files.write(place.resolveSibling(name.as(kind)), Files.readAllBytes(table.get()));
          Map<String, @Nullable Object> columns = sidecars.merged(legend);
          if (!columns.isEmpty()) {
            Files.writeString(place.resolveSibling(name.as(legend)), Json.format(columns));
          }
        }
      }
      for (Path shared : sidecars.all()) {
        if (nameOf(shared).kind().matches("(electrodes|coordsystem)\\..*")) {
          Files.write(root.resolve(dataset.relativize(shared)), Files.readAllBytes(shared));
        }
      }
    }
  }

  /**
   * Returns the text of the files at the top of the derivative, by name.
   *
   * @param foreign matches the files there that BIDS does not know
   */
  public Map<String, String> topFiles(String foreign) {
    Map<String, Object> description = new LinkedHashMap<>();
    description.put("Name", "Recordings cleaned by lngca");
    description.put("BIDSVersion", "1.10.0");
    description.put("DatasetType", "derivative");
    description.put(
        "GeneratedBy", List.of(new TreeMap<>(Map.of("Name", "lngca", "Version", Lngca.version()))));
    Map<String, String> files = new LinkedHashMap<>();
    files.put(BidsName.DESCRIPTION, Json.format(description));
    files.put(".bidsignore", foreign + "\n");
    return files;
  }
}
