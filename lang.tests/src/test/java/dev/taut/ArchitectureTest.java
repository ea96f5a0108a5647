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
import dev.taut.runtime.engine.Solver;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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

  /** From the top down. A package may use those of its own line and of the lines below. */
  private static final List<String> LAYERS =
      List.of(
          "ide",
          "api lang.validation lang.generator lang.formatting",
          "lang.compile",
          "lang.explain lang.trace",
          "lang.always lang.instantiate lang.evaluate lang.data lang.table lang.value",
          "lang.taut lang.parser lang.services lang.syntax lang.scoping lang.typing lang.diagnostic",
          "runtime.engine runtime.analysis runtime.glpk",
          "runtime.presolve runtime.branch runtime.simplex runtime.tableau runtime.basis",
          "runtime.format",
          "runtime.forms runtime.bounds runtime.units",
          "runtime.problem runtime.io");

  /** The two root packages only wire the others together, and are in no layer. */
  private static OptionalInt layerOf(JavaClass type) {
    String name = type.getPackageName() + ".";
    return IntStream.range(0, LAYERS.size())
        .filter(
            layer ->
                Stream.of(LAYERS.get(layer).split(" "))
                    .anyMatch(part -> name.startsWith("dev.taut." + part + ".")))
        .findFirst();
  }

  @Test
  void noPackageUsesALayerAboveItsOwn() {
    for (JavaClass type : PRODUCT) {
      if (!type.getPackageName().matches("dev\\.taut\\.(lang|runtime)")) {
        assertThat(layerOf(type)).as("the layer of " + type.getName()).isPresent();
        int own = layerOf(type).orElseThrow();
        assertThat(type.getDirectDependenciesFromSelf())
            .filteredOn(use -> layerOf(use.getTargetClass()).orElse(own) < own)
            .isEmpty();
      }
    }
  }

  @Test
  void noTwoClassesShareAName() {
    assertThat(
            PRODUCT.stream()
                .filter(JavaClass::isTopLevelClass)
                .map(JavaClass::getSimpleName)
                .filter(name -> !name.equals("package-info")))
        .doesNotHaveDuplicates();
  }

  @Test
  void onlyTheOneRunSolvesAModel() {
    noClasses()
        .that()
        .resideOutsideOfPackages(
            "dev.taut.runtime..",
            "dev.taut.lang.compile",
            "dev.taut.lang.trace",
            "dev.taut.ide.compare")
        .should()
        .dependOnClassesThat()
        .areAssignableTo(Solver.class)
        .check(PRODUCT);
  }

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
