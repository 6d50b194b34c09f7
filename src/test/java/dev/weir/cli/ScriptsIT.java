package dev.weir.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.io.LocalStorage;
import dev.weir.io.write.Summary;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the scripts in jobs/ as their users do. */
class ScriptsIT {
  private static final Path WEIR = Path.of("jobs/weir").toAbsolutePath();
  private static final Path LATEST = WEIR.resolveSibling("route-latest");
  private static final Path SAMPLES = Path.of("sample-data").toAbsolutePath();
  private static final Path PROGRAM = SAMPLES.resolve("paper-quadratic");
  private static final Path BACKBONE = SAMPLES.resolve("backbone");

  @TempDir Path folder;

  @BeforeAll
  static void build(@TempDir Path elsewhere) throws Exception {
    Run.Started first = Run.start(elsewhere, Map.of(), WEIR, "version");
    Run.Started second = Run.start(elsewhere, Map.of(), WEIR, "version");
    for (Run run : List.of(first.finish(), second.finish())) {
      assertThat(run.out()).as(run.err()).matches("weir \\d[\\w.-]*\n");
    }
  }

  private Summary summary(String result) {
    return Summary.read(new LocalStorage(), folder.resolve(result).toString());
  }

  @Test
  void theJarHoldsNoClassOutsideItsOwnPackageAndOnlyTheChartsScript() throws IOException {
    try (ZipFile jar = new ZipFile(System.getProperty("weir.jar"))) {
      List<String> names = jar.stream().map(ZipEntry::getName).toList();
      assertThat(names.stream().filter(name -> name.endsWith(".class")))
          .allMatch(name -> name.startsWith("dev/weir/"));
      assertThat(names)
          .anyMatch(name -> name.endsWith("chart.umd.js"))
          .noneMatch(name -> name.endsWith(".map"));
    }
  }

  @Test
  void theLauncherWorksThroughALinkAndWithAccentsUnderCron() throws Exception {
    Files.createSymbolicLink(folder.resolve("my weir"), WEIR);
    // The shell makes the name, since this JVM's own locale may be unable to.
    Path script =
        Files.writeString(
            folder.resolve("job.sh"),
            "./'my weir' solve \"$1\" --out 'Zürich plan' && test -f 'Zürich plan/summary.json' && mv Z* plan");
    Run run = Run.script(folder, "sh", script, PROGRAM);
    assertThat(run.code()).as(run.err()).isZero();
    assertThat(run.out()).contains("Zürich plan/report.html");
  }

  @Test
  void aRunWithNoMasterLoadsNothingOfSparks() throws Exception {
    Map<String, String> logging = Map.of("WEIR_JAVA_OPTS", "-Xlog:class+load:file=classes.log");
    Path job = Path.of("conf/backbone.conf").toAbsolutePath();
    assertThat(Run.start(folder, logging, WEIR, "route --out out --config", job).finish().code())
        .isZero();
    assertThat(Files.readAllLines(folder.resolve("classes.log")))
        .anyMatch(line -> line.contains("RouteCommand"))
        .noneMatch(line -> line.matches(".*] (org\\.apache|scala)\\..*"));
  }

  @Test
  void theCallersHeapLimitHoldsAndRunningOutIsExplained() throws Exception {
    Run.script(
        folder, WEIR, "generate allocation --users 200000 --items 10 --per-user 3 --out big");
    Run run =
        Run.start(folder, Map.of("JAVA_TOOL_OPTIONS", "-Xmx24m"), WEIR, "solve big --out out")
            .finish();
    assertThat(run.code()).isEqualTo(1);
    assertThat(run.err()).contains("out of memory", "-Xmx").doesNotContain("\tat ");
  }

