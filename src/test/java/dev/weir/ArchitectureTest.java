package dev.weir;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Data flows one way: files, model, shards, solver, result, files. */
class ArchitectureTest {
  private static final JavaClasses MAIN =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("dev.weir");

  @ParameterizedTest
  @CsvSource({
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
        .dependOnClassesThat(resideInAPackage("dev.weir..").and(resideOutsideOfPackages(packages)))
        .check(MAIN);
  }

  /** Within a package, a room may use only the rooms beside it here. */
  @ParameterizedTest
  @CsvSource({
    "routing.graph, ''",
    "routing.shares, graph",
    "routing.series, graph objective shares",
    "routing.replay, graph objective study",
    "routing.policy, graph objective shares series",
    "routing.objective, graph",
    "routing.input, graph objective",
    "routing.paths, graph objective input",
    "routing.shard, graph objective input paths",
    "routing.stages, graph objective shard",
    "routing.install, graph objective input paths shard stages",
    "routing.block, graph objective input",
    "routing.study, graph objective input block",
    "routing.upgrade, graph objective input block",
    "kernel.core, ''",
    "kernel.layout, core",
    "kernel.block, core layout",
    "kernel.step, core layout block",
    "kernel.shard, core layout block step",
    "kernel.repair, core layout block shard",
    "kernel.proof, core layout step shard",
    "kernel.demand, core step",
    "kernel.period, core",
    "program.input, ''",
    "program.build, input",
    "program.presolve, input build",
    "program.answer, input build",
    "verify.claims, ''",
    "verify.graph, claims",
    "verify.objective, claims",
    "verify.routing, claims graph objective",
    "verify.series, claims graph routing",
    "verify.program, claims",
    "verify.upgrade, claims graph routing",
    "cli.process, ''",
    "cli.options, process",
    "cli.commands, options process",
    "cli.python, commands options process",
    "io.write.folder, ''",
    "io.write.tables, folder",
    "io.write.checkpoint, folder"
  })
  void aRoomKnowsOnlyThoseBeneathIt(String room, String allowed) {
    String parent = "dev.weir." + room.substring(0, room.lastIndexOf('.') + 1);
    String[] known =
        Stream.concat(
                Stream.of("dev.weir." + room),
                Stream.of(allowed.split(" ")).map(other -> parent + other))
            .toArray(String[]::new);

    noClasses()
        .that()
        .resideInAPackage("dev.weir." + room)
        .should()
        .dependOnClassesThat(resideInAPackage(parent + "*").and(resideOutsideOfPackages(known)))
        .check(MAIN);
  }

  @Test
  void noPackageHasMoreThanTwoDozenFiles() throws IOException {
    try (Stream<Path> files = Files.walk(Path.of("src/main/java"))) {
      assertThat(
              files
                  .filter(Files::isRegularFile)
                  .collect(Collectors.groupingBy(Path::getParent, Collectors.counting())))
          .allSatisfy(
              (folder, count) -> assertThat(count).as("%s", folder).isLessThanOrEqualTo(24));
    }
  }

  @Test
  void theMathematicsKnowsNothingOfSparkOrFiles() {
    noClasses()
        .that()
        .resideInAnyPackage(
            "dev.weir.model",
            "dev.weir.kernel..",
            "dev.weir.solver",
            "dev.weir.routing..",
            "dev.weir.program..",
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
        .haveNameNotMatching("dev.weir.kernel.step.Dense(\\$.*)?")
        .should()
        .onlyDependOnClassesThat()
        .resideOutsideOfPackage("breeze..")
        .check(MAIN);
  }

  @Test
  void onlyTheCommandLinePrintsOrExits() {
    noClasses()
        .that()
        .resideOutsideOfPackage("dev.weir.cli..")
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
