package org.lngca.internal.natives;

import java.io.IOException;
import java.util.Optional;
import org.bytedeco.javacpp.Loader;
import org.bytedeco.openblas.global.openblas;
import org.bytedeco.openblas.global.openblas_nolapack;
import org.nd4j.linalg.factory.Nd4j;

/** Loads ND4J and OpenBLAS once per process, and remembers why if that failed. */
public final class NativeLibraries {
  private static final String LINUX_NEEDS =
      "; they need glibc 2.34 or later, and the packages libgfortran5 and libgomp1 (libgfortran and"
          + " libgomp on Fedora and RHEL)";
  private static final Optional<String> FAILURE = load();

  private NativeLibraries() {}

  /** Returns why the libraries did not load, or nothing if they are ready. */
  public static Optional<String> failure() {
    return FAILURE;
  }

  /** Returns the library versions and the BLAS kernel in use. The libraries must be ready. */
  public static String description() {
    return "ND4J on " + OpenBlasBuild.describe();
  }

  private static Optional<String> load() {
    try {
      Runnable restoreHost = IsolatedBlas.prepare();
      Loader.load(openblas.class);
      // ND4J would do this itself, but hide a failure.
      PackedNd4j.unpack();
      Nd4j.getBackend();
      // lngca owns its threads. OpenBLAS's would compete with them, and would make the order of a
      // sum depend on the thread count. ND4J sets this while it starts, so it comes last.
      openblas_nolapack.blas_set_num_threads(1);
      restoreHost.run();
      return Optional.empty();
    } catch (IOException | LinkageError | RuntimeException e) {
      return Optional.of(explain(e));
    }
  }

  /** Returns one line that names the platform, the innermost cause, and what to install. */
  static String explain(Throwable failure) {
    Throwable root = failure;
    while (root.getCause() != null) {
      root = root.getCause();
    }
    if (root instanceof ClassNotFoundException) {
      return "ND4J is not on the class path";
    }
    String message = root.toString().lines().findFirst().orElse("");
    boolean linking = !(root instanceof IOException);
    return "ND4J and OpenBLAS did not load on "
        + System.getProperty("os.name")
        + " "
        + System.getProperty("os.arch")
        + " ("
        + message
        + ")"
        + (linking && System.getProperty("os.name").equals("Linux") ? LINUX_NEEDS : "");
  }
}
