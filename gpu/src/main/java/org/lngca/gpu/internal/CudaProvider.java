package org.lngca.gpu.internal;

import java.io.File;
import java.util.List;
import java.util.function.Supplier;
import org.lngca.BackendException;
import org.lngca.spi.Backend;
import org.lngca.spi.CardProvider;

/** The way into the backend. Without a driver, asking for its cards touches no JCuda class. */
public final class CudaProvider implements CardProvider {
  private static final String NO_DRIVER = "no NVIDIA driver was found";

  /** The driver's control device on Linux, and its library under WSL. */
  private static final List<String> DRIVER_FILES =
      List.of("/dev/nvidiactl", "/usr/lib/wsl/lib/libcuda.so.1");

  @Override
  public String name() {
    return "cuda";
  }

  @Override
  public int cards() {
    requireDriver();
    return linked(() -> CudaBackend.cardCount());
  }

  @Override
  public Backend load() {
    return linked(() -> CudaBackend.load(List.of("0")).named(name()));
  }

  @Override
  public Backend load(List<String> cards) {
    return linked(() -> CudaBackend.load(cards));
  }

  /** Looks for files, because loading JCuda would first unpack its libraries. */
  static void requireDriver() {
    String library = File.separatorChar == '\\' ? "nvcuda.dll" : "libcuda.so.1";
    for (String folder :
        System.getProperty("java.library.path", "").split(File.pathSeparator, -1)) {
      if (!folder.isEmpty() && new File(folder, library).exists()) {
        return;
      }
    }
    for (String file : DRIVER_FILES) {
      if (new File(file).exists()) {
        return;
      }
    }
    throw new BackendException(NO_DRIVER);
  }

  private static <T> T linked(Supplier<T> loading) {
    try {
      return loading.get();
    } catch (LinkageError e) {
      throw new BackendException(explain(e), e);
    }
  }

  /** JCuda's message holds two stack traces, and a second attempt holds it as a cause. */
  static String explain(Throwable failure) {
    StringBuilder messages = new StringBuilder();
    for (Throwable each = failure; each != null; each = each.getCause()) {
      messages.append(each.getMessage()).append('\n');
    }
    String text = messages.toString();
    if (text.contains("No resource found")) {
      return "JCuda has no libraries for "
          + System.getProperty("os.name")
          + " "
          + System.getProperty("os.arch");
    }
    if (text.contains("libcuda.so.1: cannot open")) {
      return NO_DRIVER + " (libcuda.so.1 is missing)";
    }
    String reason =
        text.lines()
            .filter(line -> line.contains("UnsatisfiedLinkError") && !line.contains("library.path"))
            .reduce((first, last) -> last)
            .orElse(text.lines().findFirst().orElse(""));
    return "the NVIDIA driver, cuBLAS or NVRTC did not load (" + reason.strip() + ")";
  }
}
