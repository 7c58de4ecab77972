package org.lngca.batch.internal;

import static org.lngca.Message.advice;
import static org.lngca.Message.option;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lngca.InvalidInputException;
import org.lngca.MessageCode;
import org.lngca.io.internal.bids.Derivative;

/** Where the inputs of a study are now, and where their cleaned copies go. */
final class Whereabouts {
  /** Formats that are read but not written, and the nearest that is. */
  private static final Map<String, String> WRITTEN_AS =
      Map.of("xlsx", "csv", "npz", "npy", "hdr", "nii", "img", "nii");

  private final @Nullable Path moved;

  /** The folder that held all the inputs when they were fitted. */
  private final String root;

  private final Optional<Derivative> derivative;

  /** Takes the places at which the inputs were fitted, and any folder that holds them now. */
  Whereabouts(List<String> places, @Nullable Path moved) {
    this.moved = moved;
    root = Store.common(places);
    List<Optional<Derivative>> datasets =
        places.stream()
            .flatMap(place -> find(place).stream())
            .map(Derivative::around)
            .distinct()
            .toList();
    if (datasets.isEmpty()) {
      throw missing("any input, such as " + places.get(0));
    }
    derivative = datasets.size() == 1 ? datasets.get(0) : Optional.empty();
  }

  /** Returns what to write, if all the inputs lie in one BIDS dataset. */
  Optional<Derivative> derivative() {
    return derivative;
  }

  /** A moved input is sought under the longest end of its old path. */
  Optional<Path> find(String place) {
    Path was = Path.of(place);
    Path folder = moved;
    return folder == null
        ? Optional.of(was).filter(Files::isRegularFile)
        : IntStream.range(0, was.getNameCount())
            .mapToObj(first -> folder.resolve(was.subpath(first, was.getNameCount())))
            .filter(Files::isRegularFile)
            .findFirst();
  }

  InvalidInputException missing(String what) {
    return new InvalidInputException(
        MessageCode.UNREADABLE_FILE,
        "cannot find " + what,
        moved == null
            ? advice("; if it has moved, give its new folder to ", option("inputs"))
            : " in " + moved);
  }

  /** Returns the place of an input's cleaned copy, within the cleaned folder. */
  String output(String place) {
    String path =
        derivative
            .flatMap(own -> find(place).map(own::place))
            .map(own -> own.toString().replace(File.separatorChar, '/'))
            .orElse(place.substring(root.length() + 1));
    String stem = FileNames.stem(path);
    String extension = path.substring(stem.length());
    String plain = FileNames.plain(extension).replace(".", "");
    if (plain.matches("edf|bdf|set|fif|vhdr|wav|npy|mat|csv|tsv|txt")) {
      return stem + extension.substring(0, plain.length() + 1);
    }
    // Any other extension is that of a table.
    return plain.equals("nii") ? path : stem + "." + WRITTEN_AS.getOrDefault(plain, "txt");
  }
}
