package dev.weir.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.Options;
import dev.weir.RoutingPlan;
import dev.weir.Samples;
import dev.weir.SparkWeir;
import dev.weir.Weir;
import dev.weir.binary.Packer;
import dev.weir.binary.Stateful;
import dev.weir.binary.Unpacker;
import dev.weir.cli.process.ExitCode;
import dev.weir.engine.Engine;
import dev.weir.engine.Shards;
import dev.weir.engine.Totals;
import dev.weir.engine.spark.SparkEngine;
import dev.weir.model.Network;
import dev.weir.model.Routing;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.apache.spark.SparkEnv;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.storage.BlockManagerId;
import org.apache.spark.storage.RDDBlockId;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs on a standalone cluster of two hosts. Whatever happens there, the bits are those of threads.
 */
@Timeout(value = 15, unit = TimeUnit.MINUTES)
class StandaloneIT {
  private static final Network NETWORK = Samples.mesh(16, 1, 1);
  private static final Path SAMPLE = Path.of("sample-data/paper-network").toAbsolutePath();
  private static final String ROUTE =
      "route --network %1$s/links.csv --demands %1$s/demands.csv --paths %1$s/paths.csv"
          .formatted(SAMPLE);

  @TempDir static Path home;
  private static StandaloneCluster cluster;

  @BeforeAll
  static void start() throws IOException, InterruptedException {
    cluster = new StandaloneCluster(home);
  }

  @AfterAll
  static void stop() {
    cluster.close();
  }

  private static SparkSession session(Map<String, Object> settings) {
    return SparkSession.builder()
        .master(cluster.url)
        .config(settings)
        .config("spark.driver.host", "127.0.0.1")
        .config("spark.driver.bindAddress", "127.0.0.1")
        .config("spark.ui.enabled", "false")
        .config("spark.executor.extraJavaOptions", "-XX:TieredStopAtLevel=1")
        .config("spark.cores.max", "2")
        .config("spark.scheduler.minRegisteredResourcesRatio", "1")
        .config("spark.scheduler.maxRegisteredResourcesWaitingTime", "10min")
        .getOrCreate();
  }

  private static List<BlockManagerId> homes(SparkSession session, int shards) {
    int id =
        JavaSparkContext.fromSparkContext(session.sparkContext())
            .getPersistentRDDs()
            .values()
            .stream()
            .filter(rdd -> "Weir shards".equals(rdd.name()))
            .findFirst()
            .orElseThrow()
            .id();
    List<BlockManagerId> homes = new ArrayList<>();
    for (int shard = 0; shard < shards; shard++) {
      SparkEnv.get()
          .blockManager()
          .master()
          .getLocations(new RDDBlockId(id, shard))
          .foreach(homes::add);
    }
    return homes;
  }

  private static void assertSameAsOnThreads(RoutingPlan plan, Options options) {
    assertThat(plan.flows())
        .isNotEmpty()
        .isEqualTo(
            Weir.inProcess()
                .route(NETWORK, Routing.fair(), options.withMaxIterations(plan.iterations()))
                .flows());
  }

