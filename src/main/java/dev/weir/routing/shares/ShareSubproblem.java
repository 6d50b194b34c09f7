package dev.weir.routing.shares;

import dev.weir.binary.Packer;
import dev.weir.binary.Unpacker;
import dev.weir.engine.Totals;
import dev.weir.kernel.core.RestartParameters;
import dev.weir.kernel.period.PeriodPrices;
import dev.weir.kernel.period.PeriodRows;
import dev.weir.kernel.period.Profiles;
import dev.weir.kernel.period.ShareBlock;
import dev.weir.kernel.period.ShareShard;
import dev.weir.kernel.shard.ProgramShard;
import dev.weir.solver.Subproblem;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One shard's demands, and the passes that judge and restart them. */
final class ShareSubproblem implements Subproblem {
  /**
   * The first profile halves the iterations, and two more follow the hours of several time zones.
   * Under the worst peak a link has only a few rows, and none is taken.
   */
  private static final int PROFILES = 3;

  private static final int PERIODS_FOR_A_PROFILE = 4;

  /** What follows the loads in the sums of {@link #judge}. */
  enum Sum {
    FEES,
    PAID,
    CHEAPEST_STEPPED,
    CHEAPEST_WANTED,
    CHEAPEST;

    double of(double[] sums) {
      return sums[sums.length - values().length + ordinal()];
    }
  }

  private final ShareModel model;
  private final Profiles profiles;
  private final List<ColumnPool> pools = new ArrayList<>();

  /** What a unit of length costs. */
  private double charge;

  private PeriodRows rows;

  /** The rows' activities at the last restart. */
  private double[] activities = new double[0];

  private @Nullable ShareShard shard;

  ShareSubproblem(ShareModel model, List<Commodity> commodities) {
    this.model = model;
    this.profiles =
        new Profiles(
            commodities.stream().map(Commodity::volumes).toList(),
            model.periods(),
            model.worst() ? 0 : Math.min(PROFILES, model.periods() / PERIODS_FOR_A_PROFILE));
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
  Totals judge(PeriodPrices prices, double saving) {
    PeriodLoads loads = new PeriodLoads(model.links(), model.periods());
    Pricing pricing = new Pricing(model, prices, charge);
    double[] sums = new double[Sum.values().length];
    for (ColumnPool pool : pools) {
      sums[Sum.FEES.ordinal()] += pool.addLoads(loads);
      ColumnPool.Payment payment = pool.price(pricing, saving);
      sums[Sum.PAID.ordinal()] += payment.present();
      sums[Sum.CHEAPEST_STEPPED.ordinal()] += payment.cheapestStepped();
      sums[Sum.CHEAPEST_WANTED.ordinal()] += payment.cheapestWanted();
      sums[Sum.CHEAPEST.ordinal()] += payment.cheapest();
    }
    return loads.toTotals(sums);
  }

  /** Takes the rows of the epoch that {@link #restart} will begin, and returns their activities. */
  Totals useRows(PeriodPrices next, double gap) {
    PeriodLoads loads = new PeriodLoads(model.links(), model.periods());
    pools.forEach(pool -> pool.addLoads(loads));
    rows = next.rows();
    activities = loads.utilizations(rows, model);
    shard = new ShareShard(next, activities, gap, profiles, shard);
    Totals totals = new Totals(rows.count(), 0);
    shard.start(totals.sums());
    return totals;
  }

  @Override
  public void restart(RestartParameters restart, double[] prices, double[] sums) {
    addBlocks(pool -> pool.restart(restart.primalDrift(), rows, charge, model, profiles));
    shards().forEach(own -> own.restart(restart, sums));
  }

  private void addBlocks(Function<ColumnPool, @Nullable ShareBlock> blocks) {
    for (ColumnPool pool : pools) {
      ShareBlock block = blocks.apply(pool);
      if (block != null) {
        Objects.requireNonNull(shard).add(block);
      }
    }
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
    PeriodPrices unknown = new PeriodPrices(rows, new double[rows.count()]);
    shard = in.flag() ? new ShareShard(unknown, activities, 0, profiles, null) : null;
    if (shard != null) {
      addBlocks(pool -> pool.build(rows, charge, model, profiles));
      shard.restore(in);
    }
  }
}
