package dev.weir;

import dev.weir.engine.Engine;
import dev.weir.engine.LocalEngine;
import dev.weir.io.Workspace;
import dev.weir.io.read.program.ProgramFile;
import dev.weir.io.write.checkpoint.CheckpointFolder;
import dev.weir.model.Failures;
import dev.weir.model.InputException;
import dev.weir.model.Network;
import dev.weir.model.Program;
import dev.weir.model.Routing;
import dev.weir.model.Upgrade;
import dev.weir.program.ProgramSolver;
import dev.weir.routing.RoutingSolver;
import dev.weir.routing.replay.Replay;
import dev.weir.routing.study.FailureStudy;
import dev.weir.routing.upgrade.Planner;
import dev.weir.table.CheckpointStore;
import dev.weir.table.NetworkInput;
import dev.weir.table.Outages;
import dev.weir.table.ProgramInput;
import dev.weir.table.Scenario;
import dev.weir.table.Series;
import dev.weir.table.replay.InstalledRouting;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Solves programs and routes networks. It prints nothing, and an instance can serve several
 * threads. Input that it refuses raises an {@link InputException}.
 *
 * <pre>{@code
 * Solution solution = Weir.inProcess().solve(program);
 * double x = solution.value("x");
 * }</pre>
 *
 * @see SparkWeir
 */
public sealed class Weir permits SparkWeir {
  Weir() {}

  /** Returns a solver that runs on threads of this process, and needs no Spark. */
  public static Weir inProcess() {
    return new Weir();
  }

  /**
   * Reads an MPS, QPS or CPLEX LP file, gzipped or not. Its content tells which it is.
   *
   * @param relaxIntegers whether to take integer variables as continuous, rather than refuse them
   * @param warnings is told of whatever in the file may not mean what its author thought
   */
  public static Program readProgram(Path file, boolean relaxIntegers, Consumer<String> warnings) {
    return ProgramFile.read(file, relaxIntegers, warnings);
  }

  /** Reads an MPS or QPS file, as {@link #readProgram} does. */
  public static Program readMps(Path file, boolean relaxIntegers, Consumer<String> warnings) {
    return readProgram(file, relaxIntegers, warnings);
  }

  /** Solves a program with the default options. */
  public final Solution solve(Program program) {
    return solve(program, Options.defaults());
  }

  /** Solves a program. */
  public final Solution solve(Program program, Options options) {
    return solve(program, options, null);
  }

  /** Solves a program, starting from the values and prices of the same names in {@code earlier}. */
  public final Solution solve(Program program, Options options, @Nullable Solution earlier) {
    return run(
        options,
        (engine, checkpoints) ->
            new Solution(
                ProgramSolver.prepare(
                        engine,
                        ProgramInput.of(engine, program),
                        options,
                        earlier == null ? null : earlier.asStart(engine))
                    .solve(checkpoints)));
  }

  /** Routes a network with the default options. */
  public final RoutingPlan route(Network network, Routing routing) {
    return route(network, routing, Options.defaults());
  }

  /** Routes a network. */
  public final RoutingPlan route(Network network, Routing routing, Options options) {
    return route(network, routing, options, null);
  }

  /** Routes a network, starting from the flows and prices of the same names in {@code earlier}. */
  public final RoutingPlan route(
      Network network, Routing routing, Options options, @Nullable RoutingPlan earlier) {
    return run(
        options,
        (engine, checkpoints) ->
            new RoutingPlan(
                RoutingSolver.of(
                        engine,
                        NetworkInput.of(engine, network),
                        routing,
                        options,
                        earlier == null ? null : earlier.asStart(engine))
                    .solve(checkpoints)));
  }

  /** Finds one routing for all the periods of a series, under {@link Routing#utilization}. */
  public final RoutingPlan routeSeries(
      Network network, TrafficSeries series, Routing routing, Options options) {
    return routeSeries(network, series, routing, options, null);
  }

  /** Routes a series, starting from the shares of the same names in {@code earlier}. */
  public final RoutingPlan routeSeries(
      Network network,
      TrafficSeries series,
      Routing routing,
      Options options,
      @Nullable RoutingPlan earlier) {
    return run(
        options,
        (engine, checkpoints) ->
            new RoutingPlan(
                RoutingSolver.of(
                        engine,
                        Series.of(engine, network, series.times(), series.volumes()),
                        routing,
                        options,
                        earlier == null ? null : earlier.asStart(engine))
                    .solve(checkpoints)));
  }

