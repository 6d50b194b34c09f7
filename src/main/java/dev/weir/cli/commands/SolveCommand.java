package dev.weir.cli.commands;

import dev.weir.Options;
import dev.weir.cli.process.Feedback;
import dev.weir.io.Workspace;
import dev.weir.io.read.ProgramReader;
import dev.weir.io.read.ResultReader;
import dev.weir.io.write.ResultFolder;
import dev.weir.io.write.RunRecord;
import dev.weir.program.ProgramSolver;
import dev.weir.report.Report;
import dev.weir.table.EarlierSolution;
import dev.weir.table.Outcome;
import dev.weir.table.ProgramAnswer;
import dev.weir.table.ProgramInput;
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
  void write(Workspace workspace, RunRecord run, ProgramAnswer answer) {
    ResultFolder.write(workspace, out, run, answer, () -> Report.of(run, answer));
  }
}
