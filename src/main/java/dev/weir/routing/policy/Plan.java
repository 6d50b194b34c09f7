package dev.weir.routing.policy;

import dev.weir.routing.shares.Commodity;
import dev.weir.routing.shares.PeriodLoads;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Some demands' policies, and the loads when all other demands follow the IGP. It never changes.
 */
final class Plan {
  private final Igp igp;

  /** By the demand's number. Each one's first column is its default, even at a share of 0. */
  private final SortedMap<Integer, Commodity> steered;

  private final PeriodLoads loads;
  private final double peak;

  Plan(Igp igp, SortedMap<Integer, Commodity> steered, PeriodLoads loads) {
    this.igp = igp;
    this.steered = steered;
    this.loads = loads;
    this.peak = loads.peak(igp.model());
  }

  /** Returns how many demands have a policy. */
  int count() {
    return steered.size();
  }

  double peak() {
    return peak;
  }

  PeriodLoads loads() {
    return loads;
  }

  Collection<Commodity> policies() {
    return steered.values();
  }

  /** Returns the demands that have a policy. */
  BitSet demands() {
    BitSet demands = new BitSet();
    steered.keySet().forEach(demands::set);
    return demands;
  }

  /** Returns how a demand is carried. */
  Commodity of(int demand) {
    return steered.getOrDefault(demand, igp.byDefault(demand));
  }

  /** Returns this plan with some demands carried in other ways. */
  Plan with(Collection<Commodity> changed) {
    SortedMap<Integer, Commodity> next = new TreeMap<>(steered);
    PeriodLoads nextLoads = loads.copy();
    for (Commodity commodity : changed) {
      int demand = commodity.demand();
      boolean hasPolicy =
          commodity.used() > (commodity.shares()[0] > 0 ? 1 : 0) || igp.isForced(demand);
      if (hasPolicy || steered.containsKey(demand)) {
        nextLoads.remove(of(demand));
        nextLoads.add(commodity);
        next.compute(demand, (d, before) -> hasPolicy ? inUse(commodity) : null);
      }
    }
    return new Plan(igp, next, nextLoads);
  }

  private static Commodity inUse(Commodity commodity) {
    double[] shares = commodity.shares();
    int[] kept = IntStream.range(0, shares.length).filter(c -> c == 0 || shares[c] > 0).toArray();
    return new Commodity(
        commodity.demand(),
        commodity.volumes(),
        Arrays.stream(kept).mapToObj(commodity.columns()::get).toList(),
        Arrays.stream(kept).mapToDouble(c -> shares[c]).toArray());
  }
}
