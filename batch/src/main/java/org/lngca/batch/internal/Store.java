package org.lngca.batch.internal;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;

/** The file system of a batch's inputs and results. Places are absolute, and separated by "/". */
public interface Store {
  /** One thing in a folder. */
  record Entry(String name, boolean folder, long size) {}

  /** Creates a folder and fills it. */
  @FunctionalInterface
  interface FolderWriter {
    void write(Path folder) throws IOException;
  }

  /** Returns the one spelling of a place that a user typed. It need not exist. */
  String locate(String typed) throws IOException;

  boolean exists(String place) throws IOException;

  boolean isFolder(String place) throws IOException;

  /** Returns what a folder holds, in any order, or nothing if it is missing. */
  List<Entry> list(String folder) throws IOException;

  InputStream open(String file) throws IOException;

  /** Writes a new file, and its folders. */
  void create(String file, byte[] content) throws IOException;

  /** Renames a file over any other, and creates its folders. */
  void moveFile(String from, String to) throws IOException;

  /** Renames a folder, and creates those above it. It fails if the place is taken. */
  void moveFolder(String from, String to) throws IOException;

  /** Removes a file or a whole folder, if it is there. */
  void delete(String place) throws IOException;

  /** Returns a file of this machine with the same name and content, beside its data files. */
  Path fetch(String file) throws IOException;

  /** Returns a folder of this machine with the same files, such as a result. */
  Path fetchFolder(String folder) throws IOException;

  /** Frees the disk space of what was fetched, if that was a copy. */
  default void release(Path fetched) throws IOException {}

  /** Makes a new folder from what the writer creates at a free path on this machine. */
  void build(String folder, FolderWriter writer) throws IOException;

  /** Opens the locks that this file stands for. */
  Locks locks(String file) throws IOException;

  static String name(String place) {
    return place.substring(place.lastIndexOf('/') + 1);
  }

  static String parent(String place) {
    return place.substring(0, Math.max(0, place.lastIndexOf('/')));
  }

  /** Returns the deepest folder that holds all of some places. */
  static String common(List<String> places) {
    String folder = parent(places.get(0));
    for (String place : places) {
      while (!folder.isEmpty() && !within(place, folder)) {
        folder = parent(folder);
      }
    }
    return folder;
  }

  /** Returns whether a place is the folder, or lies anywhere in it. */
  static boolean within(String place, String folder) {
    return (place + "/").startsWith(folder + "/");
  }
}