  private static void decommission(ProcessHandle executor) {
    try {
      new ProcessBuilder("bash", "-c", "kill -s PWR " + executor.pid()).start().onExit().join();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The submitter waits until the master has no more to do for the driver. */
  @Test
  void aSupervisedRunThatReachesItsLimitIsNotRepeated() throws Exception {
    // Weir is on every class path already, so any jar will do.
    Path jar = Path.of(Test.class.getProtectionDomain().getCodeSource().getLocation().toURI());

    Run submitted =
        cluster
            .start(
                "127.0.0.1",
                "SparkSubmit --deploy-mode cluster --supervise --master " + cluster.url,
                "--conf spark.standalone.submit.waitAppCompletion=true --class dev.weir.cli.Main",
                jar,
                ROUTE,
                "--engine local --max-iterations 5 --out",
                home.resolve("out"))
            .finish();

    assertThat(submitted.code()).as(submitted.err()).isZero();
    assertThat(home.resolve("out/summary.json")).content().contains("iteration_limit");
  }

  /** With this wait, a task that waited for the wrong executor would never start. */
  @Test
  void shardsSpreadOverTheHostsAndFollowADecommissionedExecutorsReplacement() throws IOException {
    try (SparkSession session =
        session(
            Map.of("spark.locality.wait.process", "1h", "spark.decommission.enabled", "true"))) {
      Options options = Options.defaults().withPartitions(4).withTolerance(0);
      List<BlockManagerId> first = new ArrayList<>();
      RoutingPlan plan =
          SparkWeir.on(session)
              .route(
                  NETWORK,
                  Routing.fair(),
                  options.withListener(
                      progress -> {
                        List<BlockManagerId> now = homes(session, 4);
                        if (first.isEmpty()) {
                          first.addAll(now);
                          decommission(cluster.secondExecutor());
                        }
                        return now.size() != 4 || now.stream().filter(first::contains).count() != 2;
                      }));

      assertThat(first)
          .extracting(BlockManagerId::host)
          .containsExactlyInAnyOrder("127.0.0.1", "127.0.0.1", "127.0.0.2", "127.0.0.2");
      assertSameAsOnThreads(plan, options);
    }
  }

  /** The first shard's passes are slow, so Spark starts copies of them on the other host. */
  @Test
  void aSpeculativeCopyDoesNotEndTheAttemptThatHasTheShard() throws IOException {
    try (SparkSession session =
            session(
                Map.of(
                    "spark.speculation",
                    "true",
                    "spark.speculation.quantile",
                    "0.5",
                    "spark.speculation.efficiency.enabled",
                    "false",
                    "spark.locality.wait",
                    "0",
                    "spark.locality.wait.process",
                    "200ms"));
        SparkEngine engine = new SparkEngine(session)) {
      List<SparkListenerTaskEnd> ends = new CopyOnWriteArrayList<>();
      Shards<Numbered> shards =
          engine.hold(
              engine.parts(
                  IntStream.range(0, 2)
                      .<Engine.Source<Numbered>>mapToObj(
                          index -> out -> out.accept(new Numbered(index)))
                      .toList()));
      session
          .sparkContext()
          .addSparkListener(
              new SparkListener() {
                @Override
                public void onTaskEnd(SparkListenerTaskEnd end) {
                  ends.add(end);
                }
              });
      // A task that misses its shard is sent again alone, and Spark copies no task that is alone.
      for (int pass = 0;
          pass < 30 && ends.stream().noneMatch(end -> end.taskInfo().speculative());
          pass++) {
        shards.run(Numbered::pass);
      }

      assertThat(ends)
          .anyMatch(end -> end.taskInfo().speculative())
          .noneMatch(end -> end.taskInfo().speculative() && end.taskInfo().successful());
    }
  }

  private record Numbered(int index) implements Stateful {
    Totals pass() {
      LockSupport.parkNanos(index == 0 ? TimeUnit.SECONDS.toNanos(4) : 0);
      return new Totals(new double[] {index}, new double[0]);
    }

    @Override
    public void save(Packer out) {}

    @Override
    public void restore(Unpacker in) {}
  }

  @Test
  void aSessionThatNeverWaitsAndInsistsOnKryoServesAllTheSame(@TempDir Path folder)
      throws IOException {
    try (SparkSession session =
        session(
            Map.of(
                "spark.locality.wait",
                "0",
                "spark.serializer",
                "org.apache.spark.serializer.KryoSerializer",
                "spark.kryo.registrationRequired",
                "true",
                // Spark itself needs this to read flows.parquet.
                "spark.kryo.classesToRegister",
                "org.apache.spark.sql.types.ArrayType"))) {
      // More than eight, so that the first pass is added up in a tree.
      Options options = Options.defaults().withPartitions(9).withTolerance(0).withMaxIterations(10);

      RoutingPlan plan = SparkWeir.on(session).route(NETWORK, Routing.fair(), options);
      Run limited =
          Run.weir(
              ROUTE,
              "--master",
              cluster.url,
              "--max-iterations 10 --format parquet --checkpoint-dir",
              folder.resolve("saved"),
              "--out",
              folder.resolve("out"));
      Run resumed =
          Run.weir(
              ROUTE,
              "--master",
              cluster.url,
              "--max-iterations 20 --checkpoint-dir",
              folder.resolve("saved"),
              "--warm-start",
              folder.resolve("out"),
              "--out",
              folder.resolve("out"));

      // On Linux, this is another folder for each process.
      Run unshared =
          Run.weir(
              ROUTE,
              "--master",
              cluster.url,
              "--format parquet --out /proc/self/cwd/target/unshared");

      assertThat(unshared.err()).contains("the executors do not see");
      assertSameAsOnThreads(plan, options);
      assertThat(plan.warnings())
          .noneMatch(warning -> warning.contains("were built"))
          .anyMatch(warning -> warning.contains("spark.locality.wait.process=60s"));
      assertThat(limited.code()).as(limited.err()).isEqualTo(ExitCode.LIMIT);
      assertThat(resumed.code()).as(resumed.err()).isEqualTo(ExitCode.LIMIT);
    }
  }
}
