package dev.weir.routing.objective;

import dev.weir.binary.Packer;
import dev.weir.binary.Unpacker;
import java.io.Serializable;

/**
 * One of the programs that a routing solves in turn, on the same shards.
 *
 * @param down the links that are out, beside those that the model has out
 * @param charge what a unit of traffic costs over a unit of length, beside the objective's toll
 * @param pinned whether each demand only asks for the rate that it had when the stage began
 */
public record Stage(Goal goal, int[] down, double charge, boolean pinned) implements Serializable {
  /** What a stage is for. */
  public enum Goal {
    /** Volumes that have to fit: find a routing with room to spare, or prove that none fits. */
    FIT,
    /** Find the optimum, and the prices that prove it. */
    OPTIMIZE,
    /** Find the shortest optimum, which a small enough charge on length selects exactly. */
    SHORTEN
  }

  public static Stage first(RoutingModel model, int[] down) {
    boolean hasToFit = Double.isFinite(model.objective().mostPeak());
    return new Stage(hasToFit ? Goal.FIT : Goal.OPTIMIZE, down, 0, false);
  }

  public Stage optimizing() {
    return new Stage(Goal.OPTIMIZE, down, 0, false);
  }

  public Objective objective(RoutingModel model) {
    return goal == Goal.FIT ? new MinUtilization() : model.objective();
  }

  /** Returns what a unit of traffic costs on each link, or an empty array for nothing. */
  public double[] tolls(RoutingModel model) {
    double toll = toll(model);
    return toll == 0
        ? new double[0]
        : model.topology().each(l -> toll * model.topology().length()[l]);
  }

  public double toll(RoutingModel model) {
    return objective(model).toll() + charge;
  }

  public void save(Packer out) {
    out.count(goal.ordinal()).counts(down).number(charge).flag(pinned);
  }

  /** Version 1 had one stage only. */
  public static Stage restore(Unpacker in) {
    return in.version() == 1
        ? new Stage(Goal.OPTIMIZE, new int[0], 0, false)
        : new Stage(Goal.values()[in.count()], in.counts(), in.number(), in.flag());
  }
}
