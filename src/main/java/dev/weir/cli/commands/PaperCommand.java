package dev.weir.cli.commands;

import dev.weir.cli.process.Console;
import dev.weir.cli.process.ExitCode;
import dev.weir.cli.process.Interruption;
import dev.weir.io.Workspace;
import dev.weir.paper.PaperExperiments;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code weir paper}. */
@Command(
    name = "paper",
    description = "Run Yu and Neely's three experiments and draw their figures.")
public final class PaperCommand extends JobCommand {
  @Option(
      names = {"-o", "--out"},
      order = 1,
      required = true,
      paramLabel = "DIR",
      description = "The folder for the report and its data.")
  String out;

  @Override
  int execute(Workspace workspace, Console console, Interruption interruption) {
    console.activity("running the experiments");
    PaperExperiments.run(workspace, out).forEach(console::summary);
    return ExitCode.OK;
  }
}
