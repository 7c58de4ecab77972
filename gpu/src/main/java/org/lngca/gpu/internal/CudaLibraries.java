package org.lngca.gpu.internal;

import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Finds and loads CUDA 12's cuBLAS and NVRTC, wherever a server has them. JCuda asks the system for
 * them by name, and so gets the ones that are already loaded.
 *
 * @param environment the process's variables
 * @param root of the file system
 * @param jar holds this class; under pip, NVIDIA's packages lie near it
 */
record CudaLibraries(Map<String, String> environment, Path root, Path jar) {
  static final String BLAS = "libcublas.so.12";
  static final String COMPILER = "libnvrtc.so.12";

  private static final String INSTALL =
      "'pip install nvidia-cublas-cu12 nvidia-cuda-nvrtc-cu12' or"
          + " 'conda install -c conda-forge libcublas cuda-nvrtc cuda-version=12'";

  /** What they need in turn, and may not find by themselves. */
  private static final Map<String, String> COMPANIONS =
      Map.of(BLAS, "libcublasLt.so.12", COMPILER, "libnvrtc-builtins.so.12.?");

  /** Under the folder of a toolkit or an environment. */
  private static final List<String> WITHIN_A_PREFIX =
      List.of("lib64", "lib", "targets/*/lib", "lib/python3*/*-packages/nvidia/*/lib");

  private static final List<String> SYSTEM_PREFIXES =
      List.of("usr/local/cuda", "usr/local/cuda-*", "opt/cuda", "opt/conda", "usr/local", "usr");

  static CudaLibraries ofThisMachine() {
    Map<String, String> environment = new HashMap<>(System.getenv());
    environment.merge(
        "LD_LIBRARY_PATH",
        System.getProperty("java.library.path", ""),
        (first, second) -> first + File.pathSeparator + second);
    return new CudaLibraries(environment, Path.of("/"), ownJar());
  }

  private static Path ownJar() {
    CodeSource source = CudaLibraries.class.getProtectionDomain().getCodeSource();
    try {
      return source == null ? Path.of("/") : new File(source.getLocation().toURI()).toPath();
    } catch (URISyntaxException | IllegalArgumentException notAFile) {
      return Path.of("/");
    }
  }

  /**
   * Loads the first copy of a library that will load. If none does, the system may still have it.
   */
  void load(String library) {
    if (loaded(library).isPresent()) {
      return;
    }
    for (Path file : find(library)) {
      try {
        for (Path companion :
            matches(file.resolve("..").normalize(), COMPANIONS.getOrDefault(library, library))) {
          System.load(companion.toString());
        }
        System.load(file.toString());
        return;
      } catch (UnsatisfiedLinkError broken) {
        // The next copy may be whole.
      }
    }
  }

  /** Returns the file of a library that this process has loaded, as Python may have for PyTorch. */
  static Optional<String> loaded(String library) {
    try (Stream<String> lines =
        Files.lines(Path.of("/proc/self/maps"), StandardCharsets.ISO_8859_1)) {
      return lines
          .filter(line -> line.contains("/" + library))
          .map(line -> line.substring(line.indexOf('/')))
          .findFirst();
    } catch (IOException notLinux) {
      return Optional.empty();
    }
  }

  /** Returns the copies of a library, best first. Its name may hold a wildcard. */
  List<Path> find(String library) {
    List<Path> folders = new ArrayList<>(listed("LD_LIBRARY_PATH"));
    Stream.of("CUDA_HOME", "CUDA_PATH").forEach(name -> folders.addAll(within(listed(name))));
    for (Path above = jar.getParent(); above != null; above = above.getParent()) {
      if (above.toString().endsWith("-packages")) {
        folders.addAll(matches(above, "nvidia/*/lib"));
      }
    }
    Stream.of("VIRTUAL_ENV", "CONDA_PREFIX").forEach(name -> folders.addAll(within(listed(name))));
    // An environment that was not activated, or pyenv's, shows only by its programs.
    folders.addAll(
        within(listed("PATH").stream().map(bin -> bin.resolve("..").normalize()).toList()));
    folders.addAll(within(listed("HOME").stream().map(home -> home.resolve(".local")).toList()));
    SYSTEM_PREFIXES.forEach(prefix -> folders.addAll(within(matches(root, prefix))));
    return folders.stream()
        .distinct()
        .flatMap(folder -> matches(folder, library).stream())
        .toList();
  }

  private List<Path> listed(String variable) {
    return Stream.of(environment.getOrDefault(variable, "").split(File.pathSeparator, -1))
        .filter(folder -> !folder.isEmpty())
        .map(folder -> new File(folder).getAbsoluteFile().toPath())
        .toList();
  }

  private static List<Path> within(List<Path> prefixes) {
    return prefixes.stream()
        .flatMap(prefix -> WITHIN_A_PREFIX.stream().flatMap(each -> matches(prefix, each).stream()))
        .toList();
  }

  /** Returns what exists under a folder by a pattern, with the highest version first. */
  private static List<Path> matches(Path folder, String pattern) {
    String[] parts = pattern.split("/", 2);
    List<Path> found = new ArrayList<>();
    try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder, parts[0])) {
      entries.forEach(found::add);
    } catch (IOException unreadable) {
      return List.of();
    }
    return found.stream()
        .filter(Files::exists)
        .sorted(Comparator.comparing(Path::toString).reversed())
        .flatMap(each -> parts.length == 1 ? Stream.of(each) : matches(each, parts[1]).stream())
        .toList();
  }

  /** Says that a library is missing, and how to get it. */
  String missing(String library) {
    String other =
        find(library.replace(".12", ".1[013-9]")).stream()
            .findFirst()
            .map(file -> ", and " + file + " is of another CUDA")
            .orElse("");
    return library
        + " was not found"
        + other
        + "; install CUDA 12's libraries, which any later driver runs, with "
        + INSTALL
        + ", or set CUDA_HOME to a toolkit that has them";
  }
}
