package org.lngca.spark;

import java.io.Closeable;
import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import org.lngca.InvalidInputException;
import org.lngca.MessageCode;
import org.lngca.batch.internal.FileNames;
import org.lngca.batch.internal.LocalStore;
import org.lngca.batch.internal.Locks;
import org.lngca.batch.internal.Store;

/** Any file system that Hadoop knows. Closing it removes the local copies that it made. */
final class HadoopStore implements Store, Closeable {
  private static final int MOST_HEADER_BYTES = 1 << 16;

  private final Configuration configuration;
  private final LocalStore local = new LocalStore();
  private final Map<String, String> originals = new ConcurrentHashMap<>();
  private java.nio.file.@Nullable Path scratch;

  HadoopStore(Configuration configuration) {
    this.configuration = configuration;
  }

  /** The usual local file system would leave a .crc file beside everything that it writes. */
  private FileSystem system(String place) throws IOException {
    FileSystem system = new Path(place).getFileSystem(configuration);
    return system instanceof LocalFileSystem checked ? checked.getRawFileSystem() : system;
  }

  @Override
  public String locate(String typed) throws IOException {
    try {
      return system(typed).makeQualified(new Path(typed)).toString();
    } catch (IllegalArgumentException e) {
      throw new InvalidInputException("Hadoop cannot take '" + typed + "': " + e.getMessage(), e);
    }
  }

  @Override
  public boolean exists(String place) throws IOException {
    return system(place).exists(new Path(place));
  }

  @Override
  public boolean isFolder(String place) throws IOException {
    try {
      return system(place).getFileStatus(new Path(place)).isDirectory();
    } catch (FileNotFoundException missing) {
      return false;
    }
  }

  @Override
  public List<Entry> list(String folder) throws IOException {
    try {
      return Arrays.stream(system(folder).listStatus(new Path(folder + "/")))
          .map(file -> new Entry(file.getPath().getName(), file.isDirectory(), file.getLen()))
          .toList();
    } catch (FileNotFoundException missing) {
      return List.of();
    }
  }

  @Override
  public InputStream open(String file) throws IOException {
    return system(file).open(new Path(file));
  }

  @Override
  public void create(String file, byte[] content) throws IOException {
    try (OutputStream out = system(file).create(new Path(file))) {
      out.write(content);
    }
  }

  /** HDFS renames over no file. If the place is taken again at once, another run wrote it later. */
  @Override
  public void moveFile(String from, String to) throws IOException {
    system(to).delete(new Path(to), false);
    if (!rename(from, to) && !exists(to)) {
      throw new IOException("cannot rename " + from + " to " + to);
    }
  }

  @Override
  public void moveFolder(String from, String to) throws IOException {
    if (exists(to) || !rename(from, to)) {
      throw new IOException("cannot rename " + from + " to " + to);
    }
    // If another run took the place just now, Hadoop has put the folder inside that one.
    if (system(to).delete(new Path(to + "/" + Store.name(from)), true)) {
      throw new IOException("another run wrote " + to + " at the same moment");
    }
  }

  private boolean rename(String from, String to) throws IOException {
    system(to).mkdirs(new Path(to).getParent());
    return system(to).rename(new Path(from), new Path(to));
  }

  @Override
  public void delete(String place) throws IOException {
    system(place).delete(new Path(place), true);
  }

  @Override
  public Locks locks(String file) {
    return Locks.none();
  }

