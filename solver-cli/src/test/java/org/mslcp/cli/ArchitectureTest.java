package org.mslcp.cli;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.GeneralCodingRules.ACCESS_STANDARD_STREAMS;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** The layers of docs/architecture.md. */
class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.mslcp");

  /** The engine shares the API's enums and callbacks, so those are the only arrows back. */
  @Test
  void packagesFormNoCycle() {
    slices()
        .matching("org.(**)")
        .should()
        .beFreeOfCycles()
        .ignoreDependency(resideInAPackage("org.mslcp.internal.."), resideInAPackage("org.mslcp"))
        .check(PRODUCT);
  }

  @Test
  void modulesDependOnlyOnThoseAboveThem() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .layer("native")
        .definedBy("org.mslcp.internal.blas")
        .layer("engine")
        .definedBy(resideInAPackage("org.mslcp.internal..").and(resideOutsideOfPackage("..blas")))
        .layer("api")
        .definedBy("org.mslcp")
        .layer("modeling")
        .definedBy("org.mslcp.modeling..")
        .layer("io")
        .definedBy("org.mslcp.io..")
        .layer("cli")
        .definedBy("org.mslcp.cli..")
        .whereLayer("native")
        .mayNotAccessAnyLayer()
        .whereLayer("engine")
        .mayOnlyAccessLayers("api", "native")
        .whereLayer("api")
        .mayOnlyAccessLayers("engine", "native")
        .whereLayer("modeling")
        .mayOnlyAccessLayers("api")
        .whereLayer("io")
        .mayOnlyAccessLayers("api")
        .whereLayer("cli")
        .mayOnlyAccessLayers("api", "io")
        .check(PRODUCT);
  }

  @Test
  void eachStageOfTheCoreUsesOnlyThoseBelowIt() {
    List<String> stages =
        List.of(
            "batch",
            "problem",
            "solve",
            "plan",
            "method",
            "formulation",
            "check",
            "presolve",
            "newton",
            "cone",
            "schur",
            "slack",
            "krylov",
            "tensor",
            "sparse",
            "ordering",
            "model",
            "matrix");
    for (int k = 1; k < stages.size(); k++) {
      noClasses()
          .that()
          .resideInAPackage(stage(stages.get(k)))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(
              stages.subList(0, k).stream().map(ArchitectureTest::stage).toArray(String[]::new))
          .check(PRODUCT);
    }
  }

  @Test
  void onlyTheNativeLayerCallsJavaCpp() {
    noClasses()
        .that()
        .resideOutsideOfPackage("..blas")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.bytedeco..")
        .check(PRODUCT);
  }

  @Test
  void theLibraryNeverPrintsOrExits() {
    noClasses()
        .that()
        .resideOutsideOfPackage("org.mslcp.cli..")
        .should(ACCESS_STANDARD_STREAMS)
        .orShould()
        .callMethod(System.class, "exit", int.class)
        .check(PRODUCT);
  }

  @Test
  void thePublicApiShowsNoInternalType() {
    for (JavaClass type : PRODUCT) {
      if (!type.getPackageName().contains("internal") && isExposed(type)) {
        assertThat(
                type.getAllMembers().stream()
                    .filter(
                        member ->
                            member.getOwner().getPackageName().startsWith("org.mslcp")
                                && member.getModifiers().contains(JavaModifier.PUBLIC))
                    .flatMap(member -> member.getAllInvolvedRawTypes().stream())
                    .map(JavaClass::getName))
            .as(type.getName())
            .noneMatch(name -> name.contains(".internal."));
      }
    }
  }

  @Test
  void theManualNamesEveryPublicTypeAndMethod() throws IOException {
    StringBuilder manual = new StringBuilder();
    try (var pages =
        Files.newDirectoryStream(Path.of(System.getProperty("mslcp.root"), "docs"), "*.md")) {
      for (Path page : pages) {
        manual.append(Files.readString(page));
      }
    }
    Set<String> names = new TreeSet<>();
    for (JavaClass type : PRODUCT) {
      if (type.getPackageName().matches("org.mslcp(.io|.modeling|.nd4j)?") && isExposed(type)) {
        names.add(type.getSimpleName());
        type.getMethods().stream()
            .filter(method -> method.getModifiers().contains(JavaModifier.PUBLIC))
            .forEach(method -> names.add(method.getName()));
      }
    }
    names.removeAll(List.of("equals", "hashCode", "toString", "values", "valueOf"));

    assertThat(names)
        .isNotEmpty()
        .filteredOn(name -> !Pattern.compile("[`.]" + name + "\\b").matcher(manual).find())
        .isEmpty();
  }

  private static boolean isExposed(JavaClass type) {
    return type.getModifiers().contains(JavaModifier.PUBLIC)
        && type.getEnclosingClass().map(ArchitectureTest::isExposed).orElse(true);
  }

  private static String stage(String name) {
    return "org.mslcp.internal." + name + "..";
  }
}
