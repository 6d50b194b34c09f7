package dev.weir.cli.options;

import dev.weir.Method;
import dev.weir.model.Routing;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The command line's form of {@link Routing}. */
public final class RoutingOptions {
  @Option(
      names = "-k",
      order = 4,
      paramLabel = "N",
      description = "Use each demand's N shortest loopless paths.")
  @Nullable Integer shortestPaths;

  @Option(
      names = "--objective",
      order = 10,
      paramLabel = "NAME",
      description = "fair (the default), throughput, utilization, cost or delay.")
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
      names = "--headroom",
      order = 15,
      paramLabel = "F",
      description = "Keep this share of every capacity free, such as 0.2.")
  @Nullable Double headroom;

  @Option(
      names = "--max-paths",
      order = 16,
      paramLabel = "N",
      description = "Round to at most N paths for each demand.")
  @Nullable Integer maxPaths;

  @Option(
      names = "--split-units",
      order = 17,
      paramLabel = "N",
      description = "Round each path's share to a multiple of 1/N.")
  @Nullable Integer splitUnits;

  @Option(
      names = "--raw",
      order = 18,
      description = "Return the first optimal routing found, not a short and sparse one.")
  boolean raw;

  @Option(
      names = "--down",
      order = 19,
      paramLabel = "NAME",
      description = "A link, with its reverse, or a node that is out; may be repeated.")
  @Nullable List<String> down;

  @Option(
      names = "--max-stretch",
      order = 19,
      paramLabel = "S",
      description = "Allow no route more than S times the latency of its demand's quickest.")
  @Nullable Double maxStretch;

  @Option(
      names = "--classes",
      order = 13,
      split = ",",
      paramLabel = "A,B,C",
      hideParamSyntax = true,
      description = "Serve the demands' classes in this order, by strict priority.")
  @Nullable List<String> classes;

  /** Returns the routing, or refuses it. */
  public Routing build(OptionChecks checks, Method method, boolean hasPaths) {
    if (hasPaths && shortestPaths != null) {
      throw checks.refusal("-k", "--paths names the paths already; give only one of the two");
    }
    checks.onlyWith("--fairness", objective == Routing.Objective.FAIR, "--objective fair");
    checks.onlyWith("--max-paths", method == Method.RESTARTED, "--method restarted");
    checks.onlyWith("--split-units", method == Method.RESTARTED, "--method restarted");
    Routing routing = Routing.of(objective);
    routing = checks.with(routing, "--fairness", fairness, (fair, a) -> Routing.fair(a));
    routing = checks.with(routing, "-k", shortestPaths, Routing::withShortestPaths);
    routing = checks.with(routing, "--headroom", headroom, Routing::withHeadroom);
    routing = checks.with(routing, "--max-paths", maxPaths, Routing::withMaxPaths);
    routing = checks.with(routing, "--split-units", splitUnits, Routing::withSplitUnits);
    routing = checks.with(routing, "--down", down, Routing::withDown);
    routing = checks.with(routing, "--max-stretch", maxStretch, Routing::withMaxStretch);
    routing =
        checks.with(
            routing,
            "--classes",
            classes,
            (all, names) -> all.withClasses(names.stream().map(String::strip).toList()));
    routing = raw ? checks.checked("--raw", routing::withRaw) : routing;
    return power ? checks.checked("--power", routing::withPower) : routing;
  }
}
