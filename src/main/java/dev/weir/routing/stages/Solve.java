package dev.weir.routing.stages;

import dev.weir.engine.Shards;
import dev.weir.routing.graph.Topology;
import dev.weir.routing.objective.Finish;
import dev.weir.routing.objective.RoutingModel;
import dev.weir.routing.shard.FairnessTest;
import dev.weir.routing.shard.OfferedLoad;
import dev.weir.routing.shard.RoutingSubproblem;

/**
 * What all stages of one solve share.
 *
 * @param earlierPrices the links' prices in the result that it starts from; empty for a cold start
 */
public record Solve(
    Shards<RoutingSubproblem> subproblems,
    RoutingModel model,
    Topology topology,
    OfferedLoad offered,
    double tolerance,
    Finish finish,
    double[] earlierPrices) {
  /** Past this range of weights, pinned rates took a third of the iterations on Geant2012. */
  private static final double WIDE_WEIGHTS = 100;

  Solve from(double[] prices) {
    return new Solve(subproblems, model, topology, offered, tolerance, finish, prices);
  }

  boolean isWarm() {
    return earlierPrices.length > 0;
  }

  double[] startingPrices() {
    return isWarm() ? earlierPrices.clone() : new double[topology.links()];
  }

  /** Returns whether the routes are to be made short. */
  public boolean shortens() {
    return finish == Finish.INSTALLABLE && Shortening.isNeeded(model.objective(), topology);
  }

  boolean isLinear() {
    return offered.linear() == offered.routed() + offered.unrouted();
  }

  /** Returns whether the smallest rates dominate the gap, so that each demand has to be tested. */
  public boolean isStronglyFair() {
    return Math.max(offered.fairness(), model.routing().fairness()) > 1
        && !model.routing().hasPower();
  }

  /**
   * Returns whether any charge on length would outweigh some demands, so that the rates are found
   * first.
   */
  boolean pinsRates() {
    return model.hasClasses() || hasWideWeights() || (isStronglyFair() && offered.linear() == 0);
  }

  /**
   * Returns whether the candidate passes the test of each demand that {@code verify} repeats, or
   * needs none.
   */
  public boolean isFair(double[] prices) {
    return !isStronglyFair() || FairnessTest.of(subproblems, prices).passes(tolerance);
  }

  /**
   * Returns whether the prices span so many decades that sums over them speak only of the highest.
   */
  boolean isMultiscale() {
    return isStronglyFair() || (hasWideWeights() && !model.hasClasses());
  }

  private boolean hasWideWeights() {
    return offered.weightRange() > WIDE_WEIGHTS && !model.routing().hasPower();
  }
}
