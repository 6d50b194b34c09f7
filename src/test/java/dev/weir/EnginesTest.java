package dev.weir;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.weir.model.Builtin;
import dev.weir.model.InputException;
import dev.weir.model.Network;
import dev.weir.model.Program;
import dev.weir.model.Routing;
import dev.weir.model.ScalarFunction;
import dev.weir.model.Utility;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Both engines give the same bits, with or without a checkpoint in between. */
class EnginesTest {
  private final SparkWeir spark = SparkWeir.on(TestSpark.session());

  private static Options fixed(Method method, int partitions, int iterations) {
    return Options.defaults()
        .withMethod(method)
        .withPartitions(partitions)
        .withTolerance(0)
        .withMaxIterations(iterations);
  }

  private static double[] values(Program program, Solution solution) {
    return DoubleStream.concat(
            program.variables().stream().mapToDouble(x -> solution.value(x.name())),
            program.constraints().stream().mapToDouble(row -> solution.price(row.name())))
        .toArray();
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void aProgramGivesTheSameBitsOnThreadsAndOnSpark(Method method) {
    Program program = Samples.allocation(30, 2);
    Options options = fixed(method, 3, 40);

    double[] onSpark = values(program, spark.solve(program, options));

    assertThat(values(program, Weir.inProcess().solve(program, options.withThreads(1))))
        .containsExactly(onSpark);
    assertThat(values(program, Weir.inProcess().solve(program, options.withThreads(4))))
        .containsExactly(onSpark);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 35})
  void allRoutesGiveTheSameBitsOnThreadsAndOnSpark(int partitions) {
    Network network = Samples.mesh(9, 1, 1);
    Options options = fixed(Method.RESTARTED, partitions, 22);

    assertThat(spark.route(network, Routing.utilization(), options).flows())
        .isEqualTo(Weir.inProcess().route(network, Routing.utilization(), options).flows());
  }

  @Test
  void aWarmRoutingGivesTheSameBitsOnThreadsAndOnSpark() {
    Routing routing = Routing.fair().withMaxPaths(1);
    RoutingPlan earlier = Weir.inProcess().route(Samples.mesh(6, 1, 1.05), routing);
    Network network = Samples.mesh(6, 1, 1);
    Options options = fixed(Method.RESTARTED, 2, 12);

    assertThat(spark.route(network, routing, options, earlier).flows())
        .isEqualTo(Weir.inProcess().route(network, routing, options, earlier).flows());
  }

