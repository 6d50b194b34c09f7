package dev.weir.cli;

import dev.weir.cli.process.Console;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.List;
import java.util.stream.Stream;

/** Runs the common commands on the samples, while the launcher records which classes they load. */
public final class TrainingRun {
  private TrainingRun() {}

  /** Takes the folder of the samples, and a folder to write to. */
  public static void main(String[] args) {
    String backbone = args[0] + "/backbone/";
    String paper = args[0] + "/paper-network/";
    List<List<String>> commands =
        List.of(
            List.of(
                "route",
                "--network",
                backbone + "links.csv",
                "--demands",
                backbone + "demands.csv",
                "--nodes",
                backbone + "nodes.csv",
                "--objective",
                "utilization"),
            List.of(
                "route",
                "--network",
                backbone + "links.csv",
                "--demands",
                backbone + "demands.csv",
                "-k",
                "2",
                "--power",
                "--warm-start",
                args[1]),
            List.of(
                "route",
                "--network",
                paper + "links.csv",
                "--demands",
                paper + "demands.csv",
                "--paths",
                paper + "paths.csv"),
            List.of("solve", args[0] + "/allocation"));
    PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
    for (List<String> command : commands) {
      Stream<String> common =
          Stream.of("--partitions", "2", "--max-iterations", "100", "--out", args[1]);
      Main.run(
          new Console(nowhere, nowhere, false),
          Stream.concat(command.stream(), common).toArray(String[]::new));
    }
  }
}