  @Test
  void aMasterInAJobFileIsSubmittedWithoutChatter() throws Exception {
    Files.writeString(
        folder.resolve("job.conf"), "master = local[2]\r\nconf = spark.driver.memory=700m\r\n");
    Run run = Run.script(folder, WEIR, "solve", PROGRAM, "--config job.conf --quiet --out out");
    assertThat(run.code()).as(run.err()).isZero();
    assertThat(run.out() + run.err()).isEmpty();
    assertThat(summary("out").text("engine")).isEqualTo("spark");
  }

  @Test
  void aJarThatIsSubmittedUsesSparkWithoutBeingTold() throws Exception {
    Run run =
        Run.script(
            folder,
            WEIR.resolveSibling("submit"),
            "--master local[2] --name nightly -- solve",
            PROGRAM,
            "--tolerance 1e-2 --out out");
    assertThat(run.code()).as(run.err()).isZero();
    assertThat(summary("out").text("engine")).isEqualTo("spark");
  }

  @Test
  void parquetNeedsNoMaster() throws Exception {
    Run.script(
        folder,
        WEIR,
        "generate allocation --users 50 --items 5 --per-user 2 --format parquet --out in");
    Run run = Run.script(folder, WEIR, "solve in --out out");
    assertThat(run.code()).as(run.err()).isZero();
    assertThat(summary("out").text("engine")).isEqualTo("local");
  }

  @ParameterizedTest
  @ValueSource(strings = {"--threads 1", "--master local[2]"})
  void sigtermSavesACheckpointAndWritesNoResult(String engine) throws Exception {
    Run.Started started =
        Run.start(
            folder,
            Map.of(),
            WEIR,
            "solve",
            PROGRAM,
            engine,
            "--method paper --alpha 75 --tolerance 0 --time-limit 500 --checkpoint-dir saved --checkpoint-every 2000000000 --out out");
    while (started.process().isAlive() && !Files.readString(started.err()).contains("iteration")) {
      Thread.sleep(100);
    }
    started.process().destroy();
    Run run = started.finish();
    assertThat(run.code()).as(run.err()).isEqualTo(143);
    assertThat(run.err()).contains("the same command resumes").doesNotContain("\tat ");
    assertThat(folder.resolve("saved")).isNotEmptyDirectory();
    assertThat(folder.resolve("out")).doesNotExist();
  }

  @Test
  void theRecurringJobStartsWarmAndKeepsItsLastGoodResult() throws Exception {
    Path current = folder.resolve("results/current");
    deliver("b.csv", 1, Files.readString(BACKBONE.resolve("traffic/hour-18.csv")));
    assertThat(routeLatest("--quiet").code()).isZero();
    assertThat(summary("results/current").input("warm-start")).isEmpty();

    deliver("a.csv", 2, Files.readString(BACKBONE.resolve("traffic/hour-19.csv")));
    deliver("c.csv.part", 3, "from,to,vol");
    assertThat(routeLatest("--quiet").code()).isZero();
    assertThat(summary("results/current").input("demands").orElseThrow().path()).endsWith("a.csv");
    assertThat(summary("results/current").input("warm-start")).isPresent();
    Path good = current.toRealPath();

    assertThat(routeLatest("--tolerance 0 --max-iterations 2").code()).isEqualTo(3);
    deliver("d.csv", 4, "from,to,volume\nParis,Atlantis,1\n");
    Run refused = routeLatest("--quiet");
    assertThat(refused.code()).isEqualTo(2);
    assertThat(refused.err()).contains("Atlantis");
    assertThat(current.toRealPath()).isEqualTo(good);
    assertThat(Run.script(folder, WEIR, "verify results/current").code()).isZero();
    try (Stream<Path> entries = Files.list(folder.resolve("results"))) {
      assertThat(entries.filter(entry -> entry.getFileName().toString().startsWith("run-")))
          .hasSize(2);
    }
  }

