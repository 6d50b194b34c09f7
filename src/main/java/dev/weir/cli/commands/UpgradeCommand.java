package dev.weir.cli.commands;

import dev.weir.Options;
import dev.weir.cli.options.OptionChecks;
import dev.weir.cli.process.Feedback;
import dev.weir.cli.process.Figures;
import dev.weir.io.Workspace;
import dev.weir.io.read.ScenarioReader;
import dev.weir.io.read.UpgradeReader;
import dev.weir.io.write.ResultContent;
import dev.weir.io.write.ResultFolder;
import dev.weir.io.write.RunRecord;
import dev.weir.io.write.tables.UpgradeTables;
import dev.weir.model.Upgrade;
import dev.weir.report.UpgradeReport;
import dev.weir.routing.upgrade.Planner;
import dev.weir.table.NetworkInput;
import dev.weir.table.Outages;
import dev.weir.table.Series;
import dev.weir.table.answer.Outcome;
import dev.weir.table.answer.UpgradeAnswer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** {@code weir upgrade}. */
@Command(
    name = "upgrade",
    description = "Find the cheapest capacity to add, so that all traffic fits in every scenario.",
    modelTransformer = UpgradeCommand.WithoutRouting.class)
public final class UpgradeCommand extends NetworkCommand<UpgradeAnswer> {
  private static final int SHOWN = 8;

  @Option(
      names = "--series",
      order = 3,
      description = "The demands are a series, and every period has to fit.")
  boolean series;

  @Option(
      names = "--fail",
      order = 6,
      paramLabel = "none|links|nodes|FILE",
      description = "No failure, each link (the default), each node, or the scenarios of a table.")
  String fail = "links";

  @Option(
      names = "--module",
      order = 7,
      paramLabel = "M",
      description = "Buy capacity in whole multiples of M.")
  @Nullable Double module;

  @Option(
      names = "--keep",
      order = 8,
      paramLabel = "N|all",
      description = "Write the flows of so many of the costliest scenarios. Default: 3.")
  String keep = "3";

  private Upgrade terms = Upgrade.cheapest();
  private int kept;
  private List<UpgradeAnswer.Column> columns = List.of();

  /** An upgrade routes each scenario afresh over all routes, so most of a routing's options go. */
  public static final class WithoutRouting implements IModelTransformer {
    private static final List<String> UNUSED =
        List.of(
            "--paths",
            "-k",
            "--objective",
            "--fairness",
            "--power",
            "--power-cost",
            "--max-power",
            "--max-paths",
            "--split-units",
            "--raw",
            "--classes",
            "--method",
            "--alpha",
            "--step");

    @Override
    public CommandSpec transform(CommandSpec command) {
      UNUSED.stream().map(command::findOption).filter(Objects::nonNull).forEach(command::remove);
      return command;
    }
  }

  @Override
  void checkOptions(OptionChecks checks) {
    super.checkOptions(checks);
    kept = FailuresCommand.kept(checks, keep);
    Upgrade any =
        Upgrade.cheapest()
            .withHeadroom(routing.headroom())
            .withDown(routing.down())
            .withMaxStretch(routing.maxStretch());
    Double size = module;
    terms = size == null ? any : checks.checked("--module", () -> any.withModule(size));
  }

  @Override
  Map<String, String> inputs() {
    Map<String, String> inputs = super.inputs();
    if (ScenarioReader.isTable(fail)) {
      inputs.put("fail", fail);
    }
    return inputs;
  }

  @Override
  Prepared<UpgradeAnswer> prepare(Workspace workspace, Options options, Feedback feedback) {
    Series traffic = series ? readSeries(workspace, feedback::warn) : null;
    NetworkInput input = traffic == null ? readNetwork(workspace, feedback::warn) : traffic.input();
    Planner planner =
        new Planner(
            workspace.engine(),
            input,
            traffic,
            ScenarioReader.read(workspace, fail, Outages.of(input), feedback::warn),
            terms,
            options);
    columns = UpgradeReader.columns(workspace, network, input);
    UpgradeAnswer.Earlier earlier =
        warmStart == null ? null : UpgradeReader.earlier(workspace, warmStart);
    return checkpoints -> planner.solve(earlier, checkpoints);
  }

  @Override
  Outcome outcome(UpgradeAnswer answer) {
    return answer.outcome();
  }

  @Override
  void write(Workspace workspace, RunRecord run, UpgradeAnswer answer) {
    Map<String, Object> figures = new LinkedHashMap<>();
    figures.put("conditions", answer.cases().size());
    figures.put("kept_conditions", answer.hasPlan() ? Math.min(kept, answer.cases().size()) : 0);
    figures.put(
        "upgraded_links", answer.purchases().stream().filter(row -> row.added() > 0).count());
    figures.put("unprotected_demands", answer.unprotected().size());
    ResultFolder.write(
        workspace,
        out,
        new ResultContent(
            run,
            answer.outcome(),
            figures,
            (writer, staging) -> UpgradeTables.write(writer, answer, columns, kept),
            () -> new UpgradeReport(answer).page(run)));
  }

  @Override
  List<String> findings(UpgradeAnswer answer) {
    UpgradeReport report = new UpgradeReport(answer);
    List<String> lines = new ArrayList<>();
    report.cutOff().ifPresent(text -> lines.add("cut off    " + text));
    report.headlines().forEach(headline -> lines.add(headline.asLine()));
    List<List<String>> largest = report.largest(SHOWN);
    if (!largest.isEmpty()) {
      lines.add("");
      lines.addAll(Figures.table(largest, 3));
      lines.add("");
    }
    return lines;
  }
}
