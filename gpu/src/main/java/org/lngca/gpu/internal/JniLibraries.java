package org.lngca.gpu.internal;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.nio.file.Files;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import jcuda.JCudaVersion;
import jcuda.LibUtils;
import jcuda.driver.JCudaDriver;
import org.lngca.BackendException;

/**
 * Loads JCuda's own libraries from a private folder. Left alone, JCuda loads whatever has their
 * name in java.io.tmpdir, which on a shared server may be another user's file or half written.
 */
final class JniLibraries {
  private static final String TEMPORARY = "java.io.tmpdir";
  private static final Set<Class<?>> LOADED = new HashSet<>();

  private JniLibraries() {}

  /** Loads the driver's binding, or throws a LinkageError. */
  static void loadDriver() {
    load(JCudaDriver.class, folder -> true);
  }

  /**
   * Links a library's binding to the first of these major versions that the process has, or that
   * the system's loader finds. Returns false if there is none.
   */
  static boolean link(Library library, List<Integer> majors) {
    return load(
        library.binding(),
        folder -> majors.stream().anyMatch(major -> links(library, major, folder)));
  }

  /** JCuda keeps a file that is already in its place, and a library is loaded only once. */
  private static boolean links(Library library, int major, File folder) {
    String name =
        LibUtils.createLibraryFileName(
            LibUtils.createPlatformLibraryName(
                library.binding().getSimpleName() + "-" + JCudaVersion.get()));
    File file = new File(folder, name);
    try (InputStream in =
        Objects.requireNonNull(LibUtils.class.getResourceAsStream("/lib/" + name))) {
      Files.write(file.toPath(), library.relinked(in.readAllBytes(), major));
      System.load(file.getAbsolutePath());
      return true;
    } catch (IOException e) {
      throw new BackendException("JCuda's libraries cannot be unpacked into " + folder, e);
    } catch (UnsatisfiedLinkError e) {
      if (String.valueOf(e.getMessage()).contains(library.stem() + major + ": cannot open")) {
        return false;
      }
      throw e;
    }
  }

  /** Initialises a JCuda class, unless the preparation of its folder fails. */
  private static synchronized boolean load(Class<?> binding, Predicate<File> preparation) {
    // Windows gives each user a folder, and cannot delete a library that is in use.
    if (File.separatorChar == '\\' || LOADED.contains(binding)) {
      return true;
    }
    String shared = System.getProperty(TEMPORARY);
    File folder = privateFolder(shared);
    try {
      if (!preparation.test(folder)) {
        return false;
      }
      System.setProperty(TEMPORARY, folder.getPath());
      MethodHandles.lookup().ensureInitialized(binding);
      LOADED.add(binding);
      return true;
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    } finally {
      System.setProperty(TEMPORARY, shared);
      // A loaded library needs no file, and one that did not load is unpacked anew for each fit.
      for (File unpacked : Objects.requireNonNullElse(folder.listFiles(), new File[0])) {
        if (!unpacked.delete()) {
          unpacked.deleteOnExit();
        }
      }
    }
  }

  /** It lasts until exit, in case another thread reads the property while it is changed. */
  private static File privateFolder(String parent) {
    try {
      File folder = Files.createTempDirectory("lngca-jcuda").toFile();
      folder.deleteOnExit();
      return folder;
    } catch (IOException e) {
      throw new BackendException("JCuda's libraries cannot be unpacked into " + parent, e);
    }
  }
}
