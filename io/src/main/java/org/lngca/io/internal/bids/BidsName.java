package org.lngca.io.internal.bids;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A file's name in BIDS, such as sub-01_task-rest_eeg.edf.
 *
 * @param entities such as sub-01
 * @param kind the suffix and the extension, such as eeg.edf
 */
public record BidsName(List<String> entities, String kind) {
  public static final String DESCRIPTION = "dataset_description.json";

  /** The suffixes of recordings with sensors. */
  public static final Set<String> RECORDINGS = Set.of("eeg", "ieeg", "meg");

  static final String CHANNELS = "channels.tsv";
  static final String EVENTS = "events.tsv";
  static final String ELECTRODES = "electrodes.tsv";
  static final String AXES = "coordsystem.json";

  /** A file lies at most in sub-01/ses-1/eeg. */
  private static final int DEEPEST = 3;

  /** Splits any name. One that is not of BIDS has no entities, and a kind that means nothing. */
  public static BidsName of(String name) {
    List<String> parts = List.of(name.split("_", -1));
    List<String> entities = parts.subList(0, parts.size() - 1);
    return entities.stream().allMatch(part -> part.matches("(?s)[a-zA-Z]+-.+"))
        ? new BidsName(entities, parts.get(parts.size() - 1))
        : new BidsName(List.of(), name);
  }

  /** Returns the suffix of a subject's file, such as eeg or bold, or else "". */
  public String suffix() {
    return entity("sub").isPresent() ? kind.replaceFirst("(?s)\\..*", "") : "";
  }

  /** Returns whether this is a subject's file or a table of electrodes. */
  public boolean hasSidecars() {
    return !suffix().isEmpty() || kind.equals(ELECTRODES);
  }

  Optional<String> entity(String key) {
    return entities.stream().filter(each -> each.startsWith(key + "-")).findFirst();
  }

  /**
   * Returns whether another file's name makes it a sidecar of this one: it has no entity that this
   * one lacks. Electrodes may come in spaces that their recording does not name.
   */
  public boolean inherits(BidsName other) {
    boolean positions = Set.of(ELECTRODES, AXES).contains(other.kind);
    return hasSidecars()
        && (positions
            || Stream.of(CHANNELS, EVENTS, suffix() + ".json").anyMatch(other.kind::equals))
        && other.entities.stream()
            .allMatch(each -> entities.contains(each) || (positions && each.startsWith("space-")));
  }

  /**
   * Returns whether this file needs another to be whole: a sidecar, or what describes its columns.
   */
  boolean needs(BidsName other) {
    return inherits(other)
        || inherits(new BidsName(other.entities, other.kind.replaceFirst("\\.json$", ".tsv")));
  }

  /**
   * Returns the name that all the EEG or MEG runs of one visit share, such as sub-01_ses-1_eeg. A
   * recording of the empty room is no such run.
   */
  public Optional<String> visit() {
    return RECORDINGS.contains(suffix()) && !entities.contains("task-noise")
        ? Optional.of(without("task", "run", "split").as(suffix()))
        : Optional.empty();
  }

  BidsName without(String... keys) {
    List<String> kept = new ArrayList<>(entities);
    Stream.of(keys).forEach(key -> entity(key).ifPresent(kept::remove));
    return new BidsName(kept, kind);
  }

  /** Returns the name of the file with these entities, and another suffix and extension. */
  String as(String otherKind) {
    return String.join("_", entities) + "_" + otherKind;
  }

  /**
   * Returns how many folders above a file's own may hold its sidecars: all up to the one that holds
   * its subject's folder.
   *
   * @param folders the names of those around the file, from the outermost
   */
  public int levels(List<String> folders) {
    int subject = folders.lastIndexOf(entity("sub").orElse("/"));
    return subject >= 0 && folders.size() - subject <= DEEPEST ? folders.size() - subject : 0;
  }
}
