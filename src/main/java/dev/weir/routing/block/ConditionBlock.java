package dev.weir.routing.block;

import dev.weir.binary.Packer;
import dev.weir.binary.Unpacker;
import dev.weir.kernel.core.RestartParameters;
import dev.weir.kernel.core.Shard;
import dev.weir.kernel.core.Statistic;
import dev.weir.kernel.core.StepParameters;
import dev.weir.kernel.core.VirtualQueues;
import dev.weir.kernel.shard.ProgramShard;
import dev.weir.routing.graph.Topology;
import dev.weir.solver.Subproblem;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One condition's flows x and link prices w. The loop runs on the dual of the upgrade, where the
 * only coupling rows say that a gain's prices, over all conditions, add up to at most its cost. The
 * queues of those rows are the gains y. So the prices take the primal step, and the flows, like the
 * gains, answer to them:
 *
 * <pre>
 * w(t+1) = max(0, w(t) + τ (load(x(t)) − capacity − y(t)))
 * x(t+1) = the demands' step under the weights 2 w(t+1) − w(t)
 * </pre>
 *
 * <p>A pass thus moves one number for each gain, however many conditions there are.
 */
public final class ConditionBlock implements Shard, Subproblem {
  /** What each measure of a kernel's step is here, where primal and dual have changed places. */
  private static final Statistic[][] OPPOSITES = {
    {Statistic.PRIMAL_STEP, Statistic.DUAL_STEP},
    {Statistic.PRIMAL_TRAVEL, Statistic.DUAL_TRAVEL},
    {Statistic.PRIMAL_DRIFT, Statistic.DUAL_DRIFT},
    {Statistic.PRIMAL_MASS, Statistic.DUAL_MASS}
  };

  /** A link that is fuller than this is likely to get a price within the epoch. */
  private static final double NEARLY_FULL = 0.98;

  private final ConditionTraffic traffic;
  private final Gains gains;

  private final VirtualQueues prices;

  /** The flows at the last restart. */
  private Split[] flows;

  private MovingDemands moving;

  /** What the last step's prices offer its flows, once that has been asked. */
  private @Nullable RouteOffers offers;

  // The loads of the last step's flows, of those that the next starts from, and of the anchor.
  private final double[] loads;
  private final double[] current;
  private final double[] anchor;

  /** A condition with no price and no overload rests until a restart finds otherwise. */
  private boolean awake;

  /**
   * Starts from some flows, which it does not change, and prices.
   *
   * @param sizes the prices' natural sizes
   */
  public ConditionBlock(
      ConditionTraffic traffic, Gains gains, Flows first, double[] start, double[] sizes) {
    Topology topology = traffic.topology();
    this.traffic = traffic;
    this.gains = gains;

    this.flows = first.splits();
    this.moving = MovingDemands.none(first.loads());
    this.loads = first.loads().clone();
    this.current = loads.clone();
    this.anchor = loads.clone();
    this.prices =
        new VirtualQueues(
            topology.each(l -> Double.NEGATIVE_INFINITY),
            topology.each(l -> hasRow(l) ? gains.capacity()[l] : Double.POSITIVE_INFINITY),
            start);
    prices.setSizes(sizes);
  }

  private boolean hasRow(int link) {
    return traffic.topology().limit()[link] > 0 && Double.isFinite(gains.capacity()[link]);
  }

  /** Makes the flows aim below each capacity, by so much of its gain. */
  public void aimBelow(double[] margins) {
    for (int l = 0; l < loads.length; l++) {
      if (hasRow(l)) {
        prices.setUpper(l, gains.capacity()[l] - gains.unit()[l] * margins[gains.ofLink()[l]]);
      }
    }
  }

  /** Returns the last step's loads, which the caller must not change. */
  public double[] loads() {
    return loads;
  }

  /** Returns the last step's flows. */
  public Flows flows() {
    Split[] now = flows.clone();
    moving.writeTo(now);
    return new Flows(now, loads.clone());
  }

  /** Returns a copy of the last step's prices. */
  public double[] prices() {
    return prices.prices(false);
  }

  public ConditionTraffic.Bill bill(double[] somePrices) {
    return isFree(somePrices) ? new ConditionTraffic.Bill(0, 0) : traffic.bill(flows, somePrices);
  }

  /** Returns Σ volume · cheapest at the last step's prices. */
  double paid() {
    return offers().paid();
  }

  private RouteOffers offers() {
    if (offers == null) {
      offers = RouteOffers.of(traffic, flows().splits(), prices());
    }
    return offers;
  }

  private static boolean isFree(double[] somePrices) {
    for (double price : somePrices) {
      if (price > 0) {
        return false;
      }
    }
    return true;
  }

  @Override
  public List<ConditionBlock> shards() {
    return List.of(this);
  }

  @Override
  public List<ProgramShard> programs() {
    return List.of();
  }

  @Override
  public void start(double[] sums) {
    gains.addWorth(prices(), sums);
  }

