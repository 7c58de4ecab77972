package org.lngca;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.lngca");

  @Test
  void nativeTypesStayInTheirBackend() {
    noClasses()
        .that()
        .resideOutsideOfPackages("..backend.nd4j..", "..natives..")
        .and()
        .doNotBelongToAnyOf(Nd4jArrays.class)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.nd4j..", "org.bytedeco..", "jcuda..")
        .check(CLASSES);
  }

  @Test
  void theMethodKnowsOnlyTheTensorInterface() {
    noClasses()
        .that()
        .resideInAnyPackage(
            "..whitening..", "..estimation..", "..dimension..", "..nulls..", "..tensor..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("..backend..")
        .check(CLASSES);
  }

  @Test
  void coreReadsNoFiles() {
    noClasses()
        .that()
        .resideOutsideOfPackage("..natives..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("java.nio.file..")
        .check(CLASSES);
  }

  @Test
  void internalPackagesHaveNoCycles() {
    slices().matching("org.lngca.internal.(*)..").should().beFreeOfCycles().check(CLASSES);
  }
}
