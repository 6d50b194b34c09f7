package dev.weir.cli.commands;

import dev.weir.Options;
import dev.weir.Progress;
import dev.weir.Status;
import dev.weir.cli.options.OptionChecks;
import dev.weir.cli.options.RecordedOptions;
import dev.weir.cli.options.SolverOptions;
import dev.weir.cli.process.Console;
import dev.weir.cli.process.ExitCode;
import dev.weir.cli.process.Feedback;
import dev.weir.cli.process.Figures;
import dev.weir.cli.process.Interruption;
import dev.weir.io.Workspace;
import dev.weir.io.write.InputDigest;
import dev.weir.io.write.ResultFolder;
import dev.weir.io.write.RunRecord;
import dev.weir.io.write.checkpoint.CheckpointFolder;
import dev.weir.io.write.tables.TableFormat;
import dev.weir.table.CheckpointStore;
import dev.weir.table.answer.Outcome;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What {@code route} and {@code solve} share: their options, and read, solve, write, summarise. */
abstract class SolvingCommand<A> extends JobCommand {
  @Option(
      names = {"-o", "--out"},
      order = 30,
      required = true,
      paramLabel = "DIR",
      description = "The result folder. It may replace an earlier result, and nothing else.")
  String out;

  @Option(
      names = "--format",
      order = 31,
      paramLabel = "csv|parquet",
      description = "The format of the result's tables. Default: csv.")
  TableFormat format = TableFormat.CSV;

  @Option(
      names = "--warm-start",
      order = 50,
      paramLabel = "DIR",
      description = "Start from an earlier result, matched by name. It may be --out.")
  @Nullable String warmStart;

  @Mixin SolverOptions solver;

  private Options options = Options.defaults();

  /** A problem that has been read and checked. */
  interface Prepared<A> {
    A solve(@Nullable CheckpointStore checkpoints);
  }

  /** Looks at what decides which the inputs are, before they are listed. */
  void lookAhead(Workspace workspace, Feedback feedback) {}

  /** Returns the inputs' paths by role. */
  abstract Map<String, String> inputs();

  /** Reads the inputs. What it returns must not hold them, so that their heap is free to solve. */
  abstract Prepared<A> prepare(Workspace workspace, Options options, Feedback feedback);

  abstract Outcome outcome(A answer);

  abstract void write(Workspace workspace, RunRecord run, A answer);

  /** Returns what the terminal says of an answer, between its status and its report. */
  List<String> findings(A answer) {
    Progress last = outcome(answer).last();
    if (ExitCode.of(outcome(answer).status()) == ExitCode.NO_OPTIMUM) {
      return List.of();
    }
    String caveat =
        outcome(answer).boundKind().caveat().map(words -> "  (" + words + ")").orElse("");
    return List.of(
        "objective  " + Figures.value(last.objective()),
        "bound      " + Figures.value(last.bound()) + caveat,
        "gap        " + Figures.ratio(last.gap()),
        "violation  " + Figures.ratio(last.maxViolation()));
  }

  @Override
  void checkOptions(OptionChecks checks) {
    options = solver.build(checks).withThreads(threads);
  }

  @Override
  final int execute(Workspace workspace, Console console, Interruption interruption) {
    Instant start = Instant.now();
    ResultFolder.check(workspace, out);
    CheckpointStore checkpoints = checkpoints(workspace);
    console.activity("reading");
    Feedback feedback = new Feedback(console, interruption, checkpoints != null);
    lookAhead(workspace, feedback);
    Map<String, InputDigest> inputs = new LinkedHashMap<>();
    inputs().forEach((role, path) -> inputs.put(role, InputDigest.of(workspace, role, path)));
    refuseLosingSaved(workspace, inputs.values());
    if (warmStart != null) {
      inputs.put("warm-start", InputDigest.of(workspace, "warm-start", warmStart));
    }
    Prepared<A> problem = prepare(workspace, options.withListener(feedback), feedback);
    double readSeconds = Duration.between(start, Instant.now()).toNanos() / 1e9;

    console.activity("solving");
    A answer = problem.solve(checkpoints);
    Outcome outcome = outcome(answer);
    feedback.startWriting();
    if (outcome.status() == Status.STOPPED) {
      if (checkpoints != null) {
        console.error(
            "stopped at iteration " + outcome.last().iteration() + "; the same command resumes");
      }
      return ExitCode.FAILURE;
    }
    // The outcome's own warnings do not hold for a study's other scenarios.
    List<String> inputWarnings = List.copyOf(feedback.warnings());
    outcome.warnings().forEach(feedback::warn);

    console.activity("writing");
    String engineName = workspace.engine().name();
    write(
        workspace,
        new RunRecord(
            spec.name(),
            options.method(),
            engineName,
            format,
            inputs,
            RecordedOptions.of(spec),
            inputWarnings,
            readSeconds,
            start),
        answer);
    if (checkpoints != null) {
      checkpoints.finish(outcome.status());
    }
    summarise(outcome, findings(answer), console);
    return ExitCode.of(outcome.status());
  }

  private void refuseLosingSaved(Workspace workspace, Collection<InputDigest> inputs) {
    String saved = workspace.storage(out).absolute(out) + "/" + ResultFolder.SAVED_INPUTS + "/";
    if (inputs.stream().anyMatch(input -> input.path().startsWith(saved))) {
      throw new OptionChecks(spec)
          .refusal("--out", "it holds an input of this run, which would be lost; choose another");
    }
  }

  private @Nullable CheckpointStore checkpoints(Workspace workspace) {
    String checkpointDir = solver.checkpointDir();
    if (checkpointDir == null) {
      return null;
    }
    String folder = workspace.storage(checkpointDir).absolute(checkpointDir) + "/";
    if (folder.startsWith(workspace.storage(out).absolute(out) + "/")) {
      throw new OptionChecks(spec)
          .refusal(
              "--checkpoint-dir", "it is within --out, which each run replaces; choose another");
    }
    return new CheckpointFolder(workspace, checkpointDir);
  }

  private void summarise(Outcome outcome, List<String> findings, Console console) {
    Progress last = outcome.last();
    console.summary(
        String.format(
            Locale.ROOT,
            "status     %s, after %d iterations and %.2f s",
            Figures.name(outcome.status()),
            last.iteration(),
            last.seconds()));

    findings.forEach(console::summary);
    console.summary("report     " + out.replaceFirst("/+$", "") + "/report.html");
  }
}
