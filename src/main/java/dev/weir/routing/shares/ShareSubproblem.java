package dev.weir.routing.shares;

import dev.weir.binary.Packer;
import dev.weir.binary.Unpacker;
import dev.weir.engine.Totals;
import dev.weir.kernel.core.RestartParameters;
import dev.weir.kernel.period.PeriodPrices;
import dev.weir.kernel.period.PeriodRows;
import dev.weir.kernel.period.ShareBlock;
import dev.weir.kernel.period.ShareShard;
import dev.weir.kernel.shard.ProgramShard;
import dev.weir.solver.Subproblem;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One shard's demands, and the passes that judge and restart them. */
final class ShareSubproblem implements Subproblem {
  /** What follows the loads in the sums of {@link #judge}. */
  enum Sum {
    FEES,
    PAID,
    CHEAPEST_STEPPED,
    CHEAPEST;

    double of(double[] sums) {
      return sums[sums.length - values().length + ordinal()];
    }
  }

  private final ShareModel model;
  private final List<ColumnPool> pools = new ArrayList<>();

  /** What a unit of length costs. */
  private double charge;

  private PeriodRows rows;

  /** The rows' activities at the last restart. */
  private double[] activities = new double[0];

  private @Nullable ShareShard shard;

  ShareSubproblem(ShareModel model, List<Commodity> commodities) {
    this.model = model;
    this.rows = PeriodRows.none(model.links());
    commodities.forEach(commodity -> pools.add(new ColumnPool(commodity)));
  }

  List<ColumnPool> pools() {
    return pools;
  }

  @Override
  public List<ShareShard> shards() {
    return shard == null ? List.of() : List.of(shard);
  }

  @Override
  public List<ProgramShard> programs() {
    return List.of();
  }

  /** Goes back to the best shares, to begin a stage from them. */
  void enter(double lengthCharge) {
    charge = lengthCharge;
    shard = null;
    pools.forEach(ColumnPool::returnToBest);
  }

  /** Returns the loads at the best shares. */
  Totals bestLoads() {
    PeriodLoads loads = new PeriodLoads(model.links(), model.periods());
    pools.forEach(pool -> loads.add(pool.best()));
    return loads.toTotals();
  }

  /** Returns the loads at the last step's shares, and then each {@link Sum} at some prices. */
  Totals judge(PeriodPrices prices) {
    PeriodLoads loads = new PeriodLoads(model.links(), model.periods());
    Pricing pricing = new Pricing(model, prices, charge);
    double[] sums = new double[Sum.values().length];
    for (ColumnPool pool : pools) {
      sums[Sum.FEES.ordinal()] += pool.addLoads(loads);
      ColumnPool.Payment payment = pool.price(pricing);
      sums[Sum.PAID.ordinal()] += payment.present();
      sums[Sum.CHEAPEST_STEPPED.ordinal()] += payment.cheapestStepped();
      sums[Sum.CHEAPEST.ordinal()] += payment.cheapest();
    }
    return loads.toTotals(sums);
  }

  /** Takes the rows of the epoch that {@link #restart} will begin, and returns their activities. */
  Totals useRows(PeriodRows next) {
    PeriodLoads loads = new PeriodLoads(model.links(), model.periods());
    pools.forEach(pool -> pool.addLoads(loads));
    rows = next;
    activities = loads.utilizations(rows, model);
    return new Totals(activities.clone(), new double[0]);
  }

  @Override
  public void restart(RestartParameters restart, double[] prices, double[] sums) {
    shard = shardOf(pool -> pool.restart(restart.primalDrift(), rows, charge, model));
    shard.restart(restart, sums);
  }

  private ShareShard shardOf(Function<ColumnPool, @Nullable ShareBlock> block) {
    List<ShareBlock> blocks = new ArrayList<>();
    for (ColumnPool pool : pools) {
      ShareBlock own = block.apply(pool);
      if (own != null) {
        blocks.add(own);
      }
    }
    return new ShareShard(rows, activities, blocks);
  }

  @Override
  public void save(Packer out) {
    rows.save(out.number(charge).numbers(activities));
    pools.forEach(pool -> pool.save(out));
    out.flag(shard != null);
    shards().forEach(own -> own.save(out));
  }

  @Override
  public void restore(Unpacker in) {
    charge = in.number();
    activities = in.numbers();
    rows = PeriodRows.restore(in);
    pools.forEach(pool -> pool.restore(in));
    shard = in.flag() ? shardOf(pool -> pool.build(rows, charge, model)) : null;
    shards().forEach(own -> own.restore(in));
  }
}
