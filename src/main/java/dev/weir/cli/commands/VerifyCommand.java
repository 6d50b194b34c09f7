package dev.weir.cli.commands;

import dev.weir.cli.process.Console;
import dev.weir.cli.process.ExitCode;
import dev.weir.cli.process.Interruption;
import dev.weir.io.Workspace;
import dev.weir.verify.Verifier;
import dev.weir.verify.claims.Verdict;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code weir verify}. */
@Command(name = "verify", description = "Check a result against its inputs, without the solver.")
public final class VerifyCommand extends JobCommand {
  @Parameters(paramLabel = "DIR", description = "The --out folder of an earlier run.")
  String folder;

  @Override
  int execute(Workspace workspace, Console console, Interruption interruption) {
    console.activity("verifying");
    Verdict verdict = Verifier.verify(workspace, folder);
    String text = String.join("\n", verdict.sentences());
    if (!verdict.holds()) {
      console.error(text);
      return ExitCode.FAILURE;
    }
    console.summary(text);
    return ExitCode.OK;
  }
}
