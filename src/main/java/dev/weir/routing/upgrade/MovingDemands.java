package dev.weir.routing.upgrade;

import dev.weir.binary.Packer;
import dev.weir.binary.Unpacker;
import dev.weir.kernel.core.Statistic;
import dev.weir.kernel.demand.DemandShard;
import dev.weir.kernel.demand.LinkLists;
import dev.weir.kernel.demand.Sources;
import dev.weir.routing.graph.CheapestRoutes;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The demands of a condition that are stepped in one epoch. Nearly all others have one path, and
 * only load the links.
 */
final class MovingDemands {
  /** A new route has to be cheaper by more than rounding. */
  private static final double IMPROVEMENT = 1e-10;

  /**
   * So many new routes join in an epoch, those that save most; or one demand in NEW_SHARE, if that
   * is more. Taking them all quadrupled the work on Geant2012, and saved no iterations.
   */
  private static final int FEWEST_NEW = 100;

  private static final int NEW_SHARE = 20;
  private final int[] demands;
  private final int[] first;
  private final double[] sizes;
  private final double[] fixedLoads;
  private final DemandShard shard;

  /**
   * Starts some demands at their flows.
   *
   * @param demands in ascending order
   */
  private MovingDemands(ConditionTraffic traffic, Split[] flows, int[] demands, double[] sizes) {
    this.demands = demands;
    this.sizes = sizes;
    this.first = new int[demands.length + 1];
    this.fixedLoads = new double[traffic.topology().links()];
    LinkLists.Builder links = new LinkLists.Builder(fixedLoads.length);
    DoubleArrayList rates = new DoubleArrayList();
    double[] volumes = new double[demands.length];
    for (int d = 0, i = 0; d < flows.length; d++) {
      if (i == demands.length || demands[i] != d) {
        flows[d].addLoads(traffic.volumes()[d], fixedLoads);
        continue;
      }
      volumes[i] = traffic.volumes()[d];
      for (int p = 0; p < flows[d].count(); p++) {
        links.add(flows[d].paths()[p]);
        rates.add(volumes[i] * flows[d].shares()[p]);
      }
      first[++i] = links.paths();
    }
    this.shard =
        new DemandShard(
            new Sources.Inelastic(volumes),
            IntStream.range(0, demands.length).toArray(),
            first,
            links.build(),
            new double[0],
            rates.toDoubleArray(),
            volumes,
            sizes);
  }

  static MovingDemands none(ConditionTraffic traffic, Split[] flows) {
    return new MovingDemands(traffic, flows, new int[0], new double[0]);
  }

  /**
   * Returns the demands to step next: those with a choice that matters to a tight link. A cheaper
   * route that the prices offer joins their flows.
   */
  MovingDemands next(ConditionTraffic traffic, Split[] flows, double[] prices, BitSet tight) {

    CheapestRoutes routes = new CheapestRoutes(traffic.topology()).price(prices);
    IntArrayList chosen = new IntArrayList();
    IntArrayList offered = new IntArrayList();
    DoubleArrayList savings = new DoubleArrayList();
    List<int[]> paths = new ArrayList<>();
    for (int d = 0; d < flows.length; d++) {
      double least = traffic.payable(flows, d, prices);
      double saving = least > 0 ? least - traffic.demands().cost(d, routes) : 0;
      if (saving > least * IMPROVEMENT) {
        offered.add(d);
        savings.add(saving * traffic.volumes()[d]);
        paths.add(traffic.demands().route(d, routes));
      }
    }
    double[] sorted = savings.toDoubleArray();
    Arrays.sort(sorted);
    int most = Math.max(FEWEST_NEW, flows.length / NEW_SHARE);
    double floor = sorted.length > most ? sorted[sorted.length - most] : 0;
    for (int i = 0; i < sorted.length; i++) {
      if (savings.getDouble(i) >= floor) {
        flows[offered.getInt(i)] = flows[offered.getInt(i)].with(paths.get(i));
      }
    }
    DoubleArrayList nextSizes = new DoubleArrayList();
    for (int d = 0; d < flows.length; d++) {
      if (flows[d].count() > 1 && traffic.volumes()[d] > 0 && flows[d].differsOn(tight)) {
        int known = Arrays.binarySearch(demands, d);
        chosen.add(d);
        nextSizes.add(known < 0 ? traffic.volumes()[d] : sizes[known]);
      }
    }
    return new MovingDemands(traffic, flows, chosen.toIntArray(), nextSizes.toDoubleArray());
  }

  DemandShard shard() {
    return shard;
  }

  /** Returns the other demands' loads, with room for the {@link Statistic}s after them. */
  double[] fixedLoads() {
    return Arrays.copyOf(fixedLoads, fixedLoads.length + Statistic.COUNT);
  }

  /** Writes the last step's rates into the flows that these demands started at. */
  void writeTo(Split[] flows) {
    for (int i = 0; i < demands.length; i++) {
      flows[demands[i]] = flows[demands[i]].at(shard.rates(), first[i]);
    }
  }

  void save(Packer out) {
    shard.save(out.counts(demands).numbers(sizes));
  }

  static MovingDemands restore(ConditionTraffic traffic, Split[] flows, Unpacker in) {
    MovingDemands moving = new MovingDemands(traffic, flows, in.counts(), in.numbers());
    moving.shard.restore(in);
    return moving;
  }
}
