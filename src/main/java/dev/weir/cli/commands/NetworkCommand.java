package dev.weir.cli.commands;

import dev.weir.cli.options.OptionChecks;
import dev.weir.cli.options.ReadingOptions;
import dev.weir.cli.options.RoutingOptions;
import dev.weir.io.Workspace;
import dev.weir.io.read.NetworkReader;
import dev.weir.io.read.ResultReader;
import dev.weir.model.Routing;
import dev.weir.table.NetworkInput;
import dev.weir.table.Series;
import dev.weir.table.answer.EarlierRouting;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What {@code route} and {@code failures} share: a network, and what a good routing of it is. */
abstract class NetworkCommand<A> extends SolvingCommand<A> {
  @Option(
      names = "--network",
      order = 1,
      required = true,
      paramLabel = "FILE",
      description =
          "A table of links, or a REPETITA, SNDlib, GraphML, GML, JSON or edge-list file.")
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
      names = "--nodes",
      order = 5,
      paramLabel = "FILE",
      description = "A table of the nodes' coordinates, for the report's map.")
  @Nullable String nodes;

  @Mixin RoutingOptions routingOptions;
  @Mixin ReadingOptions reading;

  Routing routing = Routing.fair();

  @Override
  void checkOptions(OptionChecks checks) {
    super.checkOptions(checks);
    routing = routingOptions.build(checks, solver.method(), paths != null);
    reading.check(checks, routing);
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

  final NetworkInput readNetwork(Workspace workspace, Consumer<String> warnings) {
    boolean ignoresClasses =
        spec.findOption("--classes") != null
            && routing.classes().isEmpty()
            && Set.of(Routing.Objective.THROUGHPUT, Routing.Objective.FAIR)
                .contains(routing.objective());
    return NetworkReader.read(
        workspace, reading.appliedTo(network, demands, paths, nodes), ignoresClasses, warnings);
  }

  final Series readSeries(Workspace workspace, Consumer<String> warnings) {
    return NetworkReader.series(
        workspace, reading.appliedTo(network, demands, paths, nodes), warnings);
  }

  final @Nullable EarlierRouting readEarlier(Workspace workspace) {
    return warmStart == null ? null : ResultReader.earlierRouting(workspace, warmStart);
  }
}
