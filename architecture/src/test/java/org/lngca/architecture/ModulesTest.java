package org.lngca.architecture;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;
import static org.lngca.architecture.Project.CLASSES;
import static org.lngca.architecture.Project.isInternal;
import static org.lngca.architecture.Project.module;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import org.junit.jupiter.api.Test;

/** What each module and package may use. docs/development.md gives the reasons. */
class ModulesTest {
  private static final Set<String> FRONT_ENDS = Set.of("cli", "spark", "bindings");

  /** The internals that front ends may use, because no API should promise them. */
  private static final Map<String, List<String>> SHARED_INTERNALS =
      Map.of(
          "cli",
          List.of(
              "org.lngca.internal.linalg.",
              "org.lngca.io.internal.Failures",
              "org.lngca.bindings.internal."),
          "bindings",
          List.of("org.lngca.internal.linalg.", "org.lngca.io.internal.signal.Event"),
          "spark",
          List.of("org.lngca.batch.internal."));

  @Test
  void everyModuleIsChecked() {
    assertThat(CLASSES.stream().map(Project::module).distinct())
        .containsExactlyInAnyOrderElementsOf(Project.ARROWS.keySet());
  }

  @Test
  void modulesFollowTheArrows() {
    assertThat(uses((from, to) -> !reaches(module(from), module(to)))).isEmpty();
  }

  private static boolean reaches(String from, String to) {
    return from.equals(to) || Project.ARROWS.get(from).stream().anyMatch(next -> reaches(next, to));
  }

  @Test
  void frontEndsUseTheApi() {
    assertThat(
            uses(
                (from, to) ->
                    FRONT_ENDS.contains(module(from))
                        && !module(from).equals(module(to))
                        && isInternal(to)
                        && SHARED_INTERNALS.get(module(from)).stream()
                            .noneMatch(to.getName()::startsWith)))
        .isEmpty();
  }

  @Test
  void onlyTheCommandKnowsPicocli() {
    noClasses()
        .that()
        .resideOutsideOfPackage("org.lngca.cli")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("picocli..")
        .check(CLASSES);
  }

  @Test
  void thereIsOneJsonLayer() {
    noClasses()
        .that()
        .haveNameNotMatching(".*[.]Json([$].*)?")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("com.fasterxml.jackson.core")
        .check(CLASSES);
  }

  /**
   * The method's internals need a few of the API's types, such as its exceptions and constants.
   * Those that use no internals themselves form a layer of their own, below the internals.
   */
  @Test
  void packagesHaveNoCycles() {
    slices()
        .assignedFrom(
            new SliceAssignment() {
              @Override
              public SliceIdentifier getIdentifierOf(JavaClass type) {
                if (module(type).isEmpty()) {
                  return SliceIdentifier.ignore();
                }
                // The packages under one internal package, such as the backends, are one slice.
                String name = type.getPackageName().replaceFirst("(\\.internal\\.\\w+)\\..*", "$1");
                return SliceIdentifier.of(isVocabulary(type) ? "vocabulary" : name);
              }

              @Override
              public String getDescription() {
                return "packages";
              }
            })
        .should()
        .beFreeOfCycles()
        .check(CLASSES);
  }

  private static boolean isVocabulary(JavaClass type) {
    return Set.of("org.lngca", "org.lngca.spi").contains(type.getPackageName())
        && type.getTransitiveDependenciesFromSelf().stream()
            .map(Dependency::getTargetClass)
            .noneMatch(used -> !module(used).isEmpty() && isInternal(used));
  }

  /** A backend's classes are named after what they implement, so backends are left out. */
  @Test
  void oneNameMeansOneThing() {
    assertThat(
            Project.sources(
                    "core",
                    "inspect",
                    "io",
                    "options",
                    "report",
                    "batch",
                    "bindings",
                    "cli",
                    "spark")
                .stream()
                .map(file -> file.getFileName().toString())
                .filter(name -> !List.of("package-info.java", "Main.java").contains(name)))
        .doesNotHaveDuplicates();
  }

  /** Returns where one of the project's classes uses another in this way. */
  private static List<String> uses(BiPredicate<JavaClass, JavaClass> how) {
    return CLASSES.stream()
        .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
        .filter(use -> !module(use.getTargetClass()).isEmpty())
        .filter(use -> how.test(use.getOriginClass(), use.getTargetClass().getBaseComponentType()))
        .map(Dependency::getDescription)
        .toList();
  }
}
