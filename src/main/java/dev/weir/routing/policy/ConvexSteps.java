package dev.weir.routing.policy;

import dev.weir.Options;
import dev.weir.Status;
import dev.weir.engine.Engine;
import dev.weir.kernel.period.PeriodPrices;
import dev.weir.routing.shares.Goal;
import dev.weir.routing.shares.ShareAnswer;
import dev.weir.routing.shares.ShareProgram;
import dev.weir.solver.Limits;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The convex programs of the search, each solved by the one loop: some demands may take any segment
 * lists, for a fee on the share that leaves the IGP, and all others stay as they are.
 */
final class ConvexSteps {
  /** Length costs this share of the peak, so that of equally good lists the shortest is taken. */
  private static final double LENGTH_CHARGE = 0.02;

  /**
   * A step that has not converged by then still has feasible shares, which the search goes on from.
   */
  private static final long MOST_ITERATIONS = 2000;

  private final Engine engine;
  private final Limits limits;
  private long iterations;
  private boolean cutShort;
  private @Nullable Status stop;

  /**
   * A step's result.
   *
   * @param prices what a unit of load costs on each link in each period
   */
  record Solved(Plan plan, PeriodPrices prices) {}

  /** Takes an engine of this process, and the limits and the iterations of the run so far. */
  ConvexSteps(Engine engine, Limits limits, long iterations) {

    this.engine = engine;
    this.limits = limits;
    this.iterations = iterations;
  }

  long iterations() {
    return iterations;
  }

  /** Returns the limit that the run has reached, or null. After one, steps change nothing. */
  @Nullable Status stop() {
    stop = stop == null ? limits.reached(iterations) : stop;
    return stop;
  }

  /** Returns whether a limit has kept any step from its end. */
  boolean wasCutShort() {
    return cutShort;
  }

  /** Minimises max(floor, peak) + the fees, from a program's own plan and some prices. */
  Solved solve(Restriction program, PeriodPrices prices, double floor, double precision) {
    cutShort |= stop() != null;
    if (cutShort || program.free().isEmpty()) {
      return new Solved(program.plan(), prices);
    }

    Options options =
        Options.defaults()
            .withMaxIterations(MOST_ITERATIONS)
            .withPartitions(1)
            .withListener(progress -> limits.reached(iterations + progress.iteration()) == null);
    ShareAnswer answer =
        new ShareProgram(engine, program.model(), options, null)
            .solve(
                program.commodities(),
                prices,
                List.of(new Goal(LENGTH_CHARGE, floor, precision)),
                new Limits(options));
    iterations += answer.outcome().last().iteration();
    cutShort = answer.outcome().status() == Status.STOPPED;
    return new Solved(program.planOf(answer.commodities()), answer.prices());
  }
}
