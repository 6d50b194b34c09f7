package dev.weir.cli.commands;

import dev.weir.Options;
import dev.weir.cli.options.DropGuard;
import dev.weir.cli.options.OptionChecks;
import dev.weir.cli.options.PolicyOptions;
import dev.weir.cli.process.Feedback;
import dev.weir.io.Workspace;
import dev.weir.io.read.NetworkReader;
import dev.weir.io.write.ResultFolder;
import dev.weir.io.write.RunRecord;
import dev.weir.model.Routing;
import dev.weir.report.Headline;
import dev.weir.report.Report;
import dev.weir.routing.RoutingSolver;
import dev.weir.routing.series.SeriesRouter;
import dev.weir.table.NetworkInput;
import dev.weir.table.Series;
import dev.weir.table.answer.Outcome;
import dev.weir.table.answer.RoutingAnswer;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code weir route}. */
@Command(
    name = "route",
    description = "Route a network's demands, with a proof of how good that is.")
public final class RouteCommand extends NetworkCommand<RoutingAnswer> {
  @Option(
      names = "--series",
      order = 6,
      description = "Find one routing for all the periods of the demands.")
  boolean series;

  @Option(
      names = "--over",
      order = 7,
      paramLabel = "mean|worst",
      description = "Minimise the mean of the periods' peaks (the default), or the worst.")
  Routing.@Nullable Over over;

  @Mixin PolicyOptions policies;

  @Mixin DropGuard guard;

  @Override
  void checkOptions(OptionChecks checks) {
    super.checkOptions(checks);
    routing = policies.addTo(routing, checks);
    checks.onlyWith("--over", series, "--series");
    if (series) {
      routing = routing.withOver(Objects.requireNonNullElse(over, Routing.Over.MEAN));
      SeriesRouter.check(routing, solver.method(), paths != null);
    }
  }

  @Override
  Prepared<RoutingAnswer> prepare(Workspace workspace, Options options, Feedback feedback) {
    Prepared<RoutingAnswer> prepared = router(workspace, options, feedback);
    // Afterwards, since a fault in the matrix says more than its size does.
    guard.check(
        matrix ->
            NetworkReader.read(
                workspace, reading.appliedTo(network, matrix, paths, null), warning -> {}));
    return prepared;
  }

  private Prepared<RoutingAnswer> router(Workspace workspace, Options options, Feedback feedback) {
    if (series) {
      Series traffic = readSeries(workspace, feedback::warn);
      return RoutingSolver.of(workspace.engine(), traffic, routing, options, readEarlier(workspace))
          ::solve;
    }
    NetworkInput input = readNetwork(workspace, feedback::warn);
    return RoutingSolver.of(workspace.engine(), input, routing, options, readEarlier(workspace))
        ::solve;
  }

  @Override
  Outcome outcome(RoutingAnswer answer) {
    return answer.outcome();
  }

  @Override
  void write(Workspace workspace, RunRecord run, RoutingAnswer answer) {
    ResultFolder.write(workspace, out, run, answer, () -> Report.of(run, answer));
  }

  @Override
  List<String> findings(RoutingAnswer answer) {
    return Stream.concat(
            super.findings(answer).stream(), Headline.of(answer).stream().map(Headline::asLine))
        .toList();
  }
}
