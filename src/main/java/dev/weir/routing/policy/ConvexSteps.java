package dev.weir.routing.policy;

import dev.weir.Options;
import dev.weir.Status;
import dev.weir.engine.Engine;
import dev.weir.kernel.period.PeriodPrices;
import dev.weir.routing.shares.Goal;
import dev.weir.routing.shares.ShareAnswer;
import dev.weir.routing.shares.ShareProgram;
import dev.weir.solver.Limits;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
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

  private final Igp igp;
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
  ConvexSteps(Igp igp, Engine engine, Limits limits, long iterations) {
    this.igp = igp;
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

  /**
   * Minimises max(floor, peak) + Σ fee · the share that leaves the IGP.
   *
   * @param free the demands that may change
   */
  Solved solve(
      Solved start,
      BitSet free,
      IntToDoubleFunction fees,
      double floor,
      double precision,
      SegmentSearch search) {
    cutShort |= stop() != null;
    if (cutShort || free.isEmpty()) {
      return start;
    }
    Restriction program = new Restriction(igp, start.plan, free, fees, search);
    Options options =
        Options.defaults()
            .withMaxIterations(MOST_ITERATIONS)
            .withPartitions(1)
            .withTolerance(precision)
            .withListener(progress -> limits.reached(iterations + progress.iteration()) == null);
    ShareAnswer answer =
        new ShareProgram(engine, program.model(), options, null)
            .solve(
                program.commodities(),
                start.prices,
                List.of(new Goal(LENGTH_CHARGE, floor, precision)),
                new Limits(options));
    iterations += answer.outcome().last().iteration();
    cutShort = answer.outcome().status() == Status.STOPPED;
    Solved solved = new Solved(program.planOf(answer.commodities()), answer.prices());
    return solved;
  }
}
