package dev.weir.cli.commands;

import dev.weir.cli.options.OptionChecks;
import dev.weir.cli.process.Console;
import dev.weir.cli.process.ExitCode;
import dev.weir.cli.process.Interruption;
import dev.weir.generate.Generator;
import dev.weir.generate.RandomAllocation;
import dev.weir.generate.RandomNetwork;
import dev.weir.generate.RandomProblem;
import dev.weir.io.Workspace;
import dev.weir.io.write.tables.TableFormat;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code weir generate} and its two kinds of problem. */
@Command(
    name = "generate",
    description = "Write a seeded network or allocation of any size.",
    subcommands = {GenerateCommand.OfNetwork.class, GenerateCommand.OfAllocation.class})
public final class GenerateCommand {
  /** What the two share. */
  abstract static class Generating extends JobCommand {
    @Option(
        names = "--seed",
        order = 10,
        paramLabel = "S",
        description = "The same seed and sizes give the same rows. Default: 1.")
    long seed = 1;

    @Option(
        names = {"-o", "--out"},
        order = 11,
        required = true,
        paramLabel = "DIR",
        description = "The folder. It may replace an earlier generated one, and nothing else.")
    String out;

    @Option(
        names = "--format",
        order = 12,
        paramLabel = "csv|parquet",
        description = "Default: csv.")
    TableFormat format = TableFormat.CSV;

    abstract RandomProblem problem();

    @Override
    final void checkOptions(OptionChecks checks) {
      problem();
    }

    @Override
    final int execute(Workspace workspace, Console console, Interruption interruption) {
      console.activity("generating");
      List<String> tables = Generator.write(workspace, problem(), format, out);
      console.summary("wrote " + String.join(", ", tables) + " in " + out);
      return ExitCode.OK;
    }
  }

  @Command(name = "network", description = "A backbone-like network: nodes, links, demands, paths.")
  static final class OfNetwork extends Generating {
    @Option(
        names = "--nodes",
        order = 1,
        required = true,
        paramLabel = "N",
        description = "From 2 to 50,000.")
    int nodes;

    @Option(
        names = "--demands",
        order = 2,
        required = true,
        paramLabel = "D",
        description = "The number of demands.")
    long demands;

    @Option(
        names = "-k",
        order = 3,
        paramLabel = "K",
        description = "Paths for each demand. Default: 4.")
    int k = 4;

    @Override
    RandomProblem problem() {
      return new RandomNetwork(nodes, demands, k, seed);
    }
  }

  @Command(name = "allocation", description = "A program: users share items that have budgets.")
  static final class OfAllocation extends Generating {
    @Option(
        names = "--users",
        order = 1,
        required = true,
        paramLabel = "U",
        description = "Each is a block.")
    int users;

    @Option(
        names = "--items",
        order = 2,
        required = true,
        paramLabel = "I",
        description = "Each is a constraint.")
    int items;

    @Option(
        names = "--per-user",
        order = 3,
        required = true,
        paramLabel = "K",
        description = "The items open to each user. There are U * K variables.")
    int perUser;

    @Override
    RandomProblem problem() {
      return new RandomAllocation(users, items, perUser, seed);
    }
  }
}
