package dev.weir.cli.commands;

import dev.weir.Options;
import dev.weir.cli.process.Feedback;
import dev.weir.io.Workspace;
import dev.weir.io.write.ResultFolder;
import dev.weir.io.write.RunRecord;
import dev.weir.report.Headline;
import dev.weir.report.Report;
import dev.weir.routing.Router;
import dev.weir.table.NetworkInput;
import dev.weir.table.Outcome;
import dev.weir.table.RoutingAnswer;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Command;

/** {@code weir route}. */
@Command(
    name = "route",
    description = "Route a network's demands, with a proof of how good that is.")
public final class RouteCommand extends NetworkCommand<RoutingAnswer> {
  @Override
  Prepared<RoutingAnswer> prepare(Workspace workspace, Options options, Feedback feedback) {
    NetworkInput input = readNetwork(workspace, feedback::warn);
    return Router.prepare(workspace.engine(), input, routing, options, readEarlier(workspace))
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
