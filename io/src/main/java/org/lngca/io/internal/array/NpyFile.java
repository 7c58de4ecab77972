package org.lngca.io.internal.array;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;
import org.lngca.InvalidInputException;
import org.lngca.io.internal.signal.Archives;
import org.lngca.io.internal.signal.Limits;
import org.lngca.io.internal.signal.SignalFile;
import org.lngca.io.internal.signal.Source;
import org.lngca.io.internal.signal.Workspace;

/** NumPy's files: one array in a .npy, or several in a .npz. */
public final class NpyFile {
  private static final String SUFFIX = ".npy";

  private NpyFile() {}

  public static boolean isArray(Source source) {
    return source.has(0, NpyHeader.MAGIC);
  }

  /** Opens a .npy file. */
  public static SignalFile open(Path file, boolean transpose, Workspace work) throws IOException {
    NpyHeader header = NpyHeader.read(file);
    return new ArrayFile(
        header.values(work.open(file)),
        header.rows(),
        header.columns(),
        header.columnMajor(),
        transpose);
  }

  /** Returns the whole array of a .npy file, which may have no columns. */
  public static double[][] readAll(Path file, Workspace work) throws IOException {
    NpyHeader header = NpyHeader.read(file);
    return ArrayFile.readAll(
        header.values(work.open(file)), header.rows(), header.columns(), header.columnMajor());
  }

  /** Opens the named array of a .npz file, or with null its only matrix. */
  public static SignalFile openArchive(
      Path file, @Nullable String variable, boolean transpose, Workspace work) throws IOException {
    try (ZipFile zip = new ZipFile(file.toFile())) {
      Variables<ZipEntry> arrays = new Variables<>();
      for (ZipEntry entry : entries(zip)) {
        String name = entry.getName().substring(0, entry.getName().length() - SUFFIX.length());
        try (InputStream in = zip.getInputStream(entry)) {
          NpyHeader header = NpyHeader.read(in);
          arrays.add(name, entry, header.rows(), header.columns());
        } catch (InvalidInputException e) {
          arrays.addUnusable(name, String.valueOf(e.getMessage()));
        }
      }
      ZipEntry entry = arrays.choose(variable, work);
      Limits.requirePlausible(
          (double) entry.getSize(), Math.min(entry.getCompressedSize(), Files.size(file)));
      return open(Archives.unpack(zip, entry, work), transpose, work);
    } catch (ZipException | EOFException e) {
      throw new InvalidInputException("the .npz archive is truncated or damaged", e);
    }
  }

  private static List<? extends ZipEntry> entries(ZipFile zip) throws ZipException {
    List<? extends ZipEntry> entries;
    try {
      entries = zip.stream().filter(entry -> entry.getName().endsWith(SUFFIX)).toList();
    } catch (IllegalArgumentException e) {
      throw new ZipException("an entry's comment is not UTF-8: " + e.getMessage());
    }
    if (entries.isEmpty()) {
      throw Source.unknownFormat();
    }
    return entries;
  }

  /** Returns the header of little-endian doubles in row order, for a shape such as "3, 2". */
  public static byte[] headerForDoubles(String shape) {
    return NpyHeader.forDoubles(shape);
  }
}
