package org.lngca.internal.kernels;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Loads the native library, when this class is first used. */
public final class KernelLibrary {
  private static final String ARCHITECTURE =
      System.getProperty("os.arch").replace("amd64", "x86_64");
  private static final Optional<String> MISSING = load();

  private KernelLibrary() {}

  /** Returns why the kernels cannot run here, or nothing if they can. */
  public static Optional<String> missing() {
    return MISSING;
  }

  /** Returns the instruction sets that they can use here, by level. The last is the quickest. */
  public static List<String> instructionSets() {
    List<String> all = ARCHITECTURE.equals("x86_64") ? List.of("AVX2", "AVX-512") : List.of("NEON");
    return all.subList(0, MISSING.isPresent() ? 0 : Natives.levels());
  }

  private static Optional<String> load() {
    String system = System.getProperty("os.name").toLowerCase(Locale.ROOT).replaceAll(" .*", "");
    String platform = system + "-" + ARCHITECTURE;
    try (InputStream packed = KernelLibrary.class.getResourceAsStream(platform + ".so")) {
      if (packed == null) {
        return Optional.of(
            "this build has no native kernels for "
                + platform
                + " (they need Linux or macOS, and a C compiler when lngca is built)");
      }
      Path file = Files.createTempFile("lngca-kernels", ".so");
      try {
        Files.write(file, packed.readAllBytes(), StandardOpenOption.WRITE);
        System.load(file.toAbsolutePath().toString());
      } finally {
        Files.delete(file);
      }
    } catch (IOException | UnsatisfiedLinkError e) {
      return Optional.of(
          "the native kernels did not load ("
              + e
              + "); the JVM option -Djava.io.tmpdir must name a folder where programs may run");
    }
    return Natives.levels() > 0
        ? Optional.empty()
        : Optional.of("the native kernels need a processor with AVX2");
  }
}
