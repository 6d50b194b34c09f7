package dev.weir;

import dev.weir.engine.spark.SparkEngine;
import dev.weir.io.Workspace;
import dev.weir.io.read.DatasetReader;
import dev.weir.model.Failures;
import dev.weir.model.NetworkOptions;
import dev.weir.model.Routing;
import dev.weir.model.Upgrade;
import dev.weir.program.ProgramSolver;
import dev.weir.routing.RoutingSolver;
import dev.weir.routing.study.FailureStudy;
import dev.weir.routing.upgrade.Planner;
import dev.weir.table.CheckpointStore;
import dev.weir.table.NetworkInput;
import dev.weir.table.Outages;
import dev.weir.table.ProgramInput;
import dev.weir.table.Scenario;
import dev.weir.table.Series;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/**
 * Weir on the caller's Spark session, which it never stops. Beside what {@link Weir} takes, it
 * takes and returns tables, with the columns of the files; their rows never pass through the
 * driver.
 */
public final class SparkWeir extends Weir {
  private final SparkSession session;
  private final NetworkOptions reading;

  private SparkWeir(SparkSession session, NetworkOptions reading) {
    this.reading = reading;
    this.session = session;
  }

  /** Returns a solver that runs on the session's executors. */
  public static SparkWeir on(SparkSession session) {
    return new SparkWeir(session, NetworkOptions.NONE);
  }

  /** Returns a solver like this one, that reads a network's tables with the given options. */
  public SparkWeir reading(NetworkOptions options) {
    return new SparkWeir(session, options);
  }

  /** Solves a program that is given as tables. Close the result once its tables have been used. */
  public SolutionTables solveTables(ProgramTables program, Options options) {
    return solveTables(program, options, null);
  }

  /** Solves a program that is given as tables, starting from a result that is still open. */
  public SolutionTables solveTables(
      ProgramTables program, Options options, @Nullable SolutionTables earlier) {
    return withEngine(
        options,
        (engine, checkpoints) -> {
          List<String> warnings = new ArrayList<>();
          ProgramInput input =
              DatasetReader.program(
                  engine,
                  program.variables,
                  program.constraints,
                  program.terms,
                  program.blocks,
                  program.maximize,
                  warnings::add);
          return new SolutionTables(
              engine,
              ProgramSolver.prepare(
                      engine, input, options, earlier == null ? null : earlier.asStart(engine))
                  .solve(checkpoints),
              warnings);
        });
  }

  /**
   * Routes a network that is given as tables. Close the result once its tables have been used.
   *
   * @param paths the paths to keep to, or null for those that {@code routing} says
   */
  public RoutingTables routeTables(
      Dataset<Row> links,
      Dataset<Row> demands,
      @Nullable Dataset<Row> paths,
      Routing routing,
      Options options) {
    return routeTables(links, demands, paths, routing, options, null);
  }

  /** Routes a network that is given as tables, starting from a result that is still open. */
  public RoutingTables routeTables(
      Dataset<Row> links,
      Dataset<Row> demands,
      @Nullable Dataset<Row> paths,
      Routing routing,
      Options options,
      @Nullable RoutingTables earlier) {
    return withEngine(
        options,
        (engine, checkpoints) -> {
          List<String> warnings = new ArrayList<>();
          NetworkInput input =
              DatasetReader.network(engine, links, demands, paths, reading, warnings::add);
          return new RoutingTables(
              engine,
              RoutingSolver.of(
                      engine,
                      input,
                      routing,
                      options,
                      earlier == null ? null : earlier.asStart(engine))
                  .solve(checkpoints),
              warnings);
        });
  }

  /**
   * Finds one routing for all the periods of a series: demands with a column {@code time}. The
   * driver holds the volumes, in sixteen bytes each. Close the result once its tables have been
   * used.
   *
   * @param earlier a result that is still open, to start from; or null
   */
  public RoutingTables routeSeriesTables(
      Dataset<Row> links,
      Dataset<Row> demands,
      Routing routing,
      Options options,
      @Nullable RoutingTables earlier) {
    return withEngine(
        options,
        (engine, checkpoints) -> {
          List<String> warnings = new ArrayList<>();
          Series series = DatasetReader.series(engine, links, demands, reading, warnings::add);
          return new RoutingTables(
              engine,
              RoutingSolver.of(
                      engine,
                      series,
                      routing,
                      options,
                      earlier == null ? null : earlier.asStart(engine))
                  .solve(checkpoints),
              warnings);
        });
  }

