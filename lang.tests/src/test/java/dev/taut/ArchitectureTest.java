package dev.taut;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.taut.runtime.Internal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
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
  void theManualListsJustWhatIsPublicAndNotInternal() throws IOException {
    String manual = Files.readString(Path.of("../docs/java.md"));
    String table = manual.substring(manual.indexOf("## What stays stable"));
    for (JavaClass type : PRODUCT) {
      if (!type.isTopLevelClass()
          || !type.getModifiers().contains(JavaModifier.PUBLIC)
          || isGenerated(type)) {
        continue;
      }
      boolean isInternal =
          type.isAnnotatedWith(Internal.class) || type.getPackage().isAnnotatedWith(Internal.class);
      boolean isListed =
          table.contains("`" + type.getSimpleName() + "`")
              || table.contains("`" + type.getPackageName() + "` | all |");
      if (!table.matches("(?s).*`" + type.getPackageName() + "`[^|]*\\| those not marked.*")) {
        assertThat(isInternal).as("%s is internal", type.getName()).isNotEqualTo(isListed);
      }
    }
  }

  private static boolean isGenerated(JavaClass type) {
    return type.getName()
        .matches(
            "dev\\.taut\\.(lang\\.(taut|parser|services|serializer|ide)\\..*|.*\\.(AbstractTaut\\w+|\\w+Generated))");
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
