package org.lngca.io.internal.signal;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/**
 * Where a cleaned file is built before it is put in place.
 *
 * @param file the draft of the file that was named
 * @param name that it will have
 * @param beside gives the draft of each further file that belongs to it
 */
public record Drafts(Path file, String name, Companions beside) {
  /** Makes room for a file that is to lie beside the named one. */
  @FunctionalInterface
  public interface Companions {
    Path named(String name) throws IOException;
  }

  /** Returns the name without its extension. */
  public String stem() {
    return name.replaceFirst("\\.[^.]*$", "");
  }

  /** Opens a new file for writing at any position. */
  public static FileChannel create(Path file) throws IOException {
    return FileChannel.open(file, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
  }
}