  /** Applies a plan's shares or policies, unchanged, to each period of a series. */
  public final ReplayResult replay(
      RoutingPlan plan, Network network, TrafficSeries series, Options options) {
    return replay(plan, network, series, null, options);
  }

  /**
   * Replays a plan also in each scenario, before anyone has reacted to the failure.
   *
   * @param failures null for none
   */
  public final ReplayResult replay(
      RoutingPlan plan,
      Network network,
      TrafficSeries series,
      @Nullable Failures failures,
      Options options) {
    return replay(
        plan.asInstalled(),
        (engine, warnings) -> Series.of(engine, network, series.times(), series.volumes()),
        failures,
        options);
  }

  final ReplayResult replay(
      InstalledRouting routing,
      BiFunction<Engine, Consumer<String>, Series> reader,
      @Nullable Failures failures,
      Options options) {
    return run(
        options,
        (engine, checkpoints) -> {
          List<String> warnings = new ArrayList<>();
          Series series = reader.apply(engine, warnings::add);
          Outages outages = Outages.of(series.input());
          List<Scenario> scenarios =
              failures == null ? outages.noFailure() : outages.scenarios(failures);
          return new ReplayResult(
              new Replay(engine, routing, series, List.of(), scenarios, options, null)
                  .solve(checkpoints, done -> true),
              warnings);
        });
  }

  /** Finds the best routing in each scenario of a failure study, with the default options. */
  public final StudyResult failures(Network network, Failures failures, Routing routing) {
    return failures(network, failures, routing, Options.defaults());
  }

  /**
   * Finds the best routing in each scenario of a failure study. For one's flows, route with {@link
   * Routing#withDown}.
   */
  public final StudyResult failures(
      Network network, Failures failures, Routing routing, Options options) {
    return run(
        options,
        (engine, checkpoints) -> {
          NetworkInput input = NetworkInput.of(engine, network);
          List<Scenario> scenarios = Outages.of(input).scenarios(failures);
          return new StudyResult(
              FailureStudy.prepare(engine, input, routing, options, null, scenarios, done -> true)
                  .solve(checkpoints),
              List.of());
        });
  }

  /**
   * Finds the cheapest capacity to add, so that all traffic can be routed in every scenario.
   *
   * @param failures {@code new Failures()} for none
   */
  public final UpgradePlan upgrade(
      Network network, Failures failures, Upgrade terms, Options options) {
    return upgrade(network, null, failures, terms, options, null);
  }

  /**
   * Finds the cheapest upgrade for every scenario in every period.
   *
   * @param series null for the demands' own volumes
   * @param earlier a plan to start from, or null
   */
  public final UpgradePlan upgrade(
      Network network,
      @Nullable TrafficSeries series,
      Failures failures,
      Upgrade terms,
      Options options,
      @Nullable UpgradePlan earlier) {
    return run(
        options,
        (engine, checkpoints) -> {
          Series periods =
              series == null ? null : Series.of(engine, network, series.times(), series.volumes());
          NetworkInput input = periods == null ? NetworkInput.of(engine, network) : periods.input();
          return new UpgradePlan(
              new Planner(
                      engine, input, periods, Outages.of(input).scenarios(failures), terms, options)
                  .solve(earlier == null ? null : earlier.asStart(), checkpoints),
              List.of());
        });
  }

  /** Starts an engine, which the caller closes. */
  Workspace open(Options options) {
    return Workspace.local(
        new LocalEngine(options.threads()),
        () -> {
          throw new InputException(
              "a run in process saves its checkpoints on this machine; give a local folder, or use SparkWeir");
        });
  }

  /**
   * Runs on a new engine, which is closed unless the result can be closed, and so takes it over.
   */
  final <R extends Result> R run(
      Options options, BiFunction<Engine, @Nullable CheckpointStore, R> work) {
    Workspace workspace = open(options);
    Engine engine = workspace.engine();
    boolean handedOver = false;
    try {
      CheckpointStore checkpoints =
          options
              .checkpointFolder()
              .map(folder -> new CheckpointFolder(workspace, folder))
              .orElse(null);
      R result = engine.supervise(() -> work.apply(engine, checkpoints));
      if (checkpoints != null) {
        checkpoints.finish(result.status());
      }
      handedOver = result instanceof AutoCloseable;
      return result;
    } finally {
      if (!handedOver) {
        engine.close();
      }
    }
  }
}
