package dev.weir.cli.options;

import dev.weir.Method;
import dev.weir.Options;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The command line's form of {@link Options}. */
public final class SolverOptions {
  @Option(
      names = "--tolerance",
      order = 40,
      paramLabel = "T",
      description = "The relative gap that counts as optimal; 0 runs to a limit. Default: 1e-4.")
  double tolerance = Options.defaults().tolerance();

  @Option(
      names = "--max-iterations",
      order = 41,
      paramLabel = "N",
      description = "Default: a million, or no limit with --time-limit.")
  @Nullable Long maxIterations;

  @Option(
      names = "--time-limit",
      order = 42,
      paramLabel = "SECONDS",
      description = "Stop solving after this long, and write the best answer so far.")
  @Nullable Double timeLimit;

  @Option(
      names = "--method",
      order = 43,
      paramLabel = "NAME",
      description = "restarted (the default), paper or subgradient.")
  Method method = Method.RESTARTED;

  @Option(
      names = "--alpha",
      order = 44,
      paramLabel = "A",
      description = "For --method paper. Default: beta^2 / 2 + 1.")
  @Nullable Double alpha;

  @Option(
      names = "--step",
      order = 45,
      paramLabel = "S",
      description = "For --method subgradient. Default: 0.01.")
  @Nullable Double step;

  @Option(
      names = "--checkpoint-dir",
      order = 51,
      paramLabel = "DIR",
      description = "Save the run here. The same command, run again, resumes.")
  @Nullable String checkpointDir;

  @Option(
      names = "--checkpoint-every",
      order = 52,
      paramLabel = "N",
      description = "Iterations between checkpoints. Default: 1000.")
  int checkpointEvery = Options.defaults().checkpointEvery();

  @Option(
      names = "--partitions",
      order = 84,
      paramLabel = "N",
      description = "The number of shards. For a given number, a run repeats bit for bit.")
  @Nullable Integer partitions;

  public Method method() {
    return method;
  }

  public @Nullable String checkpointDir() {
    return checkpointDir;
  }

  /** Returns the options, or refuses them. */
  public Options build(OptionChecks checks) {
    checks.onlyWith("--alpha", method == Method.PAPER, "--method paper");
    checks.onlyWith("--step", method == Method.SUBGRADIENT, "--method subgradient");
    checks.onlyWith("--checkpoint-every", checkpointDir != null, "--checkpoint-dir");
    Options options = Options.defaults().withMethod(method);
    options = checks.with(options, "--tolerance", tolerance, Options::withTolerance);
    options = checks.with(options, "--max-iterations", maxIterations, Options::withMaxIterations);
    options = checks.with(options, "--time-limit", timeLimit, SolverOptions::withSeconds);
    options = checks.with(options, "--alpha", alpha, Options::withAlpha);
    options = checks.with(options, "--step", step, Options::withStep);
    options = checks.with(options, "--partitions", partitions, Options::withPartitions);
    return checks.with(
        options,
        "--checkpoint-every",
        checkpointDir,
        (before, folder) -> before.withCheckpoints(folder, checkpointEvery));
  }

  private static Options withSeconds(Options options, double seconds) {
    if (!(seconds >= 0)) {
      throw new IllegalArgumentException("it is " + seconds + "; it must be at least 0");
    }
    return options.withTimeLimit(Duration.ofNanos((long) (seconds * 1e9)));
  }
}
