package dev.weir.solver;

import dev.weir.engine.Shards;
import dev.weir.engine.Totals;
import dev.weir.kernel.core.RestartParameters;
import dev.weir.kernel.core.Shard;
import dev.weir.kernel.core.Statistic;
import dev.weir.kernel.shard.ProgramShard;
import dev.weir.kernel.shard.Scaling;

/** The passes over the shards that start and restart a run, with the driver's part in each. */
final class Passes {
  private final Problem problem;
  private final Shards<? extends Subproblem> subproblems;

  Passes(Problem problem) {
    this.problem = problem;
    this.subproblems = problem.subproblems();
  }

  /** Evaluates g(x(−1)). */
  void start() {
    problem.queues().start(subproblems.run(new StartPass(problem.queues().count())).sums(), 0);
  }

  /** Sets Q(0) as the paper does. */
  void fillQueues() {
    subproblems.change(
        subproblem ->
            subproblem.programs().forEach(shard -> shard.localQueues().fillWithViolations()));
    problem.queues().fillWithViolations();
  }

  double[] measureTravel() {
    double[] sums = subproblems.run(new TravelPass()).sums();
    problem.queues().measureTravel(sums);
    return sums;
  }

  void restart(double primalDrift, double dualDrift, boolean discard) {
    problem.queues().restart(dualDrift, discard);
    problem.renewRows();
    RestartParameters restart =
        new RestartParameters(problem.queues().sizes(), primalDrift, dualDrift, discard);
    problem
        .queues()
        .setSteps(
            subproblems.run(new RestartPass(restart, problem.queues().prices(false))).sums(), 0);
  }

  boolean isBounded() {
    return subproblems.run(
                subproblem ->
                    new Totals(
                        new double[] {
                          subproblem.programs().stream().allMatch(ProgramShard::isBounded) ? 0 : 1
                        },
                        new double[0]))
            .sums()[0]
        == 0;
  }

  /** Returns a Lipschitz constant of g on X, by a power iteration that only errs upwards. */
  double lipschitzBound() {
    double least = Double.POSITIVE_INFINITY;
    double divisor = 1;
    for (int pass = 0; pass < 200; pass++) {
      Totals totals = subproblems.run(new PowerPass(problem.queues().sizes(), divisor));
      double ratio =
          Math.max(
              totals.maxima()[0],
              Scaling.advancePower(problem.queues(), totals.sums(), 0, divisor));
      if (!(ratio > 0 && ratio < least * (1 - 1e-9))) {
        return Double.isNaN(ratio) ? Math.sqrt(least) : Math.sqrt(Math.min(least, ratio));
      }
      least = ratio;
      divisor = ratio;
    }
    return Math.sqrt(least);
  }

  private static Totals sums(int rows) {
    return new Totals(rows + Statistic.COUNT, 0);
  }

  private record StartPass(int rows) implements Shards.Pass<Subproblem> {
    @Override
    public Totals apply(Subproblem subproblem) {
      Totals totals = sums(rows);
      for (Shard shard : subproblem.shards()) {
        shard.start(totals.sums());
      }
      return totals;
    }
  }

  private record TravelPass() implements Shards.Pass<Subproblem> {
    @Override
    public Totals apply(Subproblem subproblem) {
      Totals totals = sums(0);
      for (Shard shard : subproblem.shards()) {
        shard.measureTravel(totals.sums());
      }
      return totals;
    }
  }

  private record RestartPass(RestartParameters restart, double[] prices)
      implements Shards.Pass<Subproblem> {
    @Override
    public Totals apply(Subproblem subproblem) {
      Totals totals = sums(prices.length);
      subproblem.restart(restart, prices, totals.sums());
      return totals;
    }
  }

  private record PowerPass(double[] vector, double divisor) implements Shards.Pass<Subproblem> {
    @Override
    public Totals apply(Subproblem subproblem) {
      Totals totals = new Totals(vector.length, 1);
      for (ProgramShard shard : subproblem.programs()) {
        totals.maxima()[0] =
            Math.max(totals.maxima()[0], shard.scaling().amplify(vector, divisor, totals.sums()));
      }
      return totals;
    }
  }
}
