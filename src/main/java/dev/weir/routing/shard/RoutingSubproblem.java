package dev.weir.routing.shard;

import dev.weir.binary.Packer;
import dev.weir.binary.Unpacker;
import dev.weir.kernel.core.RestartParameters;
import dev.weir.kernel.core.Shard;
import dev.weir.kernel.demand.DemandShard;
import dev.weir.kernel.demand.LinkLists;
import dev.weir.kernel.demand.Sources;
import dev.weir.kernel.shard.ProgramShard;
import dev.weir.model.Utility;
import dev.weir.routing.graph.Topology;
import dev.weir.routing.input.Commodities;
import dev.weir.routing.input.ShardDemands;
import dev.weir.routing.input.ShardRows;
import dev.weir.routing.objective.Formulation;
import dev.weir.routing.objective.RoutingModel;
import dev.weir.routing.objective.Supply;
import dev.weir.routing.paths.PathPool;
import dev.weir.routing.paths.PathSource;
import dev.weir.routing.paths.WorkingSet;
import dev.weir.solver.Subproblem;
import dev.weir.table.Period;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One partition's demands: their pool of paths, the shards that step them, and the best flows. */
public final class RoutingSubproblem implements Subproblem {
  final RoutingModel model;
  final int index;

  /** The demands at the input's own volumes. */
  private final ShardDemands asRead;

  /** The demands at the volumes that are to be routed. */
  ShardDemands demands;

  /** Those volumes, or none for the input's own. */
  private double[] periodVolumes = new double[0];

  /** The unit in which the utilities take rates. */
  private double rateUnit = 1;

  /** The paths that the rows named, from which every solve starts. */
  private PathPool named;

  /** Those paths at the input's own volumes. */
  private final PathPool namedAsRead;

  // What the stage makes of the model.
  Formulation formulation;
  Topology topology;
  Sources sources;
  double[] tolls = new double[0];

  PathPool pool;
  WorkingSet set;

  /** The flows of the last judgement, over the pool. */
  double[] candidate = new double[0];

  /** The stage's best flows so far, likewise. Both are empty until there are any. */
  double[] kept = new double[0];

  /** The best flows of the stage before, likewise. */
  double[] previous = new double[0];

  /** The most that each demand may have, once earlier classes have been solved; or empty. */
  double[] held = new double[0];

  final double[] natural;
  final double[] size;
  private @Nullable DemandShard exact;
  private @Nullable ProgramShard literal;
  private @Nullable Supply supply;
  private @Nullable ProgramShard supplyShard;
  private List<Shard> shards = List.of();

  public RoutingSubproblem(int index, ShardRows rows, RoutingModel model) {
    Commodities commodities = new Commodities(rows, model);
    this.index = index;
    this.model = model;
    this.topology = model.topology();
    this.asRead = ShardDemands.of(commodities, model);
    this.demands = asRead;
    this.formulation = Formulation.first(model, new int[0]);
    this.sources = demands.sources();
    this.namedAsRead = PathSource.of(model).read(commodities, demands, model);
    this.named = namedAsRead;
    this.pool = named;
    this.set = WorkingSet.of(pool, new BitSet(), new BitSet());
    this.natural = new double[demands.count()];
    this.size = new double[demands.count()];
  }

  public double[] previous() {
    return previous;
  }

  public double[] kept() {
    return kept;
  }

  public Topology topology() {
    return topology;
  }

  public PathPool pool() {
    return pool;
  }

  public ShardDemands demands() {
    return demands;
  }

  public double[] candidate() {
    return candidate;
  }

  public double[] tolls() {
    return tolls;
  }

  public RoutingModel model() {
    return model;
  }

  /** Takes on a period's volumes, or the input's own for null; {@link #reset} has to follow. */
  public void setVolumes(@Nullable Period period) {
    setVolumes(period == null ? new double[0] : period.volumesOf(asRead.names()));
  }

  /** Makes the utilities take rates in a unit, before the first step. */
  public void setRateUnit(double unit) {
    rateUnit = unit;
    setVolumes(periodVolumes);
    enter(formulation);
  }

  private void setVolumes(double[] volumes) {
    periodVolumes = volumes;
    demands = volumes.length == 0 ? asRead : asRead.withVolumes(volumes);
    demands = rateUnit == 1 ? demands : demands.inUnits(rateUnit);
    named =
        volumes.length == 0
            ? namedAsRead
            : namedAsRead.scaled(asRead.sources().volume(), demands.sources().volume());
  }

  /** Forgets all solving, so that it can start again, as with other links down. */
  public void reset(Formulation first) {
    pool = named;
    candidate = new double[0];
    kept = candidate;
    previous = candidate;
    held = candidate;
    Arrays.fill(natural, 0);
    enter(first);
  }

  /** Takes on a stage's costs and capacities; {@link #begin} has to follow before a step. */
  public void enter(Formulation next) {
    formulation = next;
    topology = model.topology().without(next.down());
    tolls = next.tolls(model);
    sources =
        next.pinned()
            ? pinned()
            : model.hasClasses() ? NextClass.sources(this, next.multipliers()) : demands.sources();
    exact = null;
    literal = null;
    supply = null;
    supplyShard = null;
    listShards();
  }

