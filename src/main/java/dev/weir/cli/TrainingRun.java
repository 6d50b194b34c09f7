package dev.weir.cli;

import dev.weir.cli.process.Console;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.List;
import java.util.stream.Stream;

/** Runs the common commands on the samples, while the launcher records which classes they load. */
public final class TrainingRun {
  private static final String BACKBONE =
      " --network backbone/links.csv --demands backbone/demands.csv";
  private static final String HOURS = " --network backbone/links.csv --demands backbone/traffic";
  private static final String GENERATED =
      " --network OUT-network/links.csv --demands OUT-network/demands.csv --paths OUT-network/paths.csv";
  private static final String BRIEFLY = " --partitions 2 --max-iterations 100";

  /** A word with a slash is a sample's path. Each command may use the result of the one before. */
  private static final List<String> COMMANDS =
      List.of(
          "route" + BACKBONE + " --nodes backbone/nodes.csv --objective utilization" + BRIEFLY,
          "route" + BACKBONE + " -k 2 --power --warm-start OUT" + BRIEFLY,
          "route" + BACKBONE + " --objective throughput --partitions 2",
          "verify OUT",
          "generate network --nodes 60 --demands 3000 --out OUT-network",
          "route" + GENERATED + " --objective utilization",
          "route" + GENERATED + " --objective throughput",
          "route" + HOURS + " --series --objective utilization --tolerance 1e-2",
          "replay OUT" + HOURS + " --out OUT-replay",
          "failures" + BACKBONE + " --fail backbone/ducts.csv --keep 0" + BRIEFLY,
          "solve production/",
          "solve allocation/" + BRIEFLY);

  private TrainingRun() {}

  /** Takes the folder of the samples, and a folder to write to. */
  public static void main(String[] args) {
    PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
    for (String command : COMMANDS) {
      String whole =
          command.matches("(verify|replay|generate) .*") ? command : command + " --out OUT";
      Main.run(
          new Console(nowhere, nowhere, false),
          Stream.of(whole.split(" "))
              .map(
                  word ->
                      word.startsWith("OUT")
                          ? word.replace("OUT", args[1])
                          : word.contains("/") ? args[0] + "/" + word : word)
              .toArray(String[]::new));
    }
  }
}
