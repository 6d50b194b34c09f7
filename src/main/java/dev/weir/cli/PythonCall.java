package dev.weir.cli;

import dev.weir.Options;
import dev.weir.ProgramTables;
import dev.weir.Result;
import dev.weir.RoutingTables;
import dev.weir.SolutionTables;
import dev.weir.SparkWeir;
import dev.weir.cli.options.OptionChecks;
import dev.weir.cli.options.ReadingOptions;
import dev.weir.cli.options.RoutingOptions;
import dev.weir.cli.options.SolverOptions;
import dev.weir.model.Failures;
import dev.weir.model.InputException;
import dev.weir.model.Routing;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;

/**
 * A call from the Python module in src/main/python. Its keywords go through the commands' own
 * options, so Python knows none of them. It runs on a thread of its own, which Ctrl-C can stop.
 */
public final class PythonCall {
  private final Thread thread;
  private volatile @Nullable Result result;
  private volatile @Nullable Throwable failure;

  private PythonCall(Supplier<Result> work) {
    thread = new Thread(() -> result = work.get(), "weir-python");
    thread.setUncaughtExceptionHandler((ended, thrown) -> failure = thrown);
    thread.setDaemon(true);
    thread.start();
  }

  public static PythonCall route(
      Dataset<Row> links,
      Dataset<Row> demands,
      @Nullable Dataset<Row> paths,
      @Nullable RoutingTables earlier,
      Map<String, List<String>> keywords) {
    return new PythonCall(
        () -> {
          NetworkKeywords given = new NetworkKeywords(keywords, paths != null);
          return given
              .solverOf(links)
              .routeTables(links, demands, paths, given.routing, given.options, earlier);
        });
  }

  /** Takes "links", "nodes" or a Dataset of scenarios for {@code fail}. */
  @SuppressWarnings("unchecked") // Every DataFrame holds rows.
  public static PythonCall failures(
      Dataset<Row> links,
      Dataset<Row> demands,
      @Nullable Dataset<Row> paths,
      Object fail,
      Map<String, List<String>> keywords) {
    return new PythonCall(
        () -> {
          NetworkKeywords given = new NetworkKeywords(keywords, paths != null);
          SparkWeir weir = given.solverOf(links);
          if (fail instanceof Dataset<?> table) {
            return weir.failureTables(
                links, demands, paths, (Dataset<Row>) table, given.routing, given.options);
          }
          Failures failures =
              switch (String.valueOf(fail)) {
                case "links" -> Failures.eachLink();
                case "nodes" -> Failures.eachNode();
                default ->
                    throw new InputException(
                        "fail is '"
                            + fail
                            + "'; give 'links', 'nodes' or a DataFrame of scenarios");
              };
          return weir.failureTables(links, demands, paths, failures, given.routing, given.options);
        });
  }

  public static PythonCall solve(
      Dataset<Row> variables,
      Dataset<Row> constraints,
      Dataset<Row> terms,
      @Nullable Dataset<Row> blocks,
      boolean maximize,
      @Nullable SolutionTables earlier,
      Map<String, List<String>> keywords) {
    return new PythonCall(
        () -> {
          SolverOptions solver = new SolverOptions();
          Options options = solver.build(parse(solver, keywords));
          ProgramTables program = ProgramTables.of(variables, constraints, terms);
          program = blocks == null ? program : program.withBlocks(blocks);
          return SparkWeir.on(variables.sparkSession())
              .solveTables(maximize ? program.maximized() : program, options, earlier);
        });
  }

  public boolean isRunning() {
    return thread.isAlive();
  }

  /** Returns why the input was refused, or null. */
  public @Nullable String refusal() {
    return failure instanceof InputException || failure instanceof ParameterException
        ? failure.getMessage()
        : null;
  }

  /** Returns the result of a call that has ended, or throws what ended it. */
  public @Nullable Result result() throws Throwable {
    if (failure != null) {
      throw failure;
    }
    return result;
  }

  /** Stops the call, and frees all that it holds. */
  public void cancel() throws Exception {
    thread.interrupt();
    thread.join();
    if (result instanceof AutoCloseable unwanted) {
      unwanted.close();
    }
  }

  /** Fills in options from keywords, such as max_paths for --max-paths, each with its values. */
  private static OptionChecks parse(Object options, Map<String, List<String>> keywords) {
    CommandLine parser =
        new CommandLine(options).setExpandAtFiles(false).setCaseInsensitiveEnumValuesAllowed(true);
    List<String> arguments = new ArrayList<>();
    keywords.forEach(
        (keyword, values) -> {
          OptionSpec option = parser.getCommandSpec().findOption(keyword.replace('_', '-'));
          if (option == null) {
            List<String> known =
                parser.getCommandSpec().options().stream()
                    .map(each -> each.longestName().replaceFirst("^-+", "").replace('-', '_'))
                    .sorted()
                    .toList();
            throw new InputException(
                "there is no option '"
                    + keyword
                    + "'; the options are "
                    + String.join(", ", known));
          }
          values.forEach(value -> arguments.add(option.longestName() + "=" + value));
        });
    parser.parseArgs(arguments.toArray(String[]::new));
    OptionChecks checks = new OptionChecks(parser.getCommandSpec());
    checks.refuseEmptyValues();
    return checks;
  }

  /** What the keywords of a routing ask for. */
  @Command
  private static final class NetworkKeywords {
    @Mixin final SolverOptions solver = new SolverOptions();
    @Mixin final RoutingOptions routingOptions = new RoutingOptions();
    @Mixin final ReadingOptions reading = new ReadingOptions();
    final Options options;
    final Routing routing;

    NetworkKeywords(Map<String, List<String>> keywords, boolean hasPaths) {
      OptionChecks checks = parse(this, keywords);
      options = solver.build(checks);
      routing = routingOptions.build(checks, solver.method(), hasPaths);
      reading.check(checks, routing);
    }

    SparkWeir solverOf(Dataset<Row> links) {
      return SparkWeir.on(links.sparkSession()).reading(reading.build());
    }
  }
}
