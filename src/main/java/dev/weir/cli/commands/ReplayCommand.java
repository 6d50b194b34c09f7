package dev.weir.cli.commands;

import dev.weir.Options;
import dev.weir.cli.options.OptionChecks;
import dev.weir.cli.options.ReadingOptions;
import dev.weir.cli.process.Feedback;
import dev.weir.cli.process.Figures;
import dev.weir.io.Workspace;
import dev.weir.io.read.NetworkFiles;
import dev.weir.io.read.NetworkReader;
import dev.weir.io.read.ResultReader;
import dev.weir.io.read.ScenarioReader;
import dev.weir.io.read.SeriesResults;
import dev.weir.io.read.text.SourceFile;
import dev.weir.io.write.InputDigest;
import dev.weir.io.write.ResultContent;
import dev.weir.io.write.ResultFolder;
import dev.weir.io.write.RunRecord;
import dev.weir.io.write.Summary;
import dev.weir.model.InputException;
import dev.weir.model.Routing;
import dev.weir.report.ReplayReport;
import dev.weir.routing.replay.Replay;
import dev.weir.table.Outages;
import dev.weir.table.Scenario;
import dev.weir.table.Series;
import dev.weir.table.answer.Outcome;
import dev.weir.table.replay.ReplayAnswer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code weir replay}. */
@Command(
    name = "replay",
    description = "Apply a result's routing, unchanged, to other traffic and to failures.")
public final class ReplayCommand extends SolvingCommand<ReplayAnswer> {
  private static final int SHOWN = 5;

  @Parameters(paramLabel = "RESULT", description = "The result folder of a route command.")
  String result;

  @Option(
      names = "--network",
      order = 1,
      paramLabel = "FILE",
      description = "Default: the result's own, read as it was and with the same links down.")
  @Nullable String network;

  @Option(
      names = "--demands",
      order = 2,
      required = true,
      paramLabel = "SERIES",
      description = "A table with a column time, a folder of matrices, or one matrix.")
  String demands;

  @Option(
      names = "--nodes",
      order = 5,
      paramLabel = "FILE",
      description = "A table of the nodes' coordinates, for the report's map.")
  @Nullable String nodes;

  @Option(
      names = "--fail",
      order = 6,
      paramLabel = "links|nodes|FILE",
      description =
          "Replay each period also with each link, each node, or a table's scenarios down.")
  @Nullable String fail;

  @Option(
      names = "--down",
      order = 19,
      paramLabel = "NAME",
      description = "A link, with its reverse, or a node that is out throughout; may be repeated.")
  @Nullable List<String> down;

  @Mixin ReadingOptions reading;

  @Override
  void checkOptions(OptionChecks checks) {
    super.checkOptions(checks);
    reading.check(checks, Routing.utilization());
  }

  @Override
  void lookAhead(Workspace workspace, Feedback feedback) {
    if (workspace.storage(out).absolute(out).equals(workspace.storage(result).absolute(result))) {
      throw new OptionChecks(spec)
          .refusal("--out", "it is the result to replay, which would be lost; choose another");
    }
    Summary summary = Summary.read(workspace.storage(result), result);
    ResultReader.requireRouting(summary, result);
    Summary options = summary.object("options");
    double scale = options.number("demand-scale");
    if (Double.isFinite(scale) && scale != 1 && !new OptionChecks(spec).given("--demand-scale")) {
      feedback.warn(
          "The result was routed with --demand-scale "
              + scale
              + ", and these demands are not scaled.");
    }
    if (network == null) {
      takeNetwork(workspace, summary, feedback);
    }
  }

  private void takeNetwork(Workspace workspace, Summary summary, Feedback feedback) {
    InputDigest then =
        summary
            .input("network")
            .filter(input -> isThere(workspace, input))
            .orElseThrow(
                () ->
                    new InputException(
                        result + ": the network that it was routed on is gone; give --network"));
    network = then.path();
    if (!InputDigest.of(workspace, "network", then.path()).digest().equals(then.digest())) {
      feedback.warn(
          "The network, "
              + then.path()
              + ", has changed since the result was routed. It is used as it is now.");
    }
    Summary options = summary.object("options");
    reading.inherit(options.flag("duplex"), options.number("default-capacity"));
    if (!options.texts("down").isEmpty()) {
      down =
          Stream.concat(
                  options.texts("down").stream(), Stream.ofNullable(down).flatMap(List::stream))
              .distinct()
              .toList();
    }
    if (nodes == null) {
      nodes =
          summary
              .input("nodes")
              .filter(input -> isThere(workspace, input))
              .map(InputDigest::path)
              .orElse(null);
    }
  }

  private static boolean isThere(Workspace workspace, InputDigest input) {
    try {
      SourceFile.of(workspace, input.path());
      return true;
    } catch (InputException e) {
      return false;
    }
  }

  @Override
  Map<String, String> inputs() {
    Map<String, String> inputs = new LinkedHashMap<>();
    inputs.put("result", result);
    inputs.put("network", network);
    inputs.put("demands", demands);
    inputs.put("nodes", nodes);
    inputs.put("fail", fail != null && ScenarioReader.isTable(fail) ? fail : null);
    inputs.values().removeIf(Objects::isNull);
    return inputs;
  }

  @Override
  Prepared<ReplayAnswer> prepare(Workspace workspace, Options options, Feedback feedback) {
    NetworkFiles files = reading.appliedTo(Objects.requireNonNull(network), demands, null, nodes);
    Series series = NetworkReader.series(workspace, files, feedback::warn);
    Outages outages = Outages.of(series.input());
    List<Scenario> scenarios =
        fail == null
            ? outages.noFailure()
            : ScenarioReader.read(workspace, fail, outages, feedback::warn);
    Replay replay =
        new Replay(
            workspace.engine(),
            SeriesResults.installed(workspace, result),
            series,
            Objects.requireNonNullElse(down, List.of()),
            scenarios,
            options,
            warmStart == null ? null : ResultReader.earlierRouting(workspace, warmStart));
    int rows = series.periods() * scenarios.size();
    return checkpoints -> replay.solve(checkpoints, done -> feedback.scenariosDone(done, rows));
  }

  @Override
  Outcome outcome(ReplayAnswer answer) {
    return answer.outcome();
  }

  @Override
  void write(Workspace workspace, RunRecord run, ReplayAnswer answer) {
    ResultFolder.write(
        workspace, out, ResultContent.of(run, answer, () -> ReplayReport.of(run, answer)));
  }

  @Override
  List<String> findings(ReplayAnswer answer) {
    List<String> lines = new ArrayList<>();
    lines.add("           " + ReplayReport.meaning(answer));
    ReplayReport.headlines(answer).forEach(headline -> lines.add(headline.asLine()));
    lines.add("");
    List<List<String>> worst = ReplayReport.worst(answer, SHOWN);
    lines.addAll(Figures.table(worst, answer.hasFailures() ? 3 : 2));
    lines.add("");
    return lines;
  }
}
