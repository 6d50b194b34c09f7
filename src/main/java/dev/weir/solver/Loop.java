package dev.weir.solver;

import dev.weir.Method;
import dev.weir.Options;
import dev.weir.Progress;
import dev.weir.Status;
import dev.weir.binary.Packer;
import dev.weir.binary.Stateful;
import dev.weir.binary.Unpacker;
import dev.weir.table.answer.Outcome;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What stands around each {@link Iteration}: judge now and then, restart or save, and stop. */
public final class Loop implements Stateful {

  private static final long FIRST_PAUSE = 10;
  private static final long LONGEST_PAUSE = 200;

  private final Problem problem;
  private final Options options;
  private final @Nullable Checkpoints checkpoints;
  private final Limits limits;
  private final Algorithm algorithm;
  private final History history = new History();
  private final Map<String, Object> details = new LinkedHashMap<>();

  private boolean judgesEveryStep;
  private long iteration;
  private long nextJudgement;

  /** The iteration of the last fresh start, from which restarts and judgements are spaced. */
  private long begun;

  private double earlierSeconds;

  public Loop(Problem problem, Options options, @Nullable Checkpoints checkpoints, Limits limits) {
    this.problem = problem;
    this.options = options;
    this.checkpoints = checkpoints;
    this.limits = limits;
    Passes passes = new Passes(problem);
    this.algorithm =
        switch (options.method()) {
          case RESTARTED -> new RestartedAlgorithm(problem, passes);
          case PAPER -> new PaperAlgorithm(problem, passes, options.alpha());
          case SUBGRADIENT -> new SubgradientAlgorithm(problem, passes, options.step());
        };
  }

  /** Makes the listener hear of every iteration, as a study of convergence needs. */
  public void judgeEveryStep() {
    judgesEveryStep = true;
  }

  /** Runs to the end. The problem then holds the answer, and knows its size. */
  public Outcome run() {
    if (!resume()) {
      boolean restarted = options.method() == Method.RESTARTED;
      Status verdict = restarted && problem.startsNearAnswer() ? judge().verdict() : null;
      if (verdict != null) {
        return outcome(verdict);
      }
      algorithm.begin();
      nextJudgement = restarted && !judgesEveryStep ? FIRST_PAUSE : 1;
    }
    Status status = iteration >= options.maxIterations() ? stop(Status.ITERATION_LIMIT) : null;
    while (status == null) {
      status = iterate();
    }

    return outcome(status);
  }

  /** Ends a run that reached a limit while it was set up, with its starting point as the answer. */
  public Outcome judgeStart(Status limit) {
    algorithm.begin();
    judge();
    return outcome(limit);
  }

  private Outcome outcome(Status status) {
    List<String> warnings = new ArrayList<>(problem.subproblems().warnings());
    algorithm.describe(details, warnings);
    details.put("partitions", (long) problem.subproblems().count());
    return new Outcome(
        status, history.last(), new Outcome.Size(0, 0, 0), history.entries(), warnings, details);
  }

  /** Does one iteration, and returns the status if the run ends with it. */
  private @Nullable Status iterate() {
    if (!algorithm.accept(Iteration.run(iteration++, problem, algorithm))) {
      judge();
      return Status.NUMERICAL_ERROR;
    }
    boolean stale = false;

    if (iteration >= nextJudgement) {
      Convergence convergence = judge();
      limits.report(history.last());
      nextJudgement = iteration + judgementGap(convergence);
      if (convergence.verdict() != null) {
        return convergence.verdict();
      }
      if (convergence.need() == Convergence.Need.FRESH_START) {
        algorithm.begin();
        begun = iteration;
        nextJudgement = Math.min(nextJudgement, iteration + FIRST_PAUSE);
      }
      stale = convergence.need() == Convergence.Need.RESTART;
    }
    algorithm.betweenSteps(iteration - begun, stale);
    Status limit = limits.reached(iteration);
    if (limit != null) {
      return stop(limit);
    }
    if (iteration % options.checkpointEvery() == 0
        || (checkpoints != null && checkpoints.store().isOverdue())) {
      checkpoint();
    }
    return null;
  }

  /**
   * A judgement costs a few iterations. A pause near √t balances that against running over, and a
   * gap that is still decades from the tolerance allows a longer one.
   */
  private long judgementGap(Convergence last) {
    if (judgesEveryStep || options.method() != Method.RESTARTED) {
      return judgesEveryStep ? 1 : Math.min(LONGEST_PAUSE, 1 + iteration / 10);
    }
    long tens =
        Math.round(
            Math.sqrt(2.0 * (double) (iteration - begun))
                * Math.max(10, problem.iterationsPerDecade())
                / 100);
    double decades = Math.min(3, Math.log10(last.gap() / options.tolerance()));
    long far = Math.round(decades * problem.iterationsPerDecade() / 10);
    return Math.min(LONGEST_PAUSE, 10 * Math.max(1, Math.max(tens, far)));
  }

  private Convergence judge() {
    limits.noteIteration(iteration);
    Convergence now = algorithm.assess();
    history.add(
        new Progress(
            iteration, seconds(), now.objective(), now.bound(), now.gap(), now.violation()));
    return now;
  }

  /** Ends a run that could go on. It is saved first, so that the last judgement leaves no trace. */
  private Status stop(Status reason) {
    checkpoint();
    return Objects.requireNonNullElse(judge().verdict(), reason);
  }

  private double seconds() {
    return earlierSeconds + limits.seconds();
  }

  private void checkpoint() {
    if (checkpoints != null) {
      checkpoints.save(iteration, this, problem.subproblems().save());
    }
  }

  private boolean resume() {
    boolean resumed =
        checkpoints != null && checkpoints.resume(this, problem.subproblems()::restore);
    if (resumed) {
      details.put("resumed_from", iteration);
    }
    return resumed;
  }

  @Override
  public void save(Packer out) {
    out.count(iteration).count(nextJudgement).number(seconds()).count(begun);
    // The problem comes first, since its state decides which queues it has.
    problem.save(out);
    List.of(algorithm, problem.queues(), history).forEach(part -> part.save(out));
  }

  @Override
  public void restore(Unpacker in) {
    iteration = in.longCount();
    nextJudgement = in.longCount();
    earlierSeconds = in.number();
    if (in.version() == 1) {
      List.of(algorithm, problem.queues(), problem, history).forEach(part -> part.restore(in));
      return;
    }
    begun = in.longCount();
    problem.restore(in);
    List.of(algorithm, problem.queues(), history).forEach(part -> part.restore(in));
  }
}
