package dev.taut;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  /** EMF's generated packages refer to each other by design. */
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(
              location -> !location.contains("test-classes") && !location.contains("-tests.jar"))
          .withImportOption(
              location -> !location.contains("/taut/impl/") && !location.contains("/taut/util/"))
          .importPackages("dev.taut");

  @Test
  void packagesHaveNoCycles() {
    slices()
        .matching("dev.taut.(**)")
        .should()
        .beFreeOfCycles()
        .ignoreDependency(
            JavaClass.Predicates.resideInAPackage("dev.taut.lang.taut.."),
            DescribedPredicate.alwaysTrue())
        .check(PRODUCT);
  }

  @Test
  void theRuntimeKnowsNothingOfSourceText() {
    noClasses()
        .that()
        .resideInAPackage("dev.taut.runtime..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.eclipse..", "dev.taut.lang..")
        .check(PRODUCT);
  }

  @Test
  void onlyTheEntryPointEndsTheProcess() {
    noClasses()
        .that()
        .doNotHaveSimpleName("Main")
        .should()
        .callMethod(System.class, "exit", int.class)
        .check(PRODUCT);
  }
}