  /** Ends the solving in a stage, with no flow at all if none was kept. */
  public void close(Formulation last) {
    kept = kept.length == 0 ? new double[pool.count()] : kept;
    enter(last);
  }

  /** Returns demands that want their previous rates and no more, and count every unit alike. */
  private Sources pinned() {
    double[] volume = new double[demands.count()];
    double[] weight = new double[volume.length];
    Utility[] utility = new Utility[volume.length];
    Arrays.setAll(volume, d -> pool.total(d, previous));
    Arrays.fill(weight, 1);
    Arrays.fill(utility, Utility.linear());
    return new Sources.Elastic(volume, weight, utility);
  }

  /** Builds the shard that steps the chosen paths, from the given rates over the pool. */
  void begin(BitSet chosen, double[] rates) {
    System.arraycopy(natural, 0, size, 0, size.length);
    use(chosen, new BitSet(), rates);
  }

  private void use(BitSet chosen, BitSet settled, double[] rates) {
    set = WorkingSet.of(pool, chosen, settled);
    double[] maxRate = set.gather(pool.maxRate());
    if (model.isPaperForm()) {
      literal =
          PaperProgram.of(sources, set, maxRate, set.gather(rates), topology, model.isBoxed());
    } else {
      exact =
          new DemandShard(
              sources,
              set.demands(),
              set.first(),
              set.links(),
              maxRate,
              set.gather(rates),
              natural,
              size);
      exact.setTolls(tolls);
      exact.settle(settled.cardinality(), topology.links());
    }
    listShards();
  }

  /**
   * Gives some demands more paths, each of which begins with those that it has. Solving is over.
   */
  void addPaths(Map<Integer, int[][]> paths) {
    int[] first = new int[demands.count() + 1];
    LinkLists.Builder links = new LinkLists.Builder(topology.links());
    IntArrayList origins = new IntArrayList();
    for (int d = 0; d < demands.count(); d++) {
      int known = pool.first()[d + 1] - pool.first()[d];
      int[][] all = paths.getOrDefault(d, new int[0][]);
      for (int p = 0; p < Math.max(known, all.length); p++) {
        origins.add(p < known ? pool.first()[d] + p : -1);
        links.add(p < known ? pool.links().links(pool.first()[d] + p) : all[p]);
      }
      first[d + 1] = links.paths();
    }
    kept = PathPool.carried(kept, origins);
    pool = PathPool.generated(first, links.build(), PathPool.carried(pool.earlier(), origins));
    previous = new double[0];
  }

  public void addSupply(Supply links) {
    if (index == 0) {
      supply = links;
      supplyShard = links.build(formulation, topology, model);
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

  void addLoads(double[] sums) {
    if (exact != null) {
      exact.addLoads(sums);
    } else {
      set.links().add(rates(), sums);
    }
  }

  /** Makes the last judgement's flows the best so far, if the driver found that they are. */
  public void settle(boolean candidateIsBest) {
    kept = candidateIsBest ? candidate : kept;
    candidate = kept;
  }

  @Override
  public void restart(RestartParameters restart, double[] prices, double[] sums) {
    Objects.requireNonNull(exact).adaptSizes(restart);
    PathSelection selection = new PathSelection(this, prices);
    pool = selection.pool();
    kept = selection.carried(kept);
    previous = selection.carried(previous);
    candidate = selection.carried(candidate);
    use(selection.chosen(), selection.settled(), selection.rates());
    Objects.requireNonNull(exact).renewSteps(restart, sums);
    if (supplyShard != null) {
      supplyShard.restart(restart, sums);
    }
  }

  @Override
  public void save(Packer out) {
    formulation.save(out.number(rateUnit).numbers(periodVolumes).numbers(held));
    if (!model.paths().isGiven()) {
      pool.save(out);
    }
    out.numbers(previous)
        .numbers(kept)
        .numbers(candidate)
        .numbers(natural)
        .numbers(size)
        .flag(!shards.isEmpty());
    if (!shards.isEmpty()) {
      out.bytes(set.chosen().toByteArray()).bytes(set.settled().toByteArray()).flag(supply != null);
      if (supply != null) {
        supply.save(out);
      }
      shards.forEach(shard -> shard.save(out));
    }
  }

  @Override
  public void restore(Unpacker in) {
    rateUnit = in.version() < 3 ? rateUnit : in.number();
    setVolumes(in.version() < 3 ? new double[0] : in.numbers());
    held = in.version() < 3 ? new double[0] : in.numbers();
    Formulation saved = Formulation.restore(in);
    Topology left = model.topology().without(saved.down());
    pool =
        model.paths().isGiven()
            ? PathSource.of(model).find(named, demands, left, 0, demands.count())
            : PathPool.restore(in, left).within(demands, left);
    previous = in.version() == 1 ? new double[0] : in.numbers();
    enter(saved);
    kept = in.numbers();
    candidate = in.numbers();
    in.fill(natural, size);
    if (in.flag()) {
      use(
          BitSet.valueOf(in.bytes()),
          in.version() == 1 ? new BitSet() : BitSet.valueOf(in.bytes()),
          new double[pool.count()]);
      if (in.flag()) {
        addSupply(Supply.restore(in));
      }
      shards.forEach(shard -> shard.restore(in));
    }
  }
}
