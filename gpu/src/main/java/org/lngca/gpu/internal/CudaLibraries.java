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
import org.lngca.BackendException;

/**
 * Finds and loads cuBLAS and NVRTC, wherever a server has them. JCuda asks the system for them by
 * name, and so gets the ones that are already loaded.
 *
 * @param environment the process's variables
 * @param root of the file system
 * @param jar holds this class; under pip, NVIDIA's packages lie near it
 */
record CudaLibraries(Map<String, String> environment, Path root, Path jar) {
  /** CUDA 13 has no code for cards below this capability. */
  private static final int OLDEST_CARD_OF_13 = 75;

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

  /** Returns the major versions that a driver and a card can run, latest first. */
  static List<Integer> majorsFor(int driverMajor, int capability) {
    return Library.MAJORS.stream()
        .filter(major -> major <= driverMajor && (major < 13 || capability >= OLDEST_CARD_OF_13))
        .toList();
  }

  /** Loads a library in one of these major versions, and its binding, or says how to get it. */
  void load(Library library, List<Integer> majors) {
    List<Integer> candidates =
        majors.stream()
            .filter(major -> loaded(library.stem() + major).isPresent())
            .findFirst()
            .or(() -> loadFirstCopy(library, majors))
            .map(List::of)
            .orElse(majors);
    if (!JniLibraries.link(library, candidates)) {
      throw new BackendException(missing(library, majors));
    }
  }

  /** Returns the major version of the first copy that loads. */
  private Optional<Integer> loadFirstCopy(Library library, List<Integer> majors) {
    for (Path file : find(library)) {
      int major = library.majorOf(file);
      if (majors.contains(major)) {
        try {
          for (Path companion : matches(file.resolve("..").normalize(), library.companion(major))) {
            System.load(companion.toString());
          }
          System.load(file.toString());
          return Optional.of(major);
        } catch (UnsatisfiedLinkError broken) {
          // The next copy may be whole.
        }
      }
    }
    return Optional.empty();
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

  /** Returns the copies of a library in any version, best first. */
  List<Path> find(Library library) {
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
        .flatMap(folder -> matches(folder, library.stem() + "[1-9][0-9]").stream())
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

  /** Says that a library is missing in these major versions, and how to get it. */
  String missing(Library library, List<Integer> majors) {
    int advised = majors.get(0);
    String packages =
        advised == 12
            ? "nvidia-cublas-cu12 nvidia-cuda-nvrtc-cu12"
            : "nvidia-cublas~=13.0 nvidia-cuda-nvrtc~=13.0";
    return String.join(" or ", majors.stream().map(major -> library.stem() + major).toList())
        + " was not found"
        + find(library).stream()
            .findFirst()
            .map(file -> ", and " + file + whyUnusable(library.majorOf(file), majors))
            .orElse("")
        + "; run 'pip install "
        + packages
        + "' or 'conda install -c conda-forge libcublas cuda-nvrtc cuda-version="
        + advised
        + "', or set CUDA_HOME to a toolkit of CUDA "
        + advised;
  }

  private static String whyUnusable(int major, List<Integer> majors) {
    if (majors.contains(major)) {
      return " does not load";
    }
    return Library.MAJORS.contains(major)
        ? " is too new for this driver or card"
        : " is of CUDA " + major + ", which lngca does not run on";
  }
}
