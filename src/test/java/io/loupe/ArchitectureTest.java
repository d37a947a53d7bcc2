package io.loupe;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
  private static final String LAYERS =
      "numeric model statistic toys calibration inference study io spark report cli";

  private static final JavaClasses LOUPE =
      new ClassFileImporter()
          .importUrl(InputException.class.getProtectionDomain().getCodeSource().getLocation());

  @ParameterizedTest(name = "{0} does not use {1}")
  @CsvSource({
    "numeric, model statistic toys calibration inference study io spark report cli",
    "model, statistic toys calibration inference study io spark report cli",
    "statistic, toys calibration inference study io spark report cli",
    "toys, calibration inference study io spark report cli",
    "calibration, inference study io spark report cli",
    "inference, study io spark report cli",
    "study, io spark report cli",
    "io, spark report cli",
    "spark, report cli",
    "report, model statistic toys calibration inference study io spark cli",
  })
  void layersLookOnlyDownward(String layer, String forbidden) {
    noClasses()
        .that()
        .resideInAnyPackage(packages(layer))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(packages(forbidden))
        .allowEmptyShould(true)
        .check(LOUPE);
  }

  @Test
  void everyClassIsInALayerOrTheRoot() {
    String[] known =
        Stream.concat(Stream.of("io.loupe"), Stream.of(packages(LAYERS))).toArray(String[]::new);
    classes().should().resideInAnyPackage(known).check(LOUPE);
  }

  @Test
  void layersUseOnlyTheSharedTypesOfTheRoot() {
    noClasses()
        .that()
        .resideOutsideOfPackages("io.loupe", "io.loupe.cli..")
        .should()
        .dependOnClassesThat()
        .haveNameMatching("io\\.loupe\\.(?!InputException|UserModel)[A-Z][^.]*")
        .check(LOUPE);
  }

  @Test
  void packagesHaveNoCycles() {
    slices().matching("io.loupe.(**)").should().beFreeOfCycles().check(LOUPE);
  }

  @Test
  void onlyOnePackageUsesSpark() {
    noClasses()
        .that()
        .resideOutsideOfPackage("io.loupe.spark..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.apache.spark..", "scala..")
        .check(LOUPE);
  }

  @Test
  void nothingButVectorLanesNeedsTheIncubatorModule() {
    noClasses()
        .that()
        .haveNameNotMatching(".*\\.VectorLanes(\\$.*)?")
        .should()
        .dependOnClassesThat()
        .haveNameMatching("jdk\\.incubator\\..*|.*\\.VectorLanes")
        .check(LOUPE);
  }

  private static String[] packages(String layers) {
    return Arrays.stream(layers.split(" ", -1))
        .map(layer -> "io.loupe." + layer + "..")
        .toArray(String[]::new);
  }
}