  @Override
  public void step(StepParameters step, double[] sums) {
    if (!awake) {
      return;
    }

    offers = null;
    double[] before = prices.weights();
    double[] measures = moving.fixedLoads();
    double[] overflow = new double[loads.length];
    for (int l = 0; l < overflow.length; l++) {
      overflow[l] = current[l] - gains.unit()[l] * step.weights()[gains.ofLink()[l]];
    }
    prices.advance(opposite(step, before), overflow, 0, measures);
    double[] after = prices();
    double[] weights = overflow;
    for (int l = 0; l < weights.length; l++) {
      weights[l] = 2 * after[l] - before[l];
    }
    moving.shard().step(opposite(step, weights), measures);
    double interaction = 0;
    for (int l = 0; l < loads.length; l++) {
      loads[l] = measures[l];
      interaction -= (after[l] - before[l]) * (loads[l] - current[l]);
      current[l] = step.blend(loads[l], current[l], anchor[l]);
    }
    gains.addWorth(after, sums);
    addOpposites(measures, sums);
    Statistic.INTERACTION.add(sums, interaction);
  }

  private static StepParameters opposite(StepParameters step, double[] weights) {
    return new StepParameters(
        weights,
        step.dualFactor(),
        step.primalFactor(),
        0,
        step.reflection(),
        step.anchorWeight(),
        0,
        step.accuracy(),
        step.ceiling());
  }

  private static void addOpposites(double[] measures, double[] sums) {
    for (Statistic[] pair : OPPOSITES) {
      pair[0].add(sums, pair[1].of(measures));
      pair[1].add(sums, pair[0].of(measures));
    }
  }

  @Override
  public void measureTravel(double[] sums) {
    if (awake) {
      double[] measures = new double[Statistic.COUNT];
      prices.measureTravel(measures);
      moving.shard().measureTravel(measures);
      addOpposites(measures, sums);
    }
  }

  /** Looks for cheaper routes for the next restart, unless that will let the condition rest. */
  public void findRoutes(double[] plan) {
    if (hasWork(plan)) {
      offers();
    }
  }

  private boolean hasWork(double[] plan) {
    return !isFree(prices())
        || IntStream.range(0, loads.length).anyMatch(l -> loads[l] > room(l, plan));
  }

  /** Other demands are chosen only if routes were looked for since the last step. */
  @Override
  public void restart(RestartParameters restart, double[] plan, double[] sums) {
    if (awake) {
      prices.restart(restart.primalDrift(), false);
      moving.shard().adaptSizes(new RestartParameters(plan, restart.dualDrift(), 0, false));
    }
    boolean wasAwake = awake;
    awake = hasWork(plan);
    if (awake) {
      if (offers != null) {
        flows = offers().flows();
        moving = moving.next(traffic, flows, tight(plan));
      }
      restart(restart, sums);
    } else if (wasAwake) {
      flows = flows().splits();
      moving = MovingDemands.none(loads.clone());
    }
    offers = null;
  }

  /** Returns the links that have a price, or may soon have one. */
  private BitSet tight(double[] plan) {
    double[] now = prices();
    BitSet tight = new BitSet();
    for (int l = 0; l < loads.length; l++) {
      tight.set(l, now[l] > 0 || loads[l] > NEARLY_FULL * room(l, plan));
    }
    return tight;
  }

  private double room(int link, double[] plan) {
    return prices.upper(link) + gains.unit()[link] * plan[gains.ofLink()[link]];
  }

  /** Renews the steps, once the demands to step are chosen. */
  @Override
  public void restart(RestartParameters restart, double[] sums) {
    double[] sizes = prices.sizes();
    double[] rowSums = new double[loads.length];
    moving.shard().renewSteps(new RestartParameters(sizes, 0, 0, false), rowSums);
    for (int l = 0; l < loads.length; l++) {
      rowSums[l] += gains.unit()[l] * restart.rowSizes()[gains.ofLink()[l]];
      sizes[l] = hasRow(l) ? sizes[l] : 0;
    }
    prices.setSteps(rowSums, 0);
    gains.addWorth(sizes, sums);
    System.arraycopy(loads, 0, current, 0, loads.length);
    System.arraycopy(loads, 0, anchor, 0, loads.length);
  }

  @Override
  public void save(Packer out) {
    save(Split.none(flows.length), out);
  }

  @Override
  public void restore(Unpacker in) {
    restore(Split.none(flows.length), in);
  }

  /** Saves the block, with its flows as they differ from some that are likely to be near them. */
  public void save(Split[] near, Packer out) {
    Split.save(flows, near, out.flag(awake).numbers(loads).numbers(current).numbers(anchor));
    moving.save(out);
    prices.save(out);
  }

  public void restore(Split[] near, Unpacker in) {
    awake = in.flag();
    in.fill(loads, current, anchor);
    flows = Split.restore(near, in);
    moving = MovingDemands.restore(traffic, flows, in);
    prices.restore(in);
  }
}
