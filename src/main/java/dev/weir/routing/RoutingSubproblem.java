package dev.weir.routing;

import dev.weir.binary.Packer;
import dev.weir.binary.Unpacker;
import dev.weir.engine.Part;
import dev.weir.kernel.DemandShard;
import dev.weir.kernel.ProgramShard;
import dev.weir.kernel.RestartParameters;
import dev.weir.kernel.Shard;
import dev.weir.solver.Subproblem;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One partition's demands: their pool of paths, the shards that step them, and the best flows. */
final class RoutingSubproblem implements Subproblem {
  final RoutingModel model;
  final Topology topology;
  final ShardDemands demands;
  final boolean first;
  PathPool pool;
  WorkingSet set;

  /** The flows of the last judgement, over the pool. */
  double[] candidate = new double[0];

  /** The best flows so far, likewise. Both are empty until there are any. */
  double[] kept = new double[0];

  final double[] natural;
  private final double[] size;
  private @Nullable DemandShard exact;
  private @Nullable ProgramShard literal;
  private @Nullable Supply supply;
  private @Nullable ProgramShard supplyShard;
  private List<Shard> shards = List.of();

  RoutingSubproblem(boolean first, Part<RoutingRow> rows, RoutingModel model) {
    List<Commodity> commodities = Commodity.gather(rows, model);
    boolean given = model.paths().isGiven();
    // The order must not depend on how the input was split, or two engines would round differently.
    commodities.sort(
        Comparator.comparing((Commodity commodity) -> given ? "" : commodity.demand().from())
            .thenComparingLong(commodity -> commodity.row().place()));
    this.first = first;
    this.model = model;
    this.topology = model.topology();
    this.demands = ShardDemands.of(commodities, model);
    this.pool = model.paths().read(commodities, demands, model);
    this.set = WorkingSet.of(pool, new BitSet());
    this.natural = new double[demands.count()];
    this.size = new double[demands.count()];
  }

  /** Builds the shard that steps the chosen paths, from the given rates over the pool. */
  void begin(BitSet chosen, double[] rates) {
    System.arraycopy(natural, 0, size, 0, size.length);
    use(chosen, rates);
  }

  private void use(BitSet chosen, double[] rates) {
    set = WorkingSet.of(pool, chosen);
    double[] maxRate = set.gather(pool.maxRate());
    if (model.isPaperForm()) {
      literal = PaperProgram.of(demands.sources(), set, maxRate, set.gather(rates), model);
    } else {
      exact =
          new DemandShard(
              demands.sources(),
              set.demands(),
              set.first(),
              set.links(),
              maxRate,
              set.gather(rates),
              natural,
              size);
    }
    listShards();
  }

  void addSupply(Supply links) {
    if (first) {
      supply = links;
      supplyShard = links.build(model);
      listShards();
    }
  }

  private void listShards() {
    shards =
        Stream.<@Nullable Shard>of(exact, literal, supplyShard).filter(Objects::nonNull).toList();
  }

  @Override
  public List<Shard> shards() {
    return shards;
  }

  @Override
  public List<ProgramShard> programs() {
    return Stream.<@Nullable ProgramShard>of(literal, supplyShard)
        .filter(Objects::nonNull)
        .toList();
  }

  /** Returns the rates that the method answers with now; the working set's paths come first. */
  double[] rates() {
    return exact != null ? exact.rates() : Objects.requireNonNull(literal).point(true);
  }

  /** Makes the last judgement's flows the best so far, if the driver found that they are. */
  void settle(boolean keep) {
    kept = keep ? candidate : kept;
    candidate = kept;
  }

  @Override
  public void restart(RestartParameters restart, double[] prices, double[] sums) {
    Objects.requireNonNull(exact).adaptSizes(restart);
    PathSelection selection = new PathSelection(this, prices);
    pool = selection.pool();
    kept = selection.carried(kept);
    candidate = selection.carried(candidate);
    use(selection.chosen(), selection.rates());
    Objects.requireNonNull(exact).renewSteps(restart, sums);
    if (supplyShard != null) {
      supplyShard.restart(restart, sums);
    }
  }

  @Override
  public void save(Packer out) {
    if (!model.paths().isGiven()) {
      pool.save(out);
    }
    out.numbers(kept).numbers(candidate).numbers(natural).numbers(size).flag(!shards.isEmpty());
    if (!shards.isEmpty()) {
      out.bytes(set.chosen().toByteArray()).flag(supply != null);
      if (supply != null) {
        supply.save(out);
      }
      shards.forEach(shard -> shard.save(out));
    }
  }

  @Override
  public void restore(Unpacker in) {
    if (!model.paths().isGiven()) {
      pool = PathPool.restore(in, topology);
    }
    kept = in.numbers();
    candidate = in.numbers();
    in.fill(natural, size);
    if (in.flag()) {
      use(BitSet.valueOf(in.bytes()), new double[pool.count()]);
      if (in.flag()) {
        addSupply(Supply.restore(in));
      }
      shards.forEach(shard -> shard.restore(in));
    }
  }
}
