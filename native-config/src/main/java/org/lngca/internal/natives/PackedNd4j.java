package org.lngca.internal.natives;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import org.bytedeco.javacpp.Loader;
import org.nd4j.linalg.cpu.nativecpu.CpuBackend;
import org.tukaani.xz.XZInputStream;

/**
 * Unpacks ND4J's native library, which the packages hold as XZ: that is under half the size that a
 * jar's own compression reaches. With ND4J's original jar, this does nothing.
 *
 * <p>It is registered as a backend that ND4J never chooses. ND4J constructs every backend before it
 * loads a library, so the file is there in time even if a program calls ND4J before lngca.
 */
public final class PackedNd4j extends CpuBackend {
  /**
   * Unpacks the library.
   *
   * @throws IOException if JavaCPP's cache cannot be written
   */
  public PackedNd4j() throws IOException {
    unpack();
  }

  /** Puts the library in JavaCPP's cache, beside the JNI wrapper that links to it. */
  static void unpack() throws IOException {
    String folder = "/org/nd4j/linalg/cpu/nativecpu/bindings/" + Loader.getPlatform() + "/";
    String library = System.mapLibraryName("nd4jcpu");
    URL packed = CpuBackend.class.getResource(folder + library + ".xz");
    if (packed != null) {
      URL wrapper = CpuBackend.class.getResource(folder + System.mapLibraryName("jnind4jcpu"));
      unpack(packed, Loader.cacheResource(wrapper).toPath().resolveSibling(library));
    }
  }

  /** Writes the file unless it exists. It appears whole or not at all. */
  static synchronized void unpack(URL packed, Path file) throws IOException {
    if (Files.exists(file)) {
      return;
    }
    Path part = Path.of(file + ".part");
    try (FileChannel lock =
        FileChannel.open(
            Path.of(file + ".lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
      // Of several processes that start together, one unpacks and the others wait.
      lock.lock();
      if (!Files.exists(file)) {
        try (InputStream bytes = packed.openStream()) {
          Files.copy(new XZInputStream(bytes), part, StandardCopyOption.REPLACE_EXISTING);
          Files.move(part, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
          Files.deleteIfExists(part);
        }
      }
    } catch (IOException e) {
      // Only the innermost cause is shown to the user, so this one has none.
      IOException advice =
          new IOException(
              "cannot unpack "
                  + file
                  + ": "
                  + e.getMessage()
                  + "; make room there, or name another folder with the JVM option"
                  + " -Dorg.bytedeco.javacpp.cachedir=FOLDER");
      advice.addSuppressed(e);
      throw advice;
    }
  }

  @Override
  public boolean isAvailable() {
    return false;
  }

  @Override
  public int getPriority() {
    return super.getPriority() - 1;
  }
}
