package dev.weir.solver;

import dev.weir.engine.Shards;
import dev.weir.engine.Totals;
import dev.weir.kernel.core.Shard;
import dev.weir.kernel.core.Statistic;
import dev.weir.kernel.core.StepParameters;
import dev.weir.kernel.core.VirtualQueues;

/**
 * One iteration of Yu and Neely's Algorithm 1, which every method, engine and kind of program
 * shares. To minimise f(x) subject to g(x) ≤ 0 and x in X, with a virtual queue Q for each row:
 *
 * <pre>
 * W(t)   = Q(t) + g(x(t−1))                                    the weights
 * x(t)   = argmin over X of f(x) + W(t)·g(x) + α‖x − x(t−1)‖²  splits into blocks
 * Q(t+1) = max(−g(x(t)), Q(t) + g(x(t)))                       the queues
 * x̄(t+1) = x̄(t) + (x(t) − x̄(t)) / (t + 1)                      the average
 * </pre>
 *
 * <p>An {@link Algorithm} only chooses the step's lengths, and what is averaged.
 */
final class Iteration {
  private Iteration() {}

  /** Does iteration t, and returns g(x(t)) followed by the step's {@link Statistic}s. */
  static double[] run(long t, Problem problem, Algorithm algorithm) {
    VirtualQueues queues = problem.queues();

    // Send the weights W(t) to the shards.
    StepParameters step = algorithm.nextStep(t, queues.weights());

    // Each shard steps its blocks to x(t) and averages them; the engine adds up g(x(t)).
    double[] g = problem.subproblems().run(new BlockSteps(step)).sums();

    // Update the queues, kept as W(t+1) = max(0, W(t) + 2 g(x(t)) − g(x(t−1))), and their average.
    queues.advance(step, g, 0, g);
    return g;
  }

  private record BlockSteps(StepParameters step) implements Shards.Pass<Subproblem> {
    @Override
    public Totals apply(Subproblem subproblem) {
      Totals g = new Totals(step.weights().length + Statistic.COUNT, 0);
      for (Shard shard : subproblem.shards()) {
        shard.step(step, g.sums());
      }
      return g;
    }
  }
}
