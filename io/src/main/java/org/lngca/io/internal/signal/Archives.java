package org.lngca.io.internal.signal;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** ZIP archives, which NumPy's .npz and Excel's .xlsx both are. */
public final class Archives {
  private Archives() {}

  public static boolean isMagic(Source source) {
    return source.has(0, "PK\u0003\u0004");
  }

  /** Returns whether an archive is a workbook. If it cannot be opened, its name decides. */
  public static boolean isWorkbook(Source source) throws IOException {
    try (ZipFile zip = new ZipFile(source.content().toFile())) {
      return zip.getEntry("xl/workbook.xml") != null;
    } catch (ZipException | EOFException | IllegalArgumentException damaged) {
      return source.extension().matches("xls[xm]");
    }
  }

  /**
   * Copies an entry to a temporary file. Java checks neither the size nor the checksum that the
   * archive states.
   */
  public static Path unpack(ZipFile zip, ZipEntry entry, Workspace work) throws IOException {
    try (CheckedInputStream in = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
      Path copy =
          work.copy(
              in,
              copied -> {
                if (copied > entry.getSize()) {
                  throw new ZipException("longer than stated");
                }
              });
      if (in.getChecksum().getValue() != entry.getCrc()) {
        throw new ZipException("wrong checksum");
      }
      return copy;
    }
  }
}
