package dev.weir.solver;

import dev.weir.engine.Shards;
import dev.weir.engine.Totals;
import dev.weir.kernel.ProgramShard;
import dev.weir.kernel.RestartParameters;
import dev.weir.kernel.Scaling;
import dev.weir.kernel.Shard;
import dev.weir.kernel.Statistic;
import dev.weir.kernel.StepParameters;
import dev.weir.kernel.VirtualQueues;

/** The loop's passes over the shards, together with the driver's part in each. */
final class Passes {
  private final Shards<? extends Subproblem> subproblems;
  private final VirtualQueues queues;

  Passes(Problem problem) {
    this.subproblems = problem.subproblems();
    this.queues = problem.queues();
  }

  VirtualQueues queues() {
    return queues;
  }

  /** Evaluates g(x(−1)). */
  void start() {
    queues.start(subproblems.run(new StartPass(queues.count())).sums(), 0);
  }

  /** Sets Q(0) as the paper does. */
  void fillQueues() {
    subproblems.run(
        subproblem -> {
          subproblem.programs().forEach(shard -> shard.localQueues().fillWithViolations());
          return new Totals(0, 0);
        });
    queues.fillWithViolations();
  }

  /** One iteration: broadcast the weights, step every block, add up g, and update the queues. */
  double[] step(StepParameters step) {
    double[] sums = subproblems.run(new StepPass(step)).sums();
    queues.advance(step, sums, 0, sums);
    return sums;
  }

  double[] measureTravel() {
    double[] sums = subproblems.run(new TravelPass()).sums();
    queues.measureTravel(sums);
    return sums;
  }

  void restart(double primalDrift, double dualDrift, boolean discard) {
    queues.restart(dualDrift, discard);
    RestartParameters restart =
        new RestartParameters(queues.sizes(), primalDrift, dualDrift, discard);
    queues.setSteps(subproblems.run(new RestartPass(restart, queues.prices(false))).sums(), 0);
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
      Totals totals = subproblems.run(new PowerPass(queues.sizes(), divisor));
      double ratio =
          Math.max(totals.maxima()[0], Scaling.advancePower(queues, totals.sums(), 0, divisor));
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

  private record StepPass(StepParameters step) implements Shards.Pass<Subproblem> {
    @Override
    public Totals apply(Subproblem subproblem) {
      Totals totals = sums(step.weights().length);
      for (Shard shard : subproblem.shards()) {
        shard.step(step, totals.sums());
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
