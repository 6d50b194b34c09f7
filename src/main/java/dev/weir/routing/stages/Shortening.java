package dev.weir.routing.stages;

import dev.weir.binary.Packer;
import dev.weir.binary.Unpacker;
import dev.weir.routing.graph.Topology;
import dev.weir.routing.objective.Formulation;
import dev.weir.routing.objective.Objective;
import dev.weir.routing.shard.FlowTotals;
import dev.weir.routing.stages.Incumbent.Judgement;
import dev.weir.routing.stages.Incumbent.Keep;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the shortest of the optimal routings, which a small enough charge ε on length selects
 * exactly. The charged program is solved coarsely, and its flows are then polished in the uncharged
 * one. The two bounds differ by at most ε times the least length, which shows whether the flows are
 * short enough. If they are not, the charged program is solved again, more finely.
 *
 * <p>With a high fairness any charge would outweigh the largest demands. The optimal rates are then
 * found first and pinned, and only the paths are chosen. So it is with classes.
 *
 * @param optimum the stage that it interrupts
 * @param pinnedTraffic the sum of the pinned rates, which is the optimum of the uncharged program
 *     on them
 */
record Shortening(
    Optimizing optimum, Incumbent incumbent, int round, int judgements, double pinnedTraffic)
    implements Stage {
  /** The charge starts as this share of the objective. */
  private static final double LINEAR_SHARE = 0.1;

  /**
   * A concave utility gives way to any charge, so its share is smaller; that saves 8% of the
   * iterations.
   */
  private static final double CONCAVE_SHARE = 0.012;

  /** The charged program is first solved to a gap of this share of the charge. */
  private static final double FIRST_PRECISION = 0.03;

  /** A further round is this much finer, so that two gain a decade. */
  private static final double TIGHTENING = 3;

  /**
   * The last round is solved to about a hundred-thousandth of the length; finer ones would prove no
   * more.
   */
  private static final int MOST_ROUNDS = 8;

  /** A round ends after so many judgements, so that a slow one cannot keep the optimum waiting. */
  private static final int LONGEST_ROUND = 50;

  /** The promised 1%, less a margin for rounding. */
  private static final double EXCESS = 0.0099;

  /** Where the tolerance is looser than this, the optimum is taken to be this near its bound. */
  private static final double WIDEST_GAP = 1e-4;

  /** Returns whether optimal routings can differ in length. */
  static boolean isNeeded(Objective objective, Topology topology) {
    return objective.toll() == 0
        && IntStream.range(0, topology.links())
            .anyMatch(l -> topology.limit()[l] > 0 && !objective.fixesLoad(topology, l));
  }

  /** Returns the step into the next round, if there is to be one. */
  static Optional<Step> after(Optimizing optimum, Judgement last, double[] iterate) {
    Solve solve = optimum.solve();
    Shortening before = optimum.shortened();
    FlowTotals flows = optimum.incumbent().flows();
    boolean pinned = solve.pinsRates();
    double value = optimum.incumbent().valueOf(flows.gain(), flows.loads());
    // Links of infinite capacity can bring a peak or a delay to 0; both are pure numbers.
    double cost = value < 0 ? -value : 1;
    double size =
        pinned ? flows.carried() : solve.model().objective().minimizes() ? cost : flows.size();
    double charge =
        (solve.isLinear() || pinned ? LINEAR_SHARE : CONCAVE_SHARE)
            * size
            / solve.topology().length(flows.loads());

    if (before != null) {
      charge = Math.min(charge, before.nextCharge(pinned ? before.pinnedTraffic : value));
    }
    int round = before == null ? 1 : before.round + 1;
    if (round > MOST_ROUNDS || !(charge > 0 && Double.isFinite(charge))) {
      return Optional.empty();
    }

    Incumbent charged =
        new Incumbent(solve, optimum.incumbent().formulation().shortening(charge, pinned));
    double[] prices =
        before != null ? before.incumbent.prices() : pinned ? new double[iterate.length] : iterate;
    return Optional.of(
        Step.enter(last, new Shortening(optimum, charged, round, 0, flows.carried()), prices));
  }

  /** Under a charge that is small enough by half, the objective loses at most twice the gap. */
  private double nextCharge(double uncharged) {
    return charge() / (uncharged - unchargedValue() > 2 * incumbent.shortfall() ? TIGHTENING : 1);
  }

  private double charge() {
    return incumbent.formulation().charge();
  }

  private double length(double[] loads) {
    return optimum.solve().topology().length(loads);
  }

  @Override
  public Incumbent answer() {
    return optimum.incumbent();
  }

  /** Returns what the best flows of the charged program are worth without the charge. */
  double unchargedValue() {
    return incumbent.value() + charge() * length(incumbent.loads());
  }

  @Override
  public Step judge(double[] iterate, Keep keep, double[] roomy) {
    Judgement last = incumbent.judge(iterate, keep, roomy);
    double precision = FIRST_PRECISION / Math.pow(TIGHTENING, round - 1);
    boolean solved =
        judgements + 1 >= LONGEST_ROUND
            || incumbent.shortfall() <= precision * charge() * length(incumbent.loads());
    return solved
        ? polish(last, iterate)
        : Step.stay(last, new Shortening(optimum, incumbent, round, judgements + 1, pinnedTraffic));
  }

  /**
   * Returns the step back to the uncharged program, for which the charged one's prices prove a
   * bound too.
   */
  Step polish(Judgement last, double[] iterate) {
    Solve solve = optimum.solve();
    double[] prices =
        answer().gap() <= solve.tolerance()
            ? answer().prices()
            : solve.model().objective().admissible(solve.topology(), iterate);
    return Step.enter(last, optimum.after(this), prices);
  }

  /**
   * Returns whether flows that are not yet shown to be short may be, after one more round. Without
   * that round, one run in fifty moved traffic on unchanged input.
   */
  static boolean mayProveShort(Optimizing stage, double[] loads) {
    Topology topology = stage.solve().topology();
    return (stage.shortened() == null || stage.shortened().round < MOST_ROUNDS / 2)
        && topology.length(loads) <= (1 + EXCESS) * topology.length(stage.incumbent().loads());
  }

  /** Returns whether optimal flows with these loads are short enough. */
  boolean provesShort(double[] loads, Incumbent answer) {
    double best = Math.max(answer.value(), answer.bound() - WIDEST_GAP * answer.size());
    double least =
        ((incumbent.formulation().pinned() ? pinnedTraffic : best) - incumbent.bound()) / charge();
    return length(loads) <= Math.max(0, least) * (1 + EXCESS);
  }

  /** Saves a round, or that there has been none. */
  static void save(@Nullable Shortening round, Packer out) {
    out.flag(round != null);
    if (round != null) {
      round.incumbent.formulation().save(out);
      round.incumbent.save(
          out.count(round.round).count(round.judgements).number(round.pinnedTraffic));
    }
  }

  /** Version 1 did not shorten, and version 2 saved a round 0 before the first. */
  static @Nullable Shortening restore(Optimizing optimum, Unpacker in) {
    if (in.version() == 1 || (in.version() > 2 && !in.flag())) {
      return null;
    }
    Incumbent charged = new Incumbent(optimum.solve(), Formulation.restore(in));
    Shortening saved = new Shortening(optimum, charged, in.count(), in.count(), in.number());
    charged.restore(in);
    return saved.round == 0 ? null : saved;
  }
}
