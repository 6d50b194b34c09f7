package dev.weir.cli.commands;

import dev.weir.Options;
import dev.weir.Status;
import dev.weir.cli.process.Feedback;
import dev.weir.cli.process.Figures;
import dev.weir.io.Workspace;
import dev.weir.io.read.ProgramReader;
import dev.weir.io.read.ResultReader;
import dev.weir.io.write.ResultFolder;
import dev.weir.io.write.RunRecord;
import dev.weir.program.ProgramSolver;
import dev.weir.report.ProgramSections;
import dev.weir.report.Report;
import dev.weir.report.figure.Display;
import dev.weir.table.ProgramInput;
import dev.weir.table.answer.EarlierSolution;
import dev.weir.table.answer.Outcome;
import dev.weir.table.answer.ProgramAnswer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code weir solve}. */
@Command(name = "solve", description = "Solve a separable convex program.")
public final class SolveCommand extends SolvingCommand<ProgramAnswer> {
  @Parameters(
      paramLabel = "PROGRAM",
      description = "A folder or workbook of tables, or an MPS, QPS or LP file, gzipped or not.")
  String program;

  @Option(
      names = "--maximize",
      order = 1,
      description = "Maximise the objective of a folder of tables.")
  boolean maximize;

  @Option(
      names = "--relax-integers",
      order = 2,
      description = "Solve the continuous relaxation of an MPS or LP file.")
  boolean relaxIntegers;

  @Option(
      names = "--no-presolve",
      order = 3,
      description = "Iterate on the program as it is written: remove nothing, and find no blocks.")
  boolean noPresolve;

  @Override
  Map<String, String> inputs() {
    return Map.of("program", program);
  }

  @Override
  Prepared<ProgramAnswer> prepare(Workspace workspace, Options options, Feedback feedback) {
    ProgramInput input =
        ProgramReader.read(workspace, program, maximize, relaxIntegers, feedback::warn);
    EarlierSolution earlier =
        warmStart == null ? null : ResultReader.earlierSolution(workspace, warmStart);
    return ProgramSolver.prepare(
            workspace.engine(), input, options.withPresolve(!noPresolve), earlier)
        ::solve;
  }

  @Override
  Outcome outcome(ProgramAnswer answer) {
    return answer.outcome();
  }

  @Override
  List<String> findings(ProgramAnswer answer) {
    if (answer.outcome().status() != Status.INFEASIBLE) {
      return super.findings(answer);
    }
    ProgramSections.Conflict conflict = ProgramSections.Conflict.of(answer);
    List<List<String>> rows = new ArrayList<>();
    for (ProgramAnswer.Activity row : conflict.rows()) {
      double bound = row.price() > 0 ? row.upper() : row.lower();
      rows.add(cells(row.constraint(), row.lower() == row.upper(), bound, row.price()));
    }
    List<List<String>> bounds =
        conflict.bounds().stream()
            .map(bound -> cells(bound.variable(), false, bound.value(), bound.weight()))
            .toList();
    List<String> lines = new ArrayList<>();
    addTable(lines, "conflict   the proof adds up ", conflict.rowCount(), "row", rows);
    addTable(lines, "bounds     it also uses ", conflict.boundCount(), "bound", bounds);
    return lines;
  }

  private static List<String> cells(String name, boolean equality, double bound, double weight) {
    String relation = equality ? "= " : weight > 0 ? "<= " : ">= ";
    return List.of(name, relation + Display.number(bound));
  }

  private static void addTable(
      List<String> lines, String heading, long count, String noun, List<List<String>> rows) {
    if (count > 0) {
      String some = count > rows.size() ? "; these " + rows.size() + " weigh most:" : ":";
      lines.add(heading + Display.count(count, noun) + some);
      Figures.table(rows, 2).forEach(line -> lines.add("             " + line.stripTrailing()));
    }
  }

  @Override
  void write(Workspace workspace, RunRecord run, ProgramAnswer answer) {
    ResultFolder.write(workspace, out, run, answer, () -> Report.of(run, answer));
  }
}
