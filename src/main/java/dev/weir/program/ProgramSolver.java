package dev.weir.program;

import dev.weir.Method;
import dev.weir.Options;
import dev.weir.Status;
import dev.weir.binary.Codec;
import dev.weir.binary.Packer;
import dev.weir.engine.Digest;
import dev.weir.engine.Engine;
import dev.weir.engine.Parts;
import dev.weir.engine.Shards;
import dev.weir.model.InputException;
import dev.weir.program.answer.Advice;
import dev.weir.program.build.HeldProgram;
import dev.weir.program.build.Postsolve;
import dev.weir.program.build.ProgramStatistics;
import dev.weir.program.build.ProgramSubproblem;
import dev.weir.program.build.SubproblemBuilder.Stepping;
import dev.weir.program.input.BlockFinder.Search;
import dev.weir.program.input.CouplingRows;
import dev.weir.program.input.Sharding;
import dev.weir.program.presolve.Presolved;
import dev.weir.solver.Checkpoints;
import dev.weir.solver.Limits;
import dev.weir.solver.Loop;
import dev.weir.table.CheckpointStore;
import dev.weir.table.Located;
import dev.weir.table.ProgramInput;
import dev.weir.table.answer.EarlierSolution;
import dev.weir.table.answer.Outcome;
import dev.weir.table.answer.ProgramAnswer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * Solves a program: first {@link #prepare} reads it and matches its names, then {@link #solve}
 * runs.
 */
public final class ProgramSolver {
  private final Engine engine;
  private final Options options;
  private final boolean maximize;
  private final double constant;
  private final CouplingRows coupling;
  private final boolean reducible;
  private final String digest;

  /** Dropped once they are built, since in process they hold the whole input. */
  private @Nullable Parts<ProgramSubproblem> unbuilt;

  /** Prepares the program as the release before would have, for a checkpoint of that. */
  private @Nullable Supplier<ProgramSolver> older;

  private ProgramSolver(
      Engine engine,
      ProgramInput input,
      Options options,
      @Nullable EarlierSolution earlier,
      Search search) {
    Sharding sharding = Sharding.of(engine, input, earlier, options.partitions().orElse(0), search);
    if (search != Search.NOTHING && options.checkpointFolder().isPresent()) {
      older = () -> new ProgramSolver(engine, input, options, earlier, search.older());
    }
    this.engine = engine;
    this.options = options;
    this.maximize = input.maximize();
    this.constant = input.constant();
    this.coupling = sharding.coupling().get();
    this.reducible = sharding.reducible();
    this.digest = options.checkpointFolder().isPresent() ? digest(sharding) : "";
    this.unbuilt = HeldProgram.assemble(sharding, input, stepping(options, search));
  }

  public static ProgramSolver prepare(
      Engine engine, ProgramInput input, Options options, @Nullable EarlierSolution earlier) {
    // The other methods are there to be studied, on the program as it is written.
    boolean presolve = options.method() == Method.RESTARTED && options.presolve();
    return new ProgramSolver(
        engine, input, options, earlier, presolve ? Search.REDUCTIONS_OR_BLOCKS : Search.NOTHING);
  }

  private static Stepping stepping(Options options, Search search) {
    if (options.method() == Method.SUBGRADIENT) {
      return Stepping.MINIMUM;
    }
    return search == Search.REDUCTIONS_OR_BLOCKS ? Stepping.WITH_OWN_ROWS : Stepping.PROXIMAL;
  }

  private String digest(Sharding sharding) {
    Packer all =
        new Packer()
            .text(sharding.digest())
            .flag(maximize)
            .number(constant)
            .numbers(coupling.lower())
            .numbers(coupling.upper());
    Arrays.stream(coupling.names()).forEach(all::text);
    // A checkpoint is of the shards that are iterated, which the rules of the presolve decide.
    return Digest.of(reducible ? all.text("presolve 1") : all);
  }

  /** Checks convexity and solves, once. */
  public ProgramAnswer solve(@Nullable CheckpointStore store) {
    Supplier<ProgramSolver> otherwise = older;
    older = null;
    if (otherwise != null && isOfAnotherRun(Checkpoints.of(store, digest, options))) {
      unbuilt = null;
      return otherwise.get().solve(store);
    }
    return solve(store, null);
  }

  private static boolean isOfAnotherRun(@Nullable Checkpoints checkpoints) {
    try {
      if (checkpoints != null) {
        checkpoints.store().latest(checkpoints.identity());
      }
      return false;
    } catch (InputException refusal) {
      return true;
    }
  }

  private ProgramAnswer solve(
      @Nullable CheckpointStore store, @Nullable Consumer<double[]> tracer) {
    Limits limits = new Limits(options);
    HeldProgram written =
        HeldProgram.of(engine, Objects.requireNonNull(unbuilt), coupling, maximize);
    unbuilt = null;
    Postsolve postsolve =
        reducible
            ? new Presolved(engine, written, options.partitions().orElse(0))
            : new Postsolve.None(written);
    return attempt(postsolve, Checkpoints.of(store, digest, options), limits, tracer);
  }

  /**
   * Solves, and after every iteration reports the answer's objective followed by its constraints'
   * activities, in the input's order. It is for studying small programs in process.
   */
  public ProgramAnswer trace(Consumer<double[]> tracer) {
    return solve(null, tracer);
  }

  private ProgramAnswer attempt(
      Postsolve postsolve,
      @Nullable Checkpoints checkpoints,
      Limits limits,
      @Nullable Consumer<double[]> tracer) {
    Shards<ProgramSubproblem> subproblems = postsolve.written().subproblems();
    ProgramStatistics statistics = postsolve.written().statistics();
    ProgramProblem problem =
        new ProgramProblem(postsolve, maximize, constant, options.tolerance(), limits);
    Options inForce =
        tracer == null
            ? options
            : options.withListener(
                progress -> {
                  DoubleStream activities =
                      Located.inOrder(activities(subproblems, problem, Status.ITERATION_LIMIT))
                          .stream()
                          .mapToDouble(ProgramAnswer.Activity::activity);
                  tracer.accept(
                      DoubleStream.concat(DoubleStream.of(progress.objective()), activities)
                          .toArray());
                  return true;
                });
    Loop loop =
        new Loop(problem, options, checkpoints, tracer == null ? limits : new Limits(inForce));
    if (tracer != null) {
      loop.judgeEveryStep();
    }
    Outcome outcome = loop.run();
    List<String> warnings = new ArrayList<>(statistics.warnings());
    warnings.addAll(Advice.of(outcome.status(), postsolve.written(), problem.incumbent, options));
    outcome =
        outcome.with(statistics.size(coupling.count()), warnings, details(problem, postsolve));
    Status status = outcome.status();
    double[] weights = problem.incumbent.weights().clone();
    return new ProgramAnswer(
        outcome,
        maximize,
        subproblems.read((subproblem, out) -> subproblem.values(status, out)),
        activities(subproblems, problem, status),
        subproblems.read(
            (subproblem, out) -> {
              if (status == Status.INFEASIBLE) {
                subproblem.usedBounds(weights, out);
              }
            }));
  }

  /** Returns what summary.json says of the bound, and of the program that was iterated. */
  private Map<String, Object> details(ProgramProblem problem, Postsolve postsolve) {
    Map<String, Object> details = problem.incumbent.details();
    HeldProgram iterated = postsolve.iterated();
    if (reducible) {
      Outcome.Size left = iterated.statistics().size(iterated.coupling().count());
      details.put("presolved_variables", left.variables());
      details.put("presolved_constraints", left.constraints());
    }
    details.put("coupling_constraints", (long) iterated.coupling().count());
    details.put("interior_point_steps", (long) problem.polishing.steps());
    return details;
  }

  private Parts<Located<ProgramAnswer.Activity>> activities(
      Shards<ProgramSubproblem> subproblems, ProgramProblem problem, Status status) {
    double priceSign = maximize || status == Status.INFEASIBLE ? 1 : -1;
    double[] weights = problem.incumbent.weights().clone();
    List<Located<ProgramAnswer.Activity>> rows = new ArrayList<>();
    for (int k = 0; k < coupling.count(); k++) {
      rows.add(
          new Located<>(
              new ProgramAnswer.Activity(
                  coupling.names()[k],
                  coupling.lower()[k],
                  coupling.upper()[k],
                  problem.incumbent.activity()[k],
                  priceSign * weights[k] + 0.0),
              coupling.places()[k]));
    }
    Codec<ProgramAnswer.Activity> codec =
        Codec.of(
            (row, out) ->
                out.text(row.constraint())
                    .number(row.lower())
                    .number(row.upper())
                    .number(row.activity())
                    .number(row.price()),
            in ->
                new ProgramAnswer.Activity(
                    in.text(), in.number(), in.number(), in.number(), in.number()));
    return engine
        .of(rows, Located.codec(codec))
        .concat(
            subproblems.read(
                (subproblem, out) -> subproblem.activities(weights, status, priceSign, out)));
  }
}
