package dev.weir.routing.objective;

import dev.weir.binary.Packer;
import dev.weir.binary.Unpacker;
import java.io.Serializable;

/**
 * The program that the shards step during one stage of a routing.
 *
 * @param down the links that are out, beside those that the model has out
 * @param charge what a unit of traffic costs over a unit of length, beside the objective's toll
 * @param pinned whether each demand only asks for the rate that it had when the stage began
 * @param multipliers what the gains of each class so far count for; later classes send nothing.
 *     Empty without classes
 */
public record Formulation(
    Goal goal, int[] down, double charge, boolean pinned, double[] multipliers)
    implements Serializable {
  /** What a stage is for. */
  public enum Goal {
    FIT,
    OPTIMIZE,
    SHORTEN
  }

  public static Formulation first(RoutingModel model, int[] down) {
    boolean hasToFit = Double.isFinite(model.objective().mostPeak());
    double[] multipliers = model.hasClasses() ? new double[] {1} : new double[0];
    return new Formulation(hasToFit ? Goal.FIT : Goal.OPTIMIZE, down, 0, false, multipliers);
  }

  public Formulation optimizing() {
    return optimizing(multipliers);
  }

  public Formulation optimizing(double[] others) {
    return new Formulation(Goal.OPTIMIZE, down, 0, false, others);
  }

  public Formulation shortening(double lengthCharge, boolean pinsRates) {
    return new Formulation(Goal.SHORTEN, down, lengthCharge, pinsRates, multipliers);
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
    out.count(goal.ordinal()).counts(down).number(charge).flag(pinned).numbers(multipliers);
  }

  /** Version 1 had one stage only, and version 2 no classes. */
  public static Formulation restore(Unpacker in) {
    return in.version() == 1
        ? new Formulation(Goal.OPTIMIZE, new int[0], 0, false, new double[0])
        : new Formulation(
            Goal.values()[in.count()],
            in.counts(),
            in.number(),
            in.flag(),
            in.version() == 2 ? new double[0] : in.numbers());
  }
}
