package dev.weir.cli.commands;

import dev.weir.Options;
import dev.weir.cli.options.OptionChecks;
import dev.weir.cli.process.Feedback;
import dev.weir.cli.process.Figures;
import dev.weir.io.Workspace;
import dev.weir.io.read.ScenarioReader;
import dev.weir.io.write.KeptScenario;
import dev.weir.io.write.ResultFolder;
import dev.weir.io.write.RunRecord;
import dev.weir.report.Report;
import dev.weir.report.StudySections;
import dev.weir.routing.study.FailureStudy;
import dev.weir.table.NetworkInput;
import dev.weir.table.Outages;
import dev.weir.table.Scenario;
import dev.weir.table.answer.Outcome;
import dev.weir.table.answer.StudyAnswer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code weir failures}. */
@Command(
    name = "failures",
    description = "Find the best that any routing can do when links or nodes go down.")
public final class FailuresCommand extends NetworkCommand<StudyAnswer> {
  private static final int SHOWN = 5;

  @Option(
      names = "--fail",
      order = 6,
      paramLabel = "links|nodes|FILE",
      description = "Each link (the default), each node, or the scenarios of a table.")
  String fail = "links";

  @Option(
      names = "--keep",
      order = 7,
      paramLabel = "N|all",
      description = "Write a full result for so many of the worst scenarios. Default: 3.")
  String keep = "3";

  private int count;
  private UnaryOperator<String> spelling = UnaryOperator.identity();

  @Override
  void checkOptions(OptionChecks checks) {
    super.checkOptions(checks);
    count = kept(checks, keep);
  }

  /** Returns the number that a value of --keep stands for. */
  static int kept(OptionChecks checks, String keep) {
    if (!keep.matches("all|\\d{1,9}")) {
      throw checks.refusal("--keep", "it is '" + keep + "'; give a number of scenarios, or all");
    }
    return keep.equals("all") ? Integer.MAX_VALUE : Integer.parseInt(keep);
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
  Prepared<StudyAnswer> prepare(Workspace workspace, Options options, Feedback feedback) {
    NetworkInput input = readNetwork(workspace, feedback::warn);
    Outages outages = Outages.of(input);
    spelling = outages::spelling;
    List<Scenario> scenarios = ScenarioReader.read(workspace, fail, outages, feedback::warn);
    return FailureStudy.prepare(
            workspace.engine(),
            input,
            routing,
            options,
            readEarlier(workspace),
            scenarios,
            done -> feedback.scenariosDone(done, scenarios.size()))
        ::solve;
  }

  @Override
  Outcome outcome(StudyAnswer answer) {
    return answer.outcome();
  }

  @Override
  void write(Workspace workspace, RunRecord run, StudyAnswer answer) {

    List<KeptScenario> kept = KeptScenario.worst(answer, count, run, spelling);
    ResultFolder.write(
        workspace, out, run, answer, () -> Report.of(run, answer, kept), kept, Report::of);
  }

  @Override
  List<String> findings(StudyAnswer answer) {
    StudySections sections = new StudySections(answer);
    List<String> lines = new ArrayList<>();
    sections.headlines().forEach(headline -> lines.add(headline.asLine()));
    lines.addAll(sections.cautions());
    lines.add("");
    lines.addAll(Figures.table(sections.worst(SHOWN), 2));
    sections.advice().ifPresent(lines::add);
    lines.add("");
    return lines;
  }
}