  @Test
  void theRecurringJobRoutesAWindowAndPublishesNoMatrixThatIsCutShort() throws Exception {
    List<String> whole = Files.readAllLines(BACKBONE.resolve("traffic/hour-18.csv"));
    String fifth = String.join("\n", whole.subList(0, whole.size() / 5));
    Path current = folder.resolve("results/current");
    deliver("1.csv", 1, "from,to,volume\n");
    assertThat(routeLatest("--quiet").err()).contains("routes nothing");
    assertThat(current).doesNotExist();

    deliver("2.csv", 2, String.join("\n", whole));
    deliver("3 new.csv", 2, String.join("\n", whole));
    assertThat(routeLatest("--quiet --window 2").code()).isZero();
    assertThat(current.resolve("periods.csv"))
        .content()
        .contains("2.csv", "3 new.csv")
        .doesNotContain("1.csv");
    assertThat(Run.script(folder, WEIR, "verify results/current").code()).isZero();

    Path good = current.toRealPath();
    for (int hour = 4; hour <= 5; hour++) {
      deliver(hour + ".csv", hour, fifth);
      Run refused = routeLatest("--quiet --window 2");
      assertThat(refused.code()).isEqualTo(2);
      assertThat(refused.err()).contains(hour + ".csv", "--accept-drop");
      assertThat(current.toRealPath()).isEqualTo(good);
    }
    assertThat(routeLatest("--quiet --accept-drop").code()).isZero();
    assertThat(current.toRealPath()).isNotEqualTo(good);
  }

  @Test
  void theCallersHeapHoldsUnderAClustersMaster() throws Exception {
    Map<String, String> heap = Map.of("WEIR_JAVA_OPTS", "-Xmx1500m -XX:+PrintCommandLineFlags");
    assertThat(
            Run.start(folder, heap, WEIR, "solve --help --master spark://127.0.0.1:7077")
                .finish()
                .out())
        .contains("-XX:MaxHeapSize=" + (1500L << 20));
  }

  /** Both have small files, but the second searches a large network for each of many demands. */
  @Test
  void onlyLittleWorkGoesWithoutTheOptimisingCompiler() throws Exception {
    Map<String, String> flags = Map.of("WEIR_JAVA_OPTS", "-XX:+PrintCommandLineFlags");
    for (int nodes : new int[] {20, 500}) {
      Path in = folder.resolve("in" + nodes);
      Run.weir("generate network --nodes", nodes, "--demands", 40 * nodes - 500, "--out", in);
      Run run =
          Run.start(
                  folder,
                  flags,
                  WEIR,
                  "route --time-limit 0.1 --out out --network",
                  in.resolve("links.csv"),
                  "--demands",
                  in.resolve("demands.csv"))
              .finish();
      assertThat(folder.resolve("out/summary.json")).as(run.err()).exists();
      assertThat(run.out().contains("TieredStopAtLevel=1")).isEqualTo(nodes == 20);
    }
  }

  @Test
  void hadoopsSettingsApplyWithNoMaster() throws Exception {
    Files.writeString(
        folder.resolve("core-site.xml"),
        "<configuration><property><name>fs.viewfs.mounttable.plans.link./in</name><value>"
            + SAMPLES.toUri()
            + "</value></property></configuration>");
    Run run =
        Run.start(
                folder,
                Map.of("HADOOP_CONF_DIR", folder.toString()),
                WEIR,
                "solve viewfs://plans/in/two-flows --out out")
            .finish();
    assertThat(run.code()).as(run.err()).isZero();
  }

  private void deliver(String name, int hour, String content) throws IOException {
    Path file = Files.createDirectories(folder.resolve("traffic")).resolve(name);
    Files.setLastModifiedTime(
        Files.writeString(file, content), FileTime.fromMillis(hour * 3_600_000L));
  }

  private Run routeLatest(String options) throws IOException, InterruptedException {
    return Run.script(
        folder,
        LATEST,
        "--traffic traffic --results=results --keep 1 --network",
        BACKBONE.resolve("links.csv"),
        options);
  }
}