  @Test
  void thePapersMethodDependsOnThePartitionsOnlyByRounding() {
    Program program = Samples.allocation(30, 2);

    assertThat(values(program, Weir.inProcess().solve(program, fixed(Method.PAPER, 1, 300))))
        .containsExactly(
            values(program, Weir.inProcess().solve(program, fixed(Method.PAPER, 7, 300))),
            within(1e-9));
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void aResumedProgramEndsWithTheSameBits(Method method, @TempDir Path folder) {
    Program program = Samples.allocation(30, 2);
    Weir.inProcess().solve(program, fixed(method, 2, 47).withCheckpoints(folder.toString(), 10));
    List<Long> heard = new ArrayList<>();

    Solution resumed =
        Weir.inProcess()
            .solve(
                program,
                fixed(method, 2, 200)
                    .withCheckpoints(folder.toString(), 10)
                    .withListener(now -> heard.add(now.iteration())));

    assertThat(heard.get(0)).isGreaterThan(47);
    assertThat(values(program, resumed))
        .containsExactly(values(program, Weir.inProcess().solve(program, fixed(method, 2, 200))));
  }

  @ParameterizedTest
  @MethodSource("routings")
  void aRoutingResumedOnSparkEndsWithTheSameBits(Routing routing, @TempDir Path folder) {
    Network network = Samples.mesh(9, 1, 1);
    spark.route(
        network, routing, fixed(Method.RESTARTED, 2, 23).withCheckpoints(folder.toString(), 20));

    RoutingPlan resumed =
        spark.route(
            network,
            routing,
            fixed(Method.RESTARTED, 2, 50).withCheckpoints(folder.toString(), 20));

    assertThat(resumed.flows())
        .isEqualTo(
            Weir.inProcess().route(network, routing, fixed(Method.RESTARTED, 2, 50)).flows());
  }

  @Test
  void aWarmRoutingResumedWithoutItsWarmStartEndsWithTheSameBits(@TempDir Path folder) {
    Weir weir = Weir.inProcess();
    Network network = Samples.mesh(9, 1, 1);
    Routing routing = Routing.fair();
    RoutingPlan earlier = weir.route(Samples.mesh(9, 1, 1.05), routing);
    Options whole = fixed(Method.RESTARTED, 2, 50);
    weir.route(
        network,
        routing,
        whole.withMaxIterations(12).withCheckpoints(folder.toString(), 20),
        earlier);

    RoutingPlan resumed =
        weir.route(network, routing, whole.withCheckpoints(folder.toString(), 20));

    assertThat(resumed.flows()).isEqualTo(weir.route(network, routing, whole, earlier).flows());
  }

  static Stream<Routing> routings() {
    return Stream.of(Routing.utilization(), Routing.fair().withPower().withShortestPaths(2));
  }

  @Test
  void aCheckpointOfOtherInputOrOptionsIsRefused(@TempDir Path folder) {
    Options options = fixed(Method.RESTARTED, 2, 20).withCheckpoints(folder.toString(), 10);
    Weir weir = Weir.inProcess();
    weir.route(Samples.mesh(6, 1, 1), Routing.fair(), options);

    assertThatThrownBy(() -> weir.route(Samples.mesh(6, 1, 2), Routing.fair(), options))
        .isInstanceOf(InputException.class);
    assertThatThrownBy(() -> weir.route(Samples.mesh(6, 1, 1), Routing.throughput(), options))
        .isInstanceOf(InputException.class);
    assertThatThrownBy(
            () -> weir.route(Samples.mesh(6, 1, 1), Routing.fair(), options.withPartitions(3)))
        .isInstanceOf(InputException.class);
  }

  @Test
  void aCheckpointTellsFunctionsApartButNotWarmStarts(@TempDir Path folder) {
    Options options = fixed(Method.RESTARTED, 2, 20).withCheckpoints(folder.toString(), 10);
    Function<Double, Network> losing =
        p ->
            Samples.withDemands(
                Samples.mesh(6, 1, 1),
                demand -> demand.withUtility(new Utility.Custom(new Loss(p))));
    RoutingPlan first = Weir.inProcess().route(losing.apply(1.0), Routing.fair(), options);

    assertThat(Weir.inProcess().route(losing.apply(1.0), Routing.fair(), options, first).flows())
        .isEqualTo(first.flows());
    assertThatThrownBy(() -> Weir.inProcess().route(losing.apply(2.0), Routing.fair(), options))
        .isInstanceOf(InputException.class);
  }

  record Loss(double rate) implements ScalarFunction {
    @Override
    public double value(double u) {
      return Math.exp(-rate * u);
    }

    @Override
    public double slope(double u) {
      return -rate * value(u);
    }
  }

  @Test
  void aRefusalOnAnExecutorReachesTheCallerAsItIs() {
    Program program = ProgramTest.budget();
    program.maximize().plus(1, Builtin.EXP, "x");

    assertThatThrownBy(() -> spark.solve(program))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("terms, number 5: the program is not convex");
  }

  private static Dataset<Row> table(String schema, Object[]... rows) {
    return TestSpark.session()
        .createDataFrame(
            Stream.of(rows).map(RowFactory::create).toList(), StructType.fromDDL(schema));
  }

  private static Object[] row(Object... cells) {
    return cells;
  }

  @Test
  void aProgramGoesInAndComesOutAsTablesAndLeavesNothingCached() {
    ProgramTables program =
        ProgramTables.of(
                table(
                    "variable string, lower double, upper double",
                    row("x", 0.0, null),
                    row("y", 0.0, 10.0)),
                table("constraint string, upper int", row("budget", 3)),
                table(
                    "row string, variable string, coefficient double, function string",
                    row("objective", "x", 1.0, "log"),
                    row("objective", "y", 2.0, "log"),
                    row("budget", "x", 1.0, null),
                    row("budget", "y", 1.0, null)))
            .maximized();
    int cached = TestSpark.session().sparkContext().getPersistentRDDs().size();

    try (SolutionTables cold = spark.solveTables(program, Options.defaults().withTolerance(1e-6));
        SolutionTables warm = spark.solveTables(program, Options.defaults(), cold)) {
      assertThat(cold.variables().where("variable = 'y'").first().<Double>getAs("value"))
          .isCloseTo(2, within(1e-3));
      assertThat(warm.constraints().first().<Double>getAs("price")).isCloseTo(1, within(1e-2));
      assertThat(warm.iterations()).isLessThan(cold.iterations());
    }

    assertThat(TestSpark.session().sparkContext().getPersistentRDDs().size())
        .isLessThanOrEqualTo(cached);
    assertThat(TestSpark.session().sparkContext().isStopped()).isFalse();
  }

  @Test
  void aNetworkGoesInAndComesOutAsTables() {
    Dataset<Row> links =
        table(
            "link string, `from` string, `to` string, capacity double",
            row("thin", "a", "b", 1.0),
            row("wide", "a", "b", 3.0));
    Dataset<Row> demands = table("`from` string, `to` string, volume double", row("a", "b", 2.0));

    try (RoutingTables cold =
            spark.routeTables(links, demands, null, Routing.utilization(), Options.defaults());
        RoutingTables warm =
            spark.routeTables(
                links, demands, null, Routing.utilization(), Options.defaults(), cold)) {
      assertThat(warm.flows().where("links[0] = 'wide'").first().<Double>getAs("share"))
          .isCloseTo(0.75, within(1e-3));
      assertThat(warm.rates().first().<Double>getAs("rate")).isCloseTo(2, within(1e-12));
      assertThat(warm.loads().count()).isEqualTo(2);
    }
  }
}
