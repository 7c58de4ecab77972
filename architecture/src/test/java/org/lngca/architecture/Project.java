package org.lngca.architecture;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The compiled classes and the sources of all that users install. */
final class Project {
  static final Path ROOT = Path.of("..").toAbsolutePath().normalize();

  /** Each module with those that it may use directly. It may also use what they may. */
  static final Map<String, List<String>> ARROWS =
      Map.ofEntries(
          Map.entry("native-config", List.of()),
          Map.entry("kernels", List.of()),
          Map.entry("core", List.of("native-config", "kernels")),
          Map.entry("gpu", List.of("core")),
          Map.entry("inspect", List.of("core")),
          Map.entry("io", List.of("inspect")),
          Map.entry("options", List.of("io")),
          Map.entry("report", List.of("io")),
          Map.entry("batch", List.of("options", "report")),
          Map.entry("bindings", List.of("batch")),
          Map.entry("cli", List.of("batch", "bindings")),
          Map.entry("spark", List.of("cli")));

  static final JavaClasses CLASSES =
      new ClassFileImporter()
          .importPaths(
              ARROWS.keySet().stream()
                  .map(name -> ROOT.resolve(name + "/target/classes"))
                  .toList());

  private Project() {}

  /** Returns the module that holds a class, or "" for a library's. */
  static String module(JavaClass type) {
    return type.getBaseComponentType()
        .getSource()
        .filter(source -> source.getUri().getScheme().equals("file"))
        .map(source -> ROOT.relativize(Path.of(source.getUri())).getName(0).toString())
        .orElse("");
  }

  static boolean isInternal(JavaClass type) {
    return (type.getBaseComponentType().getPackageName() + ".").contains(".internal.");
  }

  static List<Path> sources(String... modules) {
    List<Path> files = new ArrayList<>();
    for (String module : modules) {
      try (Stream<Path> tree = Files.walk(ROOT.resolve(module + "/src/main/java"))) {
        tree.filter(Files::isRegularFile).forEach(files::add);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return files;
  }
}
