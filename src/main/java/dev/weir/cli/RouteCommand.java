package dev.weir.cli;

import dev.weir.Options;
import dev.weir.io.Workspace;
import dev.weir.io.read.NetworkFiles;
import dev.weir.io.read.NetworkReader;
import dev.weir.io.read.ResultReader;
import dev.weir.io.write.ResultFolder;
import dev.weir.io.write.RunRecord;
import dev.weir.model.Link;
import dev.weir.model.Routing;
import dev.weir.report.Report;
import dev.weir.routing.Router;
import dev.weir.table.EarlierRouting;
import dev.weir.table.NetworkInput;
import dev.weir.table.Outcome;
import dev.weir.table.RoutingAnswer;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code weir route}. */
@Command(
    name = "route",
    description = "Route a network's demands, with a proof of how good that is.")
final class RouteCommand extends SolvingCommand<RoutingAnswer> {
  @Option(
      names = "--network",
      order = 1,
      required = true,
      paramLabel = "FILE",
      description = "A table of links, or a REPETITA, SNDlib, GraphML or GML file.")
  String network;

  @Option(
      names = "--demands",
      order = 2,
      paramLabel = "FILE",
      description =
          "A table or matrix of demands, or all-pairs. Default: those in the network's file.")
  @Nullable String demands;

  @Option(
      names = "--paths",
      order = 3,
      paramLabel = "FILE",
      description = "A table of the paths to use. Default: the best of all routes.")
  @Nullable String paths;

  @Option(
      names = "-k",
      order = 4,
      paramLabel = "N",
      description = "Use each demand's N shortest loopless paths.")
  @Nullable Integer shortestPaths;

  @Option(
      names = "--nodes",
      order = 5,
      paramLabel = "FILE",
      description = "A table of the nodes' coordinates, for the report's map.")
  @Nullable String nodes;

  @Option(
      names = "--objective",
      order = 10,
      paramLabel = "NAME",
      description = "fair (the default), throughput or utilization.")
  Routing.Objective objective = Routing.Objective.FAIR;

  @Option(
      names = "--fairness",
      order = 11,
      paramLabel = "A",
      description = "The utility of a rate y is y^(1-A) / (1-A). Default: 1, for ln y.")
  @Nullable Double fairness;

  @Option(names = "--power", order = 12, description = "Control each link's power too.")
  boolean power;

  @Option(
      names = "--power-cost",
      order = 13,
      paramLabel = "C",
      description = "For links that give none. Default: " + Link.DEFAULT_POWER_COST + ".")
  @Nullable Double powerCost;

  @Option(
      names = "--max-power",
      order = 14,
      paramLabel = "P",
      description = "For links that give none. Default: " + Link.DEFAULT_MAX_POWER + ".")
  @Nullable Double maxPower;

  @Option(
      names = "--demand-scale",
      order = 20,
      paramLabel = "F",
      description = "Multiply every volume.")
  double demandScale = 1;

  @Option(
      names = "--default-capacity",
      order = 21,
      paramLabel = "C",
      description = "For links that have no capacity.")
  @Nullable Double defaultCapacity;

  @Option(names = "--duplex", order = 22, description = "Add each link's reverse.")
  boolean duplex;

  private Routing routing = Routing.fair();

  @Override
  void checkOptions(OptionChecks checks) {
    super.checkOptions(checks);
    if (paths != null && shortestPaths != null) {
      throw checks.refusal("-k", "--paths names the paths already; give only one of the two");
    }
    checks.onlyWith("--fairness", objective == Routing.Objective.FAIR, "--objective fair");
    checks.onlyWith("--power-cost", power, "--power");
    checks.onlyWith("--max-power", power, "--power");
    checks.finiteAtLeastZero("--power-cost", powerCost);
    checks.finiteAtLeastZero("--max-power", maxPower);
    checks.finiteAtLeastZero("--demand-scale", demandScale);
    checks.finiteAtLeastZero("--default-capacity", defaultCapacity);
    routing =
        checks.with(Routing.of(objective), "--fairness", fairness, (fair, a) -> Routing.fair(a));
    routing = checks.with(routing, "-k", shortestPaths, Routing::withShortestPaths);
    if (power) {
      routing = checks.checked("--power", routing::withPower);
    }
  }

  @Override
  Map<String, String> inputs() {
    Map<String, String> inputs = new LinkedHashMap<>();
    inputs.put("network", network);
    inputs.put("demands", demands);
    inputs.put("paths", paths);
    inputs.put("nodes", nodes);
    inputs.values().removeIf(Objects::isNull);
    return inputs;
  }

  @Override
  Prepared<RoutingAnswer> prepare(Workspace workspace, Options options, Consumer<String> warnings) {
    NetworkFiles files =
        new NetworkFiles(
            network,
            demands,
            paths,
            nodes,
            demandScale,
            Objects.requireNonNullElse(defaultCapacity, Double.NaN),
            duplex,
            Objects.requireNonNullElse(powerCost, Link.DEFAULT_POWER_COST),
            Objects.requireNonNullElse(maxPower, Link.DEFAULT_MAX_POWER));
    NetworkInput input = NetworkReader.read(workspace, files, warnings);
    EarlierRouting earlier =
        warmStart == null ? null : ResultReader.earlierRouting(workspace, warmStart);
    return Router.prepare(workspace.engine(), input, routing, options, earlier)::solve;
  }

  @Override
  Outcome outcome(RoutingAnswer answer) {
    return answer.outcome();
  }

  @Override
  void write(Workspace workspace, RunRecord run, RoutingAnswer answer) {
    ResultFolder.write(workspace, out, run, answer, () -> Report.of(run, answer));
  }
}
