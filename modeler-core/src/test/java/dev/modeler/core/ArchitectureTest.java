package dev.modeler.core;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.modeler.spi.LinearProgram;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Holds the layers that docs/architecture.md draws. */
@Tag("long")
class ArchitectureTest {
  /** A package may use those of its own row and of the rows before it. */
  private static final List<List<String>> LAYERS =
      List.of(
          List.of("support"),
          List.of("linalg"),
          List.of("rational"),
          List.of("verify"),
          List.of("domain"),
          List.of("reduce", "presolve"),
          List.of("lp"),
          List.of("mip"),
          List.of("engine"),
          List.of("explain"),
          List.of("format"),
          List.of("render", "teaching"));

  private static final JavaClasses MAIN =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("dev.modeler");

  private static String[] packagesOf(List<List<String>> layers) {
    return layers.stream()
        .flatMap(List::stream)
        .map(name -> "dev.modeler.core." + name + "..")
        .toArray(String[]::new);
  }

  @Test
  void everyPackageOfTheCoreHasALayer() {
    classes()
        .that()
        .resideInAPackage("dev.modeler.core..")
        .should()
        .resideInAnyPackage(packagesOf(LAYERS))
        .check(MAIN);
  }

  @Test
  void noLayerUsesALaterOne() {
    for (int next = 1; next < LAYERS.size(); next++) {
      noClasses()
          .that()
          .resideInAnyPackage(packagesOf(LAYERS.subList(next - 1, next)))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packagesOf(LAYERS.subList(next, LAYERS.size())))
          .check(MAIN);
    }
  }

  @Test
  void packagesDependOneWay() {
    slices().matching("dev.modeler.core.(**)").should().beFreeOfCycles().check(MAIN);
  }

  /** The tableau implements the interfaces of {@code textbook}, and so is the one exception. */
  @Test
  void theCoreDoesNotUseItsEntryPoints() {
    noClasses()
        .that()
        .resideInAPackage("dev.modeler.core..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("dev.modeler.analysis", "dev.modeler.backend", "dev.modeler.io")
        .check(MAIN);
    classes()
        .that()
        .resideInAPackage("dev.modeler.textbook")
        .should()
        .onlyHaveDependentClassesThat()
        .resideInAnyPackage(
            "dev.modeler.textbook", "dev.modeler.backend", "dev.modeler.core.teaching.tableau")
        .check(MAIN);
  }

  /**
   * Those named here state a program with an objective of its own, or write every part to a file.
   */
  @Test
  void programsAreDerivedByOneBuilder() {
    noClasses()
        .that()
        .resideInAPackage("dev.modeler.core..")
        .and()
        .haveNameNotMatching(
            ".*\\.(ProgramCopy|Dualization|RecessionCone|FarkasSupport|MemberProgram|ElasticProgram|FileModel)")
        .should()
        .callMethod(LinearProgram.class, "builder", int.class, int.class, int.class)
        .check(MAIN);
  }

  /** Types that the API nests, such as {@code Limit.Kind}, keep the names that were released. */
  @Test
  void noTwoClassesShareASimpleName() {
    assertThat(MAIN.stream().filter(type -> !isNestedInApi(type)).map(JavaClass::getSimpleName))
        .contains("Model", "BranchAndCut")
        .filteredOn(name -> !name.isEmpty() && !name.equals("package-info"))
        .doesNotHaveDuplicates();
  }

  private static boolean isNestedInApi(JavaClass type) {
    return type.isNestedClass()
        && type.getModifiers().contains(JavaModifier.PUBLIC)
        && !type.getPackageName().matches(".*\\.(core|internal)\\b.*");
  }
}
