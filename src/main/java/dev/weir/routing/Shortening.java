package dev.weir.routing;

import dev.weir.binary.Packer;
import dev.weir.binary.Stateful;
import dev.weir.binary.Unpacker;
import dev.weir.engine.Shards;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the shortest of the optimal routings. A small enough charge ε on length selects it exactly,
 * so the charged program is solved, its flows are held against the bound of the uncharged one, and
 * ε is lowered if they miss it. Flows within a charged gap g are at most g / ε too long.
 *
 * <p>Where every utility is strictly concave, the optimal rates are unique, and any charge would
 * move them. They are then pinned, and only the paths are chosen.
 */
final class Shortening implements Stateful {
  /** The charge starts as this share of the objective. */
  private static final double FIRST_SHARE = 0.05;

  private static final double LOWERING = 4;

  /** New flows may be this much too long. */
  private static final double EXCESS = 0.004;

  /** An earlier result's may be this much, so that it stays while the input does. */
  private static final double STEADY_EXCESS = 0.0099;

  /** After so many judgements, the optimum is left as it is. */
  private static final int MOST_JUDGEMENTS = 400;

  private final Shards<RoutingSubproblem> subproblems;
  private final RoutingModel model;
  private final Topology topology;
  private final DualityGap answer;
  private final double tolerance;
  private Stage stage;
  private DualityGap charged;

  /** What the optimum's flows are worth in the charged program, before the charge. */
  private double optimum;

  private int judgements;
  private boolean isShort;
  private boolean hasNewFlows;

  /** Starts from an optimal {@code answer}, which takes the shorter flows once they are found. */
  Shortening(
      Shards<RoutingSubproblem> subproblems,
      RoutingModel model,
      Topology topology,
      DualityGap answer,
      double tolerance) {
    this.subproblems = subproblems;
    this.model = model;
    this.topology = topology;
    this.answer = answer;
    this.tolerance = tolerance;
    this.stage = Stage.first(model, new int[0]);
    this.charged = answer;
  }

  /** Returns whether optimal routings can differ in length. */
  static boolean isNeeded(Objective objective, Topology topology, double[] loads) {
    return objective.toll() == 0
        && topology.length(loads) > 0
        && IntStream.range(0, topology.links())
            .anyMatch(l -> topology.limit[l] > 0 && !objective.fixesLoad(topology, l));
  }

  /** Returns the stage to shorten in. */
  Stage first(Stage optimized, boolean pinned) {
    boolean keepLast = answer.keepLast;

    optimum =
        !pinned
            ? answer.value
            : FlowTotals.of(
                    subproblems,
                    subproblem -> {
                      subproblem.settle(keepLast);
                      return subproblem.kept;
                    })
                .carried();
    double size = pinned ? optimum : answer.size > 0 ? answer.size : 1;
    return new Stage(
        Stage.Goal.SHORTEN,
        optimized.down(),
        FIRST_SHARE * size / topology.length(answer.loads),
        pinned);
  }

  /** Enters a stage, and returns the prices to start it with, given the last ones. */
  double[] begin(Stage entered, double[] prices) {
    boolean again = stage.goal() == Stage.Goal.SHORTEN;
    stage = entered;
    charged = new DualityGap(subproblems, model, topology, entered);
    return again ? prices : entered.pinned() ? new double[prices.length] : answer.prices;
  }

  /** Prices move by about the tolls, and by what the optimum's prices were off. */
  double[] likelyPrices(double[] start) {
    double toll = stage.charge() * topology.meanLength(answer.loads);
    return topology.each(l -> 1 * toll + 0.02 * start[l]);
  }

  DualityGap charged() {
    return charged;
  }

  /**
   * Takes a judgement of the charged program, and returns a stage with a lower charge if one is
   * due.
   */
  @Nullable Stage decide(DualityGap.Judgement last, boolean steady) {
    double optimumCharge = stage.charge() * topology.length(answer.loads);
    double charge = stage.charge() * topology.length(last.loads());
    double gap = charged.bound - last.value();
    double loss = optimum - (last.value() + charge);
    judgements++;
    if (charged.bound - (optimum - optimumCharge)
        <= (steady ? STEADY_EXCESS : EXCESS) * optimumCharge) {
      isShort = true;
    } else if (gap <= EXCESS * charge) {
      FlowTotals flows = FlowTotals.of(subproblems, subproblem -> subproblem.candidate);
      isShort =
          answer.gap(flows) <= tolerance
              && (!FairnessTest.applies(model.routing())
                  || FairnessTest.of(subproblems, answer.prices).cheapest()
                      <= Math.sqrt(tolerance));
      hasNewFlows = isShort;
      if (isShort) {
        answer.keep(flows);
      }
    }
    // Under a charge that is small enough by a quarter, the loss is at most four times the gap.
    boolean tooHigh =
        !isShort
            && loss > LOWERING * gap
            && (stage.pinned() ? loss > 0 : loss > tolerance * answer.size / 4);
    return tooHigh
        ? new Stage(stage.goal(), stage.down(), stage.charge() / LOWERING, stage.pinned())
        : null;
  }

  boolean isShort() {
    return isShort;
  }

  boolean isOver() {
    return isShort || judgements >= MOST_JUDGEMENTS;
  }

  /**
   * Returns whether the answer is the shards' candidate, rather than the previous stage's flows.
   */
  boolean hasNewFlows() {
    return hasNewFlows;
  }

  @Override
  public void save(Packer out) {
    stage.save(out);
    charged.save(out.number(optimum).count(judgements));
  }

  @Override
  public void restore(Unpacker in) {
    stage = Stage.restore(in);
    optimum = in.number();

    judgements = in.count();
    charged = new DualityGap(subproblems, model, topology, stage);
    charged.restore(in);
  }
}
