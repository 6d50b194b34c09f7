package dev.weir;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;

/** Data flows one way: files, model, shards, solver, result, files. */
class ArchitectureTest {
  private static final JavaClasses MAIN =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("dev.weir");

  @ParameterizedTest
  @org.junit.jupiter.params.provider.CsvSource({
    "model, ''",
    "binary, ''",
    "interior, ''",
    "kernel, model binary interior",
    "engine, model binary",
    "table, root model binary engine",
    "solver, root model binary engine table kernel",
    "routing, root model binary engine table kernel solver",
    "program, root model binary engine table interior kernel solver",
    "io, root model binary engine table",
    "report, root model binary engine table io",
    "verify, root model binary engine table io",
    "generate, root model binary engine table io",
    "paper, root model engine table io report program",
    "cli, root model engine table io report verify generate paper routing program"
  })
  void aPackageKnowsOnlyThoseBeneathIt(String name, String allowed) {
    Stream<String> own =
        Stream.of((name + " " + allowed).trim().split(" "))
            .map(other -> other.equals("root") ? "dev.weir" : "dev.weir." + other + "..");
    String[] packages = own.toArray(String[]::new);

    noClasses()
        .that()
        .resideInAPackage("dev.weir." + name + "..")
        .should()
        .dependOnClassesThat(
            com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage("dev.weir..")
                .and(
                    com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages(
                        packages)))
        .check(MAIN);
  }

  @Test
  void theMathematicsKnowsNothingOfSparkOrFiles() {
    noClasses()
        .that()
        .resideInAnyPackage(
            "dev.weir.model",
            "dev.weir.kernel",
            "dev.weir.solver",
            "dev.weir.routing",
            "dev.weir.program",
            "dev.weir.engine")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.apache..", "dev.weir.engine.spark", "java.nio.file..")
        .check(MAIN);
  }

  @Test
  void breezeStaysBehindOneAdapter() {
    classes()
        .that()
        .resideInAPackage("dev.weir..")
        .and()
        .haveNameNotMatching("dev.weir.kernel.Dense(\\$.*)?")
        .should()
        .onlyDependOnClassesThat()
        .resideOutsideOfPackage("breeze..")
        .check(MAIN);
  }

  @Test
  void onlyTheCommandLinePrintsOrExits() {
    noClasses()
        .that()
        .resideOutsideOfPackage("dev.weir.cli")
        .should()
        .accessField(System.class, "out")
        .orShould()
        .accessField(System.class, "err")
        .orShould()
        .callMethod(System.class, "exit", int.class)
        .orShould()
        .callMethod(SparkSession.class, "stop")
        .check(MAIN);
  }
}
