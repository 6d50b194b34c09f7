package dev.weir.cli;

import dev.weir.cli.commands.FailuresCommand;
import dev.weir.cli.commands.GenerateCommand;
import dev.weir.cli.commands.JobCommand;
import dev.weir.cli.commands.PaperCommand;
import dev.weir.cli.commands.ReplayCommand;
import dev.weir.cli.commands.RouteCommand;
import dev.weir.cli.commands.SolveCommand;
import dev.weir.cli.commands.UpgradeCommand;
import dev.weir.cli.commands.VerifyCommand;
import dev.weir.cli.options.ConfigFile;
import dev.weir.cli.process.ClusterDriver;
import dev.weir.cli.process.Console;
import dev.weir.cli.process.ErrorMessages;
import dev.weir.cli.process.ExitCode;
import dev.weir.cli.process.Interruption;
import dev.weir.io.write.Summary;
import dev.weir.model.InputException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;

/** The entry point of the jar. */
@Command(
    name = "weir",
    scope = ScopeType.INHERIT,
    sortOptions = false,
    abbreviateSynopsis = true,
    usageHelpWidth = 100,
    description = "Solves very large separable convex programs, on threads or on Apache Spark.",
    versionProvider = Main.Version.class,
    exitCodeListHeading = "%nExit codes:%n",
    exitCodeList = {
      "0:optimal, rounded, or done",
      "1:a numerical error, any other failure, or a result that verify rejects",
      "2:bad input or usage",
      "3:stopped at a limit, or no rounding was found; the best answer was written",
      "4:infeasible or unbounded"
    })
public final class Main {
  private static final List<Class<?>> COMMANDS =
      List.of(
          RouteCommand.class,
          ReplayCommand.class,
          FailuresCommand.class,
          UpgradeCommand.class,
          SolveCommand.class,
          VerifyCommand.class,
          PaperCommand.class,
          GenerateCommand.class);

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Show the version.")
  boolean version;

  private Main() {}

  public static void main(String[] args) {

    Console console =
        new Console(
            new PrintWriter(System.out, true, StandardCharsets.UTF_8),
            new PrintWriter(System.err, true, StandardCharsets.UTF_8),
            System.getenv("WEIR_TERMINAL") != null);
    int code = run(console, args);
    if (ClusterDriver.isThisProcess()) {
      ClusterDriver.end(code, console.lastError());
    } else {
      System.exit(code);
    }
  }

  /** Returns the parser of one command, which is far quicker to make than that of all. */
  public static CommandLine parserOf(String command, Console console) {
    return parser(
        named(command)
            .orElseThrow(() -> new InputException("there is no command '" + command + "'")),
        List.of(),
        console);
  }

  private static Optional<Class<?>> named(String command) {
    return COMMANDS.stream()
        .filter(each -> each.getAnnotation(Command.class).name().equals(command))
        .findFirst();
  }

  private static CommandLine parser(Object command, List<Class<?>> subcommands, Console console) {
    // Picocli would search every jar of Spark's for Groovy, which slows each start.
    System.setProperty("picocli.disable.closures", "true");
    System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
    CommandLine parser = new CommandLine(command);
    // Picocli applies a command's model transformer only in a parser that the caller has made.
    subcommands.forEach(each -> parser.addSubcommand(new CommandLine(each)));
    return parser
        .setOut(console.out())
        .setErr(console.err())
        .setExpandAtFiles(false)
        .setOverwrittenOptionsAllowed(true)
        .setCaseInsensitiveEnumValuesAllowed(true);
  }

  /** Runs one command line, and returns its exit code. */
  static int run(Console console, String... args) {
    // Picocli reads each command's options by reflection, so it gets only the one that is named.
    List<Class<?>> needed =
        named(args.length == 0 ? "" : args[0]).map(List::<Class<?>>of).orElse(COMMANDS);
    CommandLine parser = parser(new Main(), needed, console);
    ConfigFile config = new ConfigFile();
    Interruption interruption = new Interruption(console);
    try {
      CommandLine.ParseResult parsed = parser.parseArgs(config.expand(parser, withAliases(args)));
      if (CommandLine.printHelpIfRequested(parsed)) {
        return ExitCode.OK;
      }
      List<CommandLine> commands = parsed.asCommandLineList();
      CommandLine chosen = commands.get(commands.size() - 1);
      if (chosen.getCommand() instanceof JobCommand command) {
        return command.run(console, interruption);
      }
      chosen.usage(console.err());
      return ExitCode.BAD_INPUT;
    } catch (ParameterException refusal) {
      console.error(config.placeOf(refusal) + ErrorMessages.describeUsage(refusal));
      return ExitCode.BAD_INPUT;
    } catch (Exception | OutOfMemoryError | NoClassDefFoundError failure) {
      // After a signal, Spark stops under the run; what that throws is no news.
      return interruption.wasRequested()
          ? ExitCode.FAILURE
          : ErrorMessages.report(failure, console);
    } finally {
      interruption.close();
    }
  }

  /** {@code help COMMAND} is {@code COMMAND --help}, and {@code version} is {@code --version}. */
  private static String[] withAliases(String[] args) {
    if (args.length == 0 || !List.of("help", "version").contains(args[0])) {
      return args;
    }
    return Stream.concat(Arrays.stream(args).skip(1), Stream.of("--" + args[0]))
        .toArray(String[]::new);
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"weir " + Summary.version()};
    }
  }
}