  @Override
  public java.nio.file.Path fetch(String file) throws IOException {
    if (!exists(file) || isFolder(file)) {
      throw new InvalidInputException(
          MessageCode.UNREADABLE_FILE, "cannot read " + file + ": no such file");
    }
    String name = Store.name(file);
    List<String> places = new ArrayList<>();
    parts(file).forEach(part -> places.add(Store.parent(file) + "/" + part));
    // Sidecars are inherited from the folders above, so the copies keep their places among those.
    String top = file;
    for (int level = 0; level <= FileNames.sidecarLevels(file); level++) {
      top = Store.parent(top);
      for (Entry entry : FileNames.hasSidecars(name) ? list(top) : List.<Entry>of()) {
        if (!entry.folder() && FileNames.isSidecar(name, entry.name())) {
          places.add(top + "/" + entry.name());
        }
      }
    }
    java.nio.file.Path folder = Files.createTempDirectory(scratch(), "input");
    originals.put(folder + File.separator, top + "/");
    java.nio.file.Path copy = folder.resolve(file.substring(top.length() + 1));
    Files.createDirectories(copy.getParent());
    for (String place : Set.copyOf(places)) {
      try (InputStream in = open(place)) {
        Files.copy(in, folder.resolve(place.substring(top.length() + 1)));
      }
    }
    return copy;
  }

  /** Returns the names of a recording's files: those named like it, and those its header names. */
  private List<String> parts(String file) throws IOException {
    String name = Store.name(file);
    String header = mainName(name);
    if (!header.matches("(?s).*\\.(vhdr|set|fif|hdr)")) {
      return List.of(name);
    }
    String text = "";
    if (FileNames.plain(name).endsWith(".vhdr")) {
      try (InputStream in = open(file)) {
        text = new String(in.readNBytes(MOST_HEADER_BYTES), StandardCharsets.UTF_8);
      }
    }
    List<String> stated =
        text.toLowerCase(Locale.ROOT)
            .lines()
            .filter(line -> line.matches("\\s*(data|marker)file\\s*=.*"))
            .map(line -> line.replaceFirst(".*[=/\\\\]", "").strip())
            .map(line -> line.replace("$b", header.replaceFirst("\\.vhdr$", "")))
            .toList();
    return list(Store.parent(file)).stream()
        .filter(entry -> !entry.folder())
        .map(Entry::name)
        .filter(
            each ->
                each.equals(name) || isPart(each, header) || stated.contains(FileNames.plain(each)))
        .toList();
  }

  private static boolean isPart(String name, String header) {
    return mainName(name).equals(header)
        || FileNames.plain(name).equals(header.replaceFirst("\\.\\w+$", ".dat"));
  }

  private static String mainName(String name) {
    return FileNames.owner(name).orElse(FileNames.plain(name));
  }

  @Override
  public java.nio.file.Path fetchFolder(String folder) throws IOException {
    java.nio.file.Path copy = Files.createTempDirectory(scratch(), "result");
    for (Entry file : list(folder)) {
      if (!file.folder()) {
        try (InputStream in = open(folder + "/" + file.name())) {
          Files.copy(in, copy.resolve(file.name()));
        }
      }
    }
    return copy;
  }

  @Override
  public void release(java.nio.file.Path fetched) throws IOException {
    local.delete(scratch().resolve(scratch().relativize(fetched).getName(0)).toString());
  }

  @Override
  public void build(String folder, FolderWriter writer) throws IOException {
    java.nio.file.Path written = Files.createTempDirectory(scratch(), "draft").resolve("new");
    writer.write(written);
    upload(written, folder);
  }

  private void upload(java.nio.file.Path folder, String place) throws IOException {
    system(place).mkdirs(new Path(place));
    for (Entry entry : local.list(folder.toString())) {
      String target = place + "/" + entry.name();
      if (entry.folder()) {
        upload(folder.resolve(entry.name()), target);
      } else {
        try (OutputStream out = system(place).create(new Path(target))) {
          Files.copy(folder.resolve(entry.name()), out);
        }
      }
    }
  }

  /** Returns a message with the files that the user knows in place of their local copies. */
  String withOriginalPlaces(String message) {
    String text = message;
    for (Map.Entry<String, String> copy : originals.entrySet()) {
      text = text.replace(copy.getKey(), copy.getValue());
    }
    return text;
  }

  /** Returns a local folder that lasts as long as this. */
  private synchronized java.nio.file.Path scratch() throws IOException {
    if (scratch == null) {
      scratch = Files.createTempDirectory("lngca-");
    }
    return scratch;
  }

  @Override
  public void close() throws IOException {
    if (scratch != null) {
      local.delete(scratch.toString());
    }
  }
}