  /**
   * Applies the routing of a result that is still open, unchanged, to each period of a series.
   *
   * @param failures the scenarios to replay it in too, or null for none
   */
  public ReplayResult replayTables(
      RoutingTables routing,
      Dataset<Row> links,
      Dataset<Row> demands,
      @Nullable Failures failures,
      Options options) {
    return replay(
        routing.asInstalled(),
        (engine, warnings) ->
            DatasetReader.series((SparkEngine) engine, links, demands, reading, warnings),
        failures,
        options);
  }

  /**
   * Runs a failure study of a network that is given as tables.
   *
   * @param paths the paths to keep to, or null for those that {@code routing} says
   */
  public StudyTables failureTables(
      Dataset<Row> links,
      Dataset<Row> demands,
      @Nullable Dataset<Row> paths,
      Failures failures,
      Routing routing,
      Options options) {
    return study(
        links,
        demands,
        paths,
        (engine, outages, warnings) -> outages.scenarios(failures),
        routing,
        options);
  }

  /** Runs a failure study whose scenarios are a table too, with the columns of {@code --fail}. */
  public StudyTables failureTables(
      Dataset<Row> links,
      Dataset<Row> demands,
      @Nullable Dataset<Row> paths,
      Dataset<Row> scenarios,
      Routing routing,
      Options options) {
    return study(
        links,
        demands,
        paths,
        (engine, outages, warnings) ->
            DatasetReader.scenarios(engine, scenarios, outages, warnings),
        routing,
        options);
  }

  /**
   * Finds the cheapest upgrade of a network that is given as tables.
   *
   * @param earlier a plan to start from, or null
   */
  public UpgradePlan.Tables upgradeTables(
      Dataset<Row> links,
      Dataset<Row> demands,
      Failures failures,
      Upgrade terms,
      Options options,
      @Nullable UpgradePlan earlier) {
    return withEngine(
        options,
        (engine, checkpoints) -> {
          List<String> warnings = new ArrayList<>();
          NetworkInput input =
              DatasetReader.network(engine, links, demands, null, reading, warnings::add);
          Planner planner =
              new Planner(
                  engine, input, null, Outages.of(input).scenarios(failures), terms, options);
          return plan(planner, earlier, checkpoints, warnings);
        });
  }

  /** Does the same for every period of a series: demands with a column {@code time}. */
  public UpgradePlan.Tables upgradeSeriesTables(
      Dataset<Row> links,
      Dataset<Row> demands,
      Failures failures,
      Upgrade terms,
      Options options,
      @Nullable UpgradePlan earlier) {
    return withEngine(
        options,
        (engine, checkpoints) -> {
          List<String> warnings = new ArrayList<>();
          Series series = DatasetReader.series(engine, links, demands, reading, warnings::add);
          NetworkInput input = series.input();
          Planner planner =
              new Planner(
                  engine, input, series, Outages.of(input).scenarios(failures), terms, options);
          return plan(planner, earlier, checkpoints, warnings);
        });
  }

  private UpgradePlan.Tables plan(
      Planner planner,
      @Nullable UpgradePlan earlier,
      @Nullable CheckpointStore checkpoints,
      List<String> warnings) {
    return new UpgradePlan.Tables(
        session, planner.solve(earlier == null ? null : earlier.asStart(), checkpoints), warnings);
  }

  private interface ScenarioSource {
    List<Scenario> read(SparkEngine engine, Outages outages, Consumer<String> warnings);
  }

  private StudyTables study(
      Dataset<Row> links,
      Dataset<Row> demands,
      @Nullable Dataset<Row> paths,
      ScenarioSource source,
      Routing routing,
      Options options) {
    return withEngine(
        options,
        (engine, checkpoints) -> {
          List<String> warnings = new ArrayList<>();
          NetworkInput input =
              DatasetReader.network(engine, links, demands, paths, reading, warnings::add);
          List<Scenario> scenarios = source.read(engine, Outages.of(input), warnings::add);
          return new StudyTables(
              session,
              FailureStudy.prepare(engine, input, routing, options, null, scenarios, done -> true)
                  .solve(checkpoints),
              warnings);
        });
  }

  private <R extends Result> R withEngine(
      Options options, BiFunction<SparkEngine, @Nullable CheckpointStore, R> work) {
    return run(options, (engine, checkpoints) -> work.apply((SparkEngine) engine, checkpoints));
  }

  @Override
  Workspace open(Options options) {
    return Workspace.spark(new SparkEngine(session));
  }
}
