package dev.weir.routing.stages;

import dev.weir.binary.Packer;
import dev.weir.binary.Stateful;
import dev.weir.binary.Unpacker;
import dev.weir.engine.Shards;
import dev.weir.routing.graph.Topology;
import dev.weir.routing.objective.Objective;
import dev.weir.routing.objective.RoutingModel;
import dev.weir.routing.objective.Stage;
import dev.weir.routing.shard.FlowTotals;
import dev.weir.routing.shard.RoutingSubproblem;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the shortest of the optimal routings, which a small enough charge ε on length selects
 * exactly. The charged program is solved coarsely, and its flows are then polished in the uncharged
 * one. The two bounds differ by at most ε times the least length, which shows whether the flows are
 * short enough. If they are not, the charged program is solved again, more finely.
 *
 * <p>With a high fairness any charge would outweigh the largest demands. The optimal rates are then
 * found first and pinned, and only the paths are chosen.
 */
final class Shortening implements Stateful {
  /** The charge starts as this share of the objective. */
  private static final double LINEAR_SHARE = 0.1;

  /** A concave utility gives way to any charge, so its share is smaller. */
  private static final double CONCAVE_SHARE = 0.012;

  /** The charged program is first solved to a gap of this share of the charge. */
  private static final double FIRST_PRECISION = 0.03;

  private static final double TIGHTENING = 3;
  private static final int MOST_ROUNDS = 8;

  /** A round ends after so many judgements, so that a slow one cannot keep the optimum waiting. */
  private static final int LONGEST_ROUND = 50;

  private static final double EXCESS = 0.0099;

  /** Where the tolerance is looser than this, the optimum is taken to be this near its bound. */
  private static final double WIDEST_GAP = 1e-4;

  private final Shards<RoutingSubproblem> subproblems;
  private final RoutingModel model;
  private final Topology topology;
  private Stage stage;
  private DualityGap charged;
  private int rounds;
  private int judgements;

  /** The sum of the pinned rates, which is the optimum of the uncharged program on them. */
  private double pinnedTraffic;

  Shortening(
      Shards<RoutingSubproblem> subproblems, RoutingModel model, Topology topology, Stage stage) {
    this.subproblems = subproblems;
    this.model = model;
    this.topology = topology;
    this.stage = stage;
    this.charged = new DualityGap(subproblems, model, topology, stage);
  }

  /** Returns whether optimal routings can differ in length. */
  static boolean isNeeded(Objective objective, Topology topology) {
    return objective.toll() == 0
        && IntStream.range(0, topology.links())
            .anyMatch(l -> topology.limit()[l] > 0 && !objective.fixesLoad(topology, l));
  }

  /**
   * Returns the stage of the next round, or null if there is to be none.
   *
   * @param flows the flows so far
   * @param linear whether all the utilities are
   */
  @Nullable Stage next(FlowTotals flows, DualityGap answer, boolean linear, boolean pinned) {
    double value = answer.valueOf(flows.gain(), flows.loads());
    // Links of infinite capacity can bring a peak or a delay to 0; both are pure numbers.
    double cost = value < 0 ? -value : 1;
    double size = pinned ? flows.carried() : model.carriesAll() ? cost : flows.size();
    double charge =
        (linear || pinned ? LINEAR_SHARE : CONCAVE_SHARE) * size / topology.length(flows.loads());
    if (rounds > 0) {
      // Under a charge that is small enough by half, the objective loses at most twice the gap.
      double loss = (pinned ? pinnedTraffic : value) - unchargedValue();
      charge =
          Math.min(
              charge,
              stage.charge() / (loss > 2 * (charged.bound - charged.value) ? TIGHTENING : 1));
    }
    if (rounds == MOST_ROUNDS || !(charge > 0 && Double.isFinite(charge))) {
      return null;
    }
    pinnedTraffic = flows.carried();
    return new Stage(Stage.Goal.SHORTEN, stage.down(), charge, pinned);
  }

  /** Begins a round, and returns the prices to start it with. */
  double[] begin(Stage entered, double[] prices) {
    double[] start =
        rounds++ > 0 ? charged.prices : entered.pinned() ? new double[prices.length] : prices;
    stage = entered;
    judgements = 0;
    charged = new DualityGap(subproblems, model, topology, entered);
    return start;
  }

  boolean hasBegun() {
    return rounds > 0;
  }

  DualityGap charged() {
    return charged;
  }

  /** Returns what the best flows of the charged program are worth without the charge. */
  double unchargedValue() {
    return charged.value + stage.charge() * topology.length(charged.loads);
  }

  /** Takes note of a judgement, and returns whether the charged program is solved finely enough. */
  boolean isSolved() {
    double precision = FIRST_PRECISION / Math.pow(TIGHTENING, rounds - 1);
    return ++judgements >= LONGEST_ROUND
        || charged.bound - charged.value
            <= precision * stage.charge() * topology.length(charged.loads);
  }

  /** Returns whether flows that are not yet shown to be short may be, after one more round. */
  boolean mayBeShort(double[] loads, DualityGap answer) {
    return rounds < MOST_ROUNDS / 2
        && topology.length(loads) <= (1 + EXCESS) * topology.length(answer.loads);
  }

  /** Returns whether optimal flows with these loads are short enough. */
  boolean isShort(double[] loads, DualityGap answer) {
    return isShort(loads, Math.max(answer.value, answer.bound - WIDEST_GAP * answer.size));
  }

  /** Returns whether a narrower gap alone could show the answer's flows to be short enough. */
  boolean awaitsGap(DualityGap answer) {
    return answer.gap() > WIDEST_GAP / 10
        && isShort(answer.loads, (answer.value + 3 * answer.bound) / 4);
  }

  private boolean isShort(double[] loads, double optimum) {
    double least =
        rounds == 0
            ? 0
            : ((stage.pinned() ? pinnedTraffic : optimum) - charged.bound) / stage.charge();
    return topology.length(loads) <= Math.max(0, least) * (1 + EXCESS);
  }

  @Override
  public void save(Packer out) {
    stage.save(out);
    charged.save(out.count(rounds).count(judgements).number(pinnedTraffic));
  }

  @Override
  public void restore(Unpacker in) {
    stage = Stage.restore(in);
    rounds = in.count();
    judgements = in.count();
    pinnedTraffic = in.number();
    charged = new DualityGap(subproblems, model, topology, stage);
    charged.restore(in);
  }
}
